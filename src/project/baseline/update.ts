/** `--update-baseline`. It replaces the entries of the files and transforms that the run looked at, and no others. */
import { dirname, join, resolve } from "node:path";
import { cached } from "../../collections.js";
import type { Finding, FixedFile, Spot } from "../../engine/fix.js";
import { within, workTreeOf } from "../../files/paths.js";
import { Fingerprints } from "../fingerprint.js";
import type { GroupResult } from "../job.js";
import type { Workspace } from "../workspace.js";
import { nameIn, vanishedFrom, type Baselines } from "./baselines.js";
import { BASELINE_NAME, writeBaseline, type Baseline, type Entry } from "./file.js";
import { spotKey } from "./matcher.js";

export interface Written {
  /** Absolute. */
  path: string;
  total: number;
  added: number;
  dropped: number;
}

interface Draft {
  baseline: Baseline;
  entries: Map<string, readonly Entry[]>;
}

/** A run that does not watch cannot know that a value vanishes, and might put plain quotes around it. */
function isLeft({ fixed, observed }: Finding): boolean {
  return !fixed || observed?.shapes.includes("vanished") === true;
}

function entriesOf({ original, findings }: FixedFile, baselined: Iterable<Spot>): Entry[] {
  const prints = new Fingerprints(original);
  const likenessOf = (spot: Spot): string => prints.of(spot) + prints.contextOf(spot);
  // A later run could not tell a withheld fix from a copy with the same neighbours, so both stay out.
  const left = new Set(findings.filter(isLeft).map(likenessOf));
  const spots = [...baselined, ...findings.filter((finding) => left.has(likenessOf(finding)))];
  return [...new Map(spots.map((spot) => [spotKey(spot), spot])).values()].map((spot) => ({
    transform: spot.transform,
    code: prints.codeOf(spot),
    fingerprint: prints.of(spot),
    context: prints.contextOf(spot),
  }));
}

function difference({ baseline, entries }: Draft): Omit<Written, "path"> {
  const balance = new Map<string, number>();
  const weigh = (all: Baseline["entries"], weight: number): void => {
    for (const [name, own] of all)
      for (const key of own.map(({ fingerprint }) => fingerprint + name))
        balance.set(key, (balance.get(key) ?? 0) + weight);
  };
  weigh(entries, 1);
  weigh(baseline.entries, -1);
  const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + Math.max(0, each), 0);
  return {
    total: sum([...entries.values()].map(({ length }) => length)),
    added: sum([...balance.values()]),
    dropped: sum([...balance.values()].map((count) => -count)),
  };
}

export class BaselineUpdate {
  private readonly drafts = new Map<string, Draft>();
  private readonly draftByFolder = new Map<string, Draft>();

  /** `folders` are those that the run searched, as absolute paths. */
  constructor(
    private readonly workspace: Workspace,
    private readonly baselines: Baselines,
    private readonly folders: readonly string[],
  ) {
    for (const baseline of baselines.around([], folders)) this.draftOf(baseline);
  }

  /** Records the findings that a job left in its files. */
  add({ fixed, transforms, matchers }: GroupResult): void {
    const ran = new Set(transforms.map(({ name }) => name));
    for (const file of fixed) {
      const { baseline, entries } = this.draftAt(dirname(resolve(file.path)));
      const name = nameIn(baseline, file.path);
      const others = entries.get(name)?.filter(({ transform }) => !ran.has(transform)) ?? [];
      entries.set(name, others.concat(entriesOf(file, matchers.get(file.path)?.matched.values() ?? [])));
    }
  }

  /** @throws FileError */
  write(): Written[] {
    return [...this.drafts.values()].map((draft) => {
      for (const name of vanishedFrom(draft.baseline, this.folders)) draft.entries.delete(name);
      writeBaseline(draft.baseline, draft.entries);
      return { path: draft.baseline.path, ...difference(draft) };
    });
  }

  private draftOf(baseline: Baseline): Draft {
    return cached(this.drafts, baseline.path, () => ({ baseline, entries: new Map(baseline.entries) }));
  }

  private draftAt(folder: string): Draft {
    return cached(this.draftByFolder, folder, () =>
      this.draftOf(
        this.baselines.at(folder) ?? {
          path: join(this.homeOf(folder), BASELINE_NAME),
          entries: new Map(),
          bytes: undefined,
        },
      ),
    );
  }

  /** Beside the config, unless that lies outside the work tree; or else at the project's root. */
  private homeOf(folder: string): string {
    const [workTree, configured] = [workTreeOf(folder), this.workspace.configIfValid(folder).folder];
    if (configured && (!workTree || within(workTree, configured) !== undefined)) return configured;
    return workTree ?? [...this.folders, process.cwd()].find((each) => within(each, folder) !== undefined) ?? folder;
  }
}
