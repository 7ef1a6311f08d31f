/**
 * bash parses backticks when they run. It parses `$(…)` along with the command around it, prints it back from its tree, and
 * parses that again. Only plain pipelines on one line are known to come through the same.
 */
import { sourceOf, walkNamed, wordAround, type Node, type Substitution } from "../../syntax/index.js";
import type { Program } from "../program/program.js";
import { isOnlyCode } from "./standalone.js";

/** Escapes that backticks remove, extended globs, comments, braces, subscripts, `time`, line breaks, and what tells of the text that runs. */
const READ_DIFFERENTLY =
  /\\[\\$`"]|[?*+@!]\(|(^|[\s;&|(`])#|\{.*(,|\.\.).*\}|\n|\btime\b|\w\[|\$\[|=\(|\$\{[^}]*'|LINENO|BASH_COMMAND/;
const PLAIN_NODES = new Set(
  "List AndOr Pipeline Subshell Word Literal Escape SingleQuoted DoubleQuoted Parameter Substitution".split(" "),
);
const PLAIN_REDIRECTION = /^(<|>|>>|>&|<<<)$/;

export function isSameInParentheses(program: Program, node: Substitution): boolean {
  const file = program.flowAt(node)?.top.file;
  let isPlain = node.body !== undefined && !READ_DIFFERENTLY.test(sourceOf(node));
  walkNamed(node, (inner) => (isPlain &&= isPlainNode(inner)));
  const isBesideBraces = wordAround(node)?.parts.some((part) => part.type === "Literal" && part.text.includes("{"));
  return isPlain && !isBesideBraces && file !== undefined && isOnlyCode(program, file);
}

function isPlainNode(node: Node): boolean {
  if (node.type === "Assignment") return !node.elements;
  if (node.type === "SimpleCommand") return node.redirects.every(({ start }) => start > (node.words[0]?.start ?? -1));
  return node.type === "Redirect" ? PLAIN_REDIRECTION.test(node.operator) : PLAIN_NODES.has(node.type);
}
