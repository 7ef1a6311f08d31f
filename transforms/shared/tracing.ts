/** Following a value back through the assignments and calls that make it. */
import {
  enclosing,
  findAll,
  walk,
  type Facts,
  type FunctionDefinition,
  type Node,
  type SourceFile,
} from "../../src/api.js";
import { perRound } from "./per-round.js";
import { startOf } from "./words.js";

/** How far a value is followed, and how many assignments or calls at each step. */
const [DEPTH, BREADTH] = [3, 8];

const functionsIn = perRound((_, file: SourceFile) => {
  const byName = new Map<string, FunctionDefinition>();
  for (const node of findAll(file.tree, "FunctionDefinition")) byName.set(node.name, node);
  return byName;
});

type Question = (facts: Facts, node: Node) => boolean;

/** Makes the question whether any code that has a part in a value passes a test. */
export function tracing(test: Question): Question {
  const within: Question[] = Array.from({ length: DEPTH + 1 }, (_, depth) =>
    perRound((facts, root: Node): boolean => {
      let found = false;
      walk(root, (node) => {
        found ||=
          test(facts, node) || (depth > 0 && sourcesOf(facts, node).some((each) => within[depth - 1]?.(facts, each)));
        return !found;
      });
      return found;
    }),
  );
  return within[DEPTH] as Question;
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
