/** The glob that gives what an `ls` lists. */
import {
  findAll,
  flatParts,
  isExpansion,
  isPlainParameter,
  literalValue,
  soleExpansion,
  type SimpleCommand,
  type SourceFile,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { keyOf, startOf } from "../shared/words.js";
import { perRound } from "../shared/per-round.js";
import type { Listing } from "./listing.js";

export interface Glob {
  pattern: string;
  /** `ls` prints the names in a folder without the folder. */
  addsFolder: boolean;
}

/** An extension says that the matches are files, which `ls` prints as they are, unless it is one for folders. */
const FILE_EXTENSION = /\.(?!(d|git|app|framework|bundle|lproj|old|bak|orig|dir|tmp|wants)$)\w+$/;

const changesGlobs = perRound(
  (facts, file: SourceFile) =>
    facts.hasOption("noglob", file.tree) ||
    // There a glob that matches nothing is an error.
    facts.internal.isReadByZsh(file) ||
    facts
      .commandsNamed("shopt", file)
      .some(({ words }) => words.some((word) => /^(dot|fail)glob$/.test(startOf(word)))) ||
    [...facts.assignmentsIn(file)].some(({ name }) => name === "GLOBIGNORE"),
);

/** What the script treats as a folder: the operands of `cd` and `mkdir`, what `-d` tests, and what a slash follows. */
const foldersIn = perRound((facts, file: SourceFile) => {
  const folders = new Set<string>();
  for (const word of findAll(file.tree, "Word")) {
    const key = keyOf(word);
    for (let at = key.indexOf("/", 1); at > 0; at = key.indexOf("/", at + 1)) folders.add(key.slice(0, at));
    const { parent } = word;
    const words = parent?.type === "SimpleCommand" && parent.words.length < 20 ? parent.words : [];
    const name = startOf(words[0]);
    const operator = parent?.type === "Test" ? parent.operator : startOf(words[words.indexOf(word) - 1]);
    if (/^(cd|pushd|mkdir)$/.test(name) || (operator === "-d" && /^(\[|test|)$/.test(name))) folders.add(key);
  }
  return folders;
});

const folderExtensionsIn = perRound(
  (facts, file: SourceFile) => new Set([...foldersIn(facts, file)].map((key) => /\.\w+$/.exec(key)?.[0])),
);

/** Undefined where a glob would differ: in its order, or in what it does with a folder or a file. */
export function globFor(context: TransformContext, { program, commands, words }: Listing): Glob | undefined {
  const { facts, file, edit } = context;
  const isPlainSort = ({ words: [name, option] }: SimpleCommand): boolean => startOf(name) === "sort" && !option;
  const [command, filter, another] = commands.filter((each) => !isPlainSort(each) || each.assignments.length > 0);
  const names = filter ? selectedBy(filter) : "*";
  if (program !== "ls" || !names || another || command?.words[0] !== words[0] || command?.assignments.length)
    return undefined;
  const options = words.map(startOf).filter((text) => text.startsWith("-"));
  const [operand, second] = words.slice(1).filter((word) => !startOf(word).startsWith("-"));
  if (second || !options.every((text) => /^-([1d]+|-|-color=never)$/.test(text)) || changesGlobs(facts, file))
    return undefined;
  const keepsFolders = options.some((text) => text.includes("d"));
  if (!operand) return keepsFolders ? undefined : { pattern: names, addsFolder: false };
  if (!isOnePath(context, operand)) return undefined;
  const unquoted = operand.parts.map((part) => (part.type === "Literal" ? part.text : "\0")).join("");
  if (/[{(]|^~[^/]/.test(unquoted)) return undefined;
  if (!/[*?[]/.test(unquoted)) return keepsFolders ? undefined : contentsOf(context, operand, names);
  if (filter || (!keepsFolders && !matchesOnlyFiles(context, unquoted))) return undefined;
  return { pattern: edit.textOf(operand), addsFolder: false };
}

function matchesOnlyFiles({ facts, file }: TransformContext, pattern: string): boolean {
  const extension = FILE_EXTENSION.exec(pattern)?.[0];
  if (extension) return !folderExtensionsIn(facts, file).has(extension);
  // For `$dir/part-*` the loop takes each line for a path, which the contents of a folder would not be.
  return /\/\w[\w-]+[*?[][^/.]*$/.test(pattern);
}

/** Plain text with `.*` in it and anchors at its ends. A leading dot would match what `ls` hides. */
const PLAIN_REGEX = /^(?!\^\\\.)\^?([\w-]|\\\.|\.\*)+\$?$/;

/** The glob for the names that `grep '\.txt$'` lets through. */
function selectedBy({ words, assignments }: SimpleCommand): string | undefined {
  const [name, regex = "", more] = words.map((word) => literalValue(word) ?? "?");
  if (name !== "grep" || more || assignments.length > 0 || regex.startsWith("-") || !PLAIN_REGEX.test(regex))
    return undefined;
  return `*${regex}*`
    .replace(/^\*\^|\$\*$/g, "")
    .replace(/\\\.|\.\*/g, (piece) => piece.slice(1))
    .replace(/\*+/g, "*");
}

function isOnePath({ facts }: TransformContext, word: Word): boolean {
  return flatParts(word)
    .filter(isExpansion)
    .every((node) => {
      if (node.type !== "Parameter" || node.name === "@" || node.subscript) return false;
      const { kind, certain } = facts.intentOf(node);
      return certain && kind !== "list" && kind !== "spread";
    });
}

function contentsOf(context: TransformContext, folder: Word, names: string): Glob | undefined {
  const { facts, edit } = context;
  const key = keyOf(folder);
  if (key === ".") return { pattern: names, addsFolder: false };
  if (!isFolder(context, folder, key)) return undefined;
  const glob = { pattern: edit.textOf(folder) + (key.endsWith("/") ? "" : "/") + names, addsFolder: true };
  if (literalValue(folder) !== undefined || !facts.valueOf(folder).mayBe("maybe-empty")) return glob;
  // An empty name must not become the root: `ls $dir` then lists the current folder, and `ls "$dir"` nothing.
  const variable = soleExpansion(folder);
  if (!isPlainParameter(variable)) return undefined;

  if (facts.hasOption("nounset", folder) && facts.valueOf(variable).mayBe("empty")) return undefined;
  if (variable.parent !== folder) return { ...glob, pattern: `\${${variable.name}:+${glob.pattern}}` };
  const orCurrent = `\${${variable.name}:-.}`;
  // Under `set -u` a default would hide that it is unset.
  return facts.hasOption("nounset", folder) ? undefined : { ...glob, pattern: `"${orCurrent}"/${names}` };
}

function isFolder({ facts, file }: TransformContext, word: Word, key: string): boolean {
  const variable = soleExpansion(word);
  const isNamedSo = variable?.type === "Parameter" && /(dir|directory|folder|home)$|(^|_)dir_/i.test(variable.name);
  return isNamedSo || /(\/|(^|\/)\.\.?)$/.test(key) || foldersIn(facts, file).has(key);
}
