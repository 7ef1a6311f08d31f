/** `--format json`. docs/output.md describes the schema; only additions keep the version. */
import type { FixedFile } from "../engine/fix.js";
import type { Problem } from "../project/outcome.js";
import type { Position } from "../syntax/index.js";
import { printableJson } from "./terminal.js";
import type { Totals } from "./totals.js";

/** The position of an offset in the original text of any file of the group. */
export type Locate = (path: string, offset: number) => Position;

/** A report is printed as it is made: the opening, each file's items joined by commas, and the closing. */
export interface Envelope {
  opening: string;
  closing(problems: readonly Problem[], totals: Totals): string;
}

const COUNTS = [
  "files",
  "changedFiles",
  "fixed",
  "proved",
  "presumed",
  "unsafe",
  "manual",
  "deliberate",
  "silenced",
  "baselined",
  "stale",
] as const;

export const JSON_ENVELOPE: Envelope = {
  opening: '{"version":1,"files":[',
  closing(errors, totals) {
    const { verification, observedRuns, verdicts, withheld } = totals;
    const summary = Object.fromEntries(COUNTS.map((name) => [name, totals[name]]));
    const verified = verification ? `"verification":${printableJson(verification)},` : "";
    const observed = observedRuns
      ? `"observation":${printableJson({ runs: observedRuns, ...verdicts, withheld })},`
      : "";
    return `\n],"errors":${printableJson(errors)},${verified}${observed}"summary":${printableJson({ ...summary, errors: errors.length })}}\n`;
  },
};

export function jsonItems({ path, original, output, findings }: FixedFile, locate: Locate): string {
  const range = (file: string, start: number, end: number): object => {
    const last = locate(file, end);
    return { ...locate(file, start), endLine: last.line, endColumn: last.column };
  };
  return printableJson({
    path,
    changed: output !== original,
    findings: findings.map(
      ({ transform, level, basis, deliberate, variable, reason, message, fixed, observed, start, end, edits }) => ({
        transform,
        level,
        basis,
        deliberate: deliberate || undefined,
        variable,
        reason,
        message,
        fixed,
        observed,
        ...range(path, start, end),
        edits: edits.map((edit) => ({ path: edit.path, ...range(edit.path, edit.start, edit.end), text: edit.text })),
      }),
    ),
  });
}
