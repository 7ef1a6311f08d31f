/** Finding the file behind a `source` command. */
import { basename, dirname, isAbsolute, join } from "node:path";
import type { SourcedPath, SourceLink, SourceResolver } from "../analysis/program/sourcing.js";
import { cached } from "../collections.js";
import { statOf } from "../files/disk.js";
import { orNothing } from "../files/errors.js";
import { FilesByName } from "./files-by-name.js";
import { canonical } from "../files/paths.js";

/** What a machine keeps here need not be what the script finds where it runs. */
const SYSTEM_PATH = /^\/(etc|usr|lib|var|run|proc|sys)\//;

function existingFile(path: string): string | undefined {
  return orNothing(() => (statOf(path)?.isFile() ? canonical(path) : undefined));
}

export class Linker {
  private readonly filesByName: FilesByName;
  private readonly links = new Map<string, SourceLink | null>();

  constructor(paths: readonly string[]) {
    this.filesByName = new FilesByName(paths);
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
    return names.flatMap((name) => this.filesByName.named(name));
  }

  private locate(from: string, { base, path, searched = [] }: SourcedPath): SourceLink | undefined {
    const directed = searched
      .map((folder) =>
        existingFile(
          join(
            folder.replace(/^SCRIPTDIR(?=\/|$)/, () => dirname(from)),
            path,
          ),
        ),
      )
      .find(Boolean);
    if (directed && base !== "script") return { path: directed, certain: base === "literal" };
    const beside = isAbsolute(path) ? undefined : existingFile(join(dirname(from), path));
    if (beside) return { path: beside, certain: base !== "unknown" };
    const asWritten = base === "literal" ? existingFile(path) : undefined;
    if (asWritten && (!SYSTEM_PATH.test(asWritten) || this.filesByName.named(basename(asWritten)).includes(asWritten)))
      return { path: asWritten, certain: true };
    // A script usually names a library by where it is installed, not by where it lies in the repository.
    const found = directed ?? this.filesByName.closest(from, path) ?? asWritten;
    return found ? { path: found, certain: false } : undefined;
  }
}
