/** Sorting files into groups that source one another, so that each group can be analysed and forgotten on its own. */
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { append } from "../collections.js";
import { isScript } from "./discover.js";
import { readScript } from "./encoding.js";
import { orNothing } from "./errors.js";
import { Linker } from "./linker.js";
import type { Loader } from "./loader.js";

/** Plain data, so that it can be sent to a worker. */
export interface Group {
  /** The files of the run, in the run's order. */
  paths: string[];
  /** Files outside the run that source one of them, or are sourced on the way to one. They are only read. */
  context: string[];
}

const MAX_OUTSIDERS = 300;

function scriptsIn(folder: string, except: ReadonlyMap<string, unknown>): string[] {
  const entries = orNothing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  const paths = entries
    .filter((entry) => entry.isFile())
    .map((entry) => join(folder, entry.name))
    .filter((path) => !except.has(path));
  return paths
    .sort()
    .slice(0, MAX_OUTSIDERS)
    .filter((path) => orNothing(() => isScript(path)));
}

export function groupFiles(paths: readonly string[], loader: Loader, progress: (done: number) => void): Group[] {
  if (paths.length === 1) return [{ paths: [...paths], context: [] }];
  const order = new Map(paths.map((path, index) => [path, index]));
  const linker = new Linker(paths);
  const neighbours = new Map<string, string[]>();
  const searched = new Set<string>();
  const known = new Set(paths);
  let done = 0;
  for (const path of known) {
    progress(Math.min(done++, paths.length));
    const decoded = orNothing(() => readScript(path));
    const possible = decoded ? linker.possibleNames(decoded.text) : [];
    if (!decoded || possible.length === 0) continue;
    const loaded = orNothing(() => loader.take(path, order.has(path), decoded));
    if (loaded) loader.keep(loaded);
    // A script that does not parse joins all that it may source, so that the analysis knows of an unseen user.
    const targets = loaded ? linker.targetsOf(loaded.file) : possible.flatMap((name) => linker.filesByName.named(name));
    for (const target of targets) {
      known.add(target);
      append(neighbours, path, target);
      append(neighbours, target, path);
      if (!order.has(target) || !order.has(path)) continue;
      // Scripts beside a sourced file may use its variables too, even if they were not named.
      for (const folder of [dirname(path), dirname(target)]) {
        if (!searched.has(folder)) for (const outsider of scriptsIn(folder, order)) known.add(outsider);
        searched.add(folder);
      }
    }
  }

  const grouped = new Set<string>();
  return paths.flatMap((first) => {
    if (grouped.has(first)) return [];
    const members = new Set([first]);
    for (const path of members) {
      grouped.add(path);
      for (const next of neighbours.get(path) ?? []) members.add(next);
    }
    const inRun = [...members]
      .filter((path) => order.has(path))
      .sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
    return { paths: inRun, context: [...members].filter((path) => !order.has(path)) };
  });
}
