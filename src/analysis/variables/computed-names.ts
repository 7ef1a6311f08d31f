/** Every place that reads or writes a variable whose name is computed. */
import { flatParts, isText, literalValue, type Node, type Parameter, type SimpleCommand } from "../../syntax/index.js";
import type { Mentions, Reference } from "../flow/model.js";
import { NamePatterns, type NamePattern } from "../flow/name-patterns.js";
import type { Values } from "../values/index.js";
import * as V from "../values/lattice.js";

export function computedNames(values: Values): NamePatterns {
  const { program } = values;
  const patterns = program.flows.flatMap(({ computedWrites, names, indirections, commands }) => [
    ...computedWrites,
    ...[...names.values()].filter(({ name }) => name.includes("__shmod")).flatMap(readByEval),
    ...indirections.flatMap((reference) => readIndirectly(values, reference.node as Parameter, reference)),
    ...["declare", "typeset", "set"]
      .flatMap((name) => commands.get(name)?.calls ?? [])
      .flatMap(({ node }) => printed(node)),
  ]);
  return new NamePatterns(patterns, (name) => program.isBareword(name));
}

function around(pieces: readonly string[], node: Node): NamePattern {
  return { prefix: pieces[0] ?? "", suffix: pieces.at(-1) ?? "", node };
}

function exactly(name: string, node: Node): NamePattern {
  return { prefix: name, suffix: "", node, only: "exact" };
}

/** `eval "echo \$prefix_$name"` */
function readByEval({ name, references: [reference] }: Mentions): NamePattern[] {
  const pieces = name.split(/__shmod\d+__/);
  return reference && pieces.length > 1 ? [around(pieces, reference.node)] : [];
}

/** `${!name}` and `${!prefix*}` */
function readIndirectly(values: Values, node: Parameter, reference: Reference): NamePattern[] {
  if (/^[@*]$/.test(literalValue(node.subscript) ?? "") || node.name === "#") return [];
  if (node.operator === "*") return [around([node.name, ""], node)];
  const { texts, flags, origin } = values.ofVariable(reference, false);
  if (texts) return texts.map((text) => exactly(text.split("[")[0] ?? "", node));
  if ((flags & V.KINDS) === V.NUMBER) return [];
  const parts = origin?.type === "Word" ? flatParts(origin) : [];
  const pieces = parts.map((part) => (isText(part) ? part.value.replace(/\[.*/, "") : ""));
  return [around(pieces.length > 1 ? pieces : [], node)];
}

/** `declare -p`; alone, `declare` and `set` print every variable. */
function printed(node: SimpleCommand): NamePattern[] {
  const words = node.words.map((word) => literalValue(word) ?? "");
  if (words.length === 1 && node.declared.length === 0) return [around([], node)];
  if (words[0] === "set" || !words.includes("-p")) return [];
  return words.length === 2 ? [around([], node)] : words.map((word) => exactly(word, node));
}
