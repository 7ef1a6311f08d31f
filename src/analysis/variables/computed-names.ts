/** Every place that reads or writes a variable whose name is computed, and which names it can take. */
import {
  attached,
  enclosing,
  flatParts,
  isExpansion,
  isText,
  literalValue,
  print,
  type Node,
  type Parameter,
  type SimpleCommand,
} from "../../syntax/index.js";
import { destinationOf } from "../commands/destination.js";
import type { Call, Mentions, Reference } from "../flow/model.js";
import { NamePatterns, type NamePattern } from "../flow/name-patterns.js";
import { Values } from "../values/index.js";
import * as V from "../values/lattice.js";

export const computedNamesOf = attached((values: Values) => new ComputedNames(values));

class ComputedNames {
  /** Assignments to a name that comes from outside, as in a parser of `--name value`. */
  readonly writesFromOutside: Call[];
  /** Those of which some part of the name is literal. */
  private readonly partlyKnown: NamePatterns;
  private readonly unknown: NamePattern[];

  constructor(private readonly values: Values) {
    const { program } = values;
    const writes = program.flows.flatMap(({ computedWrites }) => computedWrites);
    const reads = program.flows.flatMap(({ names, indirections, commands }) => [
      ...[...names.values()].filter(({ name }) => name.includes("__shmod")).flatMap(readByEval),
      ...indirections.flatMap((reference) => readIndirectly(values, reference.node as Parameter, reference)),
      ...["declare", "typeset", "set"]
        .flatMap((name) => commands.get(name)?.calls ?? [])
        .flatMap(({ node }) => printed(node)),
    ]);
    const isUnknown = ({ prefix, suffix }: NamePattern): boolean => prefix === "" && suffix === "";
    const all = [...writes, ...reads];
    this.partlyKnown = new NamePatterns(
      all.filter((each) => !isUnknown(each)),
      () => false,
    );
    this.unknown = all.filter(isUnknown);
    this.writesFromOutside = writes
      .filter((each) => isUnknown(each) && takesNameFromOutside(values, each.node as SimpleCommand))
      .flatMap(({ node }) => program.callAt(node as SimpleCommand) ?? []);
  }

  /**
   * A place that can reach a variable. One whose name is wholly computed can only if the script spells the name out
   * somewhere. `functions` are those that can see the variable, if it is local.
   */
  reaching(name: string, functions: ReadonlySet<Node | undefined> | undefined): Node | undefined {
    const canSee = ({ node }: NamePattern): boolean =>
      !functions || functions.has(enclosing(node, "FunctionDefinition"));
    const named = this.partlyKnown.first(name, canSee);
    if (named) return named.node;
    const { program } = this.values;
    const isSpelledOut = (): boolean =>
      program.isBareword(name) || program.mentionsOf(name).some(({ file }) => program.worldOf(file).isSpelledOut(name));
    return this.unknown.length > 0 && isSpelledOut() ? this.unknown.find(canSee)?.node : undefined;
  }
}

/** The name is the command's first expansion. */
function takesNameFromOutside(values: Values, { words }: SimpleCommand): boolean {
  const name = words.flatMap(flatParts).find(isExpansion);
  if (!name) return false;
  const { flags, origin } = values.ofExpansion(name);
  return (flags & (V.ARGUMENT | V.LINE | V.OUTPUT)) !== 0 && origin?.type !== "FunctionDefinition";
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

/** `declare -p name`, or a dump of all variables. Only a dump that is searched cares whether one is an array. */
function printed(node: SimpleCommand): NamePattern[] {
  const [name, ...args] = node.words.map((word) => literalValue(word) ?? "");
  const isDump = node.declared.length === 0 && (args.length === 0 || (name !== "set" && args.join() === "-p"));
  if (!isDump) return name !== "set" && args.includes("-p") ? args.map((word) => exactly(word, node)) : [];
  const destination = destinationOf(node);
  if (destination.kind !== "pipe" || !destination.next) return [around([], node)];
  const sought = print(destination.next).match(/(?<=\^)\w+/g) ?? [];
  return [around([], node), ...sought.map((prefix) => around([prefix, ""], node))];
}
