/** Code actions: one fix, silencing one line, and all the fixes of a file. */
import type { CodeAction, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { silencerFor } from "../project/silencing.js";
import { append } from "../collections.js";
import type { Edit } from "../engine/editor.js";
import type { Finding } from "../engine/fix.js";
import type { Check } from "./checker.js";
import { diagnosticOf, findingsOf, rangeOf } from "./diagnostics.js";
import { Document, LONE_CARRIAGE_RETURN } from "./document.js";

export const QUICK_FIX = "quickfix",
  FIX_ALL = "source.fixAll.shmod";

/** A selection can span thousands of findings, and placing a comment takes a parse. */
const MAX_FIXES = 100,
  MAX_SILENCERS = 5;

/** Whether a request that is limited to some kinds, or to none, takes in this one. */
export function isWanted(kind: string, only: readonly string[] | undefined): boolean {
  return !only?.length || only.some((each) => kind === each || kind.startsWith(`${each}.`));
}

export interface Abilities {
  /** With versions, an editor refuses an edit that its text has outrun. */
  takesVersions: boolean;
  /** It is known to take a lone carriage return for a character. */
  keepsCarriageReturns: boolean;
}

/** Undefined where the editor might put an edit on another line, or turn a carriage return in it into a line break. */
function textEdits(check: Check, path: string, edits: readonly Edit[], abilities: Abilities): TextEdit[] | undefined {
  const open = check.documents.get(path);
  const text = check.loaded.get(path)?.decoded.text ?? "";
  const doubtful = abilities.keepsCarriageReturns ? -1 : text.search(LONE_CARRIAGE_RETURN);
  if (edits.some((edit) => (doubtful >= 0 && edit.end > doubtful) || edit.text.search(LONE_CARRIAGE_RETURN) >= 0))
    return undefined;
  // An editor does not count the byte-order mark of a file that it opens for the edit.
  const skipped = !open && text.startsWith("\uFEFF") ? 1 : 0;
  const document = open ?? new Document("", "", 0, text.slice(skipped));
  return edits.map(({ start, end, text: newText }) => ({
    range: { start: document.positionAt(start - skipped), end: document.positionAt(end - skipped) },
    newText,
  }));
}

/** Undefined if the editor cannot be trusted with one of the edits. */
export function workspaceEdit(check: Check, all: readonly Edit[], abilities: Abilities): WorkspaceEdit | undefined {
  const byPath = new Map<string, Edit[]>();
  for (const edit of all) append(byPath, edit.path, edit);
  const files = [];
  for (const [path, own] of byPath) {
    const edits = textEdits(check, path, own, abilities);
    if (!edits) return undefined;
    files.push({
      textDocument: { uri: check.uriOf(path), version: check.documents.get(path)?.version ?? null },
      edits,
    });
  }
  if (abilities.takesVersions) return { documentChanges: files };
  return { changes: Object.fromEntries(files.map((file) => [file.textDocument.uri, file.edits])) };
}

/** All that a check changed. */
export function changesOf({ fixed }: Check): Edit[] {
  return fixed.flatMap(({ path, output, changes }) =>
    changes.map(({ oldStart, oldEnd, newStart, newEnd }) => ({
      path,
      start: oldStart,
      end: oldEnd,
      text: output.slice(newStart, newEnd),
    })),
  );
}

/** Those at the cursor, or else those on its line. */
function findingsIn(check: Check, document: Document, range: Range): Finding[] {
  const [from, to] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  const onLines = findingsOf(check).filter((finding) => {
    const { line } = rangeOf(document, finding).start;
    return range.start.line <= line && line <= range.end.line;
  });
  const touched = onLines.filter(({ start, end }) => start <= to && from <= end);
  return (touched.length > 0 ? touched : onLines).slice(0, MAX_FIXES);
}

/** `titleOf` says what a finding's fix does. */
export function quickFixes(
  check: Check,
  document: Document,
  range: Range,
  titleOf: (finding: Finding) => string,
  abilities: Abilities,
): CodeAction[] {
  const action = (finding: Finding, title: string, edits: readonly Edit[]): CodeAction => ({
    title,
    kind: QUICK_FIX,
    diagnostics: [diagnosticOf(document, finding)],
    edit: workspaceEdit(check, edits, abilities),
  });
  const findings = findingsIn(check, document, range);
  const fixes = findings
    .filter(({ edits }) => edits.length > 0)
    .map((finding) => {
      const isSafe = finding.level === "safe";
      return {
        ...action(finding, `${isSafe ? "Fix" : "Unsafe fix"}: ${titleOf(finding)}`, finding.edits),
        isPreferred: isSafe,
      };
    });
  const file = check.loaded.get(check.path)?.file;
  const distinct = new Map(findings.map((finding) => [`${finding.line} ${finding.transform}`, finding]));
  const silencers = [...distinct.values()].slice(0, MAX_SILENCERS).flatMap((finding) => {
    if (!file) return [];
    const { comment, offset, text } = silencerFor(file, finding.start, finding.transform);
    const title = `Silence ${finding.transform} ${comment.includes("next-line") ? "on this line" : "in this file"}`;
    return action(finding, title, [{ path: check.path, start: offset, end: offset, text }]);
  });
  return [...fixes, ...silencers].filter(({ edit }) => edit);
}
