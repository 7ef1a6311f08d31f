import { cached } from "../../collections.js";
import { commandName, findAll, type FunctionDefinition, type Script, type Statement } from "../../syntax/index.js";

/** For helpers defined in another file, only the name can say that they end the script. */
const FATAL_NAME = /^(?:\w+_)?(?:die|fatal|abort|bail|panic)$|^exit_\w+$/i;

/** Returns a test for commands that never return: `exit`, and the functions that end in one. */
export function exitingCommands(tree: Script): (name: string) => boolean {
  const functions = new Map<string, FunctionDefinition>();
  for (const statement of tree.body.statements)
    if (statement.type === "FunctionDefinition") functions.set(statement.name, statement);
  const known = new Map<string, boolean>();

  const nameExits = (name: string, depth: number): boolean =>
    cached(known, name, () => {
      const body = functions.get(name)?.body;
      if (!body) return name === "exit" || FATAL_NAME.test(name);
      return (
        depth < 8 &&
        exits(body, depth + 1) &&
        !findAll(body, "SimpleCommand").some((command) => commandName(command) === "return")
      );
    });
  const exits = (statement: Statement | undefined, depth: number): boolean => {
    if (statement?.type === "Group") return exits(statement.body.statements.at(-1), depth);
    if (statement?.type === "If") {
      return [statement.otherwise, ...statement.clauses.map((clause) => clause.body)].every((list) =>
        exits(list?.statements.at(-1), depth),
      );
    }
    return statement?.type === "SimpleCommand" && nameExits(commandName(statement) ?? "", depth);
  };
  return (name) => known.get(name) ?? nameExits(name, 0);
}
