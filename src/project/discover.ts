/** Finding the scripts behind the files, folders and globs that a user names. */
import type { Options as GlobOptions } from "fast-glob";
import { lstatSync, statSync, type Stats } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { cached } from "../collections.js";
import { entriesOf, exists, native, realPath } from "../files/disk.js";
import { causeOf, codeOf, FileError } from "../files/errors.js";
import { GitIgnores } from "../files/git.js";
import { isIgnored, type Rules } from "../files/ignores.js";
import { kindOf, type Kind } from "./kinds.js";
import { canonical, within } from "../files/paths.js";

const SKIPPED_FOLDERS = new Set([".git", "node_modules"]);

/** The questions take an absolute folder, and are about its entries. */
export interface Selection {
  excludes(folder: string): Rules[];
  /** Patterns for scripts that nothing else marks as such. */
  includes(folder: string): Rules | undefined;
  takesHosts(folder: string): boolean;
  /** Whether the excludes also apply to a file that is named. */
  forcesExcludes: boolean;
}

export interface Discovery {
  /** All files that were met and are not excluded, by their canonical paths. */
  found: Map<string, Kind>;
  errors: FileError[];
  notes: string[];
}

export async function discover(
  named: readonly string[],
  listed: readonly string[],
  selection: Selection,
): Promise<Discovery> {
  const finder = new Finder(selection);
  for (const path of named) await finder.addNamed(path);
  for (const path of listed) finder.addListed(path);
  return finder;
}

export function isExcluded(selection: Selection, path: string, isFolder: boolean): boolean {
  return selection.excludes(dirname(path)).some((rules) => isIgnored([rules], path, isFolder));
}

class Finder implements Discovery {
  readonly found = new Map<string, Kind>();
  readonly errors: FileError[] = [];
  readonly notes: string[] = [];
  private readonly gitIgnores = new Map<string, GitIgnores>();

  constructor(private readonly selection: Selection) {}

  private guarded(path: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!codeOf(error)) throw error;
      this.errors.push(new FileError(within(process.cwd(), resolve(path)) || path, `cannot read: ${causeOf(error)}`));
    }
  }

  private add(path: string, kind: Kind): void {
    const known = this.found.get(path);
    if (known === "script" || (known && kind !== "script")) return;
    this.found.delete(path);
    this.found.set(path, kind);
  }

  async addNamed(path: string): Promise<void> {
    if (/[*?[{(]/.test(path) && !exists(path)) return this.addGlob(path);
    this.guarded(path, () => {
      const stats = statSync(native(path));
      if (stats.isDirectory()) return this.addFolder(realPath(path));
      const own = stats.isFile() ? canonical(path) : path;
      const isLeftOut =
        this.selection.forcesExcludes && [path, own].some((each) => isExcluded(this.selection, resolve(each), false));
      if (!isLeftOut) this.add(own, "script");
    });
  }

  /** A list such as `git diff --name-only` prints also holds other files, and deleted ones. */
  addListed(path: string): void {
    if (!exists(path)) return void this.notes.push(`${path}: skipped, since it does not exist`);
    this.guarded(path, () => {
      const stats = statSync(native(path));
      if (!isExcluded(this.selection, resolve(path), stats.isDirectory())) this.addFound(resolve(path), stats);
    });
  }

  private async addGlob(pattern: string): Promise<void> {
    const { default: glob } = await import("fast-glob");
    const skipped = [...SKIPPED_FOLDERS]
      .filter((name) => !pattern.includes(name))
      .flatMap((name) => [`**/${name}`, `**/${name}/**`]);
    const matches = glob
      .sync(pattern, {
        absolute: true,
        onlyFiles: false,
        followSymbolicLinks: false,
        suppressErrors: true,
        ignore: skipped,
        fs: GLOB_FILE_SYSTEM,
      })
      .sort();
    if (matches.length === 0)
      this.errors.push(new FileError(pattern, "no such file, and nothing matches it as a glob"));
    for (const path of matches) {
      this.guarded(path, () => {
        const stats = lstatSync(native(path));
        if (!this.isSkipped(path, stats.isDirectory(), process.cwd())) this.addFound(path, stats);
      });
    }
  }

  private isSkipped(path: string, isFolder: boolean, top: string): boolean {
    return (
      isExcluded(this.selection, path, isFolder) ||
      cached(this.gitIgnores, top, () => new GitIgnores(top)).has(path, isFolder)
    );
  }

  private kindOf(path: string): Kind {
    const kind = kindOf(path);
    if (kind === "host") return this.selection.takesHosts(dirname(path)) ? "script" : kind;
    const includes = kind === "unmarked" ? this.selection.includes(dirname(path)) : undefined;
    return includes && isIgnored([includes], path, false) ? "script" : kind;
  }

  private addFound(path: string, stats: Stats): void {
    if (stats.isDirectory()) this.addFolder(path);
    else if (stats.isSymbolicLink()) this.addLink(path, process.cwd());
    else if (stats.isFile()) this.add(canonical(path), this.kindOf(path));
  }

  /** A link is followed only to a file that the run could have reached anyway. */
  private addLink(path: string, top: string): void {
    if (!exists(path) || !statSync(native(path)).isFile() || this.kindOf(path) !== "script") return;
    const target = realPath(path);
    const home = [top, process.cwd()].find((folder) => within(folder, target) !== undefined);
    if (!home)
      this.notes.push(`${relative(".", path)}: skipped, since it links to a file elsewhere; name it to include it`);
    else if (
      !this.isSkipped(target, false, home) &&
      !within(home, target)
        ?.split("/")
        .some((name) => SKIPPED_FOLDERS.has(name))
    )
      this.add(canonical(path), "script");
  }

  private addFolder(folder: string, top: string = folder): void {
    for (const { name, kind } of entriesOf(folder)) {
      const path = join(folder, name);
      if (SKIPPED_FOLDERS.has(name)) continue;
      this.guarded(path, () => {
        if (this.isSkipped(path, kind.isDirectory(), top)) return;
        if (kind.isDirectory()) this.addFolder(path, top);
        else if (kind.isSymbolicLink()) this.addLink(path, top);
        else if (kind.isFile()) this.add(within(process.cwd(), path) ?? path, this.kindOf(path));
      });
    }
  }
}

/** Lets fast-glob see names that are not UTF-8. It asks for entries with their types. */
const GLOB_FILE_SYSTEM = {
  lstatSync: (path: string) => lstatSync(native(path)),
  statSync: (path: string) => statSync(native(path)),
  readdirSync: (folder: string) => entriesOf(folder).map(({ name, kind }) => Object.assign(kind, { name })),
} as unknown as NonNullable<GlobOptions["fs"]>;
