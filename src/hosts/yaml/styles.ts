/** The five styles of a YAML scalar, as escapings. The raw text has its quotes or its header. */
import { escapesMatching, type Escape, type Escaping } from "../../syntax/escaping.js";

/** Line breaks with the blanks around them, other than an escaped one. */
const FOLD = String.raw`(?:(?<![^\\][ \t])[ \t]+)?\r?\n[ \t\r\n]*`;
const PLAIN_ESCAPES = new RegExp(FOLD, "g");
const SINGLE_ESCAPES = new RegExp(`''|${FOLD}`, "g");
const DOUBLE_ESCAPES = new RegExp(String.raw`\\(?:\r?\n[ \t]*|x\w{2}|u\w{4}|U\w{8}|.)|${FOLD}`, "g");
const NOT_PLAIN = /^[\s,[\]{}#&*!|>'"%@`]|^[-?:](\s|$)|:(\s|$)|\s#|\s$/;
const NAMED: Record<string, string> = {
  0: "\0",
  a: "\x07",
  b: "\b",
  t: "\t",
  n: "\n",
  v: "\v",
  f: "\f",
  r: "\r",
  e: "\x1b",
  N: "\x85",
  _: "\xa0",
  L: "\u2028",
  P: "\u2029",
};

/** One line break is a blank, and each further one is a line break. */
function folded(breaks: string): string {
  return "\n".repeat(breaks.split("\n").length - 2) || " ";
}

function unescaped(escape: string): string {
  const letter = escape.charAt(1);
  if (/[\r\n]/.test(letter)) return "";
  return escape.length > 2 ? String.fromCodePoint(parseInt(escape.slice(2), 16)) : (NAMED[letter] ?? letter);
}

function insideQuotes(raw: string, pattern: RegExp, decode: (escape: string) => string): Escape[] {
  const inner = escapesMatching(raw.slice(1, -1), pattern, ([escape]) => decode(escape));
  return [
    { start: 0, end: 1, text: "" },
    ...inner.map(({ start, end, text }) => ({ start: start + 1, end: end + 1, text })),
    { start: raw.length - 1, end: raw.length, text: "" },
  ];
}

export function canBePlain(raw: string, inFlow: boolean): boolean {
  return !NOT_PLAIN.test(raw) && !(inFlow && /[,[\]{}]/.test(raw));
}

export function plain(inFlow: boolean): Escaping {
  return {
    escapesIn: (raw) =>
      canBePlain(raw, inFlow) ? escapesMatching(raw, PLAIN_ESCAPES, ([breaks]) => folded(breaks)) : undefined,
    encode: (text) => (text.includes("\n") ? undefined : text),
  };
}

export const SINGLE_QUOTED: Escaping = {
  escapesIn: (raw) => insideQuotes(raw, SINGLE_ESCAPES, (escape) => (escape === "''" ? "'" : folded(escape))),
  encode: (text) => (text.includes("\n") ? undefined : text.replaceAll("'", "''")),
};

export const DOUBLE_QUOTED: Escaping = {
  escapesIn: (raw) =>
    insideQuotes(raw, DOUBLE_ESCAPES, (escape) => (escape.startsWith("\\") ? unescaped(escape) : folded(escape))),
  encode: (text) => JSON.stringify(text).slice(1, -1),
};

/** `|` and `>`, without the line breaks at the end. */
export function block(isFolded: boolean, indent: number, lineEnd: string): Escaping {
  const breaks = new RegExp(String.raw`(?:\r?\n {0,${indent}})+`, "g");
  const isUnderindented = new RegExp(String.raw`\n(?! {${indent}}) *[^ \r\n]`);
  return {
    escapesIn(raw) {
      if (isUnderindented.test(raw) || /\n\s*$/.test(raw.slice(-200))) return undefined;
      const escapes = escapesMatching(raw, breaks, ([each]) => each);
      return escapes.flatMap((escape, index) => {
        const previous = escapes[index - 1];
        if (!previous) return { start: 0, end: escape.end, text: "\n".repeat(escape.text.split("\n").length - 2) };
        // A line that is indented further keeps the line breaks on both of its sides.
        const folds = isFolded && !/[ \t]/.test(raw.charAt(previous.end) + raw.charAt(escape.end));
        return folds ? { ...escape, text: folded(escape.text) } : eachBreak(escape);
      });
    },
    encode: (text) => (isFolded && text.includes("\n") ? undefined : indented(text, indent, lineEnd)),
  };
}

function eachBreak({ start, text }: Escape): Escape[] {
  return escapesMatching(text, /\r?\n */g, () => "\n").map((each) => ({
    ...each,
    start: start + each.start,
    end: start + each.end,
  }));
}

export function indented(text: string, indent: number, lineEnd: string): string {
  return text.replace(/\n(\n)?/g, (_, blank?: string) => `${blank ? lineEnd : ""}${lineEnd}${" ".repeat(indent)}`);
}
