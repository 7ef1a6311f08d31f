/** Unified-diff hunks, straight from the known changes. A general diff would be quadratic on a heavily changed file. */
import type { Change } from "../engine/changes.js";
import { Lines } from "../syntax/index.js";

const CONTEXT = 3;

/** Lines keep their line ends. */
export type Block = { kind: "context"; lines: string[] } | { kind: "change"; removed: string[]; added: string[] };

export interface Hunk {
  header: string;
  blocks: Block[];
}

interface LineChange {
  /** The first old line, counted from 0. */
  at: number;
  removed: string[];
  added: string[];
}

function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function changedLines(lines: Lines, original: string, output: string, changes: readonly Change[]): LineChange[] {
  const result: LineChange[] = [];
  const add = (at: number, removed: string[], added: string[]): void => {
    const last = result.at(-1);
    if (!last || last.at + last.removed.length !== at) result.push({ at, removed, added });
    else {
      for (const line of removed) last.removed.push(line);
      for (const line of added) last.added.push(line);
    }
  };
  for (let index = 0; index < changes.length; index++) {
    const first = changes[index] as Change;
    let last = first;
    let end = lines.startOf(lines.indexAt(last.oldEnd) + 1);
    for (
      let next = changes[index + 1];
      next && (next.oldStart < end || end === original.length);
      next = changes[++index + 1]
    ) {
      last = next;
      if (last.oldEnd >= end) end = lines.startOf(lines.indexAt(last.oldEnd) + 1);
    }
    const at = lines.indexAt(first.oldStart);
    const start = lines.startOf(at);
    const removed = splitLines(original.slice(start, end));
    const added = splitLines(
      output.slice(first.newStart - (first.oldStart - start), last.newEnd + (end - last.oldEnd)),
    );
    if (removed.length === added.length) {
      for (const [offset, line] of removed.entries())
        if (line !== added[offset]) add(at + offset, [line], [added[offset] ?? ""]);
      continue;
    }
    while (removed.length > 0 && removed.at(-1) === added.at(-1) && added.pop()) removed.pop();
    const same = removed.findIndex((line, offset) => line !== added[offset]);
    const skip = same < 0 ? removed.length : same;
    add(at + skip, removed.slice(skip), added.slice(skip));
  }
  return result;
}

export function hunksOf(original: string, output: string, changes: readonly Change[]): Hunk[] {
  const lines = new Lines(original);
  const context = (from: number, to: number): string[] =>
    splitLines(original.slice(lines.startOf(from), lines.startOf(to)));
  const range = (start: number, count: number): string =>
    count === 1 ? `${start + 1}` : `${count === 0 ? start : start + 1},${count}`;
  const pending = changedLines(lines, original, output, changes);
  const hunks: Hunk[] = [];
  let shift = 0;
  for (let index = 0; index < pending.length;) {
    const start = Math.max(0, (pending[index]?.at ?? 0) - CONTEXT);
    const blocks: Block[] = [];
    let [at, growth] = [start, 0];
    for (let change = pending[index]; change && change.at - at <= 2 * CONTEXT; change = pending[++index]) {
      blocks.push(
        { kind: "context", lines: context(at, change.at) },
        { kind: "change", removed: change.removed, added: change.added },
      );
      at = change.at + change.removed.length;
      growth += change.added.length - change.removed.length;
    }
    const trailing = context(at, at + CONTEXT);
    blocks.push({ kind: "context", lines: trailing });
    const count = at + trailing.length - start;
    hunks.push({ header: `@@ -${range(start, count)} +${range(start + shift, count + growth)} @@`, blocks });
    shift += growth;
  }
  return hunks;
}
