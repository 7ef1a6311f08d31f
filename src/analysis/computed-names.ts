/** Every place that reads or writes a variable whose name is computed. */
import { flatParts, isText, literalValue, type Node, type Parameter, type SimpleCommand } from "../syntax/index.js";
import type { Mentions, Reference } from "./flow/model.js";
import type { Values } from "./values/index.js";
import * as V from "./values/lattice.js";

export interface ComputedName {
  matches: (name: string) => boolean;
  node: Node;
}

export function computedNames(values: Values): ComputedName[] {
  const { program } = values;
  return program.flows.flatMap(({ computedWrites, names, indirections, commands }) => [
    ...computedWrites.map((write) => ({ node: write.node, matches: (name: string) => program.mayAssign(write, name) })),
    ...[...names.values()].filter(({ name }) => name.includes("__shmod")).flatMap(readByEval),
    ...indirections.flatMap((reference) => readIndirectly(values, reference.node as Parameter, reference)),
    ...["declare", "typeset"].flatMap((name) => commands.get(name)?.calls ?? []).flatMap(({ node }) => printed(node)),
  ]);
}

function around(pieces: readonly string[]): ComputedName["matches"] {
  const [prefix = "", suffix = ""] = [pieces[0], pieces.at(-1)];
  return (name) => name.startsWith(prefix) && name.endsWith(suffix);
}

/** `eval "echo \$prefix_$name"` */
function readByEval({ name, references: [reference] }: Mentions): ComputedName[] {
  const pieces = name.split(/__shmod\d+__/);
  return reference && pieces.length > 1 ? [{ node: reference.node, matches: around(pieces) }] : [];
}

/** `${!name}` and `${!prefix*}` */
function readIndirectly(values: Values, node: Parameter, reference: Reference): ComputedName[] {
  if (/^[@*]$/.test(literalValue(node.subscript) ?? "") || node.name === "#") return [];
  if (node.operator === "*") return [{ node, matches: around([node.name, ""]) }];
  const { texts, flags, origin } = values.ofVariable(reference, false);
  if (texts) return [{ node, matches: (name) => texts.some((text) => text.split("[")[0] === name) }];
  if ((flags & V.KINDS) === V.NUMBER) return [];
  const parts = origin?.type === "Word" ? flatParts(origin) : [];
  const pieces = parts.map((part) => (isText(part) ? part.value.replace(/\[.*/, "") : ""));
  return [{ node, matches: around(pieces.length > 1 ? pieces : []) }];
}

/** `declare -p` */
function printed(node: SimpleCommand): ComputedName[] {
  const words = node.words.map(literalValue);
  return words.includes("-p") ? [{ node, matches: (name) => words.length === 2 || words.includes(name) }] : [];
}
