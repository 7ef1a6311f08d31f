/** The value of literal text, alone or around expansions. */
import type { Node } from "../../syntax/index.js";
import { OTHER_PROGRAMS, signatureOf } from "../commands/signatures.js";
import { hasPlaceholder, PLACEHOLDER } from "../flow/placeholders.js";
import * as V from "./lattice.js";
import { byName, hintOf } from "./names.js";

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
  if (flags & V.SEVERAL) return flags | V.WRITTEN;
  return flags & V.KINDS ? flags : flags | V.WORD;
}

const FILLED_IN = V.OUTSIDE | V.MAYBE_EMPTY | V.INDIRECT;

export function literal(text: string, origin: Node): V.Value {
  if (hasPlaceholder(text)) return concatenate([text], origin, false);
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

function isTemplate(piece: string | V.Value): piece is string {
  return typeof piece === "string" && hasPlaceholder(piece);
}

/** A build step may put anything in the place of `@NAME@`. */
function withPlaceholders(piece: string | V.Value, origin: Node): (string | V.Value)[] {
  if (!isTemplate(piece)) return [piece];
  return piece
    .split(PLACEHOLDER)
    .map((text, index) =>
      index % 2 === 0 ? text : byName(V.valueOf(FILLED_IN, origin), hintOf(text.replace(/\W/g, ""))),
    );
}

/** `expandsGlobs`: its literal glob characters are unquoted in a place where the shell expands them. */
export function concatenate(given: (string | V.Value)[], origin: Node, expandsGlobs: boolean): V.Value {
  const pieces = given.some(isTemplate) ? given.flatMap((piece) => withPlaceholders(piece, origin)) : given;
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
  const carried = carriedFlags(pieces, outline, own, inner.flags);
  const innerIsWorse = Math.clz32(carried & V.KINDS) < Math.clz32(own & V.KINDS) && carried & V.KINDS & ~V.ONE;
  // Printed lines that the script puts among its own words are the script's list, no longer a command's output.
  const adoptsLines = own & (V.TEXT | V.LIST) && carried & (V.LINES | V.OUTPUT);
  return V.valueOf(own | carried, innerIsWorse && !adoptsLines ? inner.origin : origin, texts);
}

/** What is left of the expansions' flags once they stand among literal text. */
function carriedFlags(pieces: (string | V.Value)[], outline: string, own: number, inner: number): number {
  const lost =
    V.ANY_EMPTY |
    V.FALLIBLE |
    V.NUMBER |
    V.WORD |
    V.PASSED |
    V.UNCHANGED |
    (outline.startsWith(HOLE) ? 0 : V.OPTION | V.PATH);
  let carried = inner & ~lost;
  if (own & (V.LIST | V.TEXT)) return own & V.PATH && !(own & V.LIST) ? carried & ~V.PRESUMED : carried;
  const namesOneThing = own & V.PATH || /^--?[\w-]+=|\0\.[\w\0]+$/.test(outline);
  const doubts = namesOneThing ? V.UNKNOWN | V.ARGUMENT | V.TEXT : /[^\0]\0$/.test(outline) ? V.ARGUMENT : 0;
  // A doubt does not outlast a path: in `$x/name` or `$x.txt`, only the last word of a list would get the rest.
  if (!(carried & V.WRITTEN) && carried & (V.LIST | V.PATTERN) && /\0[/.][^\0]+$/.test(outline))
    carried = (carried & ~(V.LIST | V.PATTERN | V.LINES)) | V.ONE;
  // Only the last word of a list would get a suffix, so a value that has one is no list. `$bin/$CC` still may be.
  const last = pieces.findLast((piece) => piece !== "");
  const endsInList = typeof last === "object" && last.flags & V.NAMED_LIST;
  if (carried & doubts && !endsInList) carried = (carried & ~(doubts | V.NAMED_LIST | V.OPTION)) | V.ONE;
  if (!(carried & V.SEVERAL)) carried &= ~V.WRITTEN;
  return namesOneThing && !endsInList ? carried & ~(V.PRESUMED | V.NAMED_LIST | V.INDIRECT) : carried;
}
