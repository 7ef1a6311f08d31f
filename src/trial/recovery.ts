/** What a run does about a trial that was killed, or is still at work, on the same files. */
import { resolve } from "node:path";
import { readBytes, statOf } from "../files/disk.js";
import { orNothing } from "../files/errors.js";
import { canonicalUnsaved, within } from "../files/paths.js";
import { replaceFiles } from "../files/write.js";
import { plural } from "../plural.js";
import { UsageError } from "../project/usage-error.js";
import type { Voice } from "./host.js";
import { Journal, type Restoration } from "./journal.js";
import { withoutProbes } from "./probes/code.js";

const TRIALS = {
  fixes: { run: "--verify run", leaves: "untested fixes" },
  probes: { run: "--observe run", leaves: "probes" },
};

/** Returns whether all went back. */
export function tellOf({ restored, edited, left }: Restoration, occasion: string, voice: Voice): boolean {
  if (restored.length > 0) voice.note(`restored ${plural(restored.length, "file")} ${occasion}`);
  for (const path of edited) voice.note(`${canonicalUnsaved(path)}: the edits that were made meanwhile stay`);
  for (const { path, why, copy, isPending } of left) {
    voice.note(
      `${canonicalUnsaved(path)}: not restored, since ${why}; it may hold shmod's changes, and its original is ${copy}`,
    );
    if (isPending) voice.note("`shmod --restore` tries again; to keep the file as it is, delete that copy");
  }
  return left.length === 0;
}

/** The journals that still have something to say about those files. */
function journalsOn(isAsked: (path: string) => boolean): Journal[] {
  const concerns = ({ pending }: Journal): boolean => pending.some(isAsked);
  const journals = Journal.existing().filter(
    (journal) => concerns(journal) || (journal.pending.length === 0 && !journal.owner),
  );
  for (const journal of journals) if (!journal.owner) journal.forgetSettled();
  return journals.filter(concerns);
}

function undo(journal: Journal, isAsked: (path: string) => boolean, voice: Voice): boolean {
  const { run } = TRIALS[journal.holds];
  if (journal.owner) throw new UsageError(`a ${run} (process ${journal.owner}) is at work on these files`);
  const isBack = tellOf(journal.restore(isAsked), `that a killed ${run} had left changed`, voice);
  const others = journal.pending.filter((path) => !isAsked(path));
  if (others[0])
    voice.note(
      `that run also changed ${plural(others.length, "file")} not named here, such as ${canonicalUnsaved(others[0])}; see --restore`,
    );
  return isBack;
}

/** A run that writes first undoes a killed one. A run that only reads would report on changed files, so it stops. */
export function recover(paths: Iterable<string>, writes: boolean, voice: Voice): void {
  let inRun: Set<string> | undefined;
  const isAsked = (path: string): boolean => (inRun ??= new Set([...paths].map((each) => resolve(each)))).has(path);
  for (const journal of journalsOn(isAsked)) {
    if (writes && !undo(journal, isAsked, voice)) throw new UsageError("check those files, and run shmod again");
    const { run, leaves } = TRIALS[journal.holds];
    // The command under test may well be `shmod --check`.
    if (!writes && !journal.owner)
      throw new UsageError(`a killed ${run} left ${leaves} in these files; \`shmod --restore\` takes them out`);
  }
}

/** A copy that the observed command made is in no journal. Returns whether it had probes. */
function stripProbes(path: string, voice: Voice): boolean {
  const before = orNothing(() => (statOf(path)?.isFile() ? readBytes(path) : undefined));
  const after = before && withoutProbes(before);
  if (!before || !after || after.equals(before)) return false;
  replaceFiles([{ path, before, after }]);
  voice.note(`${canonicalUnsaved(path)}: took out its probes`);
  return true;
}

/** `--restore`. Returns the exit status. */
export function restoreBelow(targets: readonly string[], voice: Voice): number {
  const places = (targets.length > 0 ? targets : ["."]).map((target) => resolve(canonicalUnsaved(target)));
  const isAsked = (path: string): boolean => places.some((place) => within(place, path) !== undefined);
  const undone = journalsOn(isAsked).map((journal) => undo(journal, isAsked, voice));
  const stripped = places.filter((path) => stripProbes(path, voice));
  if (undone.length + stripped.length === 0) voice.note("nothing to restore");
  return undone.every(Boolean) ? 0 : 2;
}
