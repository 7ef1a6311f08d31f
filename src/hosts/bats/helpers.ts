/** The commands that bats adds: `run` is a wrapper like `command`, and `load` sources a file. */
import { cached } from "../../collections.js";
import type { Prelude } from "../../engine/embedded/script.js";
import { applyEdits, type Escape } from "../../syntax/escaping.js";
import {
  commandName,
  findAll,
  flatParts,
  literalValue,
  type Script,
  type SimpleCommand,
  type Word,
} from "../../syntax/index.js";
import { tryParse } from "../../syntax/try-parse.js";
import type { Neighbours } from "../text.js";

const RUN_OPTION = /^(!|-\d+|--[a-z-]*)$/;
const LOADS = /^(load|bats_load_safe|bats_load_library)$/;
const MAX_FILES = 8;

export class Helpers {
  /** Each file that is loaded, as a function. */
  readonly definitions: Prelude[] = [];
  private readonly functions = new Map<string, string | null>();

  constructor(private readonly neighbours: Neighbours) {}

  standInsFor(tree: Script, isHelper = false): Escape[] {
    const own = new Set(findAll(tree, "FunctionDefinition").map(({ name }) => name));
    return findAll(tree, "SimpleCommand")
      .flatMap((command) => (own.has(commandName(command) ?? "") ? [] : this.standInFor(command, isHelper)))
      .sort((first, second) => first.start - second.start);
  }

  private standInFor(command: SimpleCommand, isHelper: boolean): Escape[] {
    const [first, ...rest] = command.words;
    const name = commandName(command) ?? "";
    if (!first) return [];
    const upTo = ({ end }: Word, text: string): Escape[] => [{ start: first.start, end, text, kind: "stand-in" }];
    if (name === "run")
      return upTo(rest[rest.findIndex((word) => !RUN_OPTION.test(literalValue(word) ?? "")) - 1] ?? first, "command");
    if (!LOADS.test(name) && name !== "source" && name !== ".") return [];
    // What a helper loads in turn is mostly a library of assertions, and stays unread.
    const path = !isHelper && name !== "bats_load_library" && pathOf(rest[0]);
    const loaded = path && this.functionFor(path, LOADS.test(name));
    // The word stays for the transforms, as an argument.
    return loaded ? upTo(first, loaded) : LOADS.test(name) ? upTo(first, "source") : [];
  }

  private functionFor(path: string, mayLackEnding: boolean): string | null {
    return cached(this.functions, path, () => {
      if (this.functions.size >= MAX_FILES) return null;
      const text = (mayLackEnding ? this.neighbours.textOf(`${path}.bash`) : undefined) ?? this.neighbours.textOf(path);
      const tree = text === undefined ? undefined : tryParse(text);
      if (!tree || tree.unparsed) return null;
      const name = `bats_helper_${this.definitions.length}`;
      // Its silencing comments are its own.
      const body = applyEdits(tree.source, this.standInsFor(tree, true)).replace(/^\uFEFF|shmod-disable/g, "");
      const definition = `${name}() { :\n${body}\n}\n`;
      if (!tryParse(definition)) return null;
      this.definitions.push({ text: definition });
      return name;
    });
  }
}

/** Relative to the test file. */
function pathOf(word: Word | undefined): string | undefined {
  const pieces = (word ? flatParts(word) : []).map((part, index) =>
    "value" in part
      ? part.value
      : index === 0 && part.type === "Parameter" && part.name === "BATS_TEST_DIRNAME" && !part.operator
        ? "."
        : undefined,
  );
  const path = pieces.includes(undefined) ? undefined : pieces.join("");
  return path?.startsWith("/") ? undefined : path;
}
