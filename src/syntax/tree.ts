/** Reading a tree. */
import { namedChildren } from "./children.js";
import { childrenOf, print, scriptOf } from "./leaves.js";
import type { Expansion, Node, NodeOfType, Parameter, SimpleCommand, Text, Word, WordPart } from "./nodes.js";

/** Visits a node and all below it, in source order. Return false to skip a node's children. */
export function walk(node: Node, visit: (node: Node) => boolean | void): void {
  if (visit(node) !== false) for (const child of childrenOf(node)) walk(child, visit);
}

/** Like `walk`, without keywords, blanks and comments. A here-document comes right after its redirection. */
export function walkNamed(node: Node, visit: (node: Node) => boolean | void): void {
  if (visit(node) === false) return;
  for (const child of namedChildren(node)) walkNamed(child, visit);
  if (node.type === "Redirect" && node.heredoc) walkNamed(node.heredoc, visit);
}

/** Equal to `print`, without making leaves. */
export function sourceOf(node: Node): string {
  return scriptOf(node).source.slice(node.start, node.end);
}

/** All nodes of one type at or below a node. */
export function findAll<Type extends Node["type"]>(root: Node, type: Type): NodeOfType<Type>[] {
  const found: Node[] = [];
  (["Token", "Space", "Comment", "Unparsed"].includes(type) ? walk : walkNamed)(root, (node) => {
    if (node.type === type) found.push(node);
  });
  return found as NodeOfType<Type>[];
}

/** The nearest node of one type above a node. */
export function enclosing<Type extends Node["type"]>(node: Node, type: Type): NodeOfType<Type> | undefined {
  let above: Node | undefined = node.parent;
  while (above && above.type !== type) above = above.parent;
  return above as NodeOfType<Type> | undefined;
}

function partsValue(parts: WordPart[]): string | undefined {
  let value = "";
  for (const part of parts) {
    const text = part.type === "DoubleQuoted" ? partsValue(part.parts) : (part as Partial<Text>).value;
    if (text === undefined) return undefined;
    value += text;
  }
  return value;
}

/** A word's text after quote removal, or undefined if it holds an expansion. Globs and braces are not expanded. */
export function literalValue(word: Word | undefined): string | undefined {
  if (!word) return undefined;
  const { parts } = word;
  if (parts.length !== 1) return partsValue(parts);
  const only = parts[0] as WordPart;
  const { type } = only;
  return type === "Literal" ? only.value : type === "Parameter" ? undefined : partsValue(parts);
}

/** The first word of a command, if it is literal. */
export function commandName(command: SimpleCommand): string | undefined {
  return literalValue(command.words[0]);
}

export function isExpansion(node: Node): node is Expansion {
  const { type } = node;
  return type === "Parameter" || type === "Substitution" || type === "Arithmetic" || type === "BadParameter";
}

export function isText(node: Node): node is Text {
  const { type } = node;
  return type === "Literal" || type === "SingleQuoted" || type === "Escape" || type === "AnsiQuoted";
}

/** A word's parts, with those inside double quotes in place of the quotes. */
export function flatParts(word: Word): WordPart[] {
  const { parts } = word;
  const first = parts[0];
  if (parts.length === 1) return first?.type === "DoubleQuoted" ? first.parts : parts;
  if (!parts.some((part) => part.type === "DoubleQuoted")) return parts;
  const flat: WordPart[] = [];
  for (const part of parts) {
    if (part.type !== "DoubleQuoted") flat.push(part);
    else for (const inner of part.parts) flat.push(inner);
  }
  return flat;
}

/** The expansion that is the whole of a word, quoted or not. */
export function soleExpansion(word: Word | undefined): Expansion | undefined {
  let part = word?.parts.length === 1 ? word.parts[0] : undefined;
  if (part?.type === "DoubleQuoted") part = part.parts.length === 1 ? part.parts[0] : undefined;
  return part && isExpansion(part) ? part : undefined;
}

/** `$name` or `${name}`, with nothing else inside the braces. */
export function isPlainParameter(node: Node | undefined): node is Parameter & { operator: "" } {
  return node?.type === "Parameter" && !node.prefix && !node.operator && !node.subscript;
}

/** The `@` or `*` by which a parameter stands for all arguments or all elements. */
export function spreadOf(parameter: Parameter): "@" | "*" | undefined {
  if (parameter.prefix === "#") return undefined;
  if (parameter.operator === "*") return print(parameter).endsWith("@}") ? "@" : "*";
  const text = parameter.subscript ? literalValue(parameter.subscript) : parameter.name;
  return text === "@" || text === "*" ? text : undefined;
}

export function isName(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

/** The literal text of a word up to its first expansion. */
export function leadingText(word: Word): string {
  let text = "";
  for (const part of flatParts(word)) {
    if (!isText(part)) break;
    text += part.value;
  }
  return text;
}

/** The word that an expansion is part of, looking through double quotes. */
export function wordAround(node: Node): Word | undefined {
  const holder = node.parent?.type === "DoubleQuoted" ? node.parent.parent : node.parent;
  return holder?.type === "Word" ? holder : undefined;
}
