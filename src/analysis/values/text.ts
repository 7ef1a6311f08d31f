/** The value of literal text, alone or around expansions. */
import type { Node } from "../../syntax/index.js";
import { OTHER_PROGRAMS, signatureOf } from "../commands/signatures.js";
import * as V from "./lattice.js";

/** Stands for an expansion in the outline of a word. */
const HOLE = "\0";
export const GLOB = /[*?]|\[.+\]|[+@!]\(/s;
const SHELL_SYNTAX = /[$`"'\\;&|<>()\n]|(^|\s)[~#]|\{.*(,|\.\.).*\}/s;

// One pass over a text rules out most of the patterns.
const DIGIT = 1,
  BLANK = 2,
  SLASH = 4,
  SYNTAX = 8,
  EXPANDS = 16,
  OTHER = 32;
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const among = (characters: string, flag: number): number =>
    characters.includes(String.fromCharCode(code)) ? flag : 0;
  return (
    among("0123456789", DIGIT) |
      among(" \t\n", BLANK) |
      among("/", SLASH) |
      among("$`\"'\\;&|<>()\n~#{", SYNTAX) |
      among("*?[{(", EXPANDS) || OTHER
  );
});

function classesIn(text: string): number {
  let classes = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    classes |= code < 128 ? (CLASSES[code] as number) : OTHER;
  }
  return classes;
}

/** Whether text has a character that can start a glob or a brace expansion. */
export function mayExpand(text: string): boolean {
  return (classesIn(text) & EXPANDS) !== 0;
}

function looksLikeList(outline: string): boolean {
  const words = outline.trim().split(/\s+/);
  const [first = ""] = words;
  if (words.length === 1) return outline.includes(HOLE);
  return (
    outline.includes("\n") ||
    words.some((word) => /^--?[\w\0]|^--$/.test(word)) ||
    (first === HOLE && (words.length === 2 || words.every((word) => word.includes(HOLE)))) ||
    words.every((word) => /[/=\0*]|\.\w|^\d+$/.test(word)) ||
    signatureOf(first.slice(first.lastIndexOf("/") + 1)) !== undefined ||
    OTHER_PROGRAMS.has(first)
  );
}

/** `globs` is false where the shell has already expanded the pattern, as in a command's arguments. */
function outlineFlags(outline: string, globs: boolean): number {
  const classes = classesIn(outline);
  const isOption = outline.startsWith("-");
  if (classes === DIGIT || (isOption && /^-\d+$/.test(outline))) return V.NUMBER;
  let flags = isOption ? V.OPTION : classes & SLASH ? V.PATH : 0;
  if (classes & SYNTAX && SHELL_SYNTAX.test(outline)) flags |= V.CODE;
  if (classes & BLANK) {
    flags |= looksLikeList(outline) ? V.LIST : V.TEXT;
    if (/^ | $| {2}|[\t\n]/.test(outline)) flags |= V.PADDED;
    if (outline.trim().includes("\n")) flags |= V.LINES;
  }
  // The `[` of a colour code, or the `?` of a URL, is not meant as a pattern.
  if (classes & EXPANDS && GLOB.test(outline) && !/^\w+:\/\/|(\\e|\\033|\p{Cc})\[\d/u.test(outline))
    flags |= globs ? V.PATTERN : V.ONE | V.PATH;
  return flags & V.KINDS ? flags : flags | V.WORD;
}

export function literal(text: string, origin: Node): V.Value {
  return V.valueOf(text === "" ? V.EMPTY : outlineFlags(text, true), origin, [text]);
}

function product(pieces: (string | V.Value)[]): string[] | undefined {
  let count = 1;
  for (const piece of pieces) if (typeof piece !== "string") count *= piece.texts?.length ?? Infinity;
  if (!(count <= V.MAX_TEXTS)) return undefined;
  let texts = [""];
  for (const piece of pieces) {
    const longer: string[] = [];
    for (const text of texts) {
      if (typeof piece === "string") longer.push(text + piece);
      else for (const ending of piece.texts ?? []) longer.push(text + ending);
    }
    texts = longer;
  }
  return texts.some((text) => text.length > 1000) ? undefined : texts;
}

/** `expandsGlobs`: its literal glob characters are unquoted in a place where the shell expands them. */
export function concatenate(pieces: (string | V.Value)[], origin: Node, expandsGlobs: boolean): V.Value {
  let outline = "";
  let inner = V.NOTHING;
  let holes = 0;
  let mayAllBeEmpty = true;
  for (const piece of pieces) {
    outline += typeof piece === "string" ? piece : HOLE;
    if (typeof piece === "string") continue;
    if (piece.flags === 0) return V.NOTHING;
    holes++;
    inner = V.join(inner, piece);
    mayAllBeEmpty &&= (piece.flags & V.ANY_EMPTY) !== 0;
  }
  if (holes === 1 && outline.length === 1) return inner;
  if (outline === "") return literal("", origin);

  const texts = expandsGlobs ? undefined : product(pieces);
  if (outline.length === holes)
    return V.valueOf(mayAllBeEmpty ? inner.flags : inner.flags & ~V.ANY_EMPTY, inner.origin, texts);
  const leavesBlanks = inner.flags & (V.EMPTY | V.UNSET) && /^\0 | \0$| \0 /.test(outline);
  const own = outlineFlags(outline, !expandsGlobs) | (leavesBlanks ? V.PADDED : 0);
  let carried =
    inner.flags & ~(V.ANY_EMPTY | V.FALLIBLE | V.NUMBER | V.WORD | (outline.startsWith(HOLE) ? 0 : V.OPTION | V.PATH));
  const namesOneThing = own & V.PATH || /^--?[\w-]+=|\0\.\w+$/.test(outline);
  if (namesOneThing && !(own & (V.LIST | V.TEXT)) && carried & (V.UNKNOWN | V.ARGUMENT | V.TEXT)) {
    carried = (carried & ~(V.UNKNOWN | V.ARGUMENT | V.TEXT | V.NAMED_LIST | V.OPTION)) | V.ONE;
  }
  if (own & V.PATH && !(own & V.LIST)) carried &= ~V.PRESUMED;
  const innerIsWorse = Math.clz32(carried & V.KINDS) < Math.clz32(own & V.KINDS) && carried & V.KINDS & ~V.ONE;
  // Printed lines that the script puts among its own words are the script's list, no longer a command's output.
  const adoptsLines = own & (V.TEXT | V.LIST) && carried & (V.LINES | V.OUTPUT);
  return V.valueOf(own | carried, innerIsWorse && !adoptsLines ? inner.origin : origin, texts);
}
