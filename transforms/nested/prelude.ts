/** Shell text that gives an inner script values of the same kinds as those that the outer one passes. */
import {
  findAll,
  isPlainParameter,
  literalValue,
  soleExpansion,
  type Facts,
  type Script,
  type SourceFile,
  type Trait,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { perRound } from "../shared/per-round.js";
import { literalWord } from "../shared/pieces.js";
import { startOf } from "../shared/words.js";
import { isOneArgument } from "./launchers.js";
import type { Site } from "./sites.js";

const ONE_PATH = "$(mktemp)";
const LIST = "'-a -b'";
const EXAMPLES: readonly [Trait, string][] = [
  ["list", LIST],
  ["words", "'some words'"],
  ["pattern", "'*'"],
  ["padded", "' a '"],
  ["code", "'a;b'"],
  ["option", "-a"],
  ["empty", "''"],
  ["output", "$(unknown)"],
  ["argument", "$1"],
  ["path", ONE_PATH],
];
const SEVERAL: Trait[] = ["words", "list", "pattern", "padded"];

/** Values that together have a word's traits. */
function examplesOf(facts: Facts, word: Word): string[] {
  const value = facts.valueOf(word);
  if (value.texts) return value.texts.map((text) => (text === "{}" ? ONE_PATH : literalWord(text)));
  if (!value.mayBe("non-numeric")) return ["$$"];
  const examples = EXAMPLES.filter(([trait]) => value.mayBe(trait)).map(([, example]) => example);
  const node = soleExpansion(word);
  if (value.mayBe("unknown"))
    examples.push(isPlainParameter(node) && /^\D/.test(node.name) ? `$${node.name}` : "$(unknown)");
  else if (value.mayBe("maybe-empty") && !value.mayBe("path", "argument")) examples.push("''");
  if (node && facts.intentInString(node, "", "").kind === "list") examples.push(LIST);
  return examples.some((example) => example !== "''") ? examples : [...examples, ONE_PATH];
}

function assignOneOf(name: string, examples: readonly string[]): string {
  const arms = [...new Set(examples)].map((example, index) => `${index === 0 ? "*" : index}) ${name}=${example};;`);
  return `case $$ in ${arms.reverse().join(" ")} esac\n`;
}

/** Undefined where the arguments are too unclear to judge the code by. */
export function argumentsFor(
  { facts }: TransformContext,
  { call, launch, kind, command }: Site,
  tree: Script,
): string | undefined {
  const names = findAll(tree, "Parameter").map(({ name }) => name);
  const readsArguments = names.some((name) => /^[\d@*]/.test(name));
  // What `ssh host bash -s` passes has been split again, so each is one word unless the script quoted it.
  const arePlain = (): boolean =>
    kind === "input" &&
    !command.words.some((word) => facts.valueOf(word).mayBe("code", "pattern") && !isQuotedByPrintf(word));
  if (!call) return !readsArguments || arePlain() ? "" : undefined;
  const isNameClear = !call.name || (isOneArgument(call.name) && !facts.valueOf(call.name).mayBe(...SEVERAL));
  if (!isNameClear && readsArguments) return undefined;
  const firstSpread = call.args.findIndex((word) => !isOneArgument(word));
  const known = firstSpread < 0 ? call.args : call.args.slice(0, firstSpread);
  if (call.args.slice(known.length).some((word) => facts.valueOf(word).mayBe(...SEVERAL, "empty"))) return undefined;
  const isItem = (word: Word): boolean =>
    literalValue(word) === launch?.placeholder && launch?.placeholder !== undefined;
  const itemExamples = launch?.through.includes("find") ? [ONE_PATH] : ["$1"];
  const assignments = known.map((word, index) =>
    assignOneOf(`__${index}`, isItem(word) ? itemExamples : examplesOf(facts, word)),
  );
  const more = firstSpread >= 0 || launch?.appends ? ' "$@"' : "";
  return `${assignments.join("")}set --${known.map((_, index) => ` "$__${index}"`).join("")}${more}\n`;
}

function isQuotedByPrintf(word: Word): boolean {
  return findAll(word, "SimpleCommand").some(({ words }) => startOf(words[1]).startsWith("%q"));
}

const valuesByName = perRound((facts, file: SourceFile) => {
  const values = new Map<string, Word[]>();
  for (const { name, value } of facts.assignmentsIn(file)) {
    if (!values.has(name)) values.set(name, []);
    values.get(name)?.push(value);
  }
  return values;
});

const exportedIn = perRound(
  (facts, file: SourceFile) =>
    new Set(
      facts
        .commandsNamed("export", file)
        .flatMap(({ words, declared }) => [...words.map(startOf), ...declared.map(({ name }) => name)]),
    ),
);

/** The variables that the code reads and that the outer script sets. */
export function environmentFor({ facts, file }: TransformContext, { command, kind, call }: Site, tree: Script): string {
  const launcherWords = command.words.filter(({ start }) => start < (call?.words[0]?.start ?? 0));
  const examplesFor = (name: string): string[] => {
    const own = command.assignments.filter((each) => each.name === name).map(({ value }) => value);
    const passed = launcherWords.filter((word) => startOf(word).startsWith(`${name}=`));
    if (passed.length > 0) return passed.flatMap((word) => passedExamples(facts, word, name));
    const values = own.length > 0 && kind !== "ssh" ? own : (valuesByName(facts, file).get(name) ?? []);
    const examples = values.flatMap((value) => examplesOf(facts, value));
    // A variable that is not exported is unset over there, and its word vanishes.
    const arrives = kind !== "ssh" && (own.length > 0 || exportedIn(facts, file).has(name));
    return arrives || examples.length === 0 || name === name.toUpperCase() ? examples : [...examples, "''"];
  };
  return [...new Set(findAll(tree, "Parameter").map(({ name }) => name))]
    .map((name) => [name, examplesFor(name)] as const)
    .map(([name, examples]) => (examples.length > 0 ? assignOneOf(name, examples) : ""))
    .join("");
}

/** For `env name=value`. */
function passedExamples(facts: Facts, word: Word, name: string): string[] {
  const { texts } = facts.valueOf(word);
  if (texts) return texts.map((text) => literalWord(text.slice(name.length + 1)));
  const parts = findAll(word, "Parameter").map((node) => facts.valueOf(node));
  const examples = EXAMPLES.filter(([trait]) => [facts.valueOf(word), ...parts].some((value) => value.mayBe(trait)));
  return [`$${name}`, ...examples.map(([, example]) => example)];
}
