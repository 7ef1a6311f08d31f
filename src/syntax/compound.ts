/** Compound commands, functions and coprocesses. */
import { readDoubleParentheses } from "./arithmetic.js";
import { readConditional } from "./conditional.js";
import { NONE, withItem } from "./empty.js";
import { readLineBreak, readList, skipLines } from "./lists.js";
import type { CaseArm, Command, Compound, If, List, Word } from "./nodes.js";
import { characterSet, OPEN, SPACE, TAB, type Scanner } from "./scanner.js";
import { readRedirect, readSimpleCommand } from "./simple.js";
import { literalValue } from "./tree.js";
import { atWord, readWord, requireWord } from "./words.js";

const RESERVED =
  "if then else elif fi for select in while until do done case esac function coproc time { } ! [[ ]]".split(" ");
const RESERVED_BY_INITIAL = Array.from({ length: 128 }, (_, code) =>
  RESERVED.filter((word) => word.charCodeAt(0) === code),
);
const OPENING_WORDS = new Set(["{", "if", "while", "until", "for", "select", "case", "[["]);
const ENDS_FUNCTION_NAME = characterSet(" \t\r\n;&|<>()'\"`$=\\");

/** The reserved word that stands here, or the empty string. */
export function reservedWord(scanner: Scanner): string {
  if (scanner.reservedAt === scanner.position) return scanner.reserved;
  scanner.reservedAt = scanner.position;
  const code = scanner.code();
  const candidates = (code >= 0 && code < 128 && RESERVED_BY_INITIAL[code]) || NONE;
  for (let index = 0; index < candidates.length; index++) {
    const word = candidates[index] as string;
    if (scanner.matchWord(word) >= 0) return (scanner.reserved = word);
  }
  return (scanner.reserved = "");
}

export function readCommand(scanner: Scanner): Command {
  const word = reservedWord(scanner);
  if (word === "function" || (word === "" && atFunctionName(scanner))) return readFunction(scanner);
  if (word === "coproc") return readCoproc(scanner);
  // After a `|`, `time` is an ordinary command.
  if (word === "time" || (word === "" && scanner.char() !== "(")) return readSimpleCommand(scanner);
  return readCompound(scanner) ?? scanner.expected("a command");
}

function readCompound(scanner: Scanner): Compound | undefined {
  const start = scanner.position;
  const mark = scanner.stack.length;
  const node = readUpToRedirects(scanner, start);
  if (!node) return undefined;
  for (;;) {
    scanner.blanks();
    const redirect = readRedirect(scanner);
    if (!redirect) break;
    node.redirects = withItem(node.redirects, redirect);
  }
  node.end = scanner.lastEnd;
  return scanner.finish(mark, node);
}

/** The caller sets its `end`. */
function readUpToRedirects(scanner: Scanner, start: number): Compound | undefined {
  if (scanner.char() === "(") {
    const expression = readDoubleParentheses(scanner, "((");
    if (expression)
      return { type: "ArithmeticCommand", start, end: start, parent: undefined, redirects: NONE, expression };
    scanner.accept("(");
    return {
      type: "Subshell",
      start,
      end: start,
      parent: undefined,
      redirects: NONE,
      body: readBody(scanner, ")", "(", start),
    };
  }
  const word = reservedWord(scanner);
  if (!OPENING_WORDS.has(word)) return undefined;
  scanner.acceptWord(word);
  if (word === "{")
    return {
      type: "Group",
      start,
      end: start,
      parent: undefined,
      redirects: NONE,
      body: readBody(scanner, "}", word, start),
    };
  if (word === "if") return readIf(scanner, start);
  if (word === "case") return readCase(scanner, start);
  if (word === "[[")
    return {
      type: "Conditional",
      start,
      end: start,
      parent: undefined,
      redirects: NONE,
      expression: readConditional(scanner, start),
    };
  if (word === "for" || word === "select") return readFor(scanner, word, start);
  const condition = readBody(scanner, "do", word, start);
  return {
    type: "While",
    start,
    end: start,
    parent: undefined,
    redirects: NONE,
    until: word === "until",
    condition,
    body: readBody(scanner, "done", word, start),
  };
}

function readCommands(scanner: Scanner): List {
  const list = readList(scanner);
  if (list.statements.length === 0) scanner.expected("a command");
  return list;
}

function readBody(scanner: Scanner, closer: string, opener: string, start: number): List {
  const list = readCommands(scanner);
  scanner.close(closer, opener, start);
  return list;
}

function readIf(scanner: Scanner, start: number): Compound {
  let clauses: If["clauses"] = NONE;
  do clauses = withItem(clauses, { condition: readBody(scanner, "then", "if", start), body: readCommands(scanner) });
  while (scanner.acceptWord("elif"));
  const otherwise = scanner.acceptWord("else") ? readCommands(scanner) : undefined;
  scanner.close("fi", "if", start);
  return { type: "If", start, end: start, parent: undefined, redirects: NONE, clauses, otherwise };
}

function readName(scanner: Scanner, what: string): string {
  const word = requireWord(scanner, what);
  return literalValue(word) ?? scanner.source.slice(word.start, word.end);
}

