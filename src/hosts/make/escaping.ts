/** How make passes text to the shell. */
import type { Escape, Escaping } from "../../syntax/escaping.js";
import { referenceEnd } from "./references.js";

export interface Place {
  /** What stands for the shell's dollar: `$$`, or `$$$$` in text that `$(eval …)` expands again. */
  dollar: string;
  /** The character that starts a recipe line. Undefined in `$(shell …)` and after `!=`. */
  prefix: string | undefined;
  lineEnd: string;
  /** The bracket of a `$(shell …)` call. */
  open?: string | undefined;
  /** Whether a reference expands to words without quotes. */
  isPlain: (reference: string) => boolean;
}

const IN_LOOP_HEAD = /\bfor\s+\w+\s+in\s[^;'"`]*$/;
const SPECIAL = /\$|\\\r?\n/g;

export function makeEscaping(place: Place): Escaping {
  return { escapesIn: (raw) => escapesIn(raw, place), encode: (text) => encode(text, place) };
}

function escapesIn(raw: string, { dollar, prefix, isPlain }: Place): Escape[] | undefined {
  // Outside a recipe, what is left of `\#` depends on the version of make.
  if (prefix === undefined && raw.includes("\\#")) return undefined;
  const escapes: Escape[] = [];
  const special = new RegExp(SPECIAL);
  for (let match = special.exec(raw); match; match = special.exec(raw)) {
    const escape =
      match[0] === "$"
        ? atDollar(raw, match.index, dollar)
        : atContinuation(raw, match.index, special.lastIndex, prefix);
    if (!escape) return undefined;
    const isLoopedOver =
      escape.kind === "hole" && IN_LOOP_HEAD.test(raw.slice(Math.max(0, escape.start - 300), escape.start));
    escapes.push(isLoopedOver && isPlain(escape.text) ? { ...escape, holds: "fields" } : escape);
    special.lastIndex = escape.end;
  }
  return escapes;
}

function atDollar(raw: string, start: number, dollar: string): Escape | undefined {
  if (raw.startsWith(dollar, start)) return { start, end: start + dollar.length, text: "$" };
  let last = start;
  while (raw[last + 1] === "$") last++;
  const end = referenceEnd(raw, last);
  return end === undefined ? undefined : { start, end, text: raw.slice(start, end), kind: "hole" };
}

/** In a recipe the shell gets the backslash and the line break, without the next line's tab. Elsewhere they are a blank. */
function atContinuation(raw: string, start: number, end: number, prefix: string | undefined): Escape {
  if (prefix === undefined) return { start, end, text: " " };
  return { start, end: raw[end] === prefix ? end + 1 : end, text: "\\\n" };
}

function encode(text: string, { dollar, prefix, lineEnd, open }: Place): string | undefined {
  // A line break ends a recipe line, and make before 4.3 takes a `#` in a function call for a comment.
  if (/(?<!\\)\n/.test(text) || (prefix === undefined && /[#\n]/.test(text))) return undefined;
  if (open && !isBalanced(text, open)) return undefined;
  return text.replaceAll("$", () => dollar).replaceAll("\n", `${lineEnd}${prefix}`);
}

function isBalanced(text: string, open: string): boolean {
  const closed = `$${open}${text}${open === "(" ? ")" : "}"}`;
  return referenceEnd(closed, 0) === closed.length;
}
