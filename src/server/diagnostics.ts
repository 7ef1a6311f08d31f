/** What the editor underlines. */
import type { Diagnostic, Range } from "vscode-languageserver";
import { commentWarnings } from "../project/comment-warnings.js";
import type { Finding } from "../engine/fix.js";
import type { Problem } from "../project/outcome.js";
import type { Check } from "./checker.js";
import type { Document } from "./document.js";

const WARNING = 2,
  INFORMATION = 3;
/** More would slow the editor down, and tell nobody anything. */
const MAX_DIAGNOSTICS = 2000;

/** Those with a fix, and those that need a decision. */
export function findingsOf({ fixed, path }: Check): Finding[] {
  return fixed
    .flatMap((file) => (file.path === path ? file.findings : file.findings.flatMap((each) => placedIn(path, each))))
    .filter(({ deliberate }) => !deliberate);
}

/** A conversion that starts in another file also shows at its first edit in this one. */
function placedIn(path: string, finding: Finding): Finding[] {
  const edit = finding.edits.find((each) => each.path === path);
  return edit ? [{ ...finding, start: edit.start, end: edit.end }] : [];
}

/** A finding on a long command is marked on its first line only. */
export function rangeOf(document: Document, { start, end }: Finding): Range {
  const length = document.text.slice(start, end).search(/[\r\n]/);
  return { start: document.positionAt(start), end: document.positionAt(length > 0 ? start + length : end) };
}

export function diagnosticOf(document: Document, finding: Finding): Diagnostic {
  const { level, basis, message, transform } = finding;
  return {
    range: rangeOf(document, finding),
    severity: level === "safe" ? WARNING : INFORMATION,
    source: "shmod",
    code: transform,
    message: basis ? `${message} (${basis})` : message,
  };
}

export function remark({ line = 1, column = 1, message }: Omit<Problem, "path">): Diagnostic {
  const place = { line: line - 1, character: column - 1 };
  return { range: { start: place, end: place }, severity: INFORMATION, source: "shmod", message };
}

/** Text that does not parse, as half-typed text often does not, gets one remark and nothing else. */
export function diagnosticsOf(check: Check, document: Document): Diagnostic[] {
  const { path, unfixed, loaded, transforms } = check;
  const outcome = unfixed.find((each) => each.path === path);
  const file = loaded.get(path)?.file;
  if (outcome?.kind === "failed")
    return [remark({ ...outcome.problem, message: `not checked: ${outcome.problem.message}` })];
  if (!file) return [];
  const findings = findingsOf(check).slice(0, MAX_DIAGNOSTICS);
  return [
    ...findings.map((finding) => diagnosticOf(document, finding)),
    ...commentWarnings(file, transforms).map(remark),
  ];
}
