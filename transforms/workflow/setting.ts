/** What holds for the whole script of a step. */
import type { Facts, Node, TransformContext, WorkflowStep } from "../../src/api.js";
import { Readers } from "./readers.js";

export interface Setting {
  facts: Facts;
  step: WorkflowStep;
  readers: Readers;
  /** For a value that may hold line breaks. */
  readersOfLines: Readers;
  /** It sources or evaluates code, which may set `IFS` or any likely name, such as `VERSION` or `HEAD_REF`. */
  runsUnreadCode: boolean;
  /** How much of each piece of text is pasted in. */
  pastedLengths: ReadonlyMap<Node, number>;
}

export function settingOf(context: TransformContext, step: WorkflowStep): Setting {
  const { facts, file } = context;
  const pastedLengths = new Map<Node, number>();
  for (const { node, start, end } of step.expressions)
    pastedLengths.set(node, (pastedLengths.get(node) ?? 0) + end - start);
  return {
    facts,
    step,
    readers: new Readers(context, false),
    readersOfLines: new Readers(context, true),
    runsUnreadCode: [".", "source", "eval"].some((name) => facts.commandsNamed(name, file).length > 0),
    pastedLengths,
  };
}
