/** A unified diff: exact bytes for `git apply` and `patch`, or safe and highlighted for a terminal. */
import { createRequire } from "node:module";
import type * as Diff from "diff";
import { bytesOf } from "../files/disk.js";
import type { Hunk } from "./hunks.js";
import { CI_COMMAND, printable, type Palette } from "./terminal.js";

const NO_NEWLINE = "\\ No newline at end of file\n";
const LONGEST_HIGHLIGHTED_LINE = 2000;
const ESCAPED_IN_NAME = new RegExp(`[\\p{Cc}\\p{Cs}]|${CI_COMMAND.source}`, "giu");

/** Both tools read a name up to a tab, and take C quoting for the rest. */
function headerName(side: string, path: string): string {
  const name = `${side}/${path.replace(/^\//, "")}`;
  if (!/["\\]| $/.test(name) && name.search(ESCAPED_IN_NAME) < 0) return name.includes(" ") ? `${name}\t` : name;
  const octal = (character: string): string =>
    [...bytesOf(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return `"${name.replace(/["\\]/g, "\\$&").replace(ESCAPED_IN_NAME, octal)}"`;
}

export function diffHeader(path: string): string[] {
  return [`--- ${headerName("a", path)}`, `+++ ${headerName("b", path)}`];
}

export function exactHunks(hunks: readonly Hunk[]): string {
  let text = "";
  const add = (sign: string, lines: string[]): void => {
    for (const line of lines) text += sign + line + (line.endsWith("\n") ? "" : `\n${NO_NEWLINE}`);
  };
  for (const { header, blocks } of hunks) {
    text += `${header}\n`;
    for (const block of blocks) {
      if (block.kind === "context") add(" ", block.lines);
      else {
        add("-", block.removed);
        add("+", block.added);
      }
    }
  }
  return text;
}

let library: typeof Diff | undefined;

function shown(line: string): string {
  return printable(line.replace(/\r?\n$/, ""));
}

/** A pair of lines with the characters that differ marked, since most changes are two quotes. */
function highlight(before: string, after: string, colours: Palette): [string, string] {
  if (colours.inverse === String || before.length + after.length > LONGEST_HIGHLIGHTED_LINE) return [before, after];
  library ??= createRequire(import.meta.url)("diff") as typeof Diff;
  const tokens = (line: string): string[] => line.match(/\w+|./gsu) ?? [];
  const parts = library.diffArrays(tokens(before), tokens(after), { maxEditLength: 200 });
  if (!parts) return [before, after];
  const side = (skipped: "added" | "removed"): string =>
    parts
      .filter((part) => !part[skipped])
      .map(({ added, removed, value }) => (added || removed ? colours.inverse(value.join("")) : value.join("")))
      .join("");
  return [side("added"), side("removed")];
}

export function terminalDiff(path: string, hunks: readonly Hunk[], colours: Palette): string {
  const lines = diffHeader(path).map((line) => colours.bold(printable(line)));
  for (const { header, blocks } of hunks) {
    lines.push(colours.cyan(header));
    for (const block of blocks) {
      if (block.kind === "context") {
        for (const line of block.lines) lines.push(` ${shown(line).replace(/^(\s*):(?=:)/, "$1<U+003A>")}`);
        continue;
      }
      const [removed, added] = [block.removed.map(shown), block.added.map(shown)];
      // Paired from the end, since a new helper line comes before the line that uses it.
      for (let back = 1; back <= Math.min(removed.length, added.length); back++) {
        [removed[removed.length - back], added[added.length - back]] = highlight(
          removed.at(-back) ?? "",
          added.at(-back) ?? "",
          colours,
        );
      }
      for (const line of removed) lines.push(colours.red(`-${line}`));
      for (const line of added) lines.push(colours.green(`+${line}`));
    }
  }
  return `${lines.join("\n")}\n`;
}
