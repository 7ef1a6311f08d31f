/** Reads a host again after a round of edits, and checks that only its scripts changed, and those as intended. */
import { append } from "../../collections.js";
import type { TextEdit } from "../../syntax/escaping.js";
import { ParseError } from "../../syntax/index.js";
import { byPosition } from "../changes.js";
import type { Layer, Proposal } from "../proposal.js";
import { TransformError } from "../transform.js";
import type { Passage } from "./passage.js";
import type { HostFile } from "./script.js";

/** @throws TransformError */
export function rereadChecked(before: HostFile, text: string, chosen: readonly Proposal[]): HostFile {
  const failure = (problem: string, cause?: unknown): TransformError =>
    new TransformError([...new Set(chosen.map(({ transform }) => transform))].join(" with "), before.path, problem, {
      cause,
    });
  let after: HostFile;
  try {
    after = before.reread(text);
  } catch (error) {
    throw error instanceof ParseError
      ? failure(`produced a file that does not parse (${error.message})`, error)
      : error;
  }
  const layers = chosen.flatMap(({ layers }) => layers?.at(-1) ?? []);
  if (!hasSameOutline(before, after, layers)) throw failure("changed more than the shell code");
  if (!hasIntendedScripts(before, after, layers)) throw failure("made an edit that the shell would read differently");
  return after;
}

function hasSameOutline(before: HostFile, after: HostFile, layers: readonly Layer[]): boolean {
  const added = new Set(layers.flatMap((layer) => layer.added));
  const kept = after.outline.filter((line) => !added.delete(line));
  return (
    added.size === 0 && kept.length === before.outline.length && kept.every((line, at) => line === before.outline[at])
  );
}

function hasIntendedScripts(before: HostFile, after: HostFile, layers: readonly Layer[]): boolean {
  const edits = new Map<Passage, TextEdit[]>();
  for (const { byPassage } of layers)
    for (const [passage, own] of byPassage) for (const edit of own) append(edits, passage, edit);
  return (
    before.passages.length === after.passages.length &&
    before.passages.every((passage, index) =>
      passage.becomes(after.passages[index] as Passage, edits.get(passage)?.sort(byPosition) ?? []),
    )
  );
}
