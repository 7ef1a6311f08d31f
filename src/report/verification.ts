/** The result of `--verify`. */
import type { BackedOut } from "../trial/backed-out.js";
import { printable, printablePath } from "./terminal.js";

export function quotedOutput(lines: readonly string[]): string {
  return lines.map((line) => `    | ${printable(line.slice(0, 300))}\n`).join("");
}

export function backedOutReport(fix: BackedOut): string {
  const { path, line, column, level, basis, message, transform, ending, output, comment, commentLine, variable } = fix;
  const config =
    variable === undefined ? "" : `\n  or add "lists": [${printable(JSON.stringify(variable))}] to shmod.config.json`;
  return (
    `${printablePath(path)}${printable(`:${line}:${column}: backed out: ${message} (${basis ?? level}) [${transform}]`)}\n` +
    `  With it, the command ${ending}${output.length > 0 ? ":" : "."}\n${quotedOutput(output)}` +
    `  To keep it out, put this above line ${commentLine}: ${comment}${config}\n\n`
  );
}
