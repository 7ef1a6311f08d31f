/**
 * Backticks and here-documents. The shell first finds where they end, and parses their text only when it runs
 * them, so text that does not parse is kept as it is and is no error.
 */
import { countBelow } from "./lines.js";
import { readList } from "./lists.js";
import type { Heredoc, List, Node, Redirect, Token, WordPart } from "./nodes.js";
import { BACKSLASH, NestingError, ParseError, Scanner, TAB } from "./scanner.js";
import { walkNamed } from "./tree.js";
import { readHeredocParts } from "./words.js";

/** Parses `text`, a copy of the source up to `end`; `locate` maps its offsets back. Returns a leaf for text that does not parse. */
function readCopy(
  scanner: Scanner,
  text: string,
  end: number,
  locate: (offset: number) => number,
  read: (inner: Scanner) => void,
): Token | undefined {
  const inner = new Scanner(text, scanner.depth);
  try {
    read(inner);
    if (inner.code() >= 0) inner.expected("a command");
  } catch (error) {
    if (error instanceof NestingError) throw new NestingError(error.reason, scanner.source, locate(error.offset));
    if (!(error instanceof ParseError)) throw error;
    return scanner.unparsed(end);
  }
  const move = (node: Node): void => {
    node.start = locate(node.start);
    node.end = locate(node.end);
    if ("text" in node && node.text.length !== node.end - node.start)
      node.text = scanner.source.slice(node.start, node.end);
    if ("unparsed" in node && node.unparsed) move(node.unparsed);
  };
  for (const root of inner.stack) {
    walkNamed(root, move);
    scanner.stack.push(root);
  }
  for (const body of inner.bodies) scanner.bodies.push(body);
  scanner.token(end);
  return undefined;
}

export function readBackticks(scanner: Scanner, inDoubleQuotes: boolean): void {
  const start = scanner.position;
  const mark = scanner.stack.length;
  const escapable = inDoubleQuotes ? '$`\\"' : "$`\\";
  // Where in the unescaped text a backslash was removed.
  const removed: number[] = [];
  let [text, copied] = ["", start + 1];
  let at = start + 1;
  for (; scanner.code(at) !== 96; at++) {
    if (scanner.code(at) < 0) scanner.unclosed("backtick", "`", start);
    if (scanner.code(at) !== BACKSLASH || scanner.code(at + 1) < 0 || !escapable.includes(scanner.char(at + 1)))
      continue;
    text += scanner.source.slice(copied, at);
    removed.push(text.length);
    copied = ++at;
  }
  text += scanner.source.slice(copied, at);
  scanner.token(start + 1);
  const unparsed = readCopy(
    scanner,
    text,
    at,
    (offset) => start + 1 + offset + countBelow(removed, offset, (each) => each),
    readList,
  );
  const body = unparsed ? undefined : (scanner.stack[mark] as List);
  scanner.token(at + 1);
  scanner.finish(mark, { type: "Substitution", start, end: at + 1, parent: undefined, opener: "`", body, unparsed });
}

function delimiterOf(source: string, parts: WordPart[]): string {
  return parts
    .map((part) =>
      "value" in part
        ? part.value
        : part.type === "DoubleQuoted"
          ? delimiterOf(source, part.parts)
          : source.slice(part.start, part.end),
    )
    .join("");
}

function isQuoting(part: WordPart): boolean {
  return part.type === "Escape" ? part.value !== "" : part.type.endsWith("Quoted");
}

/** Where the body ends and where its closing line does. bash lets the end of the file close one too. */
function findDelimiter(scanner: Scanner, redirect: Redirect, quoted: boolean): [number, number] {
  const delimiter = delimiterOf(scanner.source, redirect.target.parts);
  const { source } = scanner;
  for (let line = scanner.position; line < source.length;) {
    let from = line;
    if (redirect.operator === "<<-") while (scanner.code(from) === TAB) from++;
    let end = scanner.lineEnd(from);
    while (!quoted && end < source.length && endsInContinuation(source, end))
      end = scanner.lineEnd(end + scanner.lineBreak(end));
    const text = quoted ? source.slice(from, end) : scanner.joined(from, end);
    if (text === delimiter) return [line, end + scanner.lineBreak(end)];
    if (scanner.substitutionDepth > 0 && source.startsWith(`${delimiter})`, from))
      return [line, from + delimiter.length];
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
  const { lastEnd } = scanner;
  if (quoted) scanner.text("Literal", bodyEnd);
  const unparsed = quoted
    ? undefined
    : readCopy(scanner, scanner.source.slice(start, bodyEnd), bodyEnd, (offset) => start + offset, readHeredocParts);
  const parts = unparsed ? [] : scanner.since<WordPart>(mark);
  const heredoc = scanner.finish<Heredoc>(mark, { type: "Heredoc", start, end, parent: redirect, parts, unparsed });
  scanner.stack.pop();
  scanner.bodies.push(heredoc);
  // Like a comment, it does not extend the command before it.
  Object.assign(scanner, { position: end, lastEnd });
  return heredoc;
}
