/** Simple commands, assignments and redirections. */
import { readArithmetic } from "./arithmetic.js";
import { skipLines } from "./lists.js";
import { NONE, withItem } from "./empty.js";
import type { Assignment, Redirect, SimpleCommand, Word } from "./nodes.js";
import { characterSet, isDigit, nameEnd, type Scanner } from "./scanner.js";
import { literalValue } from "./tree.js";
import {
  atWord,
  ENDS_UNQUOTED_TEXT,
  finishWord,
  isSeparator,
  readPlainWord,
  readWord,
  requireWord,
  SPECIAL_CHARACTERS,
} from "./words.js";

/** Commands whose `name=value` arguments are assignments. */
export function isDeclarationCommand(name: string): boolean {
  return name === "local" || name === "export" || name === "declare" || name === "typeset" || name === "readonly";
}

/** Where an assignment can stand, `=` and `[` may start one. */
const ENDS_PLAIN_NAME = characterSet(`${SPECIAL_CHARACTERS}=[`);
// Longest first.
const REDIRECT_OPERATORS = "<<< <<- &>> << >> <& >& <> >| &> < >".split(" ");

export function readSimpleCommand(scanner: Scanner): SimpleCommand {
  const start = scanner.position;
  const mark = scanner.stack.length;
  let assignments: Assignment[] = NONE,
    declared: Assignment[] = NONE,
    redirects: Redirect[] = NONE;
  let wordCount = 0;
  let declares = false;
  let mode: "plain" | "eval" = "plain";
  for (; ; scanner.blanks()) {
    if (isSeparator(scanner.code())) break;
    const mayAssign: boolean = wordCount === 0 || declares;
    let word = readPlainWord(scanner, mayAssign ? ENDS_PLAIN_NAME : ENDS_UNQUOTED_TEXT);
    if (!word) {
      const redirect = readRedirect(scanner);
      if (redirect) {
        redirects = withItem(redirects, redirect);
        continue;
      }
      if (!atWord(scanner)) break;
      const assignment = mayAssign ? readAssignment(scanner, false) : undefined;
      if (assignment) {
        if (declares) declared = withItem(declared, assignment);
        else assignments = withItem(assignments, assignment);
        continue;
      }
      word = readWord(scanner, mode);
    }
    if (++wordCount === 1 && word.parts[0]?.type === "Literal") {
      const name = literalValue(word) ?? "";
      declares = isDeclarationCommand(name);
      if (name === "eval" || name === "let" || name === "alias") mode = "eval";
    }
  }
  if (scanner.position === start) scanner.expected("a command");
  const parts = wordCount > 0 ? scanner.since(mark) : NONE;
  const words = (parts.length === wordCount ? parts : parts.filter(({ type }) => type === "Word")) as Word[];
  return scanner.finish<SimpleCommand>(mark, {
    type: "SimpleCommand",
    start,
    end: scanner.lastEnd,
    parent: undefined,
    redirects,
    assignments,
    words,
    declared,
  });
}

function atAssignmentOperator(scanner: Scanner, at: number): boolean {
  return scanner.match("=", at) >= 0 || scanner.match("+=", at) >= 0;
}

function readAssignment(scanner: Scanner, inArray: boolean): Assignment | undefined {
  const start = scanner.position;
  const end = inArray ? start : nameEnd(scanner, start);
  if (end === start && !inArray) return undefined;
  const mark = scanner.stack.length;
  let subscript: Word | undefined;
  if (scanner.match("[", end) >= 0) {
    subscript = scanner.attempt(() => {
      scanner.token(scanner.match("[", end));
      const index = readArithmetic(scanner, "]");
      return scanner.accept("]") && atAssignmentOperator(scanner, scanner.position) ? index : undefined;
    });
    if (!subscript) return undefined;
  } else if (!inArray && atAssignmentOperator(scanner, end)) scanner.token(end);
  else return undefined;

  const append = scanner.accept("+=");
  if (!append) scanner.accept("=");
  const isArray = !inArray && scanner.match("(") >= 0;
  const value = isArray ? finishWord(scanner, scanner.position, scanner.stack.length) : readWord(scanner);
  const elements = isArray ? readElements(scanner) : undefined;
  // `a=(b)c` assigns a string.
  if (isArray && !scanner.endsWord(scanner.skipContinuations(scanner.position))) readWord(scanner);
  return scanner.finish(mark, {
    type: "Assignment",
    start,
    end: scanner.position,
    parent: undefined,
    name: scanner.joined(start, end),
    subscript,
    append,
    value,
    elements,
  });
}

function readElements(scanner: Scanner): (Word | Assignment)[] {
  const start = scanner.position;
  const elements: (Word | Assignment)[] = [];
  scanner.accept("(");
  for (skipLines(scanner); atWord(scanner); skipLines(scanner))
    elements.push(readAssignment(scanner, true) ?? readWord(scanner));
  scanner.close(")", "(", start);
  return elements;
}

/** Where the `2` of `2>file`, or the `{fd}` of `{fd}>file`, ends. */
function descriptorEnd(scanner: Scanner): number {
  let at = scanner.position;
  if (scanner.code() === 123) {
    const end = nameEnd(scanner, at + 1);
    return end > at + 1 && scanner.char(end) === "}" ? end + 1 : at;
  }
  while (isDigit(scanner.code(at))) at = scanner.skipContinuations(at + 1);
  return at;
}

export function readRedirect(scanner: Scanner): Redirect | undefined {
  const start = scanner.position;
  const at = descriptorEnd(scanner);
  const code = scanner.code(at);
  if (code !== 60 && code !== 62 && (code !== 38 || at > start)) return undefined;
  const operator = scanner.firstMatch(REDIRECT_OPERATORS, at);
  if (!operator || (operator.length === 1 && scanner.match("(", at + 1) >= 0)) return undefined;
  const mark = scanner.stack.length;
  scanner.token(scanner.match(operator, at));
  scanner.blanks();
  const target = requireWord(scanner, `a word after \`${operator}\``);
  const redirect = scanner.finish<Redirect>(mark, {
    type: "Redirect",
    start,
    end: scanner.position,
    parent: undefined,
    descriptor: scanner.joined(start, at),
    operator,
    target,
    heredoc: undefined,
  });
  if (operator === "<<" || operator === "<<-") scanner.heredocs.push(redirect);
  return redirect;
}
