/** The children that each kind of node names. */
import { NONE } from "./empty.js";
import type { If, Node } from "./nodes.js";

/** Adds to nodes that are in source order, and keeps them so. */
function merged(nodes: readonly Node[], more: readonly Node[]): readonly Node[] {
  if (nodes.length === 0 || more.length === 0) return nodes.length > 0 ? nodes : more;
  const all = nodes.concat(more);
  const follows = (nodes[nodes.length - 1] as Node).start <= (more[0] as Node).start;
  return follows ? all : all.sort((first, second) => first.start - second.start);
}

function present(...nodes: (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}

function branchesOf({ clauses, otherwise }: If): Node[] {
  const lists: Node[] = [];
  for (const { condition, body } of clauses) lists.push(condition, body);
  if (otherwise) lists.push(otherwise);
  return lists;
}

/** The children that a node names in its fields, in source order. */
export function namedChildren(node: Node): readonly Node[] {
  switch (node.type) {
    case "Word":
    case "DoubleQuoted":
    case "BadParameter":
    case "Heredoc":
      return node.parts;
    case "List":
      return node.statements;
    case "SimpleCommand":
      return merged(merged(merged(node.assignments, node.words), node.declared), node.redirects);
    case "Parameter":
      return node.subscript || node.operand ? present(node.subscript, node.operand, node.replacement) : NONE;
    case "Assignment":
      return node.subscript || node.elements
        ? merged(present(node.subscript, node.value), node.elements ?? NONE)
        : [node.value];
    case "Redirect":
      return [node.target];
    case "Substitution":
    case "Script":
    case "FunctionDefinition":
    case "Coproc":
    case "Background":
      return node.body ? [node.body] : NONE;
    case "Arithmetic":
      return [node.expression];
    case "If":
      return merged(branchesOf(node), node.redirects);
    case "While":
      return [node.condition, node.body, ...node.redirects];
    case "For":
      return [...(node.words ?? NONE), node.body, ...node.redirects];
    case "ArithmeticFor":
      return [node.expression, node.body, ...node.redirects];
    case "Case":
      return [node.subject, ...node.arms, ...node.redirects];
    case "CaseArm":
      return [...node.patterns, node.body];
    case "Group":
    case "Subshell":
      return [node.body, ...node.redirects];
    case "ArithmeticCommand":
    case "Conditional":
      return [node.expression, ...node.redirects];
    case "Test":
      return node.operands;
    case "TestGroup":
    case "AndOr":
      return node.items;
    case "Pipeline":
      return node.commands;
    default:
      return NONE;
  }
}
