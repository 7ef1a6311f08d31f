/** Scripts that read their own text, to print a manual or to unpack what follows the code. */
import { enclosing, wordAround, type Node } from "../../syntax/index.js";
import { programName } from "../commands/command-line.js";
import type { FileFlow } from "./model.js";

const READERS =
  /^([gmn]?awk|e?grep|sed|cat|head|tail|cut|tr|dd|wc|cksum|\w+sum|perl|pod\w+|python\d?|tar|unzip|uudecode|less|more|od)$/;
const RESOLVERS = /^(readlink|realpath|which|basename)$/;

/** Follows `$0` through the variables that are made from it. */
export function readsOwnText({ names }: FileFlow): boolean {
  const holders = new Set(["0", "BASH_SOURCE"]);
  for (const name of holders) {
    for (const { node } of names.get(name)?.references ?? []) {
      if (isOpened(node)) return true;
      const copy = copyOf(node);
      if (copy) holders.add(copy);
    }
  }
  return false;
}

function isOpened(node: Node): boolean {
  const word = wordAround(node);
  const owner = word?.parent;
  // With text after it, it is the start of another file's name.
  if (!word || word.end - node.end > 1) return false;
  if (owner?.type !== "SimpleCommand") return owner?.type === "Redirect" && owner.operator === "<";
  return owner.words.slice(0, 2).some((each) => READERS.test(programName(each) ?? ""));
}

/** The variable that gets the script's own path or name, and not its folder. */
function copyOf(node: Node): string | undefined {
  const owner = wordAround(node)?.parent;
  if (node.type === "Parameter" && node.operator.startsWith("%")) return undefined;
  if (owner?.type === "SimpleCommand" && !RESOLVERS.test(programName(owner.words[0]) ?? "")) return undefined;
  const assignment = enclosing(node, "Assignment");
  return assignment && assignment.end - (enclosing(node, "Substitution") ?? node).end <= 1
    ? assignment.name
    : undefined;
}
