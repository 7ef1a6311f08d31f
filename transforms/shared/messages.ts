import type { Node, TransformContext } from "../../src/api.js";

/** A node's code, short enough for a message. */
export function excerpt({ edit }: TransformContext, node: Node): string {
  const text = edit.textOf(node);
  const line = text.slice(0, 50).split(/\r?\n/)[0] ?? "";
  return `\`${line.length < text.length ? `${line.slice(0, 47)}…` : line}\``;
}

/** "built as a list at line 12" */
export function withPlace({ facts, file }: TransformContext, reason: string, evidence: Node | undefined): string {
  return evidence ? `${reason} at ${facts.placeOf(evidence, file)}` : reason;
}
