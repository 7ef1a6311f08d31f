/** The part of a run that tries the user's command. */
import type { Discovery } from "../project/discover.js";
import type { Group } from "../project/groups.js";
import type { Job } from "../project/job.js";
import { pathsOfKind } from "../project/libraries.js";
import type { Rendered, RenderedOutcome } from "../report/outcome.js";
import { backedOutReport, quotedOutput } from "../report/verification.js";
import { Fixes } from "../trial/fixes.js";
import type { Voice, Work } from "../trial/host.js";
import { Observer } from "../trial/observer.js";
import { recover, restoreBelow as restore } from "../trial/recovery.js";
import { Verifier } from "../trial/verifier.js";
import type { Options } from "./options.js";
import type { Settings } from "./pool.js";
import type { Printer } from "./printer.js";
import type { Progress } from "./progress.js";
import { outcomesOf } from "./render.js";
import { note, STDERR, STDOUT, write } from "./streams.js";

interface Run {
  settings: Settings;
  job: Job;
  printer: Printer;
  progress: Progress;
  deliver: (outcomes: readonly RenderedOutcome[]) => unknown;
}

const VOICE: Voice = {
  note,
  begin: (text) => write(STDERR, `shmod: ${text}: `),
  end: (text) => write(STDERR, `${text}\n`),
  quote: (lines) => write(STDERR, quotedOutput(lines)),
};

/** `--restore`. Returns the exit status. */
export function restoreBelow(targets: readonly string[]): number {
  return restore(targets, VOICE);
}

export class Trials {
  private readonly verifier: Verifier | undefined;

  constructor(private readonly options: Options) {
    const voice = options.quiet ? { ...VOICE, begin: () => undefined, end: () => undefined } : VOICE;
    this.verifier =
      options.verify === undefined ? undefined : new Verifier(options.verify, options.verifyTimeout, voice);
  }

  /** A file that the command itself writes is generated, and leaves the run. */
  async prepare({ found, notes }: Discovery): Promise<void> {
    recover(found.keys(), this.options.write || this.options.interactive, VOICE);
    for (const path of (await this.verifier?.checkUntouched(pathsOfKind(found, "script", "unmarked"))) ?? []) {
      if (found.get(path) === "script") notes.push(`${path}: skipped, since it changed while the command ran`);
      found.delete(path);
    }
  }

  /** `fixAsUsual` takes the groups on where no command has to judge the fixes. Returns them, with what was observed. */
  async run(
    planned: readonly Group[],
    run: Run,
    fixAsUsual: (groups: readonly Group[]) => Promise<void>,
  ): Promise<readonly Group[]> {
    const { settings, job, printer, progress, deliver } = run;
    const work: Work<Rendered> = {
      job,
      unsafe: settings.unsafe,
      outcomesOf: (result) => outcomesOf(result, settings),
      onGroup: (done) => progress.count("checked", done, planned.length),
    };
    const groups = this.options.observe.length > 0 ? await this.observe(planned, work, run) : planned;
    if (!this.verifier) return fixAsUsual(groups).then(() => groups);
    const fixes = new Fixes(groups, work);
    progress.clear();
    const { outcomes, verification } = await this.verifier.apply(fixes);
    printer.totals.verification = verification;
    deliver(outcomes);
    progress.clear();
    for (const fix of verification.backedOut) write(STDERR, backedOutReport(fix));
    return groups;
  }

  private async observe(planned: readonly Group[], work: Work, { settings, printer }: Run): Promise<Group[]> {
    // A report that goes into a file or a pipe must hold nothing else.
    const output = settings.format && !settings.toTerminal ? STDERR : STDOUT;
    const observer = new Observer(this.options.observe, output, { ...VOICE, note: (text) => printer.note(text) });
    const { groups, leftOut, runs } = await observer.observe(planned, work);
    printer.totals.observedRuns = runs;
    printer.add(leftOut);
    return groups;
  }
}
