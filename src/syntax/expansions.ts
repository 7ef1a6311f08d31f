/** Everything that starts with `$`, and process substitution. */
import { readArithmetic, readDoubleParentheses } from "./arithmetic.js";
import { readList } from "./lists.js";
import type { Parameter, Substitution, Word, WordPart } from "./nodes.js";
import { characterSet, isDigit, nameEnd, type Scanner } from "./scanner.js";
import { finishWord, readAnsiQuoted, readDoubleQuoted, readLiteral, readSpecial, type Quoting } from "./words.js";

const SPECIAL_PARAMETERS = characterSet("@*#?-$!");
const ENDS_OPERAND_TEXT = characterSet("}/\\'\"`$");
// Longest first.
const OPERATORS = ":- := :+ :? ## %% // /# /% ^^ ,, ~~ - = + ? # % / ^ , ~ : @".split(" ");

/** Returns false for a `$` that starts nothing. */
export function readDollar(scanner: Scanner, quoting: Quoting): boolean {
  const at = scanner.skipContinuations(scanner.position + 1);
  const next = scanner.char(at);
  if (next === "{") readBraced(scanner, at + 1, quoting);
  else if (next === "(") readParenthesised(scanner);
  else if (next === "[") readBracketArithmetic(scanner, at + 1);
  else if (next === "'" && quoting === "none") readAnsiQuoted(scanner, at + 1);
  else if (next === '"' && quoting === "none") readDoubleQuoted(scanner, at + 1);
  else return readUnbraced(scanner, at);
  return true;
}

function newParameter(start: number, name: string, braced: boolean): Parameter {
  return {
    type: "Parameter",
    start,
    end: start,
    parent: undefined,
    name,
    braced,
    prefix: "",
    subscript: undefined,
    operator: "",
    operand: undefined,
    replacement: undefined,
  };
}

function finishParameter(scanner: Scanner, parameter: Parameter, mark: number): void {
  parameter.end = scanner.position;
  scanner.finish(mark, parameter);
}

function readUnbraced(scanner: Scanner, at: number): boolean {
  const code = scanner.code(at);
  const end = isDigit(code) || SPECIAL_PARAMETERS[code] === 1 ? at + 1 : nameEnd(scanner, at);
  if (end === at) return false;
  const parameter = newParameter(scanner.position, scanner.joined(at, end), false);
  scanner.token(end);
  finishParameter(scanner, parameter, scanner.stack.length);
  return true;
}

function readParenthesised(scanner: Scanner): void {
  const start = scanner.position;
  const mark = scanner.stack.length;
  const expression = readDoubleParentheses(scanner, "$((");
  if (!expression) return readSubstitution(scanner, "$(");
  scanner.finish(mark, { type: "Arithmetic", start, end: scanner.position, parent: undefined, expression });
}

function readBracketArithmetic(scanner: Scanner, contentStart: number): void {
  const start = scanner.position;
  const mark = scanner.stack.length;
  scanner.token(contentStart);
  const expression = readArithmetic(scanner, "]");
  scanner.close("]", "$[", start);
  scanner.finish(mark, { type: "Arithmetic", start, end: scanner.position, parent: undefined, expression });
}

export function readSubstitution(scanner: Scanner, opener: Substitution["opener"]): void {
  const start = scanner.position;
  const mark = scanner.stack.length;
  // A line break in here does not start the bodies of the enclosing line's here-documents.
  const outerHeredocs = scanner.heredocs;
  scanner.heredocs = [];
  scanner.substitutionDepth++;
  scanner.accept(opener);
  const body = readList(scanner);
  scanner.close(")", opener, start);
  scanner.substitutionDepth--;
  scanner.heredocs = scanner.heredocs.length > 0 ? [...outerHeredocs, ...scanner.heredocs] : outerHeredocs;
  scanner.finish(mark, {
    type: "Substitution",
    start,
    end: scanner.position,
    parent: undefined,
    opener,
    body,
    unparsed: undefined,
  });
}

function readBraced(scanner: Scanner, contentStart: number, quoting: Quoting): void {
  const start = scanner.position;
  const mark = scanner.stack.length;
  scanner.enter();
  scanner.token(scanner.skipContinuations(contentStart));
  const parameter = readPlainHead(scanner, start) ?? attemptHead(scanner, start);
  if (parameter) {
    readOperands(scanner, parameter, quoting);
    closeBrace(scanner, start);
    finishParameter(scanner, parameter, mark);
  } else {
    readOperandParts(scanner, "none", false);
    const parts = scanner.since<WordPart>(mark);
    closeBrace(scanner, start);
    scanner.finish(mark, { type: "BadParameter", start, end: scanner.position, parent: undefined, parts });
  }
  scanner.depth--;
}

