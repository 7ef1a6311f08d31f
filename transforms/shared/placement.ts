/** Putting new commands next to old ones without changing `&&` chains, conditions or `$?`. */
import { findAll, type Command, type Edit, type Node, type Statement, type TransformContext } from "../../src/api.js";

export function readsStatus(node: Node): boolean {
  return findAll(node, "Parameter").some(({ name }) => name === "?" || name === "_" || name === "PIPESTATUS");
}

/** Directly in a list whose commands can be added to, as a condition's should not be. */
export function standsAlone(node: Node): boolean {
  const list = node.parent;
  const owner = list?.parent;
  if (list?.type !== "List") return false;
  return (
    !(owner?.type === "While" && owner.condition === list) &&
    !(owner?.type === "If" && owner.clauses.some(({ condition }) => condition === list))
  );
}

/** What separates a new command from the one at `node`: a line of its own if that has one. */
export function separatorBefore({ facts }: TransformContext, node: Node): string {
  const { text } = facts.fileOf(node);
  let start = node.start;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || text[start - 1] === "\n" ? `\n${text.slice(start, node.start)}` : "; ";
}

/** Runs `commands` just before a command. */
export function runBefore(context: TransformContext, command: Command, commands: string[]): Edit[] {
  const { edit } = context;
  if (commands.length === 0) return [];
  if (!standsAlone(command))
    return [edit.insertBefore(command, `{ ${commands.join("; ")}; `), edit.insertAfter(command, "; }")];
  const separator = separatorBefore(context, command);
  return [edit.insertBefore(command, commands.join(separator) + separator)];
}

/** The command whose words hold a node; undefined in a here-document, which is not inside its command. */
export function commandAround(node: Node): Command | undefined {
  for (let above = node.parent; above && above.type !== "Heredoc"; above = above.parent) {
    if ("redirects" in above)
      return above.parent?.type === "FunctionDefinition" || above.parent?.type === "Coproc" ? undefined : above;
  }
  return undefined;
}

/** The statement after one in its list. */
export function nextStatement({ parent, start }: Node): Statement | undefined {
  if (parent?.type !== "List") return undefined;
  let low = 0;
  for (let high = parent.statements.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((parent.statements[middle] as Statement).start <= start) low = middle + 1;
    else high = middle;
  }
  return parent.statements[low];
}

/** Removes a statement, and its line if it has that to itself. */
export function removeStatement({ facts, edit }: TransformContext, statement: Node): Edit | undefined {
  const next = nextStatement(statement);
  const between = next && facts.fileOf(statement).text.slice(statement.end, next.start);
  return next && between !== undefined && /^[\s;]*$/.test(between)
    ? edit.replaceRange(statement, statement.start, next.start, "")
    : undefined;
}
