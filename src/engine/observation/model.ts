/** What `--observe` learned from a run. It is plain data, so that it can be sent to a worker. */

/** How the arguments that an expansion gave compare with those that it would have given in quotes. */
export type Shape = "whole" | "vanished" | "split" | "globbed" | "trimmed";

/** One probed expansion. It has no shapes if no run reached it. */
export interface Sighting {
  shapes: Shape[];
  /** Those of them that made a difference which could matter, and was not an error. */
  differences: Shape[];
  /** The expansion as a word that stays whole and may still vanish, where a person would write one. */
  optional?: string | undefined;
}

/** By the offset of each expansion in the file's original text. */
export type Sightings = ReadonlyMap<number, Sighting>;

/** By path. */
export type Observations = ReadonlyMap<string, Sightings>;

/** `unreached`: no run came by all of the fix. `unobserved`: no probe can tell whether it is right. */
export type Verdict = "agreed" | "contradicted" | "unreached" | "unobserved";

export interface Judgement {
  verdict: Verdict;
  shapes: Shape[];
}
