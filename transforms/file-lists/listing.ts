/** `ls` or `find`, and the filters after it, as a source of file names. */
import {
  childrenOf,
  literalValue,
  soleExpansion,
  type Node,
  type SimpleCommand,
  type Statement,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { launchOf, programNamed } from "../nested/launchers.js";
import { startOf } from "../shared/words.js";
import { readFind, withPrint0, type Rewording } from "./find.js";

export interface Listing {
  program: "ls" | "find";
  commands: readonly SimpleCommand[];
  /** The program and its arguments. */
  words: readonly Word[];
  /** Why a line may be something other than one name. */
  doubt: string | undefined;
  mayPrintBlankLines: boolean;
  /** It has seen every file before it prints the first. */
  isSorted: boolean;
  /** What makes it end each name with a NUL, if anything does. */
  withNul: Rewording | undefined;
}

/** Options with which `ls` still prints one bare name on each line. */
const LS_OPTION = /^(-[1AFHLSUXacdfprtuv]+|--(color=never|sort=\w+|reverse|directory|(almost-)?all)?)$/;
const SORT = /^( (-[Vbdfghinrsu]+|-[kt] ?\S+|--(reverse|unique|version-sort|numeric-sort)))*$/;

/** Filters, with the arguments for which they print some of their lines unchanged. `\0` stands for an expansion. */
const SELECTS = new Map([
  ["sort", SORT],
  ["uniq", /^$/],
  ["tac", /^$/],
  ["head", /^( -n ?\S+| -[\d\0]+)?$/],
  ["tail", /^( -n ?\S+| -[\d\0]+)?$/],
  ...["grep", "egrep", "fgrep"].map((name) => [name, /^( -[EFGPeiwvx]+| --| [^-]\S*)+$/] as const),
]);
/** These keep a part of each name. */
const SHORTENS = new Map([
  ["cut", /^( -[bcdf] ?\S+)+$/],
  ["sed", /^( -[Eer])* s([^\w\s])((?!\2)\S|\\\2)+\2[\w./-]*\2g?$/],
]);

function outline(word: Word): string {
  return literalValue(word) ?? `${startOf(word)}\0`;
}

function matches(table: Map<string, RegExp>, { facts }: TransformContext, { words }: SimpleCommand): boolean {
  const args = words.slice(1).map((word) => ` ${outline(word).replaceAll(" ", "_")}`);
  return table.get(programNamed(facts, words[0]) ?? "")?.test(args.join("")) ?? false;
}

/** Anything but `2>file` may add to the list, or take it elsewhere. */
function redirectsOnlyErrors({ redirects }: SimpleCommand): boolean {
  return redirects.every(({ descriptor, operator }) => descriptor === "2" && /^>>?$/.test(operator));
}

/** Undefined unless the commands of a pipeline list files. */
export function listingOf(context: TransformContext, pipeline: readonly Node[]): Listing | undefined {
  const commands = pipeline.filter((node) => node.type === "SimpleCommand");
  const [source, ...filters] = commands;
  if (!source || commands.length < pipeline.length || !commands.every(redirectsOnlyErrors)) return undefined;
  const { program, words, isReread } = launchOf(context.facts, source.words);
  if ((program !== "ls" && program !== "find") || isReread) return undefined;
  const find = program === "find" ? readFind(context, words) : undefined;
  if (find ? find.prints === "other" : !listsBareNames(words)) return undefined;

  const changing = filters.filter((filter) => !matches(SELECTS, context, filter));
  const sorts = filters.filter(({ words: [name] }) => programNamed(context.facts, name) === "sort");
  const takesNul = find?.prints === "names" && changing.length === 0 && sorts.length === filters.length;
  const withNul = takesNul ? withPrint0(context, words, find) : undefined;
  for (const {
    words: [name],
  } of sorts)
    if (name) withNul?.set(name, `${context.edit.textOf(name)} -z`);
  const isKnown = changing.every((filter) => matches(SHORTENS, context, filter));
  return {
    program,
    commands,
    words,
    doubt: isKnown ? optionsDoubt(context, words, find?.prints) : "a filter may print several words on a line",
    // `ls` puts an empty line between folders.
    mayPrintBlankLines: changing.length > 0 || program === "ls",
    isSorted: sorts.length > 0,
    withNul,
  };
}

function listsBareNames(words: readonly Word[]): boolean {
  return words.slice(1).every((word) => !startOf(word).startsWith("-") || LS_OPTION.test(outline(word)));
}

function optionsDoubt({ facts }: TransformContext, words: readonly Word[], prints?: string): string | undefined {
  const mayBeOption = (word: Word): boolean => {
    const node = soleExpansion(word);
    if (!node) return false;
    const value = facts.valueOf(node);
    if (value.texts) return value.texts.some((text) => (prints ? /-(printf|exec|ls)/ : /^-/).test(text));
    return !prints && value.mayBe("option", "list");
  };
  return words.slice(1).some(mayBeOption) ? "an option in a variable may change what is printed" : undefined;
}

/** The listing that is all of an unquoted word, as in `$(find .)`, where that is split on blanks. */
export function listingIn(context: TransformContext, word: Node | undefined): Listing | undefined {
  const part = word?.type === "Word" && word.parts.length === 1 ? word.parts[0] : undefined;
  if (part?.type !== "Substitution" || (part.opener !== "$(" && part.opener !== "`")) return undefined;
  const [statement, second] = part.body?.statements ?? [];
  const listing = statement && !second ? listingOf(context, pipelineOf(statement)) : undefined;
  return listing && context.facts.hasDefaultIfs(part) ? listing : undefined;
}

function pipelineOf(statement: Statement): readonly Node[] {
  return statement.type === "Pipeline" ? statement.commands : [statement];
}

/** The code of a listing that is a whole statement, to be written somewhere else. */
export function codeOf({ edit }: TransformContext, { commands }: Listing, rewording?: Rewording): string {
  const render = (node: Node): string => {
    if (node.type === "Pipeline" || node.type === "SimpleCommand") return childrenOf(node).map(render).join("");
    return (node.type === "Word" ? rewording?.get(node) : undefined) ?? edit.textOf(node);
  };
  const first = commands[0] as SimpleCommand;
  return render(first.parent?.type === "Pipeline" ? first.parent : first);
}
