/** Words and quoting. */
import { decodeAnsi } from "./ansi.js";
import { readBackticks } from "./embedded.js";
import { readDollar, readSubstitution } from "./expansions.js";
import type { Text, Word, WordPart } from "./nodes.js";
import { BACKSLASH, BAR, CLOSE, CR, characterSet, LF, OPEN, SEMICOLON, SPACE, TAB, type Scanner } from "./scanner.js";

/** Which characters a backslash escapes, and whether single quotes quote. */
export type Quoting = "none" | "double" | "heredoc";

const QUOTE = 34,
  DOLLAR = 36,
  APOSTROPHE = 39,
  BACKTICK = 96;
export const SPECIAL_CHARACTERS = " \t\r\n;&|<>()\\'\"`$";
export const ENDS_UNQUOTED_TEXT = characterSet(SPECIAL_CHARACTERS);
const ENDS_QUOTED_TEXT = characterSet('\\"`$');
const EXTGLOB_OPERATORS = characterSet("?*+@!");

/** Consumes at least one character of plain text, up to the next of `stops`. */
export function readLiteral(scanner: Scanner, stops: Uint8Array): void {
  scanner.text("Literal", scanner.find(stops, scanner.position + 1));
}

/** Consumes an escape, a quoted string or an expansion, if one starts here. */
export function readSpecial(scanner: Scanner, quoting: Quoting, inQuotes = false): boolean {
  switch (scanner.code()) {
    case BACKSLASH:
      readEscape(scanner, quoting);
      return true;
    case DOLLAR:
      return readDollar(scanner, quoting);
    case BACKTICK:
      readBackticks(scanner, quoting === "double");
      return true;
    case QUOTE:
      if (!inQuotes) readDoubleQuoted(scanner, scanner.position + 1);
      return !inQuotes;
    case APOSTROPHE:
      if (quoting === "none") readSingleQuoted(scanner);
      return quoting === "none";
    default:
      return false;
  }
}

function readEscape(scanner: Scanner, quoting: Quoting): void {
  const at = scanner.position;
  const lineBreak = scanner.lineBreak(at + 1);
  const next = scanner.char(at + 1);
  if (lineBreak) scanner.text("Escape", at + 1 + lineBreak, "");
  else if (next === "") scanner.text("Literal", at + 1);
  else if (quoting === "none" || "$`\\".includes(next) || (next === '"' && quoting === "double")) {
    scanner.text("Escape", at + 2, next);
  } else scanner.text("Literal", at + 2);
}

function readSingleQuoted(scanner: Scanner): void {
  const start = scanner.position;
  const close = scanner.source.indexOf("'", start + 1);
  if (close < 0) scanner.unclosed("single quote", "'", start);
  scanner.text("SingleQuoted", close + 1, scanner.source.slice(start + 1, close));
}

export function readAnsiQuoted(scanner: Scanner, contentStart: number): void {
  let at = contentStart;
  while (scanner.code(at) !== APOSTROPHE) {
    if (scanner.code(at) < 0) scanner.unclosed("$'", "'", scanner.position);
    at += scanner.code(at) === BACKSLASH ? 2 : 1;
  }
  scanner.text("AnsiQuoted", at + 1, decodeAnsi(scanner.source.slice(contentStart, at)));
}

export function readDoubleQuoted(scanner: Scanner, contentStart: number): void {
  const start = scanner.position;
  const mark = scanner.stack.length;
  scanner.token(contentStart);
  for (let code = scanner.code(); code !== QUOTE; code = scanner.code()) {
    if (code < 0) scanner.unclosed("double quote", '"', start);
    if (!readSpecial(scanner, "double", true)) readLiteral(scanner, ENDS_QUOTED_TEXT);
  }
  scanner.token(scanner.position + 1);
  const parts = scanner.since<WordPart>(mark);
  const translated = contentStart > start + 1;
  scanner.finish(mark, { type: "DoubleQuoted", start, end: scanner.position, parent: undefined, translated, parts });
}

