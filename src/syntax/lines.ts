export interface Position {
  /** Both count from 1; a column counts UTF-16 code units. */
  line: number;
  column: number;
}

/** How many of the items, sorted by `key`, have a key below `limit`. */
export function countBelow<Item>(items: readonly Item[], limit: number, key: (item: Item) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (key(items[middle] as Item) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Converts between offsets and lines. */
export class Lines {
  private readonly starts: number[] = [0];

  constructor(private readonly text: string) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
  }

  /** The line that holds an offset, counted from 0. */
  indexAt(offset: number): number {
    return countBelow(this.starts, offset + 1, Number) - 1;
  }

  startOf(index: number): number {
    return this.starts[index] ?? this.text.length;
  }

  /** A line with its line end; empty past the end of the text. */
  textOf(index: number): string {
    return this.text.slice(this.startOf(index), this.startOf(index + 1));
  }

  positionAt(offset: number): Position {
    const index = this.indexAt(offset);
    const byteOrderMark = index === 0 && offset > 0 && this.text.startsWith("\uFEFF") ? 1 : 0;
    return { line: index + 1, column: offset - this.startOf(index) + 1 - byteOrderMark };
  }
}
