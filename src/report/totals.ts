/** The counts behind the summary and `--stats`. */
import { append } from "../collections.js";
import type { Finding } from "../engine/fix.js";
import type { Verdict } from "../engine/observation/model.js";
import type { Verification } from "../trial/backed-out.js";
import type { ObservedRun } from "../trial/observer.js";
import { printable } from "./terminal.js";

/** How many findings of one file share these fields. */
export type Tally = Pick<Finding, "transform" | "level" | "reason" | "fixed" | "basis" | "deliberate"> & {
  verdict: Verdict | undefined;
  count: number;
};

export function tally(findings: readonly Finding[]): Tally[] {
  const byReason = new Map<string, Tally[]>();
  for (const { transform, level, reason, fixed, basis, deliberate, observed } of findings) {
    const verdict = observed?.verdict;
    const known = byReason
      .get(reason)
      ?.find(
        (each) =>
          each.transform === transform &&
          each.level === level &&
          each.fixed === fixed &&
          each.basis === basis &&
          each.deliberate === deliberate &&
          each.verdict === verdict,
      );
    if (known) known.count++;
    else append(byReason, reason, { transform, level, reason, fixed, basis, deliberate, verdict, count: 1 });
  }
  return [...byReason.values()].flat();
}

const WORST_FILES = 10;

function table(title: string, counts: Iterable<[string, number]>): string {
  const rows = [...counts].sort((first, second) => second[1] - first[1] || (first[0] < second[0] ? -1 : 1));
  return rows.length > 0
    ? `${title}\n${rows.map(([label, count]) => `${String(count).padStart(7)}  ${printable(label)}\n`).join("")}\n`
    : "";
}

export class Totals {
  files = 0;
  changedFiles = 0;
  fixed = 0;
  /** Of those fixed. */
  proved = 0;
  presumed = 0;
  /** Safe fixes that were declined in a review, or that `--proved` held back. */
  skipped = 0;
  unsafe = 0;
  manual = 0;
  /** Of the manual findings. */
  deliberate = 0;
  silenced = 0;
  /** Findings that the baseline passed over, and its entries that match nothing. */
  baselined = 0;
  stale = 0;
  verification: Verification | undefined = undefined;
  observedRuns: ObservedRun[] | undefined = undefined;
  /** Of those fixed. */
  readonly verdicts: Record<Verdict, number> = { agreed: 0, contradicted: 0, unreached: 0, unobserved: 0 };
  /** Of the manual findings: fixes that a run contradicted. */
  withheld = 0;
  /** Host files in a run without `--embedded`. */
  passedOver = 0;
  /** Files after the one at which an interactive run was quit. */
  unreached = 0;
  errors = 0;
  private readonly byTransform = new Map<string, number>();
  private readonly byLevel = new Map<string, number>();
  private readonly byReason = new Map<string, number>();
  private worst: [string, number][] = [];

  add(path: string, changed: boolean, tallies: readonly Tally[], silenced: number): void {
    this.silenced += silenced;
    this.files++;
    if (changed) this.changedFiles++;
    let inFile = 0;
    for (const { transform, level, reason, fixed, basis, deliberate, verdict, count } of tallies) {
      this[fixed ? "fixed" : level === "safe" ? "skipped" : level] += count;
      if (fixed && basis) this[basis] += count;
      if (verdict && fixed) this.verdicts[verdict] += count;
      if (verdict === "contradicted" && level === "manual") this.withheld += count;
      if (deliberate && level === "manual") this.deliberate += count;
      const bump = (counts: Map<string, number>, key: string): unknown =>
        counts.set(key, (counts.get(key) ?? 0) + count);
      bump(this.byTransform, transform);
      bump(this.byLevel, level);
      bump(this.byReason, `${level.padEnd(6)}  ${reason}`);
      inFile += count;
    }
    if (inFile > 0)
      this.worst = [...this.worst, [path, inFile] as [string, number]]
        .sort((first, second) => second[1] - first[1])
        .slice(0, WORST_FILES);
  }

  statistics(): string {
    return (
      table("By transform", this.byTransform) +
      table("By level", this.byLevel) +
      table("By reason", this.byReason) +
      table("Files with the most findings", this.worst)
    );
  }
}
