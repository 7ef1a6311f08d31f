import type { Finding, FixedFile } from "../engine/fix.js";
import { Lines } from "../syntax/index.js";
import { printable, type Palette } from "./terminal.js";

/** How much of a long line is shown on each side of a finding. */
const MARGIN = 100;

export function headline(path: string, { line, column, level, message, transform }: Finding, colours: Palette): string {
  const paint = { safe: colours.green, unsafe: colours.yellow, manual: colours.red }[level];
  return `${colours.bold(`${printable(path)}:${line}:${column}`)}: ${paint(level)}: ${printable(message)} ${colours.dim(`[${transform}]`)}`;
}

/** Each finding with a code frame. */
export function textReport({ path, original, findings }: FixedFile, colours: Palette): string {
  const lines = new Lines(original);
  return findings
    .map((finding) => {
      const { start, end, line } = finding;
      const [lineStart, lineEnd] = [lines.startOf(line - 1), lines.startOf(line)];
      const show = (from: number, to: number): string =>
        printable(original.slice(from, to).replace(/^\uFEFF|\r?\n$|\r$/g, ""));
      const markEnd = Math.min(end, lineEnd, start + MARGIN);
      const before = (start - lineStart > MARGIN ? "…" : "") + show(Math.max(lineStart, start - MARGIN), start);
      const marked = show(start, markEnd);
      const after = show(markEnd, Math.min(lineEnd, markEnd + MARGIN)) + (lineEnd - markEnd > MARGIN + 2 ? "…" : "");
      const gutter = String(line).padStart(5);
      const pointer = before.replace(/[^\t]/gu, " ") + colours.cyan("^".repeat(Math.max(1, [...marked].length)));
      return `${headline(path, finding, colours)}\n${colours.dim(`${gutter} |`)} ${before}${marked}${after}\n${colours.dim(`${" ".repeat(gutter.length)} |`)} ${pointer}\n\n`;
    })
    .join("");
}
