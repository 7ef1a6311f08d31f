import { BINARY_TESTS, literalValue, UNARY_TESTS, type SimpleCommand, type Word } from "../syntax/index.js";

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
export const FILE_TESTS = /^-([bcdefghkprsuwxGLNOS]|nt|ot|ef)$/;
export const NUMBER_TESTS = /^-(eq|ne|lt|le|gt|ge)$/;

/** Undefined unless the words form a test when each of them is one argument. */
export function parseTest(command: SimpleCommand): TestCommand | undefined {
  const nameAt = /^(command|builtin)$/.test(literalValue(command.words[0]) ?? "") ? 1 : 0;
  const words = command.words.slice(nameAt + 1);
  if (literalValue(command.words[nameAt]) === "[" && literalValue(words.pop()) !== "]") return undefined;
  const texts = words.map(literalValue);
  const comparisons: Comparison[] = [];
  const joiners = new Set<string>();
  for (let at = 0; ; at++) {
    let negated = false;
    const isBinary = (): boolean => BINARY.has(texts[at + 1] ?? "") && at + 2 < words.length;
    for (; (texts[at] === "!" || texts[at] === "(") && !isBinary(); at++) {
      if (texts[at] === "!") negated = !negated;
      else joiners.add("mixed");
    }
    const length = isBinary() ? 3 : UNARY_TESTS.has(texts[at] ?? "") && at + 1 < words.length ? 2 : 1;
    if (at + length > words.length) return undefined;
    const operatorAt = length === 1 ? -1 : at + length - 2;
    const operands = words.slice(at, at + length).filter((_, index) => at + index !== operatorAt);
    comparisons.push({ operator: texts[operatorAt] ?? "", operands, negated });
    for (at += length; texts[at] === ")"; ) at++;
    if (at === words.length) break;
    const joiner = texts[at];
    if (joiner !== "-a" && joiner !== "-o") return undefined;
    joiners.add(joiner);
  }
  return { comparisons, joiner: joiners.size > 1 || joiners.has("mixed") ? "mixed" : joiners.has("-o") ? "-o" : "-a" };
}
