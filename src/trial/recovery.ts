/** What a run does about a `--verify` run that was killed, or is still at work, on the same files. */
import { resolve } from "node:path";
import { canonicalUnsaved, within } from "../files/paths.js";
import { plural } from "../report/terminal.js";
import { note } from "../cli/streams.js";
import { UsageError } from "../project/usage-error.js";
import { Journal, type Restoration } from "./journal.js";

/** Returns whether all went back. */
export function tellOf({ restored, left }: Restoration, occasion: string): boolean {
  if (restored.length > 0) note(`restored ${plural(restored.length, "file")} ${occasion}`);
  for (const { path, why, copy } of left)
    note(
      `${canonicalUnsaved(path)}: not restored, since ${why}; it may hold untested fixes, and its original is ${copy}`,
    );
  return left.length === 0;
}

function undo(journal: Journal): boolean {
  if (journal.owner) throw new UsageError(`a --verify run (process ${journal.owner}) is at work on these files`);
  return tellOf(journal.restore(), "that a killed --verify run had left changed");
}

/** A run that writes first undoes a killed one. A run that only reads would report on half-tested files, so it stops. */
export function recover(paths: Iterable<string>, writes: boolean): void {
  const journals = Journal.existing();
  if (journals.length === 0) return;
  const inRun = new Set([...paths].map((path) => resolve(path)));
  for (const journal of journals.filter((each) => each.paths.some((path) => inRun.has(path)))) {
    if (writes && !undo(journal)) throw new UsageError("check those files, and run shmod again");
    // The command under test may well be `shmod --check`.
    if (!writes && !journal.owner)
      throw new UsageError(
        "a killed --verify run left untested fixes in these files; `shmod --restore` takes them out",
      );
  }
}

/** `--restore`. Returns the exit status. */
export function restoreBelow(targets: readonly string[]): number {
  const places = (targets.length > 0 ? targets : ["."]).map((target) => resolve(canonicalUnsaved(target)));
  const isMeant = (path: string): boolean => places.some((place) => within(place, path) !== undefined);
  const journals = Journal.existing().filter(({ paths }) => paths.some(isMeant));
  if (journals.length === 0) note("nothing to restore");
  return journals.map(undo).every(Boolean) ? 0 : 2;
}
