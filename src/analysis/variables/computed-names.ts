/** Every place that reads or writes a variable whose name is computed, and which names it can take. */
import { cached } from "../../collections.js";
import {
  attached,
  commandName,
  enclosing,
  flatParts,
  isExpansion,
  isPlainParameter,
  isText,
  literalValue,
  print,
  wordAround,
  type Assignment,
  type Text,
  type Node,
  type Parameter,
  type SimpleCommand,
} from "../../syntax/index.js";
import { destinationOf } from "../commands/destination.js";
import type { Call, Mentions, Reference } from "../flow/model.js";
import { NamePatterns, type NamePattern } from "../flow/name-patterns.js";
import { expandSymbolically } from "../flow/symbolic.js";
import type { Program } from "../program/program.js";
import { Values } from "../values/index.js";
import * as V from "../values/lattice.js";

export const computedNamesOf = attached((values: Values) => new ComputedNames(values));

class ComputedNames {
  /** Assignments to a name that comes from outside, as in a parser of `--name value`. */
  readonly writesFromOutside: Call[];
  /** Those of which some part of the name is literal. */
  private readonly partlyKnown: NamePatterns;
  private readonly unknown: NamePattern[];
  private readonly fitting = new Map<string, Assignment[]>();
  private listed: Set<string> | undefined = undefined;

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
    const all = [...writes.flatMap((each) => narrowed(values, each)), ...reads];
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
    return this.unknown.length > 0 && this.isSpelledOut(name) ? this.unknown.find(canSee)?.node : undefined;
  }

  /** As a word of its own, in a list of variables, or in `name=value`. A word of a sentence is no variable's name. */
  private isSpelledOut(name: string): boolean {
    const { program } = this.values;
    return (
      program.isBareword(name) ||
      (this.listed ??= namesListed(program)).has(name) ||
      program.mentionsOf(name).some(({ file }) => program.worldOf(file).isAssignedInText(name))
    );
  }

  /** The assignments that a read of `${prefix}…${suffix}` may be after. */
  assignmentsFitting(prefix: string, suffix: string): readonly Assignment[] {
    const fits = (name: string): boolean =>
      prefix || suffix ? name.startsWith(prefix) && name.endsWith(suffix) : this.isSpelledOut(name);
    return cached(this.fitting, `${prefix} ${suffix}`, () =>
      this.values.program.flows
        .flatMap(({ names }) => [...names.values()].filter(({ name }) => fits(name)))
        .flatMap(({ definitions }) => definitions.map(({ node }) => node))
        .filter((node) => node.type === "Assignment"),
    );
  }
}

/** The words of literal texts that are mostly names of variables, other than commands and what is printed. */
function namesListed(program: Program): Set<string> {
  const isVariable = (word: string): boolean => program.mentionsOf(word).length > 0 || /^[A-Z\d_]{2,}$/.test(word);
  const isData = (text: Text): boolean => {
    const word = wordAround(text);
    const command = word?.parent;
    if (command?.type !== "SimpleCommand") return true;
    return command.words[0] !== word && !/^(echo|printf)$/.test(commandName(command) ?? "");
  };
  const lists = program.flows
    .flatMap(({ texts }) => texts.filter(isData))
    .map(({ value }) => value.match(/(?<![\w$/.-])[A-Za-z_]\w*/g) ?? []);
  return new Set(lists.filter((words) => 2 * words.filter(isVariable).length >= words.length).flat());
}

/** `name="${tool}_CMD"; eval "$name=…"` can only set names that end so. */
function narrowed(values: Values, pattern: NamePattern): NamePattern[] {
  const { node, prefix, suffix } = pattern;
  const name = node.type === "SimpleCommand" ? node.words.flatMap(flatParts).find(isExpansion) : undefined;
  if (prefix || suffix || node.type !== "SimpleCommand" || commandName(node) !== "eval" || !isPlainParameter(name))
    return [pattern];
  const isName = expandSymbolically(node.words.slice(1)).code.startsWith("__shmod0__=");
  const reference = values.program.referenceAt(name);
  const source = isName ? reference && values.reaching(name.name).soleDefinition(reference)?.node : undefined;
  if (source?.type !== "Assignment" || source.append) return [pattern];
  const pieces = flatParts(source.value).map((part) => (isText(part) ? part.value : ""));
  return [pieces.length > 1 ? around(pieces, node) : pattern];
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
