/** Finding the evals of a file, and reading the code that each would run. */
import {
  expandSymbolically,
  flatParts,
  isPlainParameter,
  literalValue,
  walk,
  type Assignment,
  type Expansion,
  type Facts,
  type Node,
  type SimpleCommand,
  type Template,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { perRound } from "../shared/per-round.js";

export interface EvalSite {
  command: SimpleCommand;
  template: Template;
  /** `write` sets a variable by a computed name, and `read` reads one. */
  kind: "write" | "read" | "other";
  /** Assignments whose text stands in the template in place of their variable. */
  inlined: Assignment[];
}

export function evalSites({ facts, file }: TransformContext): EvalSite[] {
  if (facts.isFunction("eval")) return [];
  return facts
    .commandsNamed("eval", file)
    .filter(({ words }) => words.length > 1)
    .map((command) => evalSite(facts, command));
}

export const evalSite = perRound(readSite);

function readSite(facts: Facts, command: SimpleCommand): EvalSite {
  const inlined: Assignment[] = [];
  const words = command.words.slice(literalValue(command.words[1]) === "--" ? 2 : 1);
  const template = expandSymbolically(words, (node) => {
    const assignment = spellsIndirection(facts, node, command);
    if (assignment) inlined.push(assignment);
    return assignment?.value;
  });
  return { command, template, inlined, kind: kindOf(template) };
}

/** `v="\$$name"; eval "echo $v"`: the variable only carries the spelling of a read. */
function spellsIndirection(facts: Facts, node: Expansion, command: SimpleCommand): Assignment | undefined {
  if (!isPlainParameter(node) || node.start < command.start) return undefined;
  // Far cheaper than finding the one assignment that reaches it.
  if (!facts.variableOf(node)?.assignments.some(writesDollar)) return undefined;
  const assignment = facts.assignmentOf(node);
  if (!assignment || assignment.append || assignment.subscript) return undefined;
  const { code, holes } = expandSymbolically([assignment.value]);
  const isRead = /^\$(\w+|\{\w+\})$/.test(code) && holes.length > 0;
  return isRead && holes.every((hole) => hole.node.type === "Parameter" && facts.isUnchangedAt(hole.node, node))
    ? assignment
    : undefined;
}

function writesDollar({ value }: Assignment): boolean {
  const [first] = flatParts(value);
  return first !== undefined && "value" in first && first.value.startsWith("$");
}

function kindOf(template: Template): EvalSite["kind"] {
  let kind: EvalSite["kind"] = "other";
  const isComputed = (name: string): boolean => template.pieces(name).some((piece) => typeof piece !== "string");
  if (!template.tree) return kind;
  walk(template.tree, (node) => {
    if (node.type === "Assignment" && isComputed(node.name)) kind = "write";
    else if (node.type === "Parameter" && isComputed(node.name) && kind === "other") kind = "read";
  });
  return kind;
}

/** The template's code, if it is one simple command. */
export function soleCommand({ tree }: Template): SimpleCommand | undefined {
  const [first, second] = tree?.body.statements ?? [];
  return first?.type === "SimpleCommand" && !second ? first : undefined;
}

/** Whether an eval runs only where its one argument is known to look like `name=value`. */
export function isNameValueIdiom({ command, template }: EvalSite): boolean {
  const [hole] = template.holes;
  if (!hole || template.pieces(template.code).length > 1 || !isPlainParameter(hole.node)) return false;
  const { name } = hole.node;
  const isSubject = (word: Word | undefined): boolean =>
    word !== undefined && flatParts(word).every((part) => isPlainParameter(part) && part.name === name);
  const isPair = (word: Word | undefined): boolean => /^[^-=][^=]*=/.test(literalValue(word) ?? "");
  const tests = (node: Node | undefined): boolean =>
    node?.type === "Conditional" &&
    node.expression.type === "Test" &&
    /^=/.test(node.expression.operator) &&
    isSubject(node.expression.operands[0]) &&
    isPair(node.expression.operands[1]);
  const { parent } = command;
  if (parent?.type === "AndOr" && parent.operators[0] === "&&" && parent.items[1] === command && tests(parent.items[0]))
    return true;
  const list = parent?.type === "AndOr" && parent.items[0] === command ? parent.parent : parent;
  const owner = list?.parent;
  if (owner?.type === "If")
    return owner.clauses.some(({ condition, body }) => body === list && tests(condition.statements.at(-1)));
  return (
    owner?.type === "CaseArm" &&
    owner.parent?.type === "Case" &&
    isSubject(owner.parent.subject) &&
    owner.patterns.every(isPair)
  );
}
