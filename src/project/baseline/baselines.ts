/** Which baseline speaks for a file. */
import { dirname, join, resolve } from "node:path";
import { cached } from "../../collections.js";
import { exists } from "../../files/disk.js";
import { isRepositoryRoot, within } from "../../files/paths.js";
import { NONE } from "../../syntax/index.js";
import { BASELINE_NAME, readBaseline, type Baseline, type Entry } from "./file.js";

/** What a baseline calls a file below it. */
export function nameIn(baseline: Baseline, path: string): string {
  return within(dirname(baseline.path), resolve(path)) ?? path;
}

/** The files with entries that a search of these absolute folders would have found, if they still existed. */
export function vanishedFrom({ path, entries }: Baseline, folders: readonly string[]): string[] {
  return [...entries.keys()].filter((name) => {
    const file = resolve(dirname(path), name);
    return folders.some((folder) => within(folder, file) !== undefined) && !exists(file);
  });
}

export class Baselines {
  private readonly byFolder = new Map<string, Baseline | null>();

  /**
   * The nearest in an absolute folder or above it, within its git work tree.
   * @throws UsageError
   */
  at(folder: string): Baseline | null {
    return cached(this.byFolder, folder, () => {
      const path = join(folder, BASELINE_NAME);
      if (exists(path)) return readBaseline(path);
      return dirname(folder) === folder || isRepositoryRoot(folder) ? null : this.at(dirname(folder));
    });
  }

  /** @throws UsageError */
  entriesFor(path: string): readonly Entry[] {
    const baseline = this.at(dirname(resolve(path)));
    return baseline?.entries.get(nameIn(baseline, path)) ?? NONE;
  }

  /**
   * Those of some files and absolute folders.
   * @throws UsageError
   */
  around(paths: readonly string[], folders: readonly string[]): Baseline[] {
    const all = new Set([...folders, ...paths.map((path) => dirname(resolve(path)))]);
    return [...new Set([...all].flatMap((folder) => this.at(folder) ?? []))];
  }
}
