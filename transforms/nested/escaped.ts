/** Whether the script has already quoted a value for a shell. Quoting it again would make its quotes part of the data. */
import {
  enclosing,
  findAll,
  literalValue,
  walk,
  type Facts,
  type FunctionDefinition,
  type Node,
  type Parameter,
  type SimpleCommand,
  type SourceFile,
} from "../../src/api.js";
import { perRound } from "../shared/per-round.js";
import { startOf } from "../shared/words.js";

const SAYS_SO = /quot|escap|(^|_)(q|sq|shq|esc|safe)(_|$)/i;
/** A replacement that writes a backslash or a quote. */
const WRITES_ESCAPES = /\\\\|\\["']|'/;

const functionsIn = perRound((_, file: SourceFile) => {
  const byName = new Map<string, FunctionDefinition>();
  for (const node of findAll(file.tree, "FunctionDefinition")) byName.set(node.name, node);
  return byName;
});

/** How far a value is followed through assignments and calls, and how many of them at each step. */
const [DEPTH, BREADTH] = [3, 8];

export function isEscaped(facts: Facts, node: Node): boolean {
  return escapesWithin[DEPTH]?.(facts, node) ?? false;
}

const escapesWithin = Array.from({ length: DEPTH + 1 }, (_, depth) =>
  perRound((facts, root: Node): boolean => {
    let found = false;
    walk(root, (node) => {
      found ||=
        escapes(node) || (depth > 0 && sourcesOf(facts, node).some((each) => escapesWithin[depth - 1]?.(facts, each)));
      return !found;
    });
    return found;
  }),
);

function escapes(node: Node): boolean {
  if (node.type === "SimpleCommand") return commandEscapes(node);
  if (node.type !== "Parameter") return false;
  const writesEscapes = node.replacement?.parts.some((part) => !("value" in part) || /[\\'"]/.test(part.value));
  return node.operator === "@" || SAYS_SO.test(node.name) || (writesEscapes === true && replacesSyntax(node));
}

function replacesSyntax({ operand }: Parameter): boolean {
  return /[\s'"\\$[&;(]/.test(literalValue(operand) ?? " ");
}

function commandEscapes({ words }: SimpleCommand): boolean {
  const [name = "", ...args] = words.map(startOf);
  if (name === "printf") return args.some((text) => text.includes("%q"));
  if (/^(sed|awk|perl)$/.test(name)) return args.some((text) => WRITES_ESCAPES.test(text));
  return SAYS_SO.test(name) || name === "getopt" || args.some((text) => /@sh|--sq|quot(e|ing)/.test(text));
}

/** The code that gives a parameter its value, or that a command calls. */
function sourcesOf(facts: Facts, node: Node): Node[] {
  if (node.type === "SimpleCommand") {
    const name = startOf(node.words[0]);
    const definition = facts.isFunction(name) ? functionsIn(facts, facts.fileOf(node)).get(name) : undefined;
    return definition ? [definition] : [];
  }
  if (node.type !== "Parameter") return [];
  const sole = facts.assignmentOf(node);
  if (sole) return [sole];
  const owner = /^[\d@*]/.test(node.name) ? enclosing(node, "FunctionDefinition") : undefined;
  const calls = (owner && facts.callsOf(owner)?.slice(0, BREADTH)) ?? [];
  const passed = calls.flatMap(({ words }) =>
    /\d/.test(node.name) ? (words[Number(node.name)] ?? []) : words.slice(1),
  );
  return [...passed, ...(facts.variableOf(node)?.assignments.slice(0, BREADTH) ?? [])];
}
