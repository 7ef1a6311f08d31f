/** The commands that bats adds: `run` captures what a command or function prints, and `load` sources a file. */
import { posix } from "node:path";
import { cached } from "../../collections.js";
import type { Prelude } from "../../engine/embedded/script.js";
import { applyEdits, type Escape } from "../../syntax/escaping.js";
import {
  commandName,
  findAll,
  flatParts,
  literalValue,
  sourceOf,
  type Script,
  type SimpleCommand,
  type Word,
} from "../../syntax/index.js";
import { tryParse } from "../../syntax/try-parse.js";
import { withoutSilencing } from "../prelude.js";
import type { Neighbours } from "../text.js";

const RUN_OPTION = /^(!|-\d+|--[a-z-]*)$/;
/** Only the shell would take such a word for syntax. To `run` it is the name of a command. */
const IS_SYNTAX = /^\w+(\[.*\])?\+?=|^(\[\[|\{|time|if|for|while|until|case)$/;
const LOADS = /^(load|bats_load_safe|bats_load_library)$/;
/** These define assertions, and set no variable of a test. */
const ASSERTION_LIBRARY = /bats-(support|assert|file|mock|detik)/;
/** The folder of the file that holds the code. */
const OWN_FOLDER = /^\$(\{BASH_SOURCE(\[0\])?%\/\*\}|\(dirname "?\$\{?BASH_SOURCE(\[0\])?\}?"?\))$/;
const MAX_FILES = 16;

/** What `run` sets. Programs pad what they print, and tests leave it unquoted to trim that. */
export const RESULTS = 'status=$? output=" $bats_printed" stderr=$output lines=("$output") stderr_lines=("$output")';

export class Helpers {
  /** Each file that is loaded, as a function. */
  readonly definitions: Prelude[] = [];
  /** A file that may set variables could not be read. */
  isIncomplete = false;
  private readonly functions = new Map<string, string | null>();

  constructor(private readonly neighbours: Neighbours) {}

  /** `helper` is the path of the file that the tree is from, unless that is the test file. */
  standInsFor(tree: Script, helper?: string): Escape[] {
    const own = new Set(findAll(tree, "FunctionDefinition").map(({ name }) => name));
    return findAll(tree, "SimpleCommand")
      .flatMap((command) => (own.has(commandName(command) ?? "") ? [] : this.standInFor(command, helper)))
      .sort((first, second) => first.start - second.start);
  }

  private standInFor({ words }: SimpleCommand, helper: string | undefined): Escape[] {
    const [first, ...rest] = words;
    const name = literalValue(first) ?? "";
    if (!first) return [];
    const upTo = ({ end }: Word, text: string): Escape => ({ start: first.start, end, text, kind: "stand-in" });
    if (name === "run") {
      const start = rest.findIndex((word) => !RUN_OPTION.test(literalValue(word) ?? ""));
      const opening = `bats_printed=$(${rest[start] && IS_SYNTAX.test(sourceOf(rest[start])) ? "command" : ""}`;
      const { end } = rest.at(-1) ?? first;
      return [upTo(rest[start - 1] ?? first, opening), { start: end, end, text: `) ${RESULTS}`, kind: "stand-in" }];
    }
    if (!LOADS.test(name) && name !== "source" && name !== ".") return [];
    const isAssertions = rest.some((word) => ASSERTION_LIBRARY.test(sourceOf(word)));
    const path = !isAssertions && name !== "bats_load_library" && pathOf(rest[0], helper);
    const loaded = path && this.functionFor(path, LOADS.test(name));
    this.isIncomplete ||= !loaded && !isAssertions && LOADS.test(name);
    // The word stays for the transforms, as an argument. An unread helper is the tests' own, and may use any variable.
    return loaded
      ? [upTo(first, loaded)]
      : LOADS.test(name)
        ? [upTo(first, isAssertions ? "source" : 'source "$1"')]
        : [];
  }

  /** The function that stands for loading a file. Null if that cannot be read, or is being read. */
  functionFor(path: string, mayLackEnding = false): string | null {
    return cached(this.functions, path, () => {
      if (this.functions.size >= MAX_FILES) return null;
      this.functions.set(path, null);
      const text = (mayLackEnding ? this.neighbours.textOf(`${path}.bash`) : undefined) ?? this.neighbours.textOf(path);
      const tree = text === undefined ? undefined : tryParse(text);
      if (!tree || tree.unparsed) return null;
      const body = withoutSilencing(applyEdits(tree.source, this.standInsFor(tree, path)));
      const name = `bats_helper_${this.definitions.length}`;
      const definition = `${name}() { :\n${body}\n}\n`;
      if (!tryParse(definition)) return null;
      this.definitions.push({ text: definition });
      return name;
    });
  }
}

/** Relative to the test file, as `load` takes it in a helper too. */
function pathOf(word: Word | undefined, helper = "."): string | undefined {
  const folderOf = (text: string): string | undefined =>
    /^\$\{?BATS_TEST_DIRNAME\}?$/.test(text) ? "." : OWN_FOLDER.test(text) ? posix.dirname(helper) : undefined;
  const pieces = (word ? flatParts(word) : []).map((part, index) =>
    "value" in part ? part.value : index === 0 ? folderOf(sourceOf(part)) : undefined,
  );
  const path = pieces.includes(undefined) ? "" : pieces.join("");
  return path === "" || path.startsWith("/") ? undefined : posix.normalize(path);
}
