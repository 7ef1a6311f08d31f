/** Writes a "no" into a file, as a comment that keeps the fix out of later runs. */
import { parseFile } from "../analysis/flow/source-file.js";
import { applyEdits, byPosition, compose, newOffset } from "../engine/changes.js";
import { isHost } from "../engine/embedded/script.js";
import type { Finding, FixedFile } from "../engine/fix.js";
import type { GroupResult, Loaded } from "../project/job.js";
import { silencerFor } from "../project/silencing.js";
import type { TextEdit } from "../syntax/escaping.js";

function withComments(fixed: FixedFile, { file: original }: Loaded, refused: readonly Finding[]): FixedFile {
  const { path, output, changes } = fixed;
  const file = isHost(original) ? original.reread(output) : parseFile(path, output, true, {});
  const comments = new Map<string, TextEdit>();
  for (const { start, transform } of refused) {
    const { offset, text } = silencerFor(file, newOffset(changes, start), transform);
    comments.set(`${offset} ${text}`, { start: offset, end: offset, text });
  }
  const edits = [...comments.values()].sort(byPosition);
  return { ...fixed, output: applyEdits(output, edits), changes: compose(changes, edits) };
}

export function withRefusals(
  result: GroupResult,
  refusals: readonly { path: string; finding: Finding }[],
): GroupResult {
  const fixed = result.fixed.map((file) => {
    const own = refusals.filter(({ path }) => path === file.path).map(({ finding }) => finding);
    return own.length > 0 ? withComments(file, result.loaded.get(file.path) as Loaded, own) : file;
  });
  return { ...result, fixed };
}
