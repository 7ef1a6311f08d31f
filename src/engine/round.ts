/** One round: ask every transform about every file, and check what they answer. */
import { factsOf } from "../analysis/facts.js";
import type { DeclaredNames } from "../analysis/names.js";
import { Program } from "../analysis/program.js";
import type { SourceFile } from "../analysis/source-file.js";
import type { SourceResolver } from "../analysis/sourcing.js";
import { byPosition } from "./changes.js";
import { editorFor, type Edit } from "./editor.js";
import { isSuppressed } from "./suppression.js";
import { TransformError, type Report, type Transform } from "./transform.js";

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

export function propose(
  files: readonly SourceFile[],
  { transforms, names, resolve, isIncomplete, ignoreShellcheck }: RoundOptions,
): Proposal[] {
  const facts = factsOf(new Program(files, resolve, isIncomplete), names);
  const edit = editorFor((node) => facts.fileOf(node));
  const byPath = new Map(files.map((file) => [file.path, file]));
  const proposals: Proposal[] = [];
  for (const transform of transforms) {
    const { name } = transform;
    for (const file of files) {
      if (!file.editable) continue;
      try {
        for (const report of transform.run({ file, facts, edit })) {
          const edits = checkedEdits(report, byPath);
          const home = facts.fileOf(report.node);
          const codes = ignoreShellcheck ? [] : (report.codes ?? []);
          const silenced =
            isSuppressed(home, report.node.start, name, codes) ||
            edits.some(({ path, start }) => isSuppressed(byPath.get(path) ?? home, start, name, codes));
          if (!silenced && home.editable) proposals.push({ transform: name, file: home, report, edits });
        }
      } catch (error) {
        const problem =
          error instanceof InvalidReport
            ? error.message
            : `threw: ${error instanceof Error ? error.message : String(error)}`;
        throw new TransformError(name, file.path, problem, { cause: error });
      }
    }
  }
  return proposals;
}

class InvalidReport extends Error {}

/** A plugin need not be typed, so nothing in a report is taken on trust. */
function checkedEdits(report: Partial<Report> | undefined, files: Map<string, SourceFile>): Edit[] {
  if (
    typeof report?.node?.start !== "number" ||
    typeof report.reason !== "string" ||
    !["safe", "unsafe", "manual"].includes(report.level ?? "")
  ) {
    throw new InvalidReport("gave a report without a `node`, a `reason` and a `level` of safe, unsafe or manual");
  }
  const edits = report.level === "manual" ? [] : [...(report.edits ?? [])];
  if (report.level !== "manual" && edits.length === 0)
    throw new InvalidReport(`gave a ${report.level} report without edits`);
  if (edits.length > 1)
    edits.sort((first, second) =>
      first.path === second.path ? byPosition(first, second) : first.path < second.path ? -1 : 1,
    );
  for (const [index, { path, start, end, text }] of edits.entries()) {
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
    const previous = edits[index - 1];
    if (previous?.path === path && previous.end > start) throw new InvalidReport("gave overlapping edits in one fix");
  }
  return edits;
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
      taken.fill(1, start, end + 1);
    }
  }
}
