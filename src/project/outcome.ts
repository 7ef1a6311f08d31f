/** What became of one file. It is plain data, so that a worker can send it. */
import { TransformError } from "../engine/transform.js";
import { FileError } from "../files/errors.js";
import type { Replacement } from "../files/write.js";
import { TemplateError } from "../hosts/errors.js";
import { ParseError } from "../syntax/index.js";

export interface Problem {
  path: string;
  message: string;
  line?: number | undefined;
  column?: number | undefined;
}

/** What the baseline did for one file. */
export interface BaselineUse {
  /** Findings that were passed over. */
  baselined: number;
  /** Entries that match no finding. */
  stale: number;
}

export interface Done {
  kind: "done";
  path: string;
  changed: boolean;
  replacement: Replacement | undefined;
  partners: string[];
  baseline?: BaselineUse | undefined;
}

export type Unfixed =
  { kind: "skipped"; path: string; note: string } | { kind: "failed"; path: string; problem: Problem };

/** A front may add to what is known of a file that is done. */
export type Outcome<Result extends Done = Done> = Result | Unfixed;

export function failure(path: string, error: unknown): Unfixed {
  if (error instanceof TemplateError) return { kind: "skipped", path, note: error.message };
  if (error instanceof ParseError)
    return { kind: "failed", path, problem: { path, message: error.reason, line: error.line, column: error.column } };
  const isExpected = error instanceof FileError || error instanceof TransformError;
  const message = isExpected ? error.message : `internal error, and the file was left alone: ${String(error)}`;
  return { kind: "failed", path, problem: { path, message } };
}
