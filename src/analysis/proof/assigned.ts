/** Whether a variable has certainly been assigned where it is used. */
import { cached } from "../../collections.js";
import { attached, commandName, enclosing, type List, type Node, type Statement } from "../../syntax/index.js";

/**
 * By an earlier statement of a list around the node, or by a loop around it, within its function. A function may be called
 * by code that was not seen, after that has set anything.
 */
export function isAssignedBefore(use: Node, name: string): boolean {
  for (let node = use; node.parent && node.type !== "FunctionDefinition"; node = node.parent) {
    const { parent } = node;
    if (parent.type === "For" && parent.name === name && node === parent.body) return true;
    if (parent.type === "List" && (firstAssignments(parent).get(name) ?? Infinity) < node.start) return true;
  }
  return false;
}

const firstAssignments = attached(({ statements }: List) => {
  const starts = new Map<string, number>();
  for (const statement of statements)
    for (const name of namesAssignedBy(statement)) cached(starts, name, () => statement.start);
  return starts;
});

/** A failed redirection skips the command, and `local` fails outside a function. */
function namesAssignedBy(statement: Statement): string[] {
  if (statement.type !== "SimpleCommand" || statement.redirects.length > 0) return [];
  const { words, assignments, declared } = statement;
  if (words.length === 0) return assignments.map(({ name }) => name);
  const command = commandName(statement);
  const declares = command === "export" || command === "readonly" || (command === "local" && isInFunction(statement));
  return declares && assignments.length === 0 ? declared.map(({ name }) => name) : [];
}

export function isInFunction(node: Node): boolean {
  return enclosing(node, "FunctionDefinition") !== undefined;
}
