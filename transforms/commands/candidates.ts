/** Variables that keep a command or a list in a string. */
import {
  commandName,
  expandSymbolically,
  flatParts,
  soleExpansion,
  spreadOf,
  type Assignment,
  type Edit,
  type Facts,
  type Obstacle,
  type Parameter,
  type SourceFile,
  type Template,
  type TransformContext,
  type Variable,
  type WordPart,
} from "../../src/api.js";
import { perRound } from "../shared/per-round.js";
import { isSplitInTrap } from "./traps.js";
import { classify, isShown, wordOf, type Use } from "./uses.js";

export interface Candidate {
  variable: Variable;
  uses: Use[];
  definitions: { assignment: Assignment; template: Template }[];
}

export const BRACES = /\{[^{}\s]*(,|\.\.)[^{}\s]*\}/;
const BLANK_OR_BRACES = new RegExp(`\\s|${BRACES.source}`);

export function mayBeSeveralWords(facts: Facts, { value, elements, name }: Assignment): boolean {
  if (elements) return false;
  const copied = soleExpansion(value);
  if (copied?.type === "Parameter" && copied.name !== name)
    return spreadOf(copied) !== undefined && copied.subscript !== undefined && facts.valueOf(copied).mayBe("list");
  return flatParts(value).some(holdsSeveralWords);
}

function holdsSeveralWords(part: WordPart): boolean {
  return "value" in part && BLANK_OR_BRACES.test(part.value);
}

/** Only an unquoted use or an eval splits a string. This is far cheaper to ask than what each use is for. */
function maySplit(node: Parameter): boolean {
  const command = wordOf(node)?.parent;
  return node.parent?.type === "Word" || (command?.type === "SimpleCommand" && commandName(command) === "eval");
}

const shared = perRound(findCandidates);

/** Each variable is a candidate in the file of its first assignment only, so that it is converted once. */
export function candidatesIn({ facts, file }: Pick<TransformContext, "facts" | "file">): Candidate[] {
  return shared(facts, file);
}

function findCandidates(facts: Facts, file: SourceFile): Candidate[] {
  const unquoted = new Set<Variable | undefined>();
  const candidates: Candidate[] = [];
  for (const assignment of facts.assignmentsIn(file))
    if (mayBeSeveralWords(facts, assignment)) unquoted.add(facts.variableOf(assignment));
  for (const variable of unquoted) {
    if (!variable || (variable.traps.length === 0 && !variable.uses.some(maySplit))) continue;
    const first = variable.assignments.find(
      (assignment) => facts.fileOf(assignment).editable && mayBeSeveralWords(facts, assignment),
    );
    if (!first || facts.fileOf(first) !== file) continue;
    const isSplit = (node: Parameter): boolean =>
      maySplit(node) && isSplitOnPurpose(facts, variable, classify(facts, node));
    if (variable.uses.some(isSplit) || isSplitInTrap(variable)) candidates.push(candidateOf(facts, variable));
  }
  return candidates;
}

export function candidateOf(facts: Facts, variable: Variable): Candidate {
  return {
    variable,
    uses: variable.uses.map((node) => classify(facts, node)),
    definitions: variable.assignments.map((assignment) => ({
      assignment,
      template: expandSymbolically([assignment.value]),
    })),
  };
}

function isSplitOnPurpose(facts: Facts, variable: Variable, use: Use): boolean {
  const word = wordOf(use.node);
  if (use.kind === "eval") return facts.valueOf(use.node).mayBe("words");
  if (use.kind !== "words" || !word) return false;
  const { role } = facts.contextOf(word);
  const hasBraces = (): boolean =>
    variable.assignments.some(({ value }) =>
      flatParts(value).some((part) => part.type === "Literal" && BRACES.test(part.value)),
    );
  if (role === "message" || isShown(facts, use.node)) return false;
  return (
    (facts.valueOf(use.node).mayBe("words") && facts.intentOf(use.node).kind === "list") ||
    (role !== "value" && hasBraces())
  );
}

export interface Conversion {
  edits: Edit[];
  doubt: Obstacle | undefined;
  /** The names of other variables that change with it. */
  along?: string[];
}
