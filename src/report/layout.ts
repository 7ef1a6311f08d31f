/** Text for a terminal of 80 columns. */

export const WIDTH = 80;

/** Fills lines with pieces, none of which is broken. Lines after the first get `hanging` for their indent. */
export function filled(pieces: readonly string[], indent = "", hanging = indent): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + piece.length <= WIDTH) lines[lines.length - 1] = `${last} ${piece}`;
    else lines.push((last === undefined ? indent : hanging) + piece);
  }
  // To GitHub Actions, a line that starts with `::` is a command.
  return lines.map((line) => line.replace(/^(\s*):(?=:)/, "$1<U+003A>"));
}

export function wrapped(text: string, indent = "", hanging = indent): string[] {
  return filled(text.split(" "), indent, hanging);
}

/** Pieces for `filled`. */
export function withCommas(items: readonly string[]): string[] {
  return items.map((item, index) => (index < items.length - 1 ? `${item},` : item));
}

/** At most `width` characters of a text, with the offset `at` in their first half unless the text ends sooner. */
export function clipped(text: string, width: number, at = 0): string {
  const start = Math.max(0, Math.min(at - (width >> 1), text.length - width));
  const rest = start > 0 ? `…${text.slice(start + 1)}` : text;
  return rest.length > width ? `${rest.slice(0, width - 1)}…` : rest;
}
