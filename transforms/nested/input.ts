/** Where a command's standard input comes from. */
import type { Node, SimpleCommand, Word } from "../../src/api.js";
import type { CodeSource } from "./code.js";
import { keyOf, startOf } from "../shared/words.js";

/** The text that a command reads: a here-document or a here-string, perhaps through `cat`, or what `echo` prints. */
export function inputOf(command: SimpleCommand): CodeSource | undefined {
  const redirect = command.redirects.findLast(
    ({ descriptor, operator }) => operator.startsWith("<") && /^0?$/.test(descriptor),
  );
  if (redirect) return redirect.operator === "<<<" ? [redirect.target] : redirect.heredoc;
  const previous = feederOf(command);
  if (previous?.type !== "SimpleCommand") return undefined;
  const { words, redirects } = previous;
  const name = startOf(words[0]);
  if (name === "cat") return words.length === 1 && redirects.length === 1 ? inputOf(previous) : undefined;
  // Some shells' `echo` acts on backslashes.
  return name === "echo" && words.length === 2 && !keyOf(words[1] as Word).includes("\\") ? words.slice(1) : undefined;
}

export function feederOf(command: SimpleCommand): Node | undefined {
  const { parent } = command;
  return parent?.type === "Pipeline" ? parent.commands[parent.commands.indexOf(command) - 1] : undefined;
}
