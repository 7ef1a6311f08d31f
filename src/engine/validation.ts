/** Checks what a transform reports. */
import type { SourceFile } from "../analysis/flow/source-file.js";
import { NONE } from "../syntax/index.js";
import { byPosition } from "./changes.js";
import type { Edit } from "./editor.js";
import { TransformError, type Report } from "./transform.js";

/** Runs some work of a transform, and blames whatever goes wrong on it. */
export function guarded(transform: string, path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    const problem =
      error instanceof InvalidReport
        ? error.message
        : `threw: ${error instanceof Error ? error.message : String(error)}`;
    throw new TransformError(transform, path, problem, { cause: error });
  }
}

class InvalidReport extends Error {}

/** A plugin need not be typed, so nothing in a report is taken on trust. */
export function checkedEdits(report: Partial<Report> | undefined, files: Map<string, SourceFile>): Edit[] {
  if (
    typeof report?.node?.start !== "number" ||
    typeof report.reason !== "string" ||
    (report.level !== "safe" && report.level !== "unsafe" && report.level !== "manual")
  ) {
    throw new InvalidReport("gave a report without a `node`, a `reason` and a `level` of safe, unsafe or manual");
  }
  if (report.level === "manual") return NONE;
  const edits = [...(report.edits ?? NONE)];
  if (edits.length === 0) throw new InvalidReport(`gave a ${report.level} report without edits`);
  if (!edits.every((edit, index) => index === 0 || byPlace(edits[index - 1] as Edit, edit) <= 0)) edits.sort(byPlace);
  let previous: Edit | undefined;
  for (const edit of edits) {
    const { path, start, end, text } = edit;
    const file = files.get(path);
    if (!file?.editable) throw new InvalidReport("edited a file that is not in this run");
    if (
      typeof text !== "string" ||
      !Number.isInteger(start) ||
      !Number.isInteger(end) ||
      start < 0 ||
      end < start ||
      end > file.text.length
    ) {
      throw new InvalidReport("gave an edit that lies outside the file, or has no text");
    }
    if (previous?.path === path && previous.end > start) throw new InvalidReport("gave overlapping edits in one fix");
    previous = edit;
  }
  return edits;
}

function byPlace(first: Edit, second: Edit): number {
  return first.path === second.path ? byPosition(first, second) : first.path < second.path ? -1 : 1;
}
