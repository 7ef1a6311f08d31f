/** Libraries with no ending and no `#!` line, which only a `source` command shows to be scripts. */
import { basename } from "node:path";
import type { Kind } from "./kinds.js";
import { Linker } from "./linker.js";
import { PatternIndex } from "./patterns.js";
import type { Survey } from "./survey.js";

export function pathsOfKind(found: ReadonlyMap<string, Kind>, ...kinds: Kind[]): string[] {
  return [...found].filter(([, kind]) => kinds.includes(kind)).map(([path]) => path);
}

/** The scripts among the files found, and the unmarked files that they source, in the order found. */
export function scriptsAndLibraries(found: ReadonlyMap<string, Kind>, survey: Survey): string[] {
  const scripts = pathsOfKind(found, "script");
  const unmarked = pathsOfKind(found, "unmarked");
  if (unmarked.length === 0) return scripts;
  const names = new Set(unmarked.map((path) => basename(path)));
  const linker = new Linker([...scripts, ...unmarked]);
  let index: PatternIndex | undefined;
  const taken = new Set(scripts);
  const consider = (path: string, isCertain: boolean): void => {
    const outline = found.get(path) === "unmarked" && !survey.glance(path)?.language && survey.outline(path);
    if (outline && !outline.isSettings && (isCertain || outline.isPlainlyShell)) taken.add(path);
  };
  for (const path of taken) {
    const glance = survey.glance(path);
    if (!glance || glance.language || !(glance.isComputed || glance.names.some((name) => names.has(name)))) continue;
    const { sourced = [], patterns = [] } = survey.outline(path) ?? {};
    for (const link of sourced.map((each) => linker.resolve(path, each))) if (link) consider(link.path, link.certain);
    for (const pattern of glance.isComputed ? patterns : []) {
      const { paths, isVague } = (index ??= new PatternIndex(unmarked)).matches(path, pattern);
      if (!isVague) for (const match of paths) consider(match, false);
    }
  }
  return [...found.keys()].filter((path) => taken.has(path));
}
