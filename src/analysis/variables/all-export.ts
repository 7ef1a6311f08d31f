/** Which assignments `set -a` exports. */
import { commandName, findAll, literalValue, type Node, type SimpleCommand } from "../../syntax/index.js";
import type { Definition, Scope } from "../flow/model.js";
import { flowOf } from "../flow/walker.js";
import type { Program } from "../program/program.js";
import type { World } from "../program/world.js";

/** The options of `set` end at its first operand. */
function switches(sign: "-" | "+", node: Node): boolean {
  if (node.type !== "SimpleCommand" || commandName(node) !== "set") return false;
  const texts = node.words.slice(1).map((word) => literalValue(word) ?? "");
  for (let at = 0; /^[-+]\w+$/.test(texts[at] ?? ""); at++) {
    const text = texts[at] as string;
    const named = text.endsWith("o") ? texts[++at] : undefined;
    if (text.startsWith(sign) && (text.includes("a") || named === "allexport")) return true;
  }
  return false;
}

/** What turns the option on for one of the definitions. `set -a; . ./env; set +a` covers only what lies between. */
export function exportingAll(program: Program, world: World, definitions: readonly Definition[]): Node | undefined {
  const option = world.option("allexport");
  if (option?.type !== "SimpleCommand" || commandName(option) !== "set") return option;
  return [...world.files]
    .flatMap((file) => flowOf(file).commands.get("set")?.calls ?? [])
    .find(({ node, scope }) => switches("-", node) && covers(program, node, scope, definitions))?.node;
}

function isExit(node: Node): boolean {
  return node.type === "SimpleCommand" && commandName(node) === "exit";
}

function covers(program: Program, on: SimpleCommand, scope: Scope, definitions: readonly Definition[]): boolean {
  const statements = on.parent?.type === "List" ? on.parent.statements : [];
  const start = statements.indexOf(on);
  const end = statements.findIndex((each, index) => index > start && (switches("+", each) || isExit(each)));
  if (end < 0) return true;
  const commands = statements.slice(start, end).flatMap((each) => findAll(each, "SimpleCommand"));
  const entered = new Set(commands.flatMap((command) => program.callees(program.callAt(command))));
  for (const { calls } of entered)
    for (const call of calls) for (const callee of program.callees(call)) entered.add(callee);
  const isBetween = ({ start: at }: Node): boolean => at > on.start && at < (statements[end] as Node).start;
  return definitions.some((each) => entered.has(each.scope) || (each.scope === scope && isBetween(each.node)));
}
