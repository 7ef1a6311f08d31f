/** Prints each file's outcome in the run's order, whichever finishes first, and then the totals. */
import type { Envelope, Problem } from "../report/json.js";
import { printable } from "../report/terminal.js";
import { Totals } from "../report/totals.js";
import type { Outcome } from "./job.js";
import { isTerminal, STDERR, write } from "./streams.js";

const PROGRESS_AFTER_MS = 400,
  PROGRESS_EVERY_MS = 100;

export class Printer {
  readonly totals = new Totals();
  /** False once nobody reads the report. */
  isRead = true;
  private readonly problems: Problem[] = [];
  private readonly waiting = new Map<string, Outcome>();
  private printed = 0;
  private hasItems = false;
  private progressDue = Infinity;
  private showsProgress = false;

  constructor(
    private readonly paths: readonly string[],
    private readonly output: number,
    private readonly envelope: Envelope | undefined,
  ) {
    if (envelope) this.report(envelope.opening);
  }

  enableProgress(): void {
    if (this.paths.length > 1 && isTerminal(STDERR) && process.env.TERM !== "dumb")
      this.progressDue = PROGRESS_AFTER_MS;
  }

  /** Shown only once the process has run for a while. */
  progress(verb: string, done: number): void {
    const now = process.uptime() * 1000;
    if (now < this.progressDue) return;
    write(STDERR, `\r\x1b[Kshmod: ${verb} ${done}/${this.paths.length} files`);
    this.showsProgress = true;
    this.progressDue = now + PROGRESS_EVERY_MS;
  }

  private clearProgress(): void {
    if (this.showsProgress) write(STDERR, "\r\x1b[K");
    this.showsProgress = false;
  }

  private report(data: Uint8Array | string): void {
    if (this.showsProgress && isTerminal(this.output)) this.clearProgress();
    this.isRead &&= write(this.output, data);
  }

  note(text: string): void {
    this.clearProgress();
    write(STDERR, `shmod: ${printable(text)}\n`);
  }

  problem(problem: Problem): void {
    const { path, line, column, message } = problem;
    this.problems.push(problem);
    this.totals.errors++;
    this.note(`${path}${line ? `:${line}:${column}` : ""}: ${message}`);
  }

  add(outcomes: readonly Outcome[]): void {
    for (const outcome of outcomes) this.waiting.set(outcome.path, outcome);
    for (let next; (next = this.waiting.get(this.paths[this.printed] ?? "")); this.printed++) this.print(next);
    this.progress("checked", this.printed + this.waiting.size);
  }

  private print(outcome: Outcome): void {
    this.waiting.delete(outcome.path);
    if (outcome.kind === "failed") return this.problem(outcome.problem);
    if (outcome.kind === "skipped") return this.note(`${outcome.path}: ${outcome.note}`);
    this.totals.add(outcome.path, outcome.changed, outcome.tallies);
    if (outcome.report.length === 0) return;
    if (this.envelope) this.report(this.hasItems ? ",\n" : "\n");
    this.hasItems = true;
    this.report(outcome.report);
  }

  finish(): void {
    for (const outcome of [...this.waiting.values()]) this.print(outcome);
    if (this.envelope) this.report(this.envelope.closing(this.problems, this.totals));
    this.clearProgress();
  }
}
