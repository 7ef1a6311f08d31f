/** Scripts that read their own text, to print a manual or to unpack what follows the code. */
import { commandName, soleExpansion, wordAround, type Node } from "../../syntax/index.js";
import { programName } from "../commands/command-line.js";
import { runsCode } from "../commands/signatures.js";
import type { FileFlow } from "./model.js";

const TAKES_ONLY_THE_NAME = new Set(
  "basename dirname readlink realpath echo printf which type ls stat test [".split(" "),
);

export function readsOwnText({ names }: FileFlow): boolean {
  return ["0", "BASH_SOURCE"].some((name) => names.get(name)?.references.some(({ node }) => isOpened(node)));
}

function isOpened(node: Node): boolean {
  const word = wordAround(node);
  if (node.type !== "Parameter" || node.operator || soleExpansion(word) !== node) return false;
  const owner = word?.parent;
  if (owner?.type !== "SimpleCommand") return owner?.type === "Redirect";
  const at = commandName(owner) === "exec" ? 1 : 0;
  const name = programName(owner.words[at]) ?? "";
  return word !== owner.words[at] && !TAKES_ONLY_THE_NAME.has(name) && !runsCode(name);
}
