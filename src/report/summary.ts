/** The last line of a run. */
import type { Level } from "../engine/transform.js";
import { plural } from "./terminal.js";
import type { Totals } from "./totals.js";

export interface Mode {
  writes: boolean;
  showsFindings: boolean;
  /** What became of the safe fixes that were not applied. */
  withheld: "skipped" | "waiting";
}

function remark(parts: (string | false)[]): string {
  const text = parts.filter(Boolean).join("; ");
  return text && ` (${text})`;
}

function fixes({ fixed, proved, presumed, changedFiles, files }: Totals, { writes }: Mode): string {
  const unsafe = fixed - proved - presumed;
  const bases = `${proved} proved, ${presumed} presumed${unsafe > 0 ? `, ${unsafe} unsafe` : ""}`;
  const done = `${fixed} ${writes ? "fixed" : "to be fixed"} in ${changedFiles} of ${plural(files, "file")}`;
  return done + remark([fixed > 0 && bases, fixed > 0 && !writes && "apply with --write"]);
}

function observation({ verdicts, withheld }: Totals): string {
  const { agreed, contradicted, unreached, unobserved } = verdicts;
  const parts = [
    `${agreed} seen to be right`,
    `${unreached} never reached`,
    unobserved > 0 && `${unobserved} that no probe can judge`,
    contradicted > 0 && `${contradicted} proved that would change the run`,
  ];
  return `shmod: of the fixes, ${parts.filter(Boolean).join(", ")}; ${withheld} more withheld\n`;
}

export function summaryLine(totals: Totals, mode: Mode): string {
  const { manual, deliberate, silenced, passedOver, errors, verification } = totals;
  const backedOut = verification?.backedOut ?? [];
  const without = (count: number, kind: Level): number =>
    Math.max(0, count - backedOut.filter(({ level }) => level === kind).length);
  const [skipped, unsafe] = [without(totals.skipped, "safe"), without(totals.unsafe, "unsafe")];
  const undecided = manual - deliberate;
  const parts = [
    fixes(totals, mode),
    mode.withheld === "waiting" && `${skipped} presumed waiting for a run without --proved`,
    mode.withheld === "skipped" && skipped > 0 && `${skipped} skipped`,
    verification && `${backedOut.length} backed out in ${plural(verification.runs, "run")} of the command`,
    `${unsafe} more with --unsafe${totals.observedRuns ? " (once a run agrees)" : ""}`,
    `${undecided} left for a person${remark([unsafe + undecided > 0 && !mode.showsFindings && "see them with --format text"])}`,
    deliberate > 0 && `${deliberate} split on purpose`,
    silenced > 0 && `${silenced} silenced by directives`,
    passedOver > 0 &&
      `${plural(passedOver, "file")} with embedded shell passed over (take ${passedOver > 1 ? "them" : "it"} with --embedded)`,
    errors > 0 && plural(errors, "error"),
  ];
  return `${totals.observedRuns ? observation(totals) : ""}shmod: ${parts.filter(Boolean).join(", ")}\n`;
}
