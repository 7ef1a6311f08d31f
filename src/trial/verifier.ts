/** `--verify`: the user's command decides which fixes stay. */
import { statOf } from "../files/disk.js";
import { orNothing } from "../files/errors.js";
import { plural } from "../plural.js";
import { failure, type Done, type Outcome } from "../project/outcome.js";
import { describeBackedOut, type Verification } from "./backed-out.js";
import { runCommand, type Verdict } from "./command.js";
import type { Fix, Fixes } from "./fixes.js";
import type { Voice } from "./host.js";
import { Interrupt } from "./interrupt.js";
import { digest } from "./journal.js";
import { tellOf } from "./recovery.js";
import { findCulprits, type Rejection } from "./search.js";
import { Tree } from "./tree.js";

/** After this many failures in a row, the command may be failing whatever the files hold. */
const SUSPICIOUS_FAILURES = 16;

/** The default time limit, from the time of the first run. */
function limitAfter(seconds: number): number {
  return 3 * seconds + 5;
}

function stampOf(path: string): string {
  const stats = orNothing(() => statOf(path));
  return `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;
}

function stateOf(changed: readonly Done[]): string {
  return digest(changed.map(({ path, replacement }) => path + digest(replacement?.after ?? "")).join());
}

function changedBy(fixes: Fixes, chosen: ReadonlySet<Fix>): Done[] {
  return fixes.outcomesWith(chosen).filter((outcome): outcome is Done => outcome.kind === "done" && outcome.changed);
}

function shareOf(fixes: Fixes, chosen: ReadonlySet<Fix>): string {
  const countOf = (some: Iterable<Fix>): number => [...some].reduce((sum, { count }) => sum + count, 0);
  return `${countOf(chosen)} of ${plural(countOf(fixes.all), "fix", "fixes")}`;
}

export class Verifier {
  private runs = 0;
  private limit: number;
  private readonly tree = new Tree();
  private readonly interrupt = new Interrupt();
  /** By the state of the files, since two choices of fixes can give the same. */
  private readonly verdicts = new Map<string, Verdict>();
  private lastTested = stateOf([]);
  private lastPassing: ReadonlySet<Fix> = new Set();
  private failuresInARow = 0;

  constructor(
    private readonly command: string,
    givenLimit: number | undefined,
    private readonly voice: Voice,
  ) {
    this.limit = givenLimit ?? Infinity;
  }

  /** Runs the command on the untouched files. Returns those of `paths` that it wrote. */
  async checkUntouched(paths: readonly string[]): Promise<string[]> {
    const stamps = paths.map(stampOf);
    const verdict = await this.guarded(() => this.run("the untouched files"));
    if (!verdict.passed) {
      this.voice.quote(verdict.tail);
      throw new Error(`the --verify command ${verdict.ending} before any fix, so nothing was changed`);
    }
    this.verdicts.set(this.lastTested, verdict);
    if (this.limit === Infinity) this.limit = limitAfter(verdict.seconds);
    return paths.filter((path, index) => stampOf(path) !== stamps[index]);
  }

  /** Leaves the files with the fixes that pass. */
  apply<Result extends Done>(
    fixes: Fixes<Result>,
  ): Promise<{ outcomes: Outcome<Result>[]; verification: Verification }> {
    return this.guarded(async () => {
      const culprits = await findCulprits(
        fixes.all,
        (chosen) => this.trial(fixes, chosen),
        (chosen) => this.test(changedBy(fixes, chosen), `${shareOf(fixes, chosen)}, once more`),
      );
      if (!(culprits instanceof Map)) return this.giveUp(fixes, culprits);
      const kept = new Set(fixes.all.filter((fix) => !culprits.has(fix)));
      await this.confirm(fixes, kept);
      const verification = { runs: this.runs, backedOut: describeBackedOut(culprits, fixes, kept) };
      const disturbed = new Map(this.tree.disturbed().map((error) => [error.path, failure(error.path, error)]));
      const outcomes = fixes.outcomesWith(kept).map((outcome) => disturbed.get(outcome.path) ?? outcome);
      await this.interrupt.check();
      this.tree.keep();
      return { outcomes: [...outcomes, ...fixes.leftOut], verification };
    });
  }

  private async giveUp(fixes: Fixes, { tried, failure }: Rejection): Promise<never> {
    await this.confirm(fixes, this.lastPassing);
    this.voice.quote(failure.tail);
    throw new Error(
      `gave up after ${this.runs} runs, since the --verify command failed with each of ${tried} fixes in a row; ` +
        "it may compare the scripts with a checksum, a copy or the last commit",
    );
  }

  private async trial(fixes: Fixes, chosen: ReadonlySet<Fix>): Promise<Verdict> {
    const changed = changedBy(fixes, chosen);
    const verdict = this.verdicts.get(stateOf(changed)) ?? (await this.test(changed, shareOf(fixes, chosen)));
    if (verdict.passed) [this.lastPassing, this.failuresInARow] = [chosen, 0];
    else if (++this.failuresInARow % SUSPICIOUS_FAILURES === 0) await this.confirm(fixes, this.lastPassing);
    return verdict;
  }

  /** Makes sure that these fixes are in place, and that the last run passed with them. */
  private async confirm(fixes: Fixes, chosen: ReadonlySet<Fix>): Promise<void> {
    const changed = changedBy(fixes, chosen);
    const known = stateOf(changed) === this.lastTested ? this.verdicts.get(this.lastTested) : undefined;
    const { passed, ending, tail } = known ?? (await this.test(changed, `${shareOf(fixes, chosen)}, to confirm`));
    if (passed) return;
    this.voice.quote(tail);
    throw new Error(`the --verify command ${ending} on files with which it had passed, so it cannot judge the fixes`);
  }

  private async test(changed: readonly Done[], what: string): Promise<Verdict> {
    await this.interrupt.check();
    const [disturbance] = this.tree.disturbed();
    if (disturbance) throw disturbance;
    this.tree.show(changed);
    const verdict = await this.run(what);
    this.lastTested = stateOf(changed);
    this.verdicts.set(this.lastTested, verdict);
    return verdict;
  }

  private async run(what: string): Promise<Verdict> {
    this.voice.begin(`run ${++this.runs}, with ${what}`);
    const verdict = await runCommand(this.command, this.limit, this.interrupt.signal);
    const result = verdict.passed ? `passed in ${verdict.seconds.toFixed(1)} s` : verdict.ending;
    this.voice.end(this.interrupt.signal.aborted ? "interrupted" : result);
    await this.interrupt.check();
    return verdict;
  }

  private guarded<Result>(action: () => Promise<Result>): Promise<Result> {
    return this.interrupt.guard(action, () =>
      tellOf(this.tree.restore(), "to the text from before this run", this.voice),
    );
  }
}
