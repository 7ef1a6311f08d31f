/** The files that one run of the shell can load together with a given file, and what they say between them. */
import { append, cached } from "../../collections.js";
import type { Node } from "../../syntax/index.js";
import type { Definition, FileFlow, Mentions } from "../flow/model.js";
import { assignedInText, namesInStrings } from "../flow/names-in-strings.js";
import type { SourceFile } from "../flow/source-file.js";
import { flowOf } from "../flow/walker.js";

/** Answers are kept, since thousands of scripts can share one library, or one script load thousands of files. */
export class World {
  private readonly definitionsByName = new Map<string, readonly Definition[]>();
  private readonly options = new Map<string, Node | null>();
  private readonly assigned = new Map<string, boolean>();
  private readonly commands = new Map<string, boolean>();
  private inStrings: Map<string, Node> | undefined = undefined;

  /** `everywhere` gives the mentions of a name in all files of the program, which `order` numbers. */
  constructor(
    readonly files: ReadonlySet<SourceFile>,
    private readonly order: ReadonlyMap<SourceFile, number>,
    private readonly everywhere: (name: string) => readonly Mentions[],
    /** It stands for the runs of several entry scripts, as a shared library's does. */
    readonly isUnion = false,
  ) {}

  inOrder(): SourceFile[] {
    return [...this.files].sort((first, second) => (this.order.get(first) ?? 0) - (this.order.get(second) ?? 0));
  }

  mentionsOf(name: string): readonly Mentions[] {
    return this.select(this.everywhere(name), ({ names }) => names.get(name) ?? []);
  }

  /** Its own among `all` of the program's, picked from those or asked of each file, whichever are fewer. */
  select<Item extends { file: SourceFile }>(
    all: readonly Item[],
    ask: (flow: FileFlow) => Item | Item[],
  ): readonly Item[] {
    if (this.files.size === this.order.size) return all;
    if (all.length <= this.files.size) return all.filter(({ file }) => this.files.has(file));
    return this.inOrder().flatMap((file) => ask(flowOf(file)));
  }

  definitions(name: string): readonly Definition[] {
    let definitions = this.definitionsByName.get(name);
    if (!definitions) this.definitionsByName.set(name, (definitions = allDefinitions(this.mentionsOf(name))));
    return definitions;
  }

  /** The `set` command, or the script of the `#!` line, that turns an option on. */
  option(name: string): Node | undefined {
    const find = (): Node | null =>
      this.inOrder()
        .map((file) => flowOf(file).options.get(name))
        .find(Boolean) ?? null;
    return cached(this.options, name, find) ?? undefined;
  }

  /** Whether any file has a command of this name. */
  runs(command: string): boolean {
    return cached(this.commands, command, () => [...this.files].some((file) => flowOf(file).commands.has(command)));
  }

  /** The first place where a variable is written as `'$name'` or `"\$name"`. */
  namedInString(name: string): Node | undefined {
    this.inStrings ??= new Map([...this.files].reverse().flatMap((file) => [...namesInStrings(file)]));
    return this.inStrings.get(name);
  }

  isAssignedInText(name: string): boolean {
    return cached(this.assigned, name, () => [...this.files].some((file) => assignedInText(file).has(name)));
  }
}

function allDefinitions(mentions: readonly Mentions[]): readonly Definition[] {
  return mentions.length === 1 && mentions[0] ? mentions[0].definitions : mentions.flatMap((each) => each.definitions);
}

/** `sourced` lists the files that each file sources. Files that only one script loads share a world. */
export function worldsOf(
  files: readonly SourceFile[],
  sourced: ReadonlyMap<SourceFile, readonly SourceFile[]>,
  everywhere: (name: string) => readonly Mentions[],
): Map<SourceFile, World> {
  const order = new Map(files.map((file, index) => [file, index]));
  const libraries = new Set([...sourced.values()].flat());
  const runs = new Map<SourceFile, World[]>();
  // Files that only source each other have no entry, so the first of them stands in.
  for (const entry of [...files.filter((file) => !libraries.has(file)), ...files]) {
    if (runs.has(entry)) continue;
    const reached = new Set([entry]);
    for (const file of reached) for (const next of sourced.get(file) ?? []) reached.add(next);
    const world = new World(reached, order, everywhere);
    for (const file of reached) append(runs, file, world);
  }
  const united = (worlds: World[]): World =>
    worlds.length === 1 && worlds[0]
      ? worlds[0]
      : new World(new Set(worlds.flatMap((world) => [...world.files])), order, everywhere, true);
  return new Map([...runs].map(([file, worlds]) => [file, united(worlds)]));
}
