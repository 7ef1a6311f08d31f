/** Colour, and keeping what a script or its name holds from giving orders to a terminal or a CI service. */
import { createRequire } from "node:module";
import type { Colors } from "picocolors/types.js";

export type Palette = Pick<Colors, "bold" | "dim" | "red" | "green" | "yellow" | "cyan" | "inverse">;

export function palette(coloured: boolean): Palette {
  if (coloured)
    return (createRequire(import.meta.url)("picocolors") as { createColors(enabled: boolean): Colors }).createColors(
      true,
    );
  return { bold: String, dim: String, red: String, green: String, yellow: String, cyan: String, inverse: String };
}

/** Control characters other than the tab, those that break or reorder text, and the bytes of a name that is not UTF-8. */
const INVISIBLE = /(?!\t)[\p{Cc}\u2028-\u202e\u2066-\u2069\udc80-\udcff]/u;
/** CI services obey these anywhere in a line of a log: `##[error]`, `##vso[task.…]`, `##teamcity[…]`, `travis_fold:`. */
export const CI_COMMAND = /#(?=#(?:vso|teamcity)?\[)|(?<=travis_(?:fold|time)):/iu;
const UNPRINTABLE = new RegExp(`${INVISIBLE.source}|${CI_COMMAND.source}`, "giu");

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    if (code >= 0xdc80) return `\\x${(code & 0xff).toString(16).toUpperCase()}`;
    return code < 32 || code === 127
      ? `^${String.fromCharCode(code ^ 64)}`
      : `<U+${code.toString(16).toUpperCase().padStart(4, "0")}>`;
  });
}

/** For a path that starts a line, where `::error::` is a command to GitHub Actions, and `--- ` one to Buildkite. */
export function printablePath(path: string): string {
  return printable(/^[\p{L}\p{N}_./]/u.test(path) ? path : `./${path}`);
}

/** JSON escapes only the first 32 controls by itself. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export { plural } from "../plural.js";
