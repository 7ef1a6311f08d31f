/** The result of `--verify`. */
import type { Finding } from "../engine/fix.js";
import { printable } from "./terminal.js";

export interface BackedOut extends Pick<
  Finding,
  "transform" | "level" | "basis" | "message" | "variable" | "line" | "column"
> {
  path: string;
  /** How the command ended with this fix, and the last lines that it printed. */
  ending: string;
  output: string[];
  /** Put above `commentLine`, this keeps the fix out. */
  comment: string;
  commentLine: number;
}

export interface Verification {
  runs: number;
  backedOut: BackedOut[];
}

export function quotedOutput(lines: readonly string[]): string {
  return lines.map((line) => `    | ${printable(line.slice(0, 300))}\n`).join("");
}

export function backedOutReport(fix: BackedOut): string {
  const { path, line, column, level, basis, message, transform, ending, output, comment, commentLine, variable } = fix;
  const config =
    variable === undefined ? "" : `\n  or add "lists": [${printable(JSON.stringify(variable))}] to shmod.config.json`;
  return (
    `${printable(`${path}:${line}:${column}: backed out: ${message} (${basis ?? level}) [${transform}]`)}\n` +
    `  With it, the command ${ending}${output.length > 0 ? ":" : "."}\n${quotedOutput(output)}` +
    `  To keep it out, put this above line ${commentLine}: ${comment}${config}\n\n`
  );
}
