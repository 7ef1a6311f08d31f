/** Lists, `&&` chains and pipelines. */
import { readCommand, reservedWord } from "./compound.js";
import { readHeredoc } from "./embedded.js";
import { NONE, withItem } from "./empty.js";
import type { AndOr, Command, List, Pipeline, Statement } from "./nodes.js";
import { AMPERSAND, BAR, CLOSE, SEMICOLON, type Scanner } from "./scanner.js";

const CLOSING_WORDS = new Set(["then", "else", "elif", "fi", "do", "done", "esac", "}"]);

/** Consumes one line break and the here-documents that follow it. */
export function readLineBreak(scanner: Scanner): boolean {
  const length = scanner.lineBreak();
  if (length === 0) return false;
  scanner.position += length;
  if (scanner.heredocs.length > 0) {
    for (const redirect of scanner.heredocs.splice(0)) redirect.heredoc = readHeredoc(scanner, redirect);
  }
  return true;
}

export function skipLines(scanner: Scanner): void {
  do scanner.blanks();
  while (readLineBreak(scanner));
}

function atCaseTerminator(scanner: Scanner): boolean {
  return scanner.match(";;") >= 0 || scanner.match(";&") >= 0;
}

function atListEnd(scanner: Scanner): boolean {
  const code = scanner.code();
  if (code < 0 || code === CLOSE) return true;
  if (code === SEMICOLON) return atCaseTerminator(scanner);
  const word = reservedWord(scanner);
  return word !== "" && CLOSING_WORDS.has(word);
}

/** Reads statements up to whatever closes them. `stopAfter` is asked about each statement, and ends the list with its line. */
export function readList(scanner: Scanner, stopAfter?: (statement: Statement) => boolean): List {
  const start = scanner.position;
  const mark = scanner.stack.length;
  let stopping = false;
  scanner.enter();
  skipLines(scanner);
  while (!atListEnd(scanner)) {
    const statementMark = scanner.stack.length;
    let statement = readAndOr(scanner);
    const next = scanner.code();
    let separated = true;
    if (next === AMPERSAND && scanner.accept("&")) {
      statement = scanner.finish(statementMark, {
        type: "Background",
        start: statement.start,
        end: scanner.position,
        parent: undefined,
        body: statement,
      });
    } else separated = next === SEMICOLON && !atCaseTerminator(scanner) && scanner.accept(";");
    stopping ||= stopAfter?.(statement) ?? false;
    if (separated) scanner.blanks();
    if (readLineBreak(scanner)) {
      if (stopping) break;
      skipLines(scanner);
    } else if (!separated && !atListEnd(scanner)) scanner.expected("`;` or a line break");
  }
  scanner.depth--;
  const statements = scanner.since<Statement>(mark);
  return scanner.finish(mark, { type: "List", start, end: scanner.position, parent: undefined, statements });
}

/** Like `readPipeline`, this also consumes the blanks that follow. */
function readAndOr(scanner: Scanner): Statement {
  const mark = scanner.stack.length;
  const first = readPipeline(scanner);
  const next = scanner.code();
  if (next !== AMPERSAND && next !== BAR) return first;
  let operators: AndOr["operators"] = NONE;
  for (;;) {
    const operator = scanner.accept("&&") ? "&&" : scanner.accept("||") ? "||" : undefined;
    if (!operator) break;
    operators = withItem(operators, operator);
    skipLines(scanner);
    readPipeline(scanner);
  }
  if (operators.length === 0) return first;
  return scanner.finish<AndOr>(mark, {
    type: "AndOr",
    start: first.start,
    end: scanner.lastEnd,
    parent: undefined,
    items: scanner.since(mark),
    operators,
  });
}

function readPipeline(scanner: Scanner): Pipeline | Command {
  const start = scanner.position;
  const mark = scanner.stack.length;
  let negated = false;
  for (let word = reservedWord(scanner); word === "!" || word === "time"; word = reservedWord(scanner)) {
    scanner.acceptWord(word);
    scanner.blanks();
    if (word === "!") negated = !negated;
    else for (const option of ["-p", "--"]) if (scanner.acceptWord(option)) scanner.blanks();
  }
  const prefixed = scanner.position > start;
  // `time` and `!` may stand alone.
  if (!prefixed || !(scanner.code() < 0 || scanner.lineBreak() || scanner.char() === ";")) {
    for (;;) {
      const command = readCommand(scanner);
      scanner.blanks();
      const piped = scanner.code() === BAR && scanner.match("||") < 0;
      if (!piped && !prefixed && scanner.stack.length === mark + 1) return command;
      if (!piped) break;
      if (!scanner.accept("|&")) scanner.accept("|");
      skipLines(scanner);
    }
  }
  return scanner.finish<Pipeline>(mark, {
    type: "Pipeline",
    start,
    end: scanner.lastEnd,
    parent: undefined,
    negated,
    commands: scanner.since(mark),
  });
}
