/** Where the output of a command goes. */
import { literalValue, type Node, type Redirect, type SimpleCommand } from "../../syntax/index.js";
export function redirectsOutput({ descriptor, operator, target }: Redirect): boolean {
  if ((descriptor !== "" && descriptor !== "1") || !(operator.startsWith(">") || operator.startsWith("&>")))
    return false;
  return literalValue(target) !== (operator === ">&" ? "1" : "/dev/stdout");
}

/** Where the output of a command goes: into a pipe, into a substitution, or out of the script. */
export function destinationOf(
  command: SimpleCommand,
): { kind: "pipe"; next: Node | undefined } | { kind: "capture" | "function" | "out"; node: Node } {
  let node: Node = command;
  for (; node.parent; node = node.parent) {
    if ("redirects" in node && node.redirects.some(redirectsOutput)) break;
    const parent: Node = node.parent;
    if (parent.type === "Substitution") return { kind: "capture", node: parent };
    if (parent.type === "FunctionDefinition") return { kind: "function", node: parent };
    if (parent.type === "Pipeline" && parent.commands.at(-1) !== node) {
      const piped: Node = node;
      return { kind: "pipe", next: parent.commands[parent.commands.findIndex((each) => each === piped) + 1] };
    }
  }
  return { kind: "out", node };
}