function closeBrace(scanner: Scanner, start: number): void {
  if (!scanner.accept("}")) scanner.unclosed("${", "}", start);
}

function bracedNameEnd(scanner: Scanner, at: number): number {
  if (SPECIAL_PARAMETERS[scanner.code(at)] === 1) return at + 1;
  if (!isDigit(scanner.code(at))) return nameEnd(scanner, at);
  while (isDigit(scanner.code(at))) at++;
  return at;
}

/** `#` and `!` are prefixes only before a name: `${#}`, `${#-1}` and `${!}` expand the parameters `#` and `!`. */
function readPrefix(scanner: Scanner): Parameter["prefix"] {
  const prefix = scanner.char();
  if (prefix !== "#" && prefix !== "!") return "";
  const at = scanner.skipContinuations(scanner.position + 1);
  if (bracedNameEnd(scanner, at) === at) return "";
  if (prefix === "#" && "#?-".includes(scanner.char(at)) && scanner.char(at + 1) !== "}") return "";
  scanner.token(at);
  return prefix;
}

/** `${name}`, which has no other reading to fall back on. */
function readPlainHead(scanner: Scanner, start: number): Parameter | undefined {
  const from = scanner.position;
  const end = nameEnd(scanner, from);
  if (end === from || scanner.char(end) !== "}") return undefined;
  scanner.token(end);
  return newParameter(start, scanner.joined(from, end), true);
}

function attemptHead(scanner: Scanner, start: number): Parameter | undefined {
  return scanner.attempt(() => readHead(scanner, start));
}

/** Reads up to and including the operator; undefined for a bad substitution. */
function readHead(scanner: Scanner, start: number): Parameter | undefined {
  const prefix = readPrefix(scanner);
  const end = bracedNameEnd(scanner, scanner.position);
  if (end === scanner.position) return undefined;
  const parameter = newParameter(start, scanner.joined(scanner.position, end), true);
  parameter.prefix = prefix;
  scanner.token(end);
  if (scanner.accept("[")) {
    parameter.subscript = readArithmetic(scanner, "]");
    if (!scanner.accept("]")) return undefined;
  }
  if (scanner.match("}") >= 0) return parameter;
  if (prefix === "!" && (scanner.match("*}") >= 0 || scanner.match("@}") >= 0)) {
    scanner.token(scanner.skipContinuations(scanner.position) + 1);
    parameter.operator = "*";
    return parameter;
  }
  const operator = scanner.firstMatch(OPERATORS, scanner.position);
  if (!operator) return undefined;
  scanner.accept(operator);
  parameter.operator = operator;
  return parameter;
}

function readOperands(scanner: Scanner, parameter: Parameter, quoting: Quoting): void {
  const { operator } = parameter;
  if (operator === "" || operator === "*") return;
  if (operator === ":") parameter.operand = readArithmetic(scanner, "}");
  else if ("-=+?".includes(operator.slice(-1))) parameter.operand = readOperand(scanner, quoting, false);
  else {
    // Quotes in a pattern are quotes even when the whole expansion is inside double quotes.
    parameter.operand = readOperand(scanner, "none", operator.startsWith("/"));
    if (scanner.accept("/")) parameter.replacement = readOperand(scanner, "none", false);
  }
}

function readOperand(scanner: Scanner, quoting: Quoting, endsAtSlash: boolean): Word {
  const start = scanner.position;
  const mark = scanner.stack.length;
  readOperandParts(scanner, quoting, endsAtSlash);
  return finishWord(scanner, start, mark);
}

function readOperandParts(scanner: Scanner, quoting: Quoting, endsAtSlash: boolean): void {
  for (;;) {
    const character = scanner.char();
    if (character === "" || character === "}" || (endsAtSlash && character === "/")) return;
    if (quoting !== "none" && scanner.match("$'") >= 0) readAnsiQuoted(scanner, scanner.match("$'"));
    else if (readSpecial(scanner, quoting)) continue;
    else if (character === "'") readLiteralApostrophes(scanner);
    else readLiteral(scanner, ENDS_OPERAND_TEXT);
  }
}

/** In `"${x-'}'}"` the apostrophes are plain text, yet bash does not look for the closing brace between them. */
function readLiteralApostrophes(scanner: Scanner): void {
  const pair = /^'(?:[^'"$`\n]*|")'/.exec(scanner.source.slice(scanner.position, scanner.position + 80));
  scanner.text("Literal", scanner.position + (pair?.[0].length ?? 1));
}
