/** The value of literal text, alone or around expansions. */
import type { Node } from "../../syntax/index.js";
import { OTHER_PROGRAMS, signatureOf } from "../signatures.js";
import * as V from "./lattice.js";

/** Stands for an expansion in the outline of a word. */
const HOLE = "\0";
export const GLOB = /[*?]|\[.+\]|[+@!]\(/s;
const SHELL_SYNTAX = /[$`"'\\;&|<>()\n]|(^|\s)[~#]|\{.*(,|\.\.).*\}/s;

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
  if (/^[\w.]+$|^-\d+$/.test(outline)) return /^-?\d+$/.test(outline) ? V.NUMBER : V.WORD;
  let flags = outline.startsWith("-") ? V.OPTION : outline.includes("/") ? V.PATH : 0;
  if (SHELL_SYNTAX.test(outline)) flags |= V.CODE;
  if (/[ \t\n]/.test(outline)) {
    flags |= looksLikeList(outline) ? V.LIST : V.TEXT;
    if (/^ | $| {2}|[\t\n]/.test(outline)) flags |= V.PADDED;
    if (outline.trim().includes("\n")) flags |= V.LINES;
  }
  // The `[` of a colour code, or the `?` of a URL, is not meant as a pattern.
  if (GLOB.test(outline) && !/^\w+:\/\/|(\\e|\\033|\p{Cc})\[\d/u.test(outline))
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
  const values = pieces.filter((piece) => typeof piece !== "string");
  const outline = pieces.map((piece) => (typeof piece === "string" ? piece : HOLE)).join("");
  if (outline === HOLE && values[0]) return values[0];
  if (outline === "") return literal("", origin);
  if (values.some((value) => value.flags === 0)) return V.NOTHING;

  const inner = values.reduce(V.join, V.NOTHING);
  const texts = expandsGlobs ? undefined : product(pieces);
  if (outline.length === values.length) {
    const flags = values.every((value) => value.flags & V.ANY_EMPTY) ? inner.flags : inner.flags & ~V.ANY_EMPTY;
    return V.valueOf(flags, inner.origin, texts);
  }
  const leavesBlanks = /^\0 | \0$| \0 /.test(outline) && inner.flags & (V.EMPTY | V.UNSET);
  const own = outlineFlags(outline, !expandsGlobs) | (leavesBlanks ? V.PADDED : 0);
  let carried =
    inner.flags & ~(V.ANY_EMPTY | V.FALLIBLE | V.NUMBER | V.WORD | (outline.startsWith(HOLE) ? 0 : V.OPTION | V.PATH));
  const namesOneThing = own & V.PATH || /^--?[\w-]+=|\0\.\w+$/.test(outline);
  if (namesOneThing && !(own & (V.LIST | V.TEXT)) && carried & (V.UNKNOWN | V.ARGUMENT | V.TEXT)) {
    carried = (carried & ~(V.UNKNOWN | V.ARGUMENT | V.TEXT | V.NAMED_LIST | V.OPTION)) | V.ONE;
  }
  if (own & V.PATH && !(own & V.LIST)) carried &= ~V.PRESUMED;
  const innerIsWorse = Math.clz32(carried & V.KINDS) < Math.clz32(own & V.KINDS) && carried & V.KINDS & ~V.ONE;
  return V.valueOf(own | carried, innerIsWorse ? inner.origin : origin, texts);
}
