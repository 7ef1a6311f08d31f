/** A run on standard input. It passes on a script that it cannot fix, so that an editor's buffer is never emptied. */
import { resolve } from "node:path";
import { isExcluded } from "../project/discover.js";
import { decode } from "../project/script-text.js";
import { FileError } from "../files/errors.js";
import { alone, type Group } from "../project/groups.js";
import { canonicalUnsaved } from "../files/paths.js";
import { planRun } from "../project/plan.js";
import type { Options } from "./options.js";
import { failure } from "../project/outcome.js";
import type { RenderedOutcome } from "../report/outcome.js";
import { readAll, STDIN, STDOUT, write } from "./streams.js";
import type { Workspace } from "../project/workspace.js";

export class Filter {
  readonly path: string;
  private readonly bytes = readAll(STDIN);
  private readonly groups: Group[];
  private refusal: RenderedOutcome | undefined = undefined;

  constructor(
    private readonly options: Options,
    private readonly workspace: Workspace,
  ) {
    this.path = options.stdinFilename === undefined ? "stdin" : canonicalUnsaved(options.stdinFilename);
    this.groups = this.plan();
  }

  private plan(): Group[] {
    const { path, options, workspace } = this;
    try {
      workspace.configFor(path);
      workspace.baselines?.entriesFor(path);
      workspace.loader.unsaved.set(path, decode(path, this.bytes));
    } catch (error) {
      if (error instanceof FileError) this.refusal = failure(path, error);
      else {
        this.passOn(this.bytes);
        throw error;
      }
    }
    if (options.stdinFilename === undefined) return [alone(path)];
    // An editor filters every buffer that it saves, so the name is no sign that the user wants this one rewritten.
    if (isExcluded(workspace.selection(options), resolve(path), false))
      this.refusal = { kind: "skipped", path, note: "skipped, since it is excluded" };
    return this.refusal ? [] : [...planRun({ found: new Map([[path, "script"]]) }, workspace).plan.groups()];
  }

  run(fix: (group: Group) => RenderedOutcome[]): RenderedOutcome[] {
    const outcomes = this.refusal ? [this.refusal] : this.groups.flatMap(fix);
    const [outcome] = outcomes;
    this.passOn((outcome?.kind === "done" && outcome.replacement?.after) || this.bytes);
    return outcomes;
  }

  private passOn(bytes: Uint8Array): void {
    if (this.options.write) write(STDOUT, bytes);
  }
}
