/** `--update-baseline`, at the end of a run. */
import { relative } from "node:path";
import { plural } from "../plural.js";
import { Baselines } from "../project/baseline/baselines.js";
import { BaselineUpdate, type Written } from "../project/baseline/update.js";
import type { Group } from "../project/groups.js";
import type { GroupResult, Job } from "../project/job.js";

export interface Recording {
  job: Job;
  groups: Iterable<Group>;
  /** Those that the run searched. */
  folders: readonly string[];
  /** Sees each group's result, and returns the part that is to be recorded. */
  select: (result: GroupResult) => GroupResult;
}

function describe({ path, total, added, dropped }: Written): string {
  const change = added + dropped > 0 ? `${added} added, ${dropped} dropped` : "none added or dropped";
  return `${relative(".", path)} holds ${plural(total, "finding")} (${change})`;
}

/** Records every finding, or in a group that was observed, those that the run would leave. Returns notes for the user. */
export function record({ job, groups, folders, select }: Recording): string[] {
  const update = new BaselineUpdate(job.workspace, new Baselines(), folders);
  for (const group of groups) update.add(select(group.observed ? job.run(group) : job.run(group, () => false)));
  const notes = update.write().map(describe);
  return notes.length > 0 ? notes : ["no script was read, so no baseline was written"];
}
