/** Passing pasted data to a shell as its arguments. */
import {
  enclosing,
  findAll,
  isPlainParameter,
  literalValue,
  walk,
  type Edit,
  type Facts,
  type Node,
  type Parameter,
  type Script,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { literalWord } from "../shared/pieces.js";
import { withAt } from "../shared/quoting.js";
import { startOf } from "../shared/words.js";
import { referenceEdits } from "./changes.js";
import { isOneArgument } from "./launchers.js";
import type { ShellCall } from "./shells.js";
import type { Task } from "./reading.js";
import type { JudgedSlot } from "./verdict.js";

/** The highest argument that code reads; Infinity if it counts, spreads, moves or passes them on unseen. */
function highestArgument(tree: Script): number {
  let highest = -1;
  walk(tree, (node) => void (highest = Math.max(highest, argumentReadBy(node))));
  return highest;
}

function argumentReadBy(node: Node): number {
  if (node.type === "Parameter")
    return /^([@*#]|BASH_ARG[CV])$|__shmod/.test(node.name) || node.prefix === "!"
      ? Infinity
      : /^\d/.test(node.name)
        ? Number(node.name)
        : -1;
  if (node.type === "For") return node.words ? -1 : Infinity;
  if (node.type !== "SimpleCommand") return -1;
  const line = node.words.map(startOf).join(" ");
  const setsOnlyOptions = /^set( [-+]\w*o \w+| [-+]\w+)+$/.test(line);
  return /^(shift|getopts|eval|trap|source|\.|set)( |$)/.test(line) && !setsOnlyOptions ? Infinity : -1;
}

/** Whether pasted code may read the shell's arguments. */
function mayReadArguments(facts: Facts, { kind, node, place }: JudgedSlot): boolean {
  if (kind !== "code" || !node) return false;
  const value = facts.valueOf(node);
  if (value.texts) return value.texts.some((text) => /\$|(^|[\s;])(shift|set|source|eval|\.)(\s|;|$)/.test(text));
  const command = place?.word.parent;
  return value.mayBe("code") || command?.type !== "SimpleCommand" || command.words[0] === place?.word;
}

/** Each distinct value once, as the word that passes it. */
function valuesOf(
  { edit }: TransformContext,
  { site, chosen }: Task,
): { words: string[]; indexOf: Map<JudgedSlot, number> } {
  const words: string[] = [];
  const indexOf = new Map<JudgedSlot, number>();
  for (const slot of chosen) {
    const { node, kind } = slot;
    const text = node && (kind === "spread" ? withAt(node as Parameter, edit.textOf(node)) : edit.textOf(node));
    const word = text === undefined ? literalWord(site.launch?.placeholder ?? "") : `"${text}"`;
    const isRepeatable = !node || (isPlainParameter(node) && !node.name.endsWith("RANDOM"));
    const known = isRepeatable ? words.indexOf(word) : -1;
    indexOf.set(slot, known < 0 ? words.push(word) - 1 : known);
  }
  return { words, indexOf };
}

/** What makes the first new word `$1`: `-s` for a shell that reads its input, and a name for `$0` after `-c`. */
function opening({ edit }: TransformContext, call: ShellCall, highest: number): string {
  if (!call.code || call.name) return call.opening;
  const shell = call.words[0] as Word;
  return ` ${highest >= 0 ? edit.textOf(shell) : (literalValue(shell)?.replace(/.*\//, "") ?? "sh")}`;
}

/** `sh -c 'cat "$1"' sh "$file"`. Undefined if the code could tell that it has more arguments. */
export function asLastArguments(context: TransformContext, task: Task): Edit[] | undefined {
  const { site, code, slots, chosen } = task;
  const { call, launch } = site;
  if (!call || !code.template.tree) return undefined;
  const highest = highestArgument(code.template.tree);
  const given = call.name ? [call.name, ...call.args] : call.args;
  const isFull = launch?.appends ? highest < (call.name ? call.args.length + 1 : 0) : highest <= call.args.length;
  const isInFunction = chosen.some(({ leaf }) => leaf && enclosing(leaf, "FunctionDefinition"));
  if (
    !isFull ||
    isInFunction ||
    !given.every(isOneArgument) ||
    slots.some((slot) => mayReadArguments(context.facts, slot))
  )
    return undefined;
  const { words, indexOf } = valuesOf(context, task);
  const hasSpread = chosen.some(({ kind }) => kind === "spread");
  if (hasSpread && (chosen.length > 1 || call.args.length > 0 || launch?.appends)) return undefined;
  const reference = (slot: JudgedSlot): string => {
    const position = call.args.length + (indexOf.get(slot) ?? 0) + 1;
    return hasSpread ? "$@" : position > 9 ? `\${${position}}` : `$${position}`;
  };
  const added = `${opening(context, call, highest)} ${words.join(" ")}`;
  return [
    ...referenceEdits(context, code, chosen, reference),
    context.edit.insertAfter(call.words.at(-1) as Word, added),
  ];
}

/** `sh -c 'dest=$1; shift; cp "$@" "$dest"' sh "$dest" {} +`, which leaves the code the arguments that it had. */
export function asFirstArguments(context: TransformContext, task: Task): Edit[] | undefined {
  const { site, code, chosen } = task;
  const { call, launch } = site;
  const { tree } = code.template;
  if (!call || !tree || chosen.some(({ kind }) => kind === "spread")) return undefined;
  const anchor = call.code ? (call.name ?? call.code) : call.words[call.words.length - call.args.length - 1];
  if (!anchor || (call.name ? !isOneArgument(call.name) : launch?.appends)) return undefined;
  const { words, indexOf } = valuesOf(context, task);
  if (words.length > 9) return undefined;
  const names = namesFor(context.facts, words, tree);
  const assignments = names.map((name, index) => `${name}=$${index + 1}`).join(" ");
  const preamble = `${assignments}; shift${words.length > 1 ? ` ${words.length}` : ""}${call.code ? "; " : "\n"}`;
  const reference = (slot: JudgedSlot): string => `$${names[indexOf.get(slot) ?? 0]}`;
  const readsName = findAll(tree, "Parameter").some(({ name }) => name === "0");
  const added = `${opening(context, call, readsName ? 0 : -1)} ${words.join(" ")}`;
  return [...referenceEdits(context, code, chosen, reference, preamble), context.edit.insertAfter(anchor, added)];
}

/** Names that neither the code nor its environment has. */
function namesFor(facts: Facts, words: readonly string[], { source }: Script): string[] {
  const names: string[] = [];
  for (const word of words) {
    const base = `${/^"\$\{?([A-Za-z]\w*)/.exec(word)?.[1]?.toLowerCase() ?? "item"}_arg`;
    let name = facts.unusedName(base);
    for (let count = 2; names.includes(name) || source.includes(name); count++)
      name = facts.unusedName(`${base}${count}`);
    names.push(name);
  }
  return names;
}
