/** What a trial needs from the front end that runs it. */
import type { GroupResult, Job } from "../project/job.js";
import type { Done, Outcome } from "../project/outcome.js";

/** How a trial tells the user what it is doing. */
export interface Voice {
  /** A line of its own. */
  note(text: string): void;
  /** The start of a line, which says what runs, and its end. */
  begin(text: string): void;
  end(text: string): void;
  /** The last lines of a command's output. */
  quote(lines: readonly string[]): void;
}

export interface Work<Result extends Done = Done> {
  job: Job;
  unsafe: boolean;
  outcomesOf(result: GroupResult): Outcome<Result>[];
  onGroup(done: number): void;
}
