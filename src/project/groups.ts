/** Sorting files into groups that source one another, so that each group can be analysed and forgotten on its own. */
import { dirname } from "node:path";
import { append } from "../collections.js";
import type { Observations } from "../engine/observation/model.js";
import type { Kind } from "./kinds.js";
import { isOtherShell } from "./languages.js";
import { pathsOfKind, scriptsAndLibraries } from "./libraries.js";
import { Linker } from "./linker.js";
import { filesIn, isScript } from "./neighbours.js";
import { scriptCallers, type ScriptCallers } from "./script-callers.js";
import type { Survey } from "./survey.js";
import { weakestShells, type Sourcers } from "./weakest-shell.js";

/** Plain data, so that it can be sent to a worker. */
export interface Group {
  /** The files of the run, in the run's order. */
  paths: string[];
  /** Files outside the run that source one of them, or are sourced on the way to one. They are only read. */
  context: string[];
  sourcers: Sourcers;
  callers?: ScriptCallers;
  /** What `--observe` saw in these files. */
  observed?: Observations;
}

export interface Plan {
  /** The files of the run, in order. */
  paths: string[];
  groups: Group[];
}

export function planRun(found: ReadonlyMap<string, Kind>, survey: Survey): Plan {
  const paths = scriptsAndLibraries(found, survey);
  const order = new Map(paths.map((path, index) => [path, index]));
  const neighbours = paths.length > 1 ? linksAmong(order, survey) : new Map<string, string[]>();
  const sourcers = weakestShells(paths, pathsOfKind(found, "other shell"), found, survey);
  const callers = paths.length > 1 ? scriptCallers(paths, survey) : undefined;
  const grouped = new Set<string>();
  const groups = paths.flatMap((first): Group[] => {
    if (grouped.has(first)) return [];
    const members = new Set([first]);
    const own: Sourcers = new Map();
    const ownCallers: ScriptCallers = new Map();
    for (const path of members) {
      grouped.add(path);
      for (const next of neighbours.get(path) ?? []) members.add(next);
      if (sourcers.has(path)) own.set(path, sourcers.get(path) as string);
      const caller = callers?.get(path);
      if (caller) ownCallers.set(path, caller);
    }
    const inRun = [...members]
      .filter((path) => order.has(path))
      .sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
    return [
      { paths: inRun, context: [...members].filter((path) => !order.has(path)), sourcers: own, callers: ownCallers },
    ];
  });
  return { paths, groups };
}

/** For each file, those that it sources and those that source it. */
function linksAmong(inRun: ReadonlyMap<string, unknown>, survey: Survey): Map<string, string[]> {
  const linker = new Linker([...inRun.keys()]);
  const neighbours = new Map<string, string[]>();
  const searched = new Set<string>();
  const known = new Set(inRun.keys());
  for (const path of known) {
    for (const target of targetsOf(path, linker, survey)) {
      known.add(target);
      append(neighbours, path, target);
      append(neighbours, target, path);
      if (!inRun.has(target) || !inRun.has(path)) continue;
      // Scripts beside a sourced file may use its variables too, even if they were not named.
      for (const folder of [dirname(path), dirname(target)]) {
        if (!searched.has(folder)) for (const outsider of filesIn(folder, inRun).filter(isScript)) known.add(outsider);
        searched.add(folder);
      }
    }
  }
  return neighbours;
}

function targetsOf(path: string, linker: Linker, survey: Survey): string[] {
  const { names = [], language } = survey.glance(path) ?? {};
  const candidates = linker.candidates(names);
  if (candidates.length === 0 || (language && !isOtherShell(language))) return [];
  const outline = survey.outline(path);
  // A script that does not parse joins all that it may source, so that the analysis knows of an unseen user.
  return outline ? linker.targetsOf(path, outline.sourced) : candidates;
}
