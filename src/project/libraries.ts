/** Libraries with no ending and no `#!` line, which only a `source` command shows to be scripts. */
import { basename } from "node:path";
import type { Inventory } from "./inventory.js";
import type { Kind } from "./kinds.js";
import { Linker } from "./linker.js";
import { PatternIndex } from "./patterns.js";
import type { Survey } from "./survey.js";

export function pathsOfKind(found: ReadonlyMap<string, Kind>, ...kinds: Kind[]): string[] {
  return [...found].filter(([, kind]) => kinds.includes(kind)).map(([path]) => path);
}

/** The scripts of a project, and those unmarked files that they source. Only what is `relevant` is looked at. */
export function scriptsAndLibraries(
  { kinds, root }: Inventory,
  relevant: ReadonlySet<string>,
  survey: Survey,
): string[] {
  const scripts = pathsOfKind(kinds, "script");
  const unmarked = pathsOfKind(kinds, "unmarked");
  const names = new Set(unmarked.filter((path) => relevant.has(path)).map((path) => basename(path)));
  if (names.size === 0) return scripts;
  const linker = new Linker([...scripts, ...unmarked], root);
  let index: PatternIndex | undefined;
  const taken = new Set(scripts);
  const consider = (path: string, isCertain: boolean): void => {
    const isCandidate = relevant.has(path) && kinds.get(path) === "unmarked";
    const outline = isCandidate && !survey.glance(path)?.language && survey.outline(path);
    if (outline && !outline.isSettings && (isCertain || outline.isPlainlyShell)) taken.add(path);
  };
  for (const path of taken) {
    const glance = relevant.has(path) ? survey.glance(path) : undefined;
    if (!glance || glance.language || !(glance.isComputed || glance.names.some((name) => names.has(name)))) continue;
    const { sourced = [], patterns = [] } = survey.outline(path) ?? {};
    for (const link of sourced.map((each) => linker.resolve(path, each))) if (link) consider(link.path, link.certain);
    for (const pattern of glance.isComputed ? patterns : []) {
      const { paths, isVague } = (index ??= new PatternIndex(unmarked, root)).matches(path, pattern);
      if (!isVague) for (const match of paths) consider(match, false);
    }
  }
  return [...kinds.keys()].filter((path) => taken.has(path));
}
