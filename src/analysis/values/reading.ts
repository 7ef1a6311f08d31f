/** What `read` and `mapfile` put in a variable. */
import {
  commandName,
  isText,
  literalValue,
  soleExpansion,
  type Node,
  type Redirect,
  type SimpleCommand,
  type Statement,
  type While,
} from "../../syntax/index.js";
import type { Definition } from "../flow/model.js";
import { hasGlob } from "./arguments.js";
import { Values } from "./index.js";
import * as V from "./lattice.js";
import { separatorsFor } from "./separators.js";
import { literal } from "./text.js";

export function readValue(values: Values, definition: Definition, command: SimpleCommand): V.Value {
  const input = inputOf(command);
  const flags = shapeOf(values, definition, command, input);
  return V.valueOf(flags | signsIn(values, input, definition, command), command);
}

function loopAround(command: SimpleCommand): While | undefined {
  const list = command.parent?.type === "AndOr" ? command.parent.parent : command.parent;
  const loop = list?.parent;
  return loop?.type === "While" && loop.condition === list ? loop : undefined;
}

/** The redirection or the command that feeds `read`, or the loop that it is the condition of. */
function inputOf(command: SimpleCommand): Redirect | Statement | undefined {
  for (const reader of [command, loopAround(command)]) {
    const redirect = reader?.redirects.find(({ operator }) => operator.startsWith("<"));
    const substitution = soleExpansion(redirect?.target);
    if (substitution?.type === "Substitution" && substitution.opener === "<(")
      return substitution.body?.statements.at(-1);
    if (redirect) return redirect;
    const commands: readonly Node[] = reader?.parent?.type === "Pipeline" ? reader.parent.commands : [];
    if (reader && commands.indexOf(reader) > 0) return commands[commands.indexOf(reader) - 1] as Statement;
  }
  return undefined;
}

function shapeOf(values: Values, definition: Definition, command: SimpleCommand, input: Node | undefined): number {
  const { kind } = definition;
  const options = command.words
    .map((word) => literalValue(word) ?? "")
    .filter((text) => text.startsWith("-"))
    .join("");
  const isInLoop = loopAround(command) !== undefined;
  // Without -t each element keeps its line break, and `read -d ''` outside a loop takes a whole text.
  if (commandName(command) !== "read" && !options.includes("t")) return V.LINE | V.PADDED;
  if (kind === "line" && (options.includes("N") || (options.includes("d") && !isInLoop)))
    return V.OUTPUT | V.MAYBE_EMPTY;
  if (kind === "field" && separatorsFor(values, command, definition) === "default") return V.WORD | V.MAYBE_EMPTY;
  return isInLoop && listsFiles(input) ? V.ONE | V.PATH : V.LINE | V.MAYBE_EMPTY;
}

/** `find`, perhaps with its names sorted or picked from. */
function listsFiles(node: Node | undefined): boolean {
  const commands: readonly Node[] = node?.parent?.type === "Pipeline" ? node.parent.commands : [];
  const keepsNames = node?.type === "SimpleCommand" && /^(sort|uniq|head|tail)$/.test(commandName(node) ?? "");
  if (keepsNames) return listsFiles(commands[commands.indexOf(node) - 1]);
  if (node?.type === "Pipeline") return listsFiles(node.commands.at(-1));
  return (
    node?.type === "SimpleCommand" &&
    commandName(node) === "find" &&
    !node.words.some((word) => /^-(printf|exec|ls)/.test(literalValue(word) ?? ""))
  );
}

/** Input that the script spells out may show that it holds patterns, or more words in a line than there are names. */
function signsIn(
  values: Values,
  input: Redirect | Statement | undefined,
  { kind }: Definition,
  command: SimpleCommand,
): number {
  if (!input) return 0;
  const { flags, texts = [] } = fedBy(values, input);
  const names = values.program.invocationOf(command).options.operands.length;
  const hasSpareWords = (line: string): boolean => line.trim().split(/\s+/).length > Math.max(1, names);
  const holdsWords = kind === "line" && texts.some((text) => text.split("\n").some(hasSpareWords));
  return (flags & V.PATTERN && V.PATTERN | V.WRITTEN) | (holdsWords ? V.TEXT : 0);
}

function fedBy(values: Values, input: Redirect | Statement): V.Value {
  if (input.type === "Redirect") {
    if (input.heredoc)
      return literal(input.heredoc.parts.map((part) => (isText(part) ? part.value : "x")).join(""), input);
    return input.operator === "<<<" ? values.ofWord(input.target) : V.NOTHING;
  }
  if (input.type !== "SimpleCommand" || !/^(echo|printf)$/.test(commandName(input) ?? "")) return V.NOTHING;
  // An unquoted pattern has been expanded by the time that it is printed.
  const printed = input.words
    .slice(commandName(input) === "printf" && input.words.length > 2 ? 2 : 1)
    .filter((word) => !hasGlob(word));
  return printed.reduce((all, word) => V.join(all, values.ofWord(word)), V.NOTHING);
}
