/** bash parses backticks when they run, and `$(…)` along with the command around it. That must make no difference. */
import { sourceOf, type Substitution } from "../../syntax/index.js";
import type { Program } from "../program/program.js";

/** Escapes that backticks remove, extended globs, comments, here-documents, and what tells of the line or the text. */
const READ_DIFFERENTLY = /\\[\\$`"\n]|[?*+@!]\(|(^|[\s;&|(`])#|<<(?!<)|LINENO|BASH_COMMAND/;

export function isSameInParentheses(program: Program, node: Substitution): boolean {
  const file = program.flowAt(node)?.top.file;
  return (
    file !== undefined &&
    node.body !== undefined &&
    !READ_DIFFERENTLY.test(sourceOf(node)) &&
    !program.worldOf(file).runs("alias")
  );
}
