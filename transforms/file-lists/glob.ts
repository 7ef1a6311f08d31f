/** The glob that gives what an `ls` lists. */
import {
  findAll,
  flatParts,
  isExpansion,
  isPlainParameter,
  literalValue,
  soleExpansion,
  type SourceFile,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { keyOf, startOf } from "../shared/words.js";
import { quotedWord, type Piece } from "../shared/pieces.js";
import { perRound } from "../shared/per-round.js";
import type { Listing } from "./listing.js";

export interface Glob {
  pattern: string;
  /** A word for what the pattern leaves when it matches nothing. */
  unmatched: string;
  /** `ls` prints the names in a folder without the folder. */
  addsFolder: boolean;
}

const CURRENT_FOLDER: Glob = { pattern: "*", unmatched: "'*'", addsFolder: false };

/** An extension says that the matches are files, which `ls` prints as they are, unless it is one for folders. */
const FILE_EXTENSION = /\.(?!(d|git|app|framework|bundle|lproj|old|bak|orig|dir|tmp|wants)$)\w+$/;

const changesGlobs = perRound(
  (facts, file: SourceFile) =>
    facts.hasOption("noglob", file.tree) ||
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
  const [command, filter] = commands;
  if (program !== "ls" || filter || command?.words[0] !== words[0] || command?.assignments.length) return undefined;
  const options = words.map(startOf).filter((text) => text.startsWith("-"));
  const [operand, second] = words.slice(1).filter((word) => !startOf(word).startsWith("-"));
  if (second || !options.every((text) => /^-([1d]+|-|-color=never)$/.test(text)) || changesGlobs(facts, file))
    return undefined;
  const keepsFolders = options.some((text) => text.includes("d"));
  if (!operand) return keepsFolders ? undefined : CURRENT_FOLDER;
  if (!isOnePath(context, operand)) return undefined;
  const unquoted = operand.parts.map((part) => (part.type === "Literal" ? part.text : "\0")).join("");
  if (/[{(]|^~[^/]/.test(unquoted)) return undefined;
  if (!/[*?[]/.test(unquoted)) return keepsFolders ? undefined : contentsOf(context, operand);
  if (!keepsFolders && !matchesOnlyFiles(context, unquoted)) return undefined;
  return { pattern: edit.textOf(operand), unmatched: unexpanded(context, operand, ""), addsFolder: false };
}

function matchesOnlyFiles({ facts, file }: TransformContext, pattern: string): boolean {
  const extension = FILE_EXTENSION.exec(pattern)?.[0];
  return extension !== undefined && !folderExtensionsIn(facts, file).has(extension);
}

/** A word and some text after it, with its globs quoted. */
function unexpanded({ edit }: TransformContext, word: Word, ending: string): string {
  const pieces = flatParts(word).flatMap((part, index): Piece[] => {
    if (!("value" in part)) return [{ expansion: edit.textOf(part) }];
    const isHome = index === 0 && part.parent === word && part.text.startsWith("~");
    return isHome ? [{ expansion: "$HOME" }, { text: part.value.slice(1) }] : [{ text: part.value }];
  });
  return quotedWord([...pieces, { text: ending }]);
}

function isOnePath({ facts }: TransformContext, word: Word): boolean {
  return flatParts(word)
    .filter(isExpansion)
    .every((node) => {
      // The pattern is expanded a second time, to tell whether it matched.
      if (node.type !== "Parameter" || node.name === "@" || node.subscript) return false;
      const { kind, certain } = facts.intentOf(node);
      return certain && kind !== "list" && kind !== "spread";
    });
}

function contentsOf(context: TransformContext, folder: Word): Glob | undefined {
  const { facts, edit } = context;
  const key = keyOf(folder);
  if (key === ".") return CURRENT_FOLDER;
  if (!isFolder(context, folder, key)) return undefined;
  const ending = key.endsWith("/") ? "*" : "/*";
  const glob = {
    pattern: edit.textOf(folder) + ending,
    unmatched: unexpanded(context, folder, ending),
    addsFolder: true,
  };
  if (literalValue(folder) !== undefined || !facts.valueOf(folder).mayBe("maybe-empty")) return glob;
  // An empty name must not become the root: `ls $dir` then lists the current folder, and `ls "$dir"` nothing.
  const variable = soleExpansion(folder);
  if (!isPlainParameter(variable)) return undefined;

  if (facts.hasOption("nounset", folder) && facts.valueOf(variable).mayBe("empty")) return undefined;
  if (variable.parent !== folder) return { ...glob, pattern: `\${${variable.name}:+${glob.pattern}}` };
  const orCurrent = `\${${variable.name}:-.}`;
  // Under `set -u` a default would hide that it is unset.
  return facts.hasOption("nounset", folder)
    ? undefined
    : { ...glob, pattern: `"${orCurrent}"/*`, unmatched: `"${orCurrent}/*"` };
}

function isFolder({ facts, file }: TransformContext, word: Word, key: string): boolean {
  const variable = soleExpansion(word);
  const isNamedSo = variable?.type === "Parameter" && /(dir|directory|folder|home)$/i.test(variable.name);
  return isNamedSo || /(\/|(^|\/)\.\.?)$/.test(key) || foldersIn(facts, file).has(key);
}
