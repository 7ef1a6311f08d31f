/** Exclude patterns and `.gitignore` files, which share one syntax. */
import type { Ignore, Options } from "ignore";
import { createRequire } from "node:module";
import { ancestorsOf, within } from "./paths.js";

/** Patterns, and the absolute folder that they are relative to. */
export interface Rules {
  folder: string;
  matcher: Ignore;
}

export function rulesOf(folder: string, patterns: string | readonly (string | Ignore)[]): Rules {
  // Loaded here, so that a run on named files does not pay for it.
  const ignore = createRequire(import.meta.url)("ignore") as (options: Options) => Ignore;
  return { folder, matcher: ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns) };
}

/** For patterns that a user types, where `./src/` means `/src/`. To git it means nothing. */
export function typedRules(folder: string, patterns: readonly string[]): Rules {
  return rulesOf(
    folder,
    patterns.map((pattern) => pattern.replace(/^(!?)(\.\/)+/, "$1/")),
  );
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

/** The same rules, except that they no longer ignore a folder's entries merely for being in it. */
export function sparing(rules: Rules, folder: string): Rules {
  if (!isIgnored([rules], folder, true)) return rules;
  const spared = ancestorsOf(folder).flatMap((each) => within(rules.folder, each) || []);
  return rulesOf(rules.folder, [rules.matcher, ...spared.map((inner) => `!/${inner.replace(/[*?[\\]/g, "\\$&")}/`)]);
}
