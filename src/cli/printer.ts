/** Prints each file's outcome in the run's order, whichever finishes first, and then the totals. */
import { Assumptions } from "../report/assumptions.js";
import type { Envelope } from "../report/json.js";
import { LeftoverTotals } from "../report/leftovers.js";
import { reviewReport } from "../report/review.js";
import { summary, type Mode } from "../report/summary.js";
import { palette } from "../report/terminal.js";
import { Totals } from "../report/totals.js";
import type { Problem } from "../project/outcome.js";
import type { RenderedOutcome } from "../report/outcome.js";
import type { Progress } from "./progress.js";
import type { ReportSettings } from "./render.js";
import { note, STDERR, write } from "./streams.js";

function placeOf({ path, line, column }: Problem): string {
  return line ? `${path}:${line}:${column}` : path;
}

export class Printer {
  readonly totals = new Totals();
  /** False once nobody reads the report. */
  isRead = true;
  private readonly leftovers = new LeftoverTotals();
  private readonly assumptions = new Assumptions();
  private observed = "";
  private readonly problems: Problem[] = [];
  private readonly waiting = new Map<string, RenderedOutcome>();
  private printed = 0;
  private hasItems = false;

  constructor(
    private readonly paths: readonly string[],
    private readonly output: number,
    private readonly envelope: Envelope | undefined,
    private readonly settings: ReportSettings,
    private readonly progress: Progress,
  ) {
    if (envelope) this.report(envelope.opening);
  }

  private report(data: Uint8Array | string): void {
    if (this.settings.toTerminal) this.progress.clear();
    this.isRead &&= write(this.output, data);
  }

  note(text: string): void {
    if (this.settings.quiet) return;
    this.progress.clear();
    note(text);
  }

  problem(problem: Problem): void {
    this.problems.push(problem);
    this.totals.errors++;
    this.progress.clear();
    note(`${placeOf(problem)}: ${problem.message}`);
  }

  add(outcomes: readonly RenderedOutcome[]): void {
    for (const outcome of outcomes) this.waiting.set(outcome.path, outcome);
    for (let next; (next = this.waiting.get(this.paths[this.printed] ?? "")); this.printed++) this.print(next);
    this.progress.count("checked", this.printed + this.waiting.size, this.paths.length);
  }

  private print(outcome: RenderedOutcome): void {
    this.waiting.delete(outcome.path);
    if (outcome.kind === "failed") return this.problem(outcome.problem);
    if (outcome.kind === "skipped") return this.note(`${outcome.path}: ${outcome.note}`);
    for (const warning of outcome.warnings) this.note(`${placeOf(warning)}: warning: ${warning.message}`);
    this.totals.add(outcome.path, outcome.changed, outcome.tallies, outcome.silenced);
    this.totals.baselined += outcome.baseline?.baselined ?? 0;
    this.totals.stale += outcome.baseline?.stale ?? 0;
    this.leftovers.add(outcome.leftovers);
    this.observed += outcome.observed;
    for (const each of outcome.assumptions) this.assumptions.add(each);
    if (outcome.report.length === 0) return;
    if (this.envelope) this.report(this.hasItems ? ",\n" : "\n");
    this.hasItems = true;
    this.report(outcome.report);
  }

  /** Ends the report. */
  finish(): void {
    this.totals.unreached = Math.max(0, this.paths.length - this.printed - this.waiting.size);
    for (const outcome of [...this.waiting.values()]) this.print(outcome);
    if (this.envelope) this.report(this.envelope.closing(this.problems, this.totals));
    const { format, coloured } = this.settings;
    if (format === "text") this.report(this.leftovers.text(palette(coloured)));
    if (format === "review") this.report(reviewReport(this.assumptions.all(), palette(coloured)));
    this.progress.clear();
  }

  summarise(withStatistics: boolean, withheld: Mode["withheld"]): void {
    const { format = "diff", writes, quiet } = this.settings;
    if (!this.isRead && !writes) return;
    const shows = format === "diff" ? "changes" : format === "review" ? "assumptions" : "findings";
    if (withStatistics) write(STDERR, this.totals.statistics());
    if (quiet) return;
    if (shows !== "findings") write(STDERR, this.observed);
    write(
      STDERR,
      summary(this.totals, { writes, shows, withheld }, shows === "findings" ? [] : this.leftovers.advice()),
    );
  }
}
