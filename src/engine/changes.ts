/** Where a text differs from its original, kept up to date over rounds of edits. */
import type { TextEdit } from "../syntax/escaping.js";
import { countBelow } from "../syntax/index.js";

export { applyEdits } from "../syntax/escaping.js";

export interface Change {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

export function byPosition(first: TextEdit, second: TextEdit): number {
  return first.start - second.start || first.end - second.end;
}

/** The changes after `edits`, sorted and made in the already changed text, are applied as well. */
export function compose(changes: readonly Change[], edits: readonly TextEdit[]): Change[] {
  const result: Change[] = [];
  // From offsets in the text between the two rounds, to the original and to the result.
  let [toOld, toNew, nextChange, nextEdit] = [0, 0, 0, 0];
  while (nextChange < changes.length || nextEdit < edits.length) {
    const start = Math.min(changes[nextChange]?.newStart ?? Infinity, edits[nextEdit]?.start ?? Infinity);
    const [oldStart, newStart] = [start + toOld, start + toNew];
    let end = start;
    for (;;) {
      const [change, edit] = [changes[nextChange], edits[nextEdit]];
      if (change && change.newStart <= end) {
        end = Math.max(end, change.newEnd);
        toOld = change.oldEnd - change.newEnd;
        nextChange++;
      } else if (edit && edit.start <= end) {
        end = Math.max(end, edit.end);
        toNew += edit.text.length - (edit.end - edit.start);
        nextEdit++;
      } else break;
    }
    result.push({ oldStart, oldEnd: end + toOld, newStart, newEnd: end + toNew });
  }
  return result;
}

/** The last change that starts at or before an offset of the changed text. */
export function changeAt(changes: readonly Change[], offset: number): Change | undefined {
  return changes[countBelow(changes, offset + 1, ({ newStart }) => newStart) - 1];
}

/** Where an offset was in the original. Inside new text, it is the start of what that replaced, and not exact. */
export function originalOffset(changes: readonly Change[], offset: number): { offset: number; exact: boolean } {
  const change = changeAt(changes, offset);
  if (!change) return { offset, exact: true };
  if (offset >= change.newEnd) return { offset: offset + change.oldEnd - change.newEnd, exact: true };
  return { offset: change.oldStart, exact: offset === change.newStart };
}

/** Where an offset of the original is now. Inside replaced text, it is the start of what replaced that. */
export function newOffset(changes: readonly Change[], offset: number): number {
  const change = changes.findLast(({ oldStart }) => oldStart <= offset);
  if (!change) return offset;
  return offset >= change.oldEnd ? offset + change.newEnd - change.oldEnd : change.newStart;
}
