/** Takes shmod's changes out of a file that somebody has edited since, and keeps theirs. */
import type * as Diff from "diff";
import { createRequire } from "node:module";

/** Lines `start` to `end` of one text are `lines` in another. */
interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

function linesOf(bytes: Buffer): string[] {
  return bytes.toString("latin1").split(/(?<=\n)/);
}

function hunksBetween(from: string[], to: string[]): Hunk[] {
  const { diffArrays } = createRequire(import.meta.url)("diff") as typeof Diff;
  const hunks: Hunk[] = [];
  let at = 0;
  for (const { added, removed, value } of diffArrays(from, to)) {
    if ((added || removed) && hunks.at(-1)?.end !== at) hunks.push({ start: at, end: at, lines: [] });
    if (!added) at += value.length;
    if (added) (hunks.at(-1) as Hunk).lines = value;
    if (removed) (hunks.at(-1) as Hunk).end = at;
  }
  return hunks;
}

/** Lines that were each changed on their own can be undone around a line that somebody put between them. */
function lineByLine(hunk: Hunk): Hunk[] {
  if (hunk.lines.length !== hunk.end - hunk.start) return [hunk];
  return hunk.lines.map((line, index) => ({ start: hunk.start + index, end: hunk.start + index + 1, lines: [line] }));
}

/** Undefined if both changed the same line. */
export function undoneAroundEdits(original: Buffer, written: Buffer, now: Buffer): Buffer | undefined {
  const base = linesOf(written);
  const hunks = [...hunksBetween(base, linesOf(original)).flatMap(lineByLine), ...hunksBetween(base, linesOf(now))];
  hunks.sort((first, second) => first.start - second.start || first.end - second.end);
  const merged: string[][] = [];
  let at = 0;
  for (const { start, end, lines } of hunks) {
    if (start < at) return undefined;
    merged.push(base.slice(at, start), lines);
    at = end;
  }
  return Buffer.from([...merged, base.slice(at)].flat().join(""), "latin1");
}

/** Whether any line that shmod wrote is still there. */
export function holdsLinesOf(original: Buffer, written: Buffer, now: Buffer): boolean {
  const [before, present] = [new Set(linesOf(original)), new Set(linesOf(now))];
  return linesOf(written).some((line) => !before.has(line) && present.has(line));
}
