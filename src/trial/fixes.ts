/** A run's fixes, and what the files would hold with any choice of them. */
import type { Finding, FixOptions } from "../engine/fix.js";
import type { Group } from "../project/groups.js";
import { keyOf, type GroupResult, type Job } from "../project/job.js";
import type { Outcome } from "../project/outcome.js";
import type { Settings } from "../cli/pool.js";
import { outcomesOf } from "../cli/render.js";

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

interface GroupState {
  fixes: Fix[];
  withAll: Outcome[];
  latest: { choice: string; outcomes: Outcome[] } | undefined;
}

export class Fixes {
  /** The least suspect first, and then by file and place. */
  readonly all: Fix[];
  private readonly states = new Map<Group, GroupState>();

  constructor(
    groups: readonly Group[],
    private readonly job: Job,
    private readonly settings: Settings,
    onGroup: (done: number) => void,
  ) {
    for (const group of groups) {
      const result = job.run(group);
      // The files will change on disk, and each choice starts from the originals.
      for (const [path, { decoded }] of result.loaded) job.workspace.loader.unsaved.set(path, decoded);
      this.states.set(group, {
        fixes: fixesIn(group, result),
        withAll: outcomesOf(result, settings),
        latest: undefined,
      });
      onGroup(this.states.size);
    }
    this.all = [...this.states.values()].flatMap(({ fixes }) => fixes).sort((a, b) => a.suspicion - b.suspicion);
  }

  outcomesWith(chosen: ReadonlySet<Fix>): Outcome[] {
    return [...this.states].flatMap(([group, state]) => {
      const choice = state.fixes.map((fix) => Number(chosen.has(fix))).join("");
      if (!choice.includes("0")) return state.withAll;
      if (state.latest?.choice !== choice)
        state.latest = { choice, outcomes: outcomesOf(this.resultWith(group, chosen), this.settings) };
      return state.latest.outcomes;
    });
  }

  /** The fixes are worked out again, so one that builds on a fix that is left out is left out with it. */
  resultWith(group: Group, chosen: ReadonlySet<Fix>): GroupResult {
    const keys = new Set(this.states.get(group)?.fixes.flatMap((fix) => (chosen.has(fix) ? fix.key : [])));
    const approve: FixOptions["approve"] = (path, finding) =>
      keys.has(keyOf(path, finding)) && (finding.level === "safe" || this.settings.unsafe);
    return this.job.run(group, approve);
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
