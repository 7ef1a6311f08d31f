/** One round: ask every transform about every file, and check what they answer. */
import { factsOf, type LineFinder } from "../analysis/facts.js";
import type { SourceFile } from "../analysis/flow/source-file.js";
import { Program } from "../analysis/program/program.js";
import type { SourceResolver } from "../analysis/program/sourcing.js";
import type { DeclaredNames } from "../analysis/values/names.js";
import { NONE } from "../syntax/index.js";
import { byPosition } from "./changes.js";
import { editorFor, type Edit } from "./editor.js";
import { isSuppressed } from "./suppression.js";
import { TransformError, type Report, type Transform, type TransformContext } from "./transform.js";

export interface Proposal {
  transform: string;
  file: SourceFile;
  report: Report;
  /** Sorted. */
  edits: Edit[];
}

export interface RoundOptions {
  transforms: readonly Transform[];
  names: DeclaredNames;
  resolve?: SourceResolver | undefined;
  /** A script that may source some of the files could not be read. */
  isIncomplete?: boolean | undefined;
  ignoreShellcheck?: boolean | undefined;
}

export function propose(files: readonly SourceFile[], options: RoundOptions, lineAt: LineFinder): Proposal[] {
  const facts = factsOf(new Program(files, options.resolve, options.isIncomplete), options.names, lineAt);
  const edit = editorFor((node) => facts.fileOf(node));
  const byPath = new Map(files.map((file) => [file.path, file]));
  const proposals: Proposal[] = [];
  const consider = (transform: string, report: Report): void => {
    const edits = checkedEdits(report, byPath);
    const proposal = { transform, file: facts.fileOf(report.node), report, edits };
    const codes = (!options.ignoreShellcheck && report.codes) || NONE;
    if (proposal.file.editable && !isSilenced(proposal, codes, byPath)) proposals.push(proposal);
  };
  for (const transform of options.transforms)
    for (const file of files) if (file.editable) ask(transform, { file, facts, edit }, consider);
  return proposals;
}

function ask(transform: Transform, context: TransformContext, take: (name: string, report: Report) => void): void {
  try {
    for (const report of transform.run(context)) take(transform.name, report);
  } catch (error) {
    const problem =
      error instanceof InvalidReport
        ? error.message
        : `threw: ${error instanceof Error ? error.message : String(error)}`;
    throw new TransformError(transform.name, context.file.path, problem, { cause: error });
  }
}

function isSilenced(
  { transform, file, report, edits }: Proposal,
  codes: readonly number[],
  files: Map<string, SourceFile>,
): boolean {
  for (const { path, start } of edits) if (isSuppressed(files.get(path) ?? file, start, transform, codes)) return true;
  return isSuppressed(file, report.node.start, transform, codes);
}

class InvalidReport extends Error {}

/** A plugin need not be typed, so nothing in a report is taken on trust. */
function checkedEdits(report: Partial<Report> | undefined, files: Map<string, SourceFile>): Edit[] {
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

/** Which parts of each file the fixes of a round have claimed. */
export class Claims {
  private readonly taken = new Map<string, Uint8Array>();

  constructor(private readonly lengthOf: (path: string) => number) {}

  /** Edits that merely touch conflict too, since their order would be arbitrary. */
  areFree(edits: readonly Edit[]): boolean {
    return edits.every(({ path, start, end }) => {
      const taken = this.taken.get(path);
      if (taken) for (let at = start; at <= end; at++) if (taken[at]) return false;
      return true;
    });
  }

  claim(edits: readonly Edit[]): void {
    for (const { path, start, end } of edits) {
      let taken = this.taken.get(path);
      if (!taken) this.taken.set(path, (taken = new Uint8Array(this.lengthOf(path) + 1)));
      for (let at = start; at <= end; at++) taken[at] = 1;
    }
  }
}
