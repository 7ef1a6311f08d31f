import { Lines } from "./lines.js";
import type { Branch, Heredoc, Node, Redirect, Text, Token } from "./nodes.js";

/** Far above real scripts, and far below what overflows the stack in any later stage. */
export const MAX_NESTING = 250;

export class ParseError extends Error {
  override readonly name = "ParseError";
  readonly line: number;
  readonly column: number;

  constructor(
    readonly reason: string,
    source: string,
    readonly offset: number,
  ) {
    const { line, column } = new Lines(source).positionAt(offset);
    super(`${line}:${column}: ${reason}`);
    this.line = line;
    this.column = column;
  }
}

/** Unlike other parse errors, this one is never answered by trying another reading. */
export class NestingError extends ParseError {}

export const TAB = 9,
  LF = 10,
  CR = 13,
  SPACE = 32,
  HASH = 35,
  AMPERSAND = 38,
  OPEN = 40,
  CLOSE = 41,
  SEMICOLON = 59,
  BAR = 124,
  BACKSLASH = 92;

export function characterSet(characters: string): Uint8Array {
  const set = new Uint8Array(128);
  for (const character of characters) set[character.charCodeAt(0)] = 1;
  return set;
}

const METACHARACTERS = characterSet(" \t\n;&|<>()");
const NAME_CHARACTERS = characterSet("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_");

/** The reading position, and the finished nodes that still wait for a parent. */
export class Scanner {
  position = 0;
  /** Where the last thing other than a blank, a comment or a line break ended. */
  lastEnd = 0;
  readonly stack: Node[] = [];
  /** Here-documents whose bodies start after the next line break. */
  heredocs: Redirect[] = [];
  readonly bodies: Heredoc[] = [];
  substitutionDepth = 0;
  /** The last answer of `reservedWord`, which is asked several times at each command. */
  reservedAt = -1;
  reserved = "";
  /** Where a first reading failed; not retrying it keeps nested retries from multiplying. */
  private failedAttempts: Set<number> | undefined;

  constructor(
    readonly source: string,
    public depth = 0,
  ) {}

  /** The character code at an offset, or -1 past the end. */
  code(at: number = this.position): number {
    return at < this.source.length ? this.source.charCodeAt(at) : -1;
  }

  char(at: number = this.position): string {
    return this.source.charAt(at);
  }

  /** The length of the line break at an offset. CRLF counts as one, so that a CR never joins a word. */
  lineBreak(at: number = this.position): number {
    const code = this.code(at);
    return code === LF ? 1 : code === CR && this.code(at + 1) === LF ? 2 : 0;
  }

  /** The shell removes backslash-newline before it looks for tokens, so one can stand inside any of them. */
  skipContinuations(at: number): number {
    while (this.code(at) === BACKSLASH) {
      const length = this.lineBreak(at + 1);
      if (length === 0) break;
      at += length + 1;
    }
    return at;
  }

  endsWord(at: number = this.position): boolean {
    const code = this.code(at);
    return code < 0 || (code < 128 && METACHARACTERS[code] === 1) || (code === CR && this.code(at + 1) === LF);
  }

  /** Where `text` ends if it stands at `at`, or -1. */
  match(text: string, at: number = this.position): number {
    const { source } = this;
    for (let index = 0; index < text.length; index++, at++) {
      if (at >= source.length) return -1;
      let code = source.charCodeAt(at);
      if (code === BACKSLASH) code = this.code((at = this.skipContinuations(at)));
      if (code !== text.charCodeAt(index)) return -1;
    }
    return at;
  }

  firstMatch(texts: readonly string[], at: number): string | undefined {
    for (const text of texts) if (this.match(text, at) >= 0) return text;
    return undefined;
  }

  /** Like `match`, for text that must be a whole word. */
  matchWord(text: string): number {
    const end = this.match(text);
    return end >= 0 && this.endsWord(this.skipContinuations(end)) ? end : -1;
  }

  /** The source between two offsets, without line continuations. */
  joined(start: number, end: number): string {
    const text = this.source.slice(start, end);
    return text.includes("\\") ? text.replace(/\\\r?\n/g, "") : text;
  }

  /** The first of `stops` from an offset on, or the end of the source. */
  find(stops: Uint8Array, at: number): number {
    const { source } = this;
    for (; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (code < 128 && stops[code] === 1) break;
    }
    return at;
  }

  /** Consumes a keyword or punctuation. */
  token(end: number): void {
    this.position = this.lastEnd = end;
  }

