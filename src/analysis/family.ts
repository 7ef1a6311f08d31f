/** The files that one run of the shell can load together with a given file, and what they say between them. */
import type { Node } from "../syntax/index.js";
import { append, cached } from "./collections.js";
import type { Definition, FileFlow, Mentions } from "./flow/model.js";
import { flowOf } from "./flow/walker.js";
import { deferredExpansionsIn } from "./deferred.js";
import type { SourceFile } from "./source-file.js";

/** Answers are kept, since thousands of scripts can share one library, or one script load thousands of files. */
export class Family {
  private readonly definitionsByName = new Map<string, readonly Definition[]>();
  private readonly options = new Map<string, Node | null>();
  private deferred: Map<string, Node> | undefined = undefined;

  /** `everywhere` gives the mentions of a name in all files of the program, which `order` numbers. */
  constructor(
    readonly files: ReadonlySet<SourceFile>,
    private readonly order: ReadonlyMap<SourceFile, number>,
    private readonly everywhere: (name: string) => readonly Mentions[],
  ) {}

  private inOrder(): SourceFile[] {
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

  /** The first place where a variable is written as `'$name'` or `"\$name"`. */
  deferredExpansion(name: string): Node | undefined {
    this.deferred ??= new Map([...this.files].reverse().flatMap((file) => [...deferredExpansionsIn(file)]));
    return this.deferred.get(name);
  }
}

function allDefinitions(mentions: readonly Mentions[]): readonly Definition[] {
  return mentions.length === 1 && mentions[0] ? mentions[0].definitions : mentions.flatMap((each) => each.definitions);
}

/** `sourced` lists the files that each file sources. Files that only one script loads share a family. */
export function familiesOf(
  files: readonly SourceFile[],
  sourced: ReadonlyMap<SourceFile, readonly SourceFile[]>,
  everywhere: (name: string) => readonly Mentions[],
): Map<SourceFile, Family> {
  const order = new Map(files.map((file, index) => [file, index]));
  const libraries = new Set([...sourced.values()].flat());
  const runs = new Map<SourceFile, Family[]>();
  // Files that only source each other have no entry, so the first of them stands in.
  for (const entry of [...files.filter((file) => !libraries.has(file)), ...files]) {
    if (runs.has(entry)) continue;
    const reached = new Set([entry]);
    for (const file of reached) for (const next of sourced.get(file) ?? []) reached.add(next);
    const family = new Family(reached, order, everywhere);
    for (const file of reached) append(runs, file, family);
  }
  const united = (families: Family[]): Family =>
    families.length === 1 && families[0]
      ? families[0]
      : new Family(new Set(families.flatMap((family) => [...family.files])), order, everywhere);
  return new Map([...runs].map(([file, families]) => [file, united(families)]));
}
