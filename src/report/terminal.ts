/** Colour, and keeping a script's control characters away from the terminal. */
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

/** Control characters other than the tab, those that reorder text, and the bytes of a name that is not UTF-8. */
const UNPRINTABLE = /(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069\udc80-\udcff]/gu;

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    if (code >= 0xdc80) return `\\x${(code & 0xff).toString(16).toUpperCase()}`;
    return code < 32 || code === 127
      ? `^${String.fromCharCode(code ^ 64)}`
      : `<U+${code.toString(16).toUpperCase().padStart(4, "0")}>`;
  });
}

/** JSON escapes only the first 32 controls by itself. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}
