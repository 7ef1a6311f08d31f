/** The last lines of a run: what was done, what is left, and the next step. */
import type { Level } from "../engine/transform.js";
import { wrapped } from "./layout.js";
import { plural } from "./terminal.js";
import type { Totals } from "./totals.js";

export interface Mode {
  writes: boolean;
  /** What the report has shown already. */
  shows: "changes" | "assumptions" | "findings";
  /** What became of the safe fixes that were not applied. */
  withheld: "skipped" | "waiting";
}

/** The findings that were not fixed, each counted once. */
interface Left {
  skipped: number;
  waiting: number;
  unsafe: number;
  undecided: number;
  deliberate: number;
}

type Row = [count: number, text: string];

function leftOf(totals: Totals, mode: Mode): Left {
  const backedOut = totals.verification?.backedOut ?? [];
  const without = (count: number, kind: Level): number =>
    Math.max(0, count - backedOut.filter(({ level }) => level === kind).length);
  const safe = without(totals.skipped, "safe");
  // A waiting conversion settles other findings too, so what will be left is not known yet.
  if (mode.withheld === "waiting" && safe > 0)
    return { skipped: 0, waiting: safe, unsafe: 0, undecided: 0, deliberate: 0 };
  const { manual, deliberate } = totals;
  const unsafe = without(totals.unsafe, "unsafe");
  return { skipped: safe, waiting: 0, unsafe, undecided: manual - deliberate, deliberate };
}

function headline({ fixed, proved, presumed, changedFiles, files }: Totals, { writes }: Mode): string {
  const unsafe = fixed - proved - presumed;
  const bases = ` (${proved} proved, ${presumed} presumed${unsafe > 0 ? `, ${unsafe} unsafe` : ""})`;
  if (changedFiles === 0) return `shmod: nothing ${writes ? "fixed" : "to fix"} in ${plural(files, "file")}`;
  const done = `${fixed} ${writes ? "fixed" : "to be fixed"} in ${changedFiles} of ${plural(files, "file")}`;
  return `shmod: ${done}${fixed > 0 ? bases : ""}`;
}

function observationRows({ verdicts, withheld }: Totals): Row[] {
  return [
    [verdicts.agreed, "of them seen to be right"],
    [verdicts.unreached, "of them never reached"],
    [verdicts.unobserved, "of them that no probe can judge"],
    [verdicts.contradicted, "of them proved, that would change the run"],
    [withheld, "more withheld, and left for a person"],
  ];
}

function leftRows(totals: Totals, left: Left): Row[] {
  const { observedRuns, withheld, silenced, baselined, stale, passedOver, unreached, errors } = totals;
  const files = (count: number): string => (count === 1 ? "file" : "files");
  return [
    [left.waiting, "or so presumed, waiting for a run without --proved"],
    [left.skipped, "skipped"],
    [left.unsafe, `more with --unsafe${observedRuns ? " (once a run agrees)" : ""}`],
    [left.undecided - withheld, "left for a person"],
    [left.deliberate, "split on purpose"],
    [silenced, "silenced by directives"],
    [baselined, "in the baseline (see them with --no-baseline)"],
    [stale, `stale baseline ${stale === 1 ? "entry (drop it" : "entries (drop them"} with --update-baseline)`],
    [passedOver, `${files(passedOver)} with embedded shell passed over (see --embedded)`],
    [unreached, `${files(unreached)} not looked at`],
    [errors, errors === 1 ? "error" : "errors"],
  ];
}

function nextStep({ fixed, proved, verification }: Totals, left: Left, { writes, shows }: Mode): string | undefined {
  if (fixed > 0 && !writes)
    return fixed > proved && shows === "changes"
      ? "check the assumptions with --format review, then apply with --write"
      : "apply with --write";
  const steps = [
    fixed > 0 && !verification && "run your tests",
    left.waiting > 0 && "try --format review without --proved",
    left.unsafe + left.undecided > 0 && shows !== "findings" && "see what is left with --format text",
    left.unsafe > 0 && shows === "findings" && "decide the unsafe fixes with --interactive",
  ];
  return steps.filter(Boolean).join(", then ") || undefined;
}

/** `advice` is lines about what is left. */
export function summary(totals: Totals, mode: Mode, advice: readonly string[]): string {
  const left = leftOf(totals, mode);
  const { verification } = totals;
  const isOfNote = ([count]: Row): boolean => count > 0;
  const rows = observationRows(totals).filter(isOfNote);
  if (verification)
    rows.push([verification.backedOut.length, `backed out in ${plural(verification.runs, "run")} of the command`]);
  rows.push(...leftRows(totals, left).filter(isOfNote));
  const next = nextStep(totals, left, mode);
  const width = `shmod: ${totals.fixed}`.length;
  const lines = [
    headline(totals, mode),
    ...rows.map(([count, text]) => `${String(count).padStart(width)} ${text}`),
    ...(left.waiting > 0 ? [] : advice),
    ...(next ? wrapped(`Next: ${next}.`, "", "      ") : []),
  ];
  return `${lines.join("\n")}\n`;
}
