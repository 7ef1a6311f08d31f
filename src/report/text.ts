import type { Finding, FixedFile } from "../engine/fix.js";
import { Lines } from "../syntax/index.js";
import { printable, printablePath, type Palette } from "./terminal.js";

/** How much of a long line is shown on each side of a finding. */
const MARGIN = 100;

export function headline(path: string, finding: Finding, colours: Palette): string {
  const { line, column, level, basis, message, transform } = finding;
  const paint = finding.deliberate
    ? colours.dim
    : { safe: colours.green, unsafe: colours.yellow, manual: colours.red }[level];
  const place = colours.bold(`${printablePath(path)}:${line}:${column}`);
  const evidence = [basis, finding.observed?.verdict].filter(Boolean).join(", ");
  return `${place}: ${paint(level)}: ${printable(message)}${evidence && ` (${evidence})`} ${colours.dim(`[${transform}]`)}`;
}

/** A finding with its line of code. */
export function framed(path: string, text: string, lines: Lines, finding: Finding, colours: Palette): string {
  const { start, end, line } = finding;
  const [lineStart, lineEnd] = [lines.startOf(line - 1), lines.startOf(line)];
  const show = (from: number, to: number): string => printable(text.slice(from, to).replace(/^\uFEFF|\r?\n$|\r$/g, ""));
  const markEnd = Math.min(end, lineEnd, start + MARGIN);
  const before = (start - lineStart > MARGIN ? "…" : "") + show(Math.max(lineStart, start - MARGIN), start);
  const marked = show(start, markEnd);
  const after = show(markEnd, Math.min(lineEnd, markEnd + MARGIN)) + (lineEnd - markEnd > MARGIN + 2 ? "…" : "");
  const gutter = String(line).padStart(5);
  const pointer = before.replace(/[^\t]/gu, " ") + colours.cyan("^".repeat(Math.max(1, [...marked].length)));
  return `${headline(path, finding, colours)}\n${colours.dim(`${gutter} |`)} ${before}${marked}${after}\n${colours.dim(`${" ".repeat(gutter.length)} |`)} ${pointer}\n`;
}

/** Whether a finding is kept for the end of the report. */
export function isLeftover({ fixed, level, deliberate, variable }: Finding): boolean {
  return !fixed && level !== "safe" && (deliberate === true || variable !== undefined);
}

/** Each fix, and each finding that needs a decision of its own. */
export function textReport({ path, original, findings }: FixedFile, colours: Palette): string {
  const lines = new Lines(original);
  return findings
    .filter((finding) => !isLeftover(finding))
    .map((finding) => `${framed(path, original, lines, finding, colours)}\n`)
    .join("");
}
