/** `.gitignore` files and exclude patterns, which share one syntax. */
import type { Ignore, Options } from "ignore";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { cached } from "../collections.js";
import { within } from "./paths.js";

/** Patterns, and the absolute folder that they are relative to. */
export interface Rules {
  folder: string;
  matcher: Ignore;
}

export function rulesOf(folder: string, patterns: string | readonly string[]): Rules {
  // Loaded here, so that a run on named files does not pay for it.
  const ignore = createRequire(import.meta.url)("ignore") as (options: Options) => Ignore;
  return { folder, matcher: ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns) };
}

/** Later rules override earlier ones, as a deeper `.gitignore` does. */
export function isIgnored(rules: readonly Rules[], path: string, isFolder: boolean): boolean {
  for (const { folder, matcher } of rules.toReversed()) {
    const inner = within(folder, path);
    if (!inner) continue;
    const { ignored, unignored } = matcher.test(isFolder ? `${inner}/` : inner);
    if (ignored || unignored) return ignored;
  }
  return false;
}

export class GitIgnores {
  private readonly byFolder = new Map<string, Rules[]>();
  private readonly inRepository = new Map<string, boolean>();

  private isInRepository(folder: string): boolean {
    return cached(
      this.inRepository,
      folder,
      () => existsSync(join(folder, ".git")) || (dirname(folder) !== folder && this.isInRepository(dirname(folder))),
    );
  }

  /** The rules for a folder's entries: from the root of its repository down, or from `top` if it is in none. */
  at(folder: string, top: string): Rules[] {
    return cached(this.byFolder, folder, () => {
      const parent = dirname(folder);
      const isRoot =
        parent === folder ||
        existsSync(join(folder, ".git")) ||
        (within(top, parent) === undefined && !this.isInRepository(folder));
      const inherited = isRoot ? [] : this.at(parent, top);
      const file = join(folder, ".gitignore");
      return existsSync(file) ? [...inherited, rulesOf(folder, readFileSync(file, "utf8"))] : inherited;
    });
  }
}