export function readHeredocParts(scanner: Scanner): void {
  while (scanner.code() >= 0) {
    if (!readSpecial(scanner, "heredoc", true)) readLiteral(scanner, ENDS_QUOTED_TEXT);
  }
}

export function finishWord(scanner: Scanner, start: number, mark: number): Word {
  const parts = scanner.since<WordPart>(mark);
  return scanner.finish(mark, { type: "Word", start, end: scanner.position, parent: undefined, parts });
}

function atProcessSubstitution(scanner: Scanner): boolean {
  const code = scanner.code();
  return (code === 60 || code === 62) && scanner.match("(", scanner.position + 1) >= 0;
}

export function atWord(scanner: Scanner): boolean {
  return !scanner.endsWord() || atProcessSubstitution(scanner);
}

/**
 * Reads a word, which may be empty. In a `regex`, `|` and `( … )` belong to it. After `eval` and `let`, bash also
 * takes `name=( … )` as one word.
 */
export function readWord(scanner: Scanner, mode: "plain" | "regex" | "eval" = "plain"): Word {
  const start = scanner.position;
  const mark = scanner.stack.length;
  let parentheses = 0;
  for (;;) {
    const code = scanner.code();
    if (code >= 128 || (code >= 0 && ENDS_UNQUOTED_TEXT[code] === 0)) readLiteral(scanner, ENDS_UNQUOTED_TEXT);
    else if (parentheses === 0 && isSeparator(code)) break;
    else if (code === BACKSLASH && parentheses === 0 && continuationEndsWord(scanner)) break;
    else if (readSpecial(scanner, "none")) continue;
    else if (code === DOLLAR || (code === CR && !scanner.lineBreak())) readLiteral(scanner, ENDS_UNQUOTED_TEXT);
    else if (atProcessSubstitution(scanner)) readSubstitution(scanner, code === 60 ? "<(" : ">(");
    else if (
      parentheses > 0 ||
      (code === OPEN && opensGroup(scanner, mark, mode)) ||
      (mode === "regex" && code === BAR)
    ) {
      if (code < 0) scanner.unclosed("pattern", ")", start);
      parentheses += code === OPEN ? 1 : code === CLOSE ? -1 : 0;
      scanner.text("Literal", scanner.position + 1);
    } else break;
  }
  return finishWord(scanner, start, mark);
}

/** The characters that end nearly every word, and can start nothing inside one. */
export function isSeparator(code: number): boolean {
  return code === SPACE || code === LF || code === SEMICOLON || code === TAB;
}

/** Most words are plain text, and need none of the questions that `readWord` asks. Consumes nothing for the others. */
export function readPlainWord(scanner: Scanner, stops: Uint8Array): Word | undefined {
  const start = scanner.position;
  const end = scanner.find(stops, start);
  if (end === start || !isSeparator(scanner.code(end))) return undefined;
  const text = scanner.source.slice(start, end);
  const literal: Text = { type: "Literal", start, end, parent: undefined, text, value: text };
  const word: Word = { type: "Word", start, end, parent: undefined, parts: [literal] };
  literal.parent = word;
  scanner.stack.push(word);
  scanner.token(end);
  return word;
}

/** A continuation after a word's last character is layout, and stays out of the word. */
function continuationEndsWord(scanner: Scanner): boolean {
  const next = scanner.skipContinuations(scanner.position);
  return next > scanner.position && scanner.endsWord(next) && scanner.code(next) !== OPEN;
}

function opensGroup(scanner: Scanner, mark: number, mode: string): boolean {
  if (mode === "regex") return true;
  let index = scanner.stack.length - 1;
  let last = scanner.stack[index];
  while (last?.type === "Escape" && last.value === "") last = scanner.stack[--index];
  if (index < mark || last?.type !== "Literal") return false;
  return (
    EXTGLOB_OPERATORS[last.text.charCodeAt(last.text.length - 1)] === 1 || (mode === "eval" && last.text.endsWith("="))
  );
}

export function requireWord(scanner: Scanner, what: string): Word {
  if (!atWord(scanner)) scanner.expected(what);
  return readWord(scanner);
}
