/** What git ignores. In a repository git itself is asked, since only it knows what is tracked and how it is configured. */
import type * as ChildProcess from "node:child_process";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { cached } from "../collections.js";
import { exists, pathOf, readBytes } from "./disk.js";
import { isIgnored, rulesOf, sparing, type Rules } from "./ignores.js";
import { isRepositoryRoot, within } from "./paths.js";

/** In a hook, these would point git away from the folder that it is asked about. */
const REPOSITORY_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX)$/;

/** Its output, unless git is missing, or refuses. */
function git(cwd: string, args: string[], timeout?: number): Buffer | undefined {
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof ChildProcess;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name)));
  // A file system monitor is a command from the repository's own config.
  const { status, stdout } = spawnSync("git", ["-c", "core.fsmonitor=", ...args], {
    cwd,
    env,
    timeout,
    maxBuffer: Infinity,
    stdio: "pipe",
  });
  return status === 0 ? stdout : undefined;
}

/** What `HEAD` holds for a file, if anything. */
export function committedBytes(path: string): Buffer | undefined {
  return git(dirname(path), ["cat-file", "blob", `HEAD:./${basename(path)}`]);
}

/** The files below a folder that git does not ignore, and their folders. Empty if git is missing, or refuses. */
function askGit(folder: string, timeout: number | undefined): Set<string> {
  const cwd = within(process.cwd(), folder) ?? folder;
  const names = git(cwd || ".", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], timeout);
  const listed = new Set<string>();
  for (const name of names ? pathOf(names).split("\0") : [])
    for (let path = name.replace(/\/$/, "") || "."; path !== "." && !listed.has(path); path = dirname(path))
      listed.add(path);
  return listed;
}

function rulesFrom(file: string, folder: string): Rules[] {
  return exists(file) ? [rulesOf(folder, pathOf(readBytes(file)))] : [];
}

/** What is ignored in a search that starts at one absolute folder. That folder is searched even if git ignores it. */
export class GitIgnores {
  private readonly rulesByFolder = new Map<string, Rules[]>();
  private readonly roots = new Map<string, string | null>();
  private readonly listings = new Map<string, Set<string>>();

  constructor(
    private readonly top: string,
    private readonly timeout?: number,
  ) {}

  has(path: string, isFolder: boolean): boolean {
    const root = this.rootOf(dirname(path));
    const isBelowTop = root !== null && within(root, this.top) !== undefined && within(this.top, path) !== undefined;
    const start = isBelowTop ? this.top : root;
    const listed = start === null ? undefined : cached(this.listings, start, () => this.list(start));
    if (start !== null && listed?.size) return !listed.has(within(start, path) ?? "");
    return isIgnored(this.rulesAt(dirname(path)), path, isFolder);
  }

  private list(start: string): Set<string> {
    const isIgnoredItself = !isRepositoryRoot(start) && isIgnored(this.rulesAt(dirname(start)), start, true);
    return isIgnoredItself ? new Set() : askGit(start, this.timeout);
  }

  private rootOf(folder: string): string | null {
    return cached(this.roots, folder, () =>
      isRepositoryRoot(folder) ? folder : dirname(folder) === folder ? null : this.rootOf(dirname(folder)),
    );
  }

  /** The rules for a folder's entries: from the root of its repository down, or from the top if it is in none. */
  private rulesAt(folder: string): Rules[] {
    return cached(this.rulesByFolder, folder, () => [
      ...this.inheritedBy(folder),
      ...rulesFrom(join(folder, ".gitignore"), folder),
    ]);
  }

  private inheritedBy(folder: string): Rules[] {
    const [parent, root] = [dirname(folder), this.rootOf(folder)];
    if (root === folder) return rulesFrom(join(folder, ".git/info/exclude"), folder);
    if (parent === folder || (root === null && within(this.top, parent) === undefined)) return [];
    const inherited = this.rulesAt(parent);
    if (folder === this.top) return inherited.filter((rules) => !isIgnored([rules], folder, true));
    // A deeper file may have included the folder again.
    return isIgnored(inherited, folder, true) ? inherited : inherited.map((rules) => sparing(rules, folder));
  }
}
