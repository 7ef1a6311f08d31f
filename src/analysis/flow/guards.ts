/** What the outcome of a condition says about variables. */
import {
  flatParts,
  isPlainParameter,
  literalValue,
  soleExpansion,
  type Parameter,
  type Statement,
  type Test,
  type TestGroup,
  type Word,
} from "../../syntax/index.js";
import { testUse } from "../commands/test-command.js";
import type { Knowledge } from "./model.js";
import type { Recorder } from "./recorder.js";

/** Long chains say little more than their last few tests. */
const CHAIN_LIMIT = 8;

/** The variable that an operand shows as it is: `$x`, `"$x"` or `"${x:-}"`. */
export function testedParameter(word: Word | undefined): Parameter | undefined {
  const node = soleExpansion(word);
  if (node?.type !== "Parameter" || node.prefix || node.subscript) return undefined;
  return node.operator === "" || (node.operator.endsWith("-") && literalValue(node.operand) === "") ? node : undefined;
}

/** For `"x$a" = xb`, the variable and the text `b`. */
export function comparedText(operands: Word[]): { parameter: Parameter; text: string } | undefined {
  const [left, right] = operands;
  return left && right && (comparedWith(left, literalValue(right)) ?? comparedWith(right, literalValue(left)));
}

function comparedWith(side: Word, text: string | undefined): ReturnType<typeof comparedText> {
  if (text === undefined) return undefined;
  const whole = testedParameter(side);
  if (whole) return { parameter: whole, text };
  const parts = flatParts(side);
  if (parts.length !== 2) return undefined;
  const [prefix, parameter] = parts;
  return prefix?.type === "Literal" && isPlainParameter(parameter) && text.startsWith(prefix.value)
    ? { parameter, text: text.slice(prefix.value.length) }
    : undefined;
}

function learn(recorder: Recorder, parameter: Parameter | undefined, knowledge: Knowledge): void {
  const reference = parameter && recorder.flow.parameters.get(parameter);
  if (reference && reference.name !== "@") recorder.learn(reference.name, knowledge, reference.time);
}

function learnArgumentCount(
  recorder: Recorder,
  count: Parameter,
  operator: string,
  bound: number,
  outcome: boolean,
): void {
  const whenTrue: Record<string, number> = { "-eq": bound, "=": bound, "==": bound, "-ge": bound, "-gt": bound + 1 };
  const whenFalse: Record<string, number> = { "-ne": bound, "!=": bound, "-lt": bound, "-le": bound + 1 };
  const least =
    (outcome ? whenTrue : whenFalse)[operator] ??
    (bound === 0 && (outcome ? whenFalse : whenTrue)[operator] === 0 && !/^-[lg]/.test(operator) ? 1 : 0);
  const time = recorder.flow.parameters.get(count)?.time ?? 0;
  for (let index = 1; index <= Math.min(least, 9); index++) recorder.learn(String(index), "given", time);
}

function learnComparison(recorder: Recorder, operator: string, operands: Word[], outcome: boolean): void {
  const first = testedParameter(operands[0]);
  const use = testUse(operator);
  if (first?.name === "#") learnArgumentCount(recorder, first, operator, Number(literalValue(operands[1])), outcome);
  else if (use === "path" || use === "number") {
    if (outcome) learn(recorder, first, use);
  } else if (use) {
    if (outcome !== (operator === "-z")) learn(recorder, first, "filled");
  } else if (operator === "=" || operator === "==" || operator === "!=") {
    const compared = comparedText(operands);
    if (!compared) return;
    const equal = outcome === (operator !== "!=");
    if (compared.text === "" ? !equal : equal && compared.text !== "*") {
      learn(recorder, compared.parameter, isPlainText(compared.text) ? [compared.text] : "filled");
    }
  }
}

function isPlainText(text: string | undefined): text is string {
  return text !== undefined && /^[\w./:=+,%-]+$/.test(text);
}

function learnTest(recorder: Recorder, test: Test | TestGroup, outcome: boolean): void {
  if (test.type === "Test") learnComparison(recorder, test.operator, test.operands, outcome);
  else if (test.operator !== (outcome ? "||" : "&&")) {
    for (const item of test.items) learnTest(recorder, item, test.operator === "!" ? !outcome : outcome);
  }
}

/** Learns from the first `count` items of a chain having ended in `outcome`. */
export function learnChain(
  recorder: Recorder,
  items: Statement[],
  operators: string[],
  count: number,
  outcome: boolean,
): void {
  for (let index = count - 1; index >= Math.max(0, count - CHAIN_LIMIT); index--) {
    if (index > 0 && operators[index - 1] !== (outcome ? "&&" : "||")) return;
    learnOutcome(recorder, items[index], outcome);
  }
}

export function learnOutcome(recorder: Recorder, statement: Statement | undefined, outcome: boolean): void {
  switch (statement?.type) {
    case "AndOr":
      return learnChain(recorder, statement.items, statement.operators, statement.items.length, outcome);
    case "Pipeline":
      if (statement.commands.length === 1) learnOutcome(recorder, statement.commands[0], outcome !== statement.negated);
      return;
    case "Group":
      return learnOutcome(recorder, statement.body.statements.at(-1), outcome);
    case "Conditional":
      return learnTest(recorder, statement.expression, outcome);
    case "SimpleCommand": {
      const test = recorder.flow.calls.get(statement)?.test;
      if (!test || (test.comparisons.length > 1 && test.joiner !== (outcome ? "-a" : "-o"))) return;
      for (const { operator, operands, negated } of test.comparisons)
        learnComparison(recorder, operator, operands, outcome !== negated);
      return;
    }
    default:
  }
}

export function learnCaseArm(
  recorder: Recorder,
  parameter: Parameter,
  texts: (string | undefined)[],
  emptyIsHandled: boolean,
): void {
  // In an option parser, the word after an option is its value.
  const reference =
    parameter.name === "1" && texts.every((text) => text?.startsWith("-")) && recorder.flow.parameters.get(parameter);
  if (reference) recorder.learn("2", "given", reference.time);
  if (texts.every(isPlainText)) learn(recorder, parameter, texts);
  else if (texts.every((text) => text?.includes("$"))) learn(recorder, parameter, "code");
  else if (emptyIsHandled || texts.every((text) => text !== undefined && /^[^(]*[^*(][^(]*$/.test(text)))
    learn(recorder, parameter, "filled");
}
