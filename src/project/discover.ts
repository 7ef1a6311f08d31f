/** Finding the scripts behind the files, folders and globs that a user names. */
import type { Options as GlobOptions } from "fast-glob";
import { lstatSync, statSync, type Stats } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { cached } from "../collections.js";
import { entriesOf, exists, native, realPath } from "../files/disk.js";
import { causeOf, codeOf, FileError, orNothing } from "../files/errors.js";
import { GitIgnores } from "../files/git.js";
import { isIgnored, type Rules } from "../files/ignores.js";
import { isGenerated, kindOf, type Kind } from "./kinds.js";
import { isForeignName } from "./languages.js";
import { ancestorsOf, canonical, isRepositoryRoot, shortest, within, workTreeOf } from "../files/paths.js";

const SKIPPED_FOLDERS = new Set([".git", "node_modules"]);
const GLOB_CHARACTER = /[*?[{(]/;
/** A work tree can be a whole home folder. After this time, `.gitignore` files stand in for git's answer. */
const GIT_TIMEOUT_MS = 3000;

/** The questions take an absolute folder, and are about its entries. */
export interface Selection {
  excludes(folder: string): Rules[];
  /** Patterns for scripts that nothing else marks as such. */
  includes(folder: string): Rules | undefined;
  takesHosts(folder: string): boolean;
  /** Whether a file that is named is left out too, if it is excluded or generated. */
  forcesExcludes: boolean;
}

export interface Discovery {
  /** All files that were met and are not excluded, by their canonical paths. */
  found: Map<string, Kind>;
  /** The folders of which `found` has every file. */
  searched: Set<string>;
  /** All that were searched, as absolute paths, whatever was excluded in them. */
  tops: string[];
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

class TooManyEntries extends Error {}

/**
 * The files of a project that are not `known` yet and whose names allow them to be scripts, excluded or not. Undefined if
 * it has more than `limit` such files and folders.
 */
export function searchProject(
  root: string,
  limit: number,
  known: ReadonlyMap<string, Kind>,
  includes: Selection["includes"],
): { found: Map<string, Kind>; entered: Set<string> } | undefined {
  const finder = new Finder(
    { excludes: () => [], includes, takesHosts: () => false, forcesExcludes: false },
    {
      gitTimeout: GIT_TIMEOUT_MS,
      wants(path, isFolder) {
        if (!isFolder && (isForeignName(path) || known.has(shortest(path)))) return false;
        if (--limit < 0) throw new TooManyEntries();
        return true;
      },
    },
  );
  try {
    orNothing(() => finder.addTop(root));
    return finder;
  } catch (error) {
    if (error instanceof TooManyEntries) return undefined;
    throw error;
  }
}

/** What keeps a search that the user did not ask for short. */
interface Bounds {
  gitTimeout: number;
  wants(path: string, isFolder: boolean): boolean;
}

function isInSkippedFolder(path: string): boolean {
  return path.split("/").some((name) => SKIPPED_FOLDERS.has(name));
}

export function isExcluded(selection: Selection, path: string, isFolder: boolean): boolean {
  return selection.excludes(dirname(path)).some((rules) => isIgnored([rules], path, isFolder));
}

class Finder implements Discovery {
  readonly found = new Map<string, Kind>();
  readonly searched = new Set<string>();
  readonly tops: string[] = [];
  readonly entered = new Set<string>();
  readonly errors: FileError[] = [];
  readonly notes: string[] = [];
  private readonly gitIgnores = new Map<string, GitIgnores>();

  private exclusions = 0;

  constructor(
    private readonly selection: Selection,
    private readonly bounds?: Bounds,
  ) {}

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
    if (GLOB_CHARACTER.test(path) && !exists(path)) return this.addGlob(path);
    this.guarded(path, () => {
      const stats = statSync(native(path));
      if (stats.isDirectory()) return this.addTop(realPath(path));
      const own = stats.isFile() ? canonical(path) : path;
      const isLeftOut =
        this.selection.forcesExcludes &&
        ([path, own].some((each) => isExcluded(this.selection, resolve(each), false)) ||
          (stats.isFile() && isGenerated(own)));
      if (!isLeftOut) this.add(own, "script");
    });
  }

  /** A list such as `git diff --name-only` prints also holds other files, and deleted ones. */
  addListed(path: string): void {
    if (!exists(path)) return void this.notes.push(`${path}: skipped, since it does not exist`);
    this.guarded(path, () => {
      const stats = lstatSync(native(path));
      const isLeftOut =
        isInSkippedFolder(relative(".", path)) || isExcluded(this.selection, resolve(path), stats.isDirectory());
      if (!isLeftOut) this.addFound(resolve(path), stats, workTreeOf(process.cwd()) ?? process.cwd());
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
    const base = resolve(dirname(`${pattern.split(GLOB_CHARACTER)[0]}x`));
    for (const path of matches) {
      this.guarded(path, () => {
        const stats = lstatSync(native(path));
        const nested = ancestorsOf(dirname(path)).findLast(
          (folder) => within(base, folder) && isRepositoryRoot(folder),
        );
        if (nested) this.stopAt(nested);
        else if (!this.isSkipped(path, stats.isDirectory(), process.cwd())) this.addFound(path, stats, process.cwd());
      });
    }
  }

  private isSkipped(path: string, isFolder: boolean, top: string): boolean {
    if (!isExcluded(this.selection, path, isFolder))
      return cached(this.gitIgnores, top, () => new GitIgnores(top, this.bounds?.gitTimeout)).has(path, isFolder);
    this.exclusions++;
    return true;
  }

  /** `git checkout .` would not undo a change in there. */
  private stopAt(repository: string): void {
    const note = `${relative(".", repository)}: skipped, since it is a git repository of its own; name it to include it`;
    if (this.notes.at(-1) !== note) this.notes.push(note);
  }

  private kindOf(path: string): Kind {
    const kind = kindOf(path);
    if (kind === "host") return this.selection.takesHosts(dirname(path)) ? "script" : kind;
    const includes = kind === "unmarked" ? this.selection.includes(dirname(path)) : undefined;
    return includes && isIgnored([includes], path, false) ? "script" : kind;
  }

  private addFound(path: string, stats: Stats, top: string): void {
    if (stats.isDirectory() && isRepositoryRoot(path) && within(path, process.cwd()) === undefined) this.stopAt(path);
    else if (stats.isDirectory()) this.addTop(realPath(path));
    else if (stats.isSymbolicLink()) this.addLink(path, top);
    else if (stats.isFile()) this.add(canonical(path), this.kindOf(path));
  }

  /** A link is followed only to a file that the run could have reached anyway. */
  private addLink(path: string, top: string): void {
    if (!exists(path) || !statSync(native(path)).isFile() || this.kindOf(path) !== "script") return;
    const target = realPath(path);
    const home = [top, process.cwd()].find((folder) => within(folder, target) !== undefined);
    if (!home)
      this.notes.push(`${relative(".", path)}: skipped, since it links to a file elsewhere; name it to include it`);
    else if (workTreeOf(dirname(target)) !== workTreeOf(dirname(path)))
      this.notes.push(`${relative(".", path)}: skipped, since it links into another repository; name it to include it`);
    else if (!this.isSkipped(target, false, home) && !isInSkippedFolder(within(home, target) ?? ""))
      this.add(canonical(path), "script");
  }

  addTop(folder: string): void {
    const { exclusions } = this;
    this.addFolder(folder, folder);
    this.tops.push(folder);
    if (this.exclusions === exclusions) this.searched.add(folder);
  }

  private addFolder(folder: string, top: string): void {
    this.entered.add(folder);
    for (const { name, kind } of entriesOf(folder)) {
      const path = join(folder, name);
      if (SKIPPED_FOLDERS.has(name) || this.bounds?.wants(path, kind.isDirectory()) === false) continue;
      this.guarded(path, () => {
        if (this.isSkipped(path, kind.isDirectory(), top)) return;
        if (kind.isDirectory() && isRepositoryRoot(path)) this.stopAt(path);
        else if (kind.isDirectory()) this.addFolder(path, top);
        else if (kind.isSymbolicLink()) this.addLink(path, top);
        else if (kind.isFile()) this.add(shortest(path), this.kindOf(path));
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
