/** Strings that are evaluated as one. The quotes in a part mean nothing without its eval, so all change together. */
import {
  isPlainParameter,
  literalValue,
  type Node,
  type Template,
  type TransformContext,
  type Variable,
} from "../../src/api.js";
import { evalSite, soleCommand } from "../eval/site.js";
import { candidateOf, type Candidate } from "./candidates.js";
import { isEvaluated } from "./syntax.js";

/** A larger change is more than a reviewer takes in at once. */
const MAX_MEMBERS = 8;

/** The candidate first, then the strings that are pasted into it or beside it, and those that they are pasted into. */
export function familyOf(context: TransformContext, head: Candidate): Candidate[] {
  if (!isEvaluated(head)) return [head];
  const members = new Map([[head.variable, head]]);
  for (const member of members.values()) {
    for (const variable of relativesOf(context, member)) {
      if (members.size === MAX_MEMBERS && !members.has(variable)) return [head];
      if (!members.has(variable)) members.set(variable, candidateOf(context.facts, variable));
    }
  }
  const reachesEval = ({ uses }: Candidate): boolean => uses.some(({ kind }) => kind === "eval" || kind === "pasted");
  return [...members.values()].every(reachesEval) ? [...members.values()] : [head];
}

function relativesOf({ facts }: TransformContext, { definitions, uses }: Candidate): Variable[] {
  const templates = [
    ...definitions.map(({ template }) => template),
    ...uses.flatMap((use) => (use.kind === "eval" ? evalSite(facts, use.command).template : [])),
  ];
  const parts = templates
    .flatMap(loneHoles)
    .filter(isPlainParameter)
    .filter((node) => facts.valueOf(node).mayBe("words", "code"))
    .map((node) => facts.variableOf(node));
  const holders = uses.map((use) => (use.kind === "pasted" ? facts.variableOf(use.holder) : undefined));
  return [...parts, ...holders].filter((each): each is Variable => each !== undefined && each.assignments.length > 0);
}

/** The holes that are a whole word of the code, outside any quotes. */
function loneHoles(template: Template): Node[] {
  return (soleCommand(template)?.words ?? []).flatMap((word) => {
    const [hole, more] = word.parts[0]?.type === "Literal" ? template.pieces(literalValue(word) ?? "") : [];
    return typeof hole === "object" && !more ? hole.node : [];
  });
}
