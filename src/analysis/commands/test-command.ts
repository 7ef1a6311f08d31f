import { BINARY_TESTS, literalValue, UNARY_TESTS, type SimpleCommand, type Word } from "../../syntax/index.js";

/** One comparison of `test` or `[`. A lone operand has the empty operator. */
export interface Comparison {
  operator: string;
  operands: Word[];
  negated: boolean;
}

export interface TestCommand {
  comparisons: Comparison[];
  /** What joins the comparisons; `mixed` if both operators, or parentheses, are used. */
  joiner: "-a" | "-o" | "mixed";
}

const BINARY = new Set([...BINARY_TESTS, "<", ">"]);

/** What a test takes its operands for. */
export type TestUse = "path" | "number" | "emptiness" | "lone";

const USES = new Map<string, TestUse>([
  ["", "lone"],
  ["-n", "emptiness"],
  ["-z", "emptiness"],
  ...[..."bcdefghkprsuwxGLNOS", "nt", "ot", "ef"].map((name) => [`-${name}`, "path"] as const),
  ...["eq", "ne", "lt", "le", "gt", "ge"].map((name) => [`-${name}`, "number"] as const),
]);

export function testUse(operator: string): TestUse | undefined {
  return USES.get(operator);
}

/** Undefined unless the words form a test when each of them is one argument. */
export function parseTest({ words }: SimpleCommand): TestCommand | undefined {
  const first = literalValue(words[0]);
  const nameAt = first === "command" || first === "builtin" ? 1 : 0;
  const bracketed = literalValue(words[nameAt]) === "[";
  const end = words.length - (bracketed ? 1 : 0);
  if (bracketed && literalValue(words[end]) !== "]") return undefined;
  let comparisons: Comparison[] | undefined;
  let joiner: TestCommand["joiner"] | undefined;
  for (let at = nameAt + 1; ; at++) {
    let negated = false;
    let text: string | undefined;
    let isBinary: boolean;
    for (; !(isBinary = isBinaryAt(words, at, end)); at++) {
      text = at < end ? literalValue(words[at]) : undefined;
      if (text === "!") negated = !negated;
      else if (text === "(") joiner = "mixed";
      else break;
    }
    const length = isBinary ? 3 : UNARY_TESTS.has(text ?? "") && at + 1 < end ? 2 : 1;
    if (at + length > end) return undefined;
    const last = words[at + length - 1] as Word;
    const operator = length === 1 ? "" : (literalValue(words[at + length - 2]) ?? "");
    const comparison = { operator, operands: length === 3 ? [words[at] as Word, last] : [last], negated };
    if (comparisons) comparisons.push(comparison);
    else comparisons = [comparison];
    for (at += length; at < end && literalValue(words[at]) === ")";) at++;
    if (at === end) return { comparisons, joiner: joiner ?? "-a" };
    text = literalValue(words[at]);
    if (text !== "-a" && text !== "-o") return undefined;
    joiner = joiner === undefined || joiner === text ? text : "mixed";
  }
}

/** The comparison of which a word is an operand. */
export function comparisonOf(test: TestCommand | undefined, word: Word): Comparison | undefined {
  if (test) for (const comparison of test.comparisons) if (comparison.operands.includes(word)) return comparison;
  return undefined;
}

function isBinaryAt(words: Word[], at: number, end: number): boolean {
  return at + 2 < end && BINARY.has(literalValue(words[at + 1]) ?? "");
}
