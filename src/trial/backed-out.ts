/** What the user is told of the fixes that were backed out. */
import { parseFile, type SourceFile } from "../analysis/flow/source-file.js";
import { cached } from "../collections.js";
import { newOffset } from "../engine/changes.js";
import { isHost, type HostFile } from "../engine/embedded/script.js";
import type { Group } from "../project/groups.js";
import type { Finding } from "../engine/fix.js";
import { Lines } from "../syntax/index.js";
import type { GroupResult, Loaded } from "../project/job.js";
import { silencerFor } from "../project/silencing.js";
import type { Fix, Fixes } from "./fixes.js";
import type { Culprits } from "./search.js";

export interface BackedOut extends Pick<
  Finding,
  "transform" | "level" | "basis" | "message" | "variable" | "line" | "column"
> {
  path: string;
  /** How the command ended with this fix, and the last lines that it printed. */
  ending: string;
  output: string[];
  /** Put above `commentLine`, this keeps the fix out. */
  comment: string;
  commentLine: number;
}

export interface Verification {
  runs: number;
  backedOut: BackedOut[];
}

/** Places are in the files as they now stand, since that is where the comments will go. */
export function describeBackedOut(culprits: Culprits, fixes: Fixes, kept: ReadonlySet<Fix>): BackedOut[] {
  const results = new Map<Group, GroupResult>();
  const files = new Map<string, SourceFile | HostFile>();
  return [...culprits].map(([{ path, group, finding }, { ending, tail }]) => {
    const { fixed, loaded } = cached(results, group, () => fixes.resultWith(group, kept));
    const { file: original } = loaded.get(path) as Loaded;
    const { output = original.text, changes = [] } = fixed.find((each) => each.path === path) ?? {};
    const file = cached(files, path, () =>
      isHost(original) ? original.reread(output) : parseFile(path, output, true, {}),
    );
    const offset = newOffset(changes, finding.start);
    const { transform, level, basis, message, variable } = finding;
    const { comment, line: commentLine } = silencerFor(file, offset, transform);
    const place = { path, ...new Lines(output).positionAt(offset) };
    return { ...place, transform, level, basis, message, variable, ending, output: tail, comment, commentLine };
  });
}
