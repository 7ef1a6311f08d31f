/**
 * Backticks and here-documents. The shell first finds where they end, and parses their text only when it runs
 * them, so text that does not parse is kept as it is and is no error.
 */
import { readList } from "./lists.js";
import type { Heredoc, List, Node, Redirect, WordPart } from "./nodes.js";
import { BACKSLASH, NestingError, ParseError, Scanner, TAB } from "./scanner.js";
import { print, walk } from "./tree.js";
import { readHeredocParts } from "./words.js";

/** Parses `text`, a copy of the source up to `end`; `locate` maps its offsets back. */
function readCopy(scanner: Scanner, text: string, end: number, locate: (offset: number) => number, read: (inner: Scanner) => void): Node[] | undefined {
  const inner = new Scanner(text, scanner.depth);
  try {
    read(inner);
    if (inner.code() >= 0) inner.expected("a command");
  } catch (error) {
    if (error instanceof NestingError) throw new NestingError(error.reason, scanner.source, locate(error.offset));
    if (!(error instanceof ParseError)) throw error;
    scanner.token(end, "Unparsed");
    return undefined;
  }
  for (const root of inner.stack) {
    walk(root, (node) => {
      node.start = locate(node.start);
      node.end = locate(node.end);
      if ("text" in node) node.text = scanner.source.slice(node.start, node.end);
    });
    scanner.stack.push(root);
  }
  scanner.position = end;
  return inner.stack;
}

export function readBackticks(scanner: Scanner, inDoubleQuotes: boolean): void {
  const start = scanner.position;
  const mark = scanner.stack.length;
  const escapable = inDoubleQuotes ? '$`\\"' : "$`\\";
  const offsets: number[] = [];
  let text = "";
  let at = start + 1;
  for (; scanner.char(at) !== "`"; at++) {
    if (scanner.code(at) < 0) scanner.unclosed("backtick", "`", start);
    offsets.push(at);
    if (scanner.code(at) === BACKSLASH && scanner.code(at + 1) >= 0 && escapable.includes(scanner.char(at + 1))) at++;
    text += scanner.char(at);
  }
  scanner.token(start + 1);
  const body = readCopy(scanner, text, at, (offset) => offsets[offset] ?? at, readList)?.[0] as List | undefined;
  scanner.token(at + 1);
  scanner.finish({ type: "Substitution", start, end: at + 1, parent: undefined, children: scanner.take(mark), opener: "`", body });
}

function delimiterOf(parts: WordPart[]): string {
  return parts.map((part) => ("value" in part ? part.value : part.type === "DoubleQuoted" ? delimiterOf(part.parts) : print(part))).join("");
}

function isQuoting(part: WordPart): boolean {
  return part.type === "Escape" ? part.value !== "" : part.type.endsWith("Quoted");
}

/** Where the body ends and where its closing line does. bash lets the end of the file close one too. */
function findDelimiter(scanner: Scanner, redirect: Redirect, quoted: boolean): [number, number] {
  const delimiter = delimiterOf(redirect.target.parts);
  const { source } = scanner;
  for (let line = scanner.position; line < source.length; ) {
    let from = line;
    if (redirect.operator === "<<-") while (scanner.code(from) === TAB) from++;
    let end = scanner.lineEnd(from);
    while (!quoted && end < source.length && endsInContinuation(source, end)) end = scanner.lineEnd(end + scanner.lineBreak(end));
    const text = quoted ? source.slice(from, end) : scanner.joined(from, end);
    if (text === delimiter) return [line, end + scanner.lineBreak(end)];
    if (scanner.substitutionDepth > 0 && source.startsWith(`${delimiter})`, from)) return [line, from + delimiter.length];
    line = end + (scanner.lineBreak(end) || 1);
  }
  return [source.length, source.length];
}

function endsInContinuation(source: string, end: number): boolean {
  let at = end;
  while (source.charCodeAt(at - 1) === BACKSLASH) at--;
  return (end - at) % 2 === 1;
}

export function readHeredoc(scanner: Scanner, redirect: Redirect): Heredoc {
  const start = scanner.position;
  const mark = scanner.stack.length;
  const quoted = redirect.target.parts.some(isQuoting);
  const [bodyEnd, end] = findDelimiter(scanner, redirect, quoted);
  let parts: Node[] | undefined;
  if (quoted) {
    scanner.text("Literal", bodyEnd);
    parts = scanner.stack.slice(mark);
  } else parts = readCopy(scanner, scanner.source.slice(start, bodyEnd), bodyEnd, (offset) => start + offset, readHeredocParts);
  if (end > bodyEnd) scanner.token(end);
  return scanner.finish({ type: "Heredoc", start, end, parent: undefined, children: scanner.take(mark), parts: (parts ?? []) as WordPart[] });
}
