/** A run's fixes, and what the files would hold with any choice of them. */
import { accessSync, constants } from "node:fs";
import { dirname } from "node:path";
import { native, statOf } from "../files/disk.js";
import { causeOf, FileError } from "../files/errors.js";
import type { Finding, FixOptions } from "../engine/fix.js";
import type { Group } from "../project/groups.js";
import { keyOf, type GroupResult } from "../project/job.js";
import { failure, type Done, type Outcome, type Unfixed } from "../project/outcome.js";
import type { Work } from "./host.js";
import { without } from "./left-out.js";

/** The engine's fix, which is whole: all the edits of a conversion, in all its files. */
export interface Fix {
  key: string;
  path: string;
  group: Group;
  finding: Finding;
  /** The code that it is about. */
  subject: string;
  /** Fixes of later rounds can share a place, and then go together. */
  count: number;
  /** 0 for a proved fix, 1 for a presumed one, 2 for an unsafe one. */
  suspicion: number;
}

interface GroupState<Result extends Done> {
  fixes: Fix[];
  withAll: Outcome<Result>[];
  latest: { choice: string; outcomes: Outcome<Result>[] } | undefined;
}

export class Fixes<Result extends Done = Done> {
  /** The least suspect first, and then by file and place. */
  readonly all: Fix[];
  /** Files that cannot be written. Their fixes are not tried. */
  readonly leftOut: Unfixed[] = [];
  private readonly states = new Map<Group, GroupState<Result>>();

  constructor(
    groups: readonly Group[],
    private readonly work: Work<Result>,
  ) {
    const { job } = work;
    for (const given of groups) {
      const first = job.run(given);
      const unwritable = first.fixed.flatMap(({ path, original, output }) =>
        output === original ? [] : refusalToWrite(path),
      );
      this.leftOut.push(...unwritable);
      const group = without(
        given,
        unwritable.map(({ path }) => path),
      );
      const result = group === given ? first : job.run(group);
      // The files will change on disk, and each choice starts from the originals.
      for (const [path, { decoded }] of result.loaded) job.workspace.loader.unsaved.set(path, decoded);
      this.states.set(group, {
        fixes: fixesIn(group, result),
        withAll: work.outcomesOf(result),
        latest: undefined,
      });
      work.onGroup(this.states.size);
    }
    this.all = [...this.states.values()].flatMap(({ fixes }) => fixes).sort((a, b) => a.suspicion - b.suspicion);
  }

  outcomesWith(chosen: ReadonlySet<Fix>): Outcome<Result>[] {
    return [...this.states].flatMap(([group, state]) => {
      const choice = state.fixes.map((fix) => Number(chosen.has(fix))).join("");
      if (!choice.includes("0")) return state.withAll;
      if (state.latest?.choice !== choice)
        state.latest = { choice, outcomes: this.work.outcomesOf(this.resultWith(group, chosen)) };
      return state.latest.outcomes;
    });
  }

  /** The fixes are worked out again, so one that builds on a fix that is left out is left out with it. */
  resultWith(group: Group, chosen: ReadonlySet<Fix>): GroupResult {
    const keys = new Set(this.states.get(group)?.fixes.flatMap((fix) => (chosen.has(fix) ? fix.key : [])));
    const approve: FixOptions["approve"] = (path, finding) =>
      keys.has(keyOf(path, finding)) && (finding.level === "safe" || this.takesUnsafe(finding));
    return this.work.job.run(group, approve);
  }

  private takesUnsafe({ observed }: Finding): boolean {
    return this.work.unsafe && (!observed || observed.verdict === "agreed");
  }
}

/** A new text is made beside its file, and is copied over one that has other links or another owner. */
function refusalToWrite(path: string): Unfixed[] {
  try {
    accessSync(native(dirname(path)), constants.W_OK);
    const stats = statOf(path);
    if (stats && (stats.nlink > 1 || stats.uid !== process.getuid?.())) accessSync(native(path), constants.W_OK);
    return [];
  } catch (error) {
    return [failure(path, new FileError(path, `cannot write: ${causeOf(error)}`))];
  }
}

function fixesIn(group: Group, { fixed }: GroupResult): Fix[] {
  const fixes = new Map<string, Fix>();
  for (const { path, original, findings } of fixed) {
    for (const finding of findings.filter((each) => each.fixed)) {
      const key = keyOf(path, finding);
      const suspicion = finding.level === "unsafe" ? 2 : finding.basis === "proved" ? 0 : 1;
      const subject = original.slice(finding.start, finding.end);
      const known = fixes.get(key);
      const fix = known && known.suspicion >= suspicion ? known : { key, path, group, finding, subject, suspicion };
      fixes.set(key, { ...fix, count: (known?.count ?? 0) + 1 });
    }
  }
  return [...fixes.values()];
}
