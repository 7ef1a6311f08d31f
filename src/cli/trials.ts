/** The part of a run that tries the user's command. */
import type { Discovery } from "../project/discover.js";
import type { Group } from "../project/groups.js";
import type { Job } from "../project/job.js";
import { pathsOfKind } from "../project/libraries.js";
import { backedOutReport } from "../report/verification.js";
import { Fixes } from "../trial/fixes.js";
import { recover } from "../trial/recovery.js";
import { Verifier } from "../trial/verifier.js";
import type { Options } from "./options.js";
import type { Settings } from "./pool.js";
import type { Printer } from "./printer.js";
import type { Progress } from "./progress.js";
import { STDERR, write } from "./streams.js";

export { restoreBelow } from "../trial/recovery.js";

interface Run {
  settings: Settings;
  job: Job;
  printer: Printer;
  progress: Progress;
}

export class Trials {
  private readonly verifier: Verifier | undefined;

  constructor(private readonly options: Options) {
    this.verifier = options.verify === undefined ? undefined : new Verifier(options.verify, options.verifyTimeout);
  }

  /** A file that the command itself writes is generated, and leaves the run. */
  async prepare({ found, notes }: Discovery): Promise<void> {
    recover(found.keys(), this.options.write || this.options.interactive);
    for (const path of (await this.verifier?.checkUntouched(pathsOfKind(found, "script", "unmarked"))) ?? []) {
      if (found.get(path) === "script") notes.push(`${path}: skipped, since it changed while the command ran`);
      found.delete(path);
    }
  }

  /** `fixAsUsual` takes the groups on where no command has to judge the fixes. */
  async run(
    groups: readonly Group[],
    { settings, job, printer, progress }: Run,
    fixAsUsual: (groups: readonly Group[]) => Promise<void>,
  ): Promise<void> {
    if (!this.verifier) return fixAsUsual(groups);
    const fixes = new Fixes(groups, job, settings, (done) => progress.count("checked", done, groups.length));
    progress.clear();
    const { outcomes, verification } = await this.verifier.apply(fixes);
    printer.totals.verification = verification;
    printer.add(outcomes);
    progress.clear();
    for (const fix of verification.backedOut) write(STDERR, backedOutReport(fix));
  }
}
