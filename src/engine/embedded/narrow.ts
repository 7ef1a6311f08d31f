import type { TextEdit } from "../../syntax/escaping.js";
import { PLACEHOLDER, placeholdersIn } from "./holes.js";

const UNIT = new RegExp(`${PLACEHOLDER.source}|[^]`, "gu");

/** Splits an edit of `text` into smaller ones with the same effect, so that what it keeps is not written again. */
export function narrow(text: string, edit: TextEdit): TextEdit[] {
  return aroundHoles(text, edit).flatMap((piece) => trimmed(text, piece));
}

function aroundHoles(text: string, edit: TextEdit): TextEdit[] {
  const [old, wanted] = [placeholdersIn(text.slice(edit.start, edit.end)), placeholdersIn(edit.text)];
  if (old.length !== wanted.length || old.some((hole, index) => hole.text !== wanted[index]?.text)) return [edit];
  return edit.text.split(PLACEHOLDER).map((piece, index) => ({
    start: edit.start + (old[index - 1]?.end ?? 0),
    end: edit.start + (old[index]?.start ?? edit.end - edit.start),
    text: piece,
  }));
}

function trimmed(text: string, edit: TextEdit): TextEdit[] {
  const [old, wanted] = [unitsOf(text.slice(edit.start, edit.end)), unitsOf(edit.text)];
  let { start, end } = edit;
  let same = 0;
  while (same < old.length && old[same] === wanted[same]) start += old[same++]?.length ?? 0;
  while (old.length > same && wanted.length > same && old.at(-1) === wanted.at(-1)) {
    end -= old.pop()?.length ?? 0;
    wanted.pop();
  }
  return insertions(old.slice(same), wanted.slice(same), start) ?? [{ start, end, text: wanted.slice(same).join("") }];
}

function unitsOf(text: string): string[] {
  return text.match(UNIT) ?? [];
}

/** Undefined unless `wanted` is `old` with units added. */
function insertions(old: string[], wanted: string[], start: number): TextEdit[] | undefined {
  const edits: TextEdit[] = [];
  let [at, matched] = [start, 0];
  for (const unit of wanted) {
    const last = edits.at(-1);
    if (unit === old[matched]) [at, matched] = [at + unit.length, matched + 1];
    else if (last?.start === at) last.text += unit;
    else edits.push({ start: at, end: at, text: unit });
  }
  return matched === old.length ? edits : undefined;
}