  unparsed(end: number): Token {
    const start = this.position;
    const leaf: Token = { type: "Unparsed", start, end, parent: undefined, text: this.source.slice(start, end) };
    this.stack.push(leaf);
    this.token(end);
    return leaf;
  }

  text(type: Text["type"], end: number, value?: string): void {
    const start = this.position;
    const text = this.source.slice(start, end);
    this.stack.push({ type, start, end, parent: undefined, text, value: value ?? text });
    this.token(end);
  }

  accept(text: string): boolean {
    const end = this.match(text, this.position);
    if (end >= 0) this.token(end);
    return end >= 0;
  }

  acceptWord(text: string): boolean {
    const end = this.matchWord(text);
    if (end >= 0) this.token(end);
    return end >= 0;
  }

  /** Consumes the text that closes a construct, or names the line that opened it. */
  close(text: string, opener: string, openedAt: number): void {
    if (isNameStart(text.charCodeAt(0)) ? this.acceptWord(text) : this.accept(text)) return;
    const { line } = new Lines(this.source).positionAt(openedAt);
    this.expected(`\`${text}\` for the \`${opener}\` at line ${line}`);
  }

  /** Consumes blanks and a comment, but no line break. */
  blanks(): void {
    const { source } = this;
    let at = this.position;
    while (at < source.length) {
      const code = source.charCodeAt(at);
      if (code === SPACE || code === TAB) at++;
      else if (code === BACKSLASH && this.lineBreak(at + 1) > 0) at = this.skipContinuations(at);
      else {
        if (code === HASH) at = this.lineEnd(at);
        break;
      }
    }
    this.position = at;
  }

  /** Where the line's break begins. */
  lineEnd(from: number): number {
    const at = this.source.indexOf("\n", from);
    return at < 0 ? this.source.length : at > from && this.code(at - 1) === CR ? at - 1 : at;
  }

  /** The nodes finished since `mark`, in an array of just that size. */
  since<Type extends Node>(mark: number): Type[] {
    const { stack } = this;
    return (stack.length === mark + 1 ? [stack[mark]] : stack.slice(mark)) as Type[];
  }

  /** Makes a node the parent of those finished since `mark`. */
  finish<Type extends Branch>(mark: number, node: Type): Type {
    const { stack } = this;
    while (stack.length > mark) (stack.pop() as Node).parent = node;
    stack.push(node);
    return node;
  }

  enter(): void {
    if (++this.depth > MAX_NESTING) {
      throw new NestingError(`nested more than ${MAX_NESTING} levels deep`, this.source, this.position);
    }
  }

  /** Tries one reading of an ambiguous construct, and rewinds if it fails. */
  attempt<Result>(read: () => Result | undefined): Result | undefined {
    const { position, lastEnd, depth, substitutionDepth, heredocs } = this;
    if (this.failedAttempts?.has(position)) return undefined;
    const mark = this.stack.length;
    const pending = heredocs.length;
    const bodies = this.bodies.length;
    try {
      const result = read();
      if (result !== undefined) return result;
    } catch (error) {
      if (!(error instanceof ParseError) || error instanceof NestingError) throw error;
    }
    (this.failedAttempts ??= new Set()).add(position);
    Object.assign(this, { position, lastEnd, depth, substitutionDepth, heredocs: heredocs.slice(0, pending) });
    this.stack.length = mark;
    this.bodies.length = bodies;
    return undefined;
  }

  expected(what: string): never {
    const ahead = /^(?:[;&|<>]+|[()]|[^\s;&|<>()]+)/.exec(this.source.slice(this.position, this.position + 30));
    const found = this.code() < 0 ? "the end of the file" : ahead ? `\`${ahead[0]}\`` : "the end of the line";
    throw new ParseError(`expected ${what}, found ${found}`, this.source, this.position);
  }

  unclosed(opener: string, closer: string, openedAt: number): never {
    throw new ParseError(`expected a closing ${closer} for this ${opener}`, this.source, openedAt);
  }
}

function isNameStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Where the variable name at an offset ends; the same offset if there is none. */
export function nameEnd(scanner: Scanner, at: number): number {
  if (!isNameStart(scanner.code(at))) return at;
  const { source } = scanner;
  while (++at < source.length) {
    if (isNameCharacter(source.charCodeAt(at))) continue;
    const next = scanner.skipContinuations(at);
    if (next === at || !isNameCharacter(scanner.code(next))) break;
    at = next;
  }
  return at;
}

function isNameCharacter(code: number): boolean {
  return code >= 0 && code < 128 && NAME_CHARACTERS[code] === 1;
}
