/** Finding the file behind a `source` command. */
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { SourcedPath, SourceLink, SourceResolver } from "../analysis/program/sourcing.js";
import { append, cached } from "../collections.js";
import { statOf } from "../files/disk.js";
import { orNothing } from "../files/errors.js";
import { FilesByName } from "./files-by-name.js";
import { canonical, within } from "../files/paths.js";

/** What a machine keeps here need not be what the script finds where it runs. */
const SYSTEM_PATH = /^\/(etc|usr|lib|var|run|proc|sys)\//;

function existingFile(path: string): string | undefined {
  return orNothing(() => (statOf(path)?.isFile() ? canonical(path) : undefined));
}

export class Linker {
  private readonly byName = new Map<string, string[]>();
  private readonly finders = new Map<string, { finder: FilesByName; paths: Map<string, string> }>();
  private readonly links = new Map<string, SourceLink | null>();

  /** Scripts are taken to run in `root`, so that the links are the same wherever shmod is started. */
  constructor(
    paths: Iterable<string>,
    private readonly root: string,
  ) {
    for (const path of paths) append(this.byName, basename(path), path);
  }

  readonly resolve: SourceResolver = (from, sourced) =>
    cached(
      this.links,
      [from, sourced.base, sourced.path, sourced.searched].join("\0"),
      () => this.locate(from, sourced) ?? null,
    ) ?? undefined;

  /** The other files that a file sources. */
  targetsOf(from: string, sourced: Iterable<SourcedPath>): string[] {
    return [...sourced].flatMap((each) => this.resolve(from, each)?.path ?? []).filter((path) => path !== from);
  }

  /** The files with one of these names. */
  candidates(names: readonly string[]): string[] {
    return names.flatMap((name) => this.byName.get(name) ?? []);
  }

  hasOtherThan(path: string, name: string): boolean {
    return this.byName.get(name)?.some((each) => each !== path) ?? false;
  }

  private closest(from: string, wanted: string): string | undefined {
    const named = this.byName.get(basename(wanted));
    if (!named) return undefined;
    const fromRoot = (path: string): string => within(this.root, resolve(path)) ?? resolve(path);
    const { finder, paths } = cached(this.finders, basename(wanted), () => ({
      finder: new FilesByName(named.map(fromRoot)),
      paths: new Map(named.map((path) => [fromRoot(path), path])),
    }));
    return paths.get(finder.closest(fromRoot(from), wanted) ?? "");
  }

  private locate(from: string, { base, path, searched = [] }: SourcedPath): SourceLink | undefined {
    const directed = searched
      .map((folder) =>
        existingFile(
          resolve(
            this.root,
            join(
              folder.replace(/^SCRIPTDIR(?=\/|$)/, () => resolve(dirname(from))),
              path,
            ),
          ),
        ),
      )
      .find(Boolean);
    if (directed && base !== "script") return { path: directed, certain: base === "literal" };
    const beside = isAbsolute(path) ? undefined : existingFile(join(dirname(from), path));
    if (beside) return { path: beside, certain: base !== "unknown" };
    const asWritten = base === "literal" ? existingFile(resolve(this.root, path)) : undefined;
    if (asWritten && (!SYSTEM_PATH.test(asWritten) || this.candidates([basename(asWritten)]).includes(asWritten)))
      return { path: asWritten, certain: true };
    // A script usually names a library by where it is installed, not by where it lies in the repository.
    const found = directed ?? this.closest(from, path) ?? asWritten;
    return found ? { path: found, certain: false } : undefined;
  }
}
