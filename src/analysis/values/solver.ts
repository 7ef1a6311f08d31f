import { join, NOTHING, type Value } from "./lattice.js";

interface Cell {
  value: Value;
  /** Undefined once the value is final. */
  compute: (() => Value) | undefined;
  /** Cells to compute again if this one grows. */
  readers: Set<Cell> | undefined;
  queued: boolean;
}

/** Beyond this depth a cell is queued, so a long chain of assignments cannot overflow the stack. */
const MAX_DEPTH = 40;

/** Computes values on demand, once each, and repeats those that depend on themselves until they stop growing. */
export class Solver {
  private readonly cells = new Map<object, Cell>();
  private readonly queue: Cell[] = [];
  private open: Cell[] = [];
  private current: Cell | undefined;
  private readUnfinished = false;
  private depth = 0;

  solve(key: object, compute: () => Value): Value {
    let cell = this.cells.get(key);
    if (!cell) {
      cell = { value: NOTHING, compute, readers: undefined, queued: false };
      this.cells.set(key, cell);
      if (this.depth >= MAX_DEPTH) this.enqueue(cell);
      else if (this.evaluate(cell)) cell.compute = undefined;
      if (cell.compute) this.open.push(cell);
      if (!this.current) this.drain();
    }
    if (cell.compute && this.current) {
      (cell.readers ??= new Set()).add(this.current);
      this.readUnfinished = true;
    }
    return cell.value;
  }

  /** Returns whether everything that the cell read was final. */
  private evaluate(cell: Cell): boolean {
    const { current, readUnfinished } = this;
    this.current = cell;
    this.readUnfinished = false;
    this.depth++;
    const value = join(cell.value, cell.compute?.() ?? NOTHING);
    const final = !this.readUnfinished;
    this.depth--;
    this.current = current;
    this.readUnfinished = readUnfinished;
    if (value !== cell.value) {
      cell.value = value;
      if (cell.readers) for (const reader of cell.readers) this.enqueue(reader);
    }
    return final;
  }

  private enqueue(cell: Cell): void {
    if (!cell.queued) this.queue.push(cell);
    cell.queued = true;
  }

  private drain(): void {
    if (this.open.length === 0) return;
    // First in, first out: a cell with many inputs then waits for them all, instead of running once for each.
    for (const cell of this.queue) {
      cell.queued = false;
      this.evaluate(cell);
    }
    this.queue.length = 0;
    for (const cell of this.open) cell.compute = cell.readers = undefined;
    this.open = [];
  }
}
