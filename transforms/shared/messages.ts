import type { Node, Report, TransformContext } from "../../src/api.js";

/** A node's code, short enough for a message. */
export function excerpt({ edit }: TransformContext, node: Node): string {
  return `\`${shortened(edit.textOf(node), 50)}\``;
}

/** The first line of some code, within a length. */
export function shortened(text: string, length: number): string {
  const line = text.slice(0, length).split(/\r?\n/)[0] ?? "";
  return line.length < text.length ? `${line.slice(0, length - 3)}…` : line;
}

/** For a finding that is not fixed by default: what it says when left, and when its unsafe fix is taken. */
export function leftMessages(subject: string, verb: string, why: string): Pick<Report, "message" | "fixMessage"> {
  return { message: `left ${subject}: ${why}`, fixMessage: `${verb} ${subject}, despite a doubt: ${why}` };
}

/** "built as a list at line 12" */
export function withPlace({ facts, file }: TransformContext, reason: string, evidence: Node | undefined): string {
  return evidence ? `${reason} at ${facts.placeOf(evidence, file)}` : reason;
}

export const READ_BY_ZSH = "zsh, which reads the file too, would not understand the new code";
export const MAY_BE_TEMPLATE = "the value is read by name, and may be a template";
