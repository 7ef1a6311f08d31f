/** Code actions: one fix, silencing one line, and all the fixes of a file. */
import type { CodeAction, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { silencerFor } from "../project/silencing.js";
import { append } from "../collections.js";
import type { Edit } from "../engine/editor.js";
import type { Finding } from "../engine/fix.js";
import type { Check } from "./checker.js";
import { diagnosticOf, findingsOf, rangeOf } from "./diagnostics.js";
import { documentLibrary } from "./libraries.js";

export const QUICK_FIX = "quickfix",
  FIX_ALL = "source.fixAll.shmod";

/** A selection can span thousands of findings, and placing a comment takes a parse. */
const MAX_FIXES = 100,
  MAX_SILENCERS = 5;

/** Whether a request that is limited to some kinds, or to none, takes in this one. */
export function isWanted(kind: string, only: readonly string[] | undefined): boolean {
  return !only?.length || only.some((each) => kind === each || kind.startsWith(`${each}.`));
}

function textEdits(check: Check, path: string, edits: readonly Edit[]): TextEdit[] {
  const open = check.documents.get(path);
  const text = check.loaded.get(path)?.decoded.text ?? "";
  // An editor does not count the byte-order mark of a file that it opens for the edit.
  const skipped = !open && text.startsWith("\uFEFF") ? 1 : 0;
  const document = open ?? documentLibrary().TextDocument.create("", "", 0, text.slice(skipped));
  return edits.map(({ start, end, text: newText }) => ({
    range: { start: document.positionAt(start - skipped), end: document.positionAt(end - skipped) },
    newText,
  }));
}

/** With versions, an editor refuses an edit that its text has outrun. */
export function workspaceEdit(check: Check, edits: readonly Edit[], withVersions: boolean): WorkspaceEdit {
  const byPath = new Map<string, Edit[]>();
  for (const edit of edits) append(byPath, edit.path, edit);
  const files = [...byPath].map(([path, own]) => ({
    textDocument: { uri: check.uriOf(path), version: check.documents.get(path)?.version ?? null },
    edits: textEdits(check, path, own),
  }));
  if (withVersions) return { documentChanges: files };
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
function findingsIn(check: Check, document: TextDocument, range: Range): Finding[] {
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
  document: TextDocument,
  range: Range,
  titleOf: (finding: Finding) => string,
  withVersions: boolean,
): CodeAction[] {
  const action = (finding: Finding, title: string, edits: readonly Edit[]): CodeAction => ({
    title,
    kind: QUICK_FIX,
    diagnostics: [diagnosticOf(document, finding)],
    edit: workspaceEdit(check, edits, withVersions),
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
  return [...fixes, ...silencers];
}
