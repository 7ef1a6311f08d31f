/** Scripts that read their own text, to print a manual or to unpack what follows the code. */
import { commandName, enclosing, sourceOf, wordAround, type Node } from "../../syntax/index.js";
import { programName } from "../commands/command-line.js";
import { runsCode, signatureOf } from "../commands/signatures.js";
import type { FileFlow } from "./model.js";

const TAKES_ONLY_THE_NAME = new Set(
  "basename dirname readlink realpath echo printf which type ls stat test [".split(" "),
);
const OWN_PATH = ["0", "BASH_SOURCE"];
const RESOLVERS = /^(readlink|realpath|which|basename)$/;

/** Follows `$0` through the variables that are made from it. */
export function readsOwnText({ names }: FileFlow): boolean {
  const holders = new Set(OWN_PATH);
  for (const name of holders) {
    for (const { node } of names.get(name)?.references ?? []) {
      const isCut = node.type === "Parameter" && /^[#%]/.test(node.operator);
      if (isOpened(node, OWN_PATH.includes(name) && !isCut)) return true;
      const copy = copyOf(node);
      if (copy) holders.add(copy);
    }
  }
  return false;
}

/** `isOwnPath`: it is `$0` itself. A copy may have become a mere name for messages. */
function isOpened(node: Node, isOwnPath: boolean): boolean {
  const word = wordAround(node);
  const owner = word?.parent;
  // With text after it, it is the start of another file's name.
  if (!word || word.end - node.end > 1) return false;
  if (owner?.type !== "SimpleCommand") return owner?.type === "Redirect" && owner.operator === "<";
  const program = owner.words[commandName(owner) === "exec" ? 1 : 0];
  const name = programName(program) ?? "";
  const isPath = node.start - word.start <= 1 || /[/=]$/.test(sourceOf(word).slice(0, node.start - word.start));
  return (
    isPath && word !== program && !TAKES_ONLY_THE_NAME.has(name) && !runsCode(name) && (isOwnPath || isFilter(name))
  );
}

function isFilter(name: string): boolean {
  return signatureOf(name)?.filter === true || /^(dd|cp|tar|perl|pod\w+|unzip)$/.test(name);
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
