/** The inside of `[[ ]]`. */
import { skipLines } from "./lists.js";
import type { Test, TestGroup, Word } from "./nodes.js";
import type { Scanner } from "./scanner.js";
import { atWord, readWord } from "./words.js";

export const UNARY_TESTS: ReadonlySet<string> = new Set(
  [..."abcdefghknoprstuvwxzGLNORS"].map((letter) => `-${letter}`),
);
export const BINARY_TESTS: readonly string[] = "== = != =~ -eq -ne -lt -le -gt -ge -nt -ot -ef".split(" ");

export function readConditional(scanner: Scanner, start: number): Test | TestGroup {
  const expression = readChain(scanner, "||");
  scanner.close("]]", "[[", start);
  return expression;
}

function finishGroup(
  scanner: Scanner,
  start: number,
  mark: number,
  operator: TestGroup["operator"],
  items: TestGroup["items"],
): TestGroup {
  return scanner.finish(mark, { type: "TestGroup", start, end: scanner.lastEnd, parent: undefined, operator, items });
}

function readChain(scanner: Scanner, operator: "&&" | "||"): Test | TestGroup {
  skipLines(scanner);
  const start = scanner.position;
  const mark = scanner.stack.length;
  const items: TestGroup["items"] = [];
  do {
    items.push(operator === "||" ? readChain(scanner, "&&") : readTerm(scanner));
    skipLines(scanner);
  } while (scanner.accept(operator));
  return items.length === 1 && items[0] ? items[0] : finishGroup(scanner, start, mark, operator, items);
}

function readTerm(scanner: Scanner): Test | TestGroup {
  skipLines(scanner);
  const start = scanner.position;
  const mark = scanner.stack.length;
  const operator = scanner.acceptWord("!") ? "!" : scanner.accept("(") ? "(" : undefined;
  if (!operator) return readTest(scanner);
  scanner.enter();
  const item = operator === "!" ? readTerm(scanner) : readChain(scanner, "||");
  if (operator === "(") scanner.close(")", "(", start);
  scanner.depth--;
  return finishGroup(scanner, start, mark, operator, [item]);
}

function readOperand(scanner: Scanner, regex: boolean): Word {
  scanner.blanks();
  const starts = atWord(scanner) || (regex && (scanner.char() === "(" || scanner.char() === "|"));
  if (!starts || scanner.matchWord("]]") >= 0) scanner.expected("an operand");
  return readWord(scanner, regex ? "regex" : "plain");
}

function readTest(scanner: Scanner): Test {
  const start = scanner.position;
  const mark = scanner.stack.length;
  let operator = scanner.source.slice(start, start + 2);
  const unary = UNARY_TESTS.has(operator) && scanner.acceptWord(operator);
  const operands = [readOperand(scanner, false)];
  if (!unary) {
    scanner.blanks();
    operator =
      BINARY_TESTS.find((text) => scanner.acceptWord(text)) ?? ["<", ">"].find((text) => scanner.accept(text)) ?? "";
    if (operator) operands.push(readOperand(scanner, operator === "=~"));
  }
  return scanner.finish<Test>(mark, {
    type: "Test",
    start,
    end: scanner.lastEnd,
    parent: undefined,
    operator,
    operands,
  });
}
