import type { Done, Outcome, Problem } from "../project/outcome.js";
import type { Leftovers } from "./leftovers.js";
import type { Tally } from "./totals.js";

/** A file that is done, with its part of the report. It is plain data, so that a worker can send it. */
export interface Rendered extends Done {
  tallies: Tally[];
  silenced: number;
  warnings: Problem[];
  report: Uint8Array | string;
  leftovers: Leftovers;
}

export type RenderedOutcome = Outcome<Rendered>;
