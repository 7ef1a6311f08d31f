import type { Done, Outcome, Problem } from "../project/outcome.js";
import type { Assumption } from "./assumptions.js";
import type { Leftovers } from "./leftovers.js";
import type { Tally } from "./totals.js";

/** A file that is done, with its part of the report. It is plain data, so that a worker can send it. */
export interface Rendered extends Done {
  tallies: Tally[];
  silenced: number;
  warnings: Problem[];
  report: Uint8Array | string;
  leftovers: Leftovers;
  /** What `--observe` says that the report does not. */
  observed: string;
  /** Empty in any format but `review`. */
  assumptions: Assumption[];
}

export type RenderedOutcome = Outcome<Rendered>;