function readFor(scanner: Scanner, keyword: string, start: number): Compound {
  scanner.blanks();
  const expression = keyword === "for" ? readDoubleParentheses(scanner, "((") : undefined;
  if (expression)
    return {
      type: "ArithmeticFor",
      start,
      end: start,
      parent: undefined,
      redirects: NONE,
      expression,
      body: readLoopBody(scanner, keyword, start),
    };
  const name = readName(scanner, `a variable name after \`${keyword}\``);
  skipLines(scanner);
  let words: Word[] | undefined;
  if (scanner.acceptWord("in")) {
    words = [];
    for (scanner.blanks(); atWord(scanner); scanner.blanks()) words.push(readWord(scanner));
    if (scanner.char() !== ";" && !readLineBreak(scanner)) scanner.expected("`;` or a line break");
  }
  return {
    type: "For",
    start,
    end: start,
    parent: undefined,
    redirects: NONE,
    select: keyword === "select",
    name,
    words,
    body: readLoopBody(scanner, keyword, start),
  };
}

function readLoopBody(scanner: Scanner, keyword: string, start: number): List {
  scanner.blanks();
  scanner.accept(";");
  skipLines(scanner);
  if (scanner.acceptWord("{")) return readBody(scanner, "}", keyword, start);
  scanner.close("do", keyword, start);
  return readBody(scanner, "done", keyword, start);
}

function readCase(scanner: Scanner, start: number): Compound {
  scanner.blanks();
  const subject = requireWord(scanner, "a word after `case`");
  skipLines(scanner);
  scanner.close("in", "case", start);
  const arms: CaseArm[] = [];
  for (skipLines(scanner); scanner.code() >= 0 && scanner.matchWord("esac") < 0; skipLines(scanner)) {
    const { arm, terminated } = readCaseArm(scanner);
    arms.push(arm);
    if (!terminated) break;
  }
  scanner.close("esac", "case", start);
  return { type: "Case", start, end: start, parent: undefined, redirects: NONE, subject, arms };
}

function readCaseArm(scanner: Scanner): { arm: CaseArm; terminated: boolean } {
  const start = scanner.position;
  const mark = scanner.stack.length;
  let patterns: Word[] = NONE;
  scanner.accept("(");
  do {
    scanner.blanks();
    patterns = withItem(patterns, requireWord(scanner, "a pattern"));
    scanner.blanks();
  } while (scanner.accept("|"));
  if (!scanner.accept(")")) scanner.expected("`)` after the pattern");
  const body = readList(scanner);
  const fallsThrough = scanner.accept(";;&") || scanner.accept(";&");
  const terminated = fallsThrough || scanner.accept(";;");
  const arm = scanner.finish<CaseArm>(mark, {
    type: "CaseArm",
    start,
    end: scanner.position,
    parent: undefined,
    patterns,
    body,
    fallsThrough,
  });
  return { arm, terminated };
}

function skipBlanksFrom(scanner: Scanner, at: number): number {
  for (; ; at++) {
    at = scanner.skipContinuations(at);
    const code = scanner.code(at);
    if (code !== SPACE && code !== TAB) return at;
  }
}

function functionNameEnd(scanner: Scanner): number {
  for (let from = scanner.position; ;) {
    const end = scanner.find(ENDS_FUNCTION_NAME, from);
    if (end === from) return end;
    from = scanner.skipContinuations(end);
    if (from === end) return end;
  }
}

function atEmptyParentheses(scanner: Scanner, from: number): boolean {
  const at = skipBlanksFrom(scanner, from);
  return scanner.code(at) === OPEN && scanner.char(skipBlanksFrom(scanner, at + 1)) === ")";
}

function atFunctionName(scanner: Scanner): boolean {
  const end = functionNameEnd(scanner);
  return end > scanner.position && atEmptyParentheses(scanner, end);
}

function readFunction(scanner: Scanner): Command {
  const start = scanner.position;
  const mark = scanner.stack.length;
  let name: string;
  if (scanner.acceptWord("function")) {
    scanner.blanks();
    name = readName(scanner, "a function name");
  } else {
    name = scanner.joined(start, functionNameEnd(scanner));
    scanner.token(functionNameEnd(scanner));
  }
  if (atEmptyParentheses(scanner, scanner.position)) {
    for (const parenthesis of "()") {
      scanner.blanks();
      scanner.accept(parenthesis);
    }
  }
  skipLines(scanner);
  const body = readCompound(scanner) ?? scanner.expected(`\`{\` to start the body of \`${name}\``);
  return scanner.finish<Command>(mark, {
    type: "FunctionDefinition",
    start,
    end: scanner.lastEnd,
    parent: undefined,
    name,
    body,
  });
}

function readCoproc(scanner: Scanner): Command {
  const start = scanner.position;
  const mark = scanner.stack.length;
  scanner.acceptWord("coproc");
  scanner.blanks();
  let name = "COPROC";
  // A name is only a name before a compound command.
  const body =
    readCompound(scanner) ??
    scanner.attempt(() => {
      const nameStart = scanner.position;
      // bash expands the name, so it may be a variable.
      const end =
        nameStart +
        (/^(?:\w|\$\w|\$\{\w+\}|"\$\{?\w+\}?")+/.exec(scanner.source.slice(nameStart, nameStart + 200))?.[0].length ??
          0);
      if (end === nameStart || !scanner.endsWord(end)) return undefined;
      scanner.token(end);
      scanner.blanks();
      const named = readCompound(scanner);
      if (named) name = scanner.joined(nameStart, end);
      return named;
    }) ??
    readSimpleCommand(scanner);
  return scanner.finish<Command>(mark, { type: "Coproc", start, end: scanner.lastEnd, parent: undefined, name, body });
}
