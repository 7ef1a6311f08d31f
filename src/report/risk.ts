/** How much thought a fix needs, going by its reason. */
import type { Finding } from "../engine/fix.js";

/** Riskiest first. */
export const RISKS = ["doubted", "changing", "weak", "sound", "measured"] as const;
export type Risk = (typeof RISKS)[number];

export const QUOTING = "quote-expansions";

/** Reasons for quoting; those that are not listed are `sound`. */
export const REASONS: Partial<Record<Risk, readonly string[]>> = {
  changing: [
    "a test takes one word here; an empty or blank value can now change its answer",
    "one word is expected here; the elements are now joined",
    "one value, whose absence would shift the other operands",
  ],
  weak: [
    "named like one value",
    "an argument of the script",
    "the command takes one value here",
    "the command takes a path here",
  ],
  // bench/reasons.js found no fix of these kinds that a run contradicts, or a directive that was needed.
  measured: ["holds one value", "joined to a path", "joined to an option", "one number is expected here"],
};

const RESTS_ON_POSITION = /takes one word here|is expected here|is not used|after `export`|each element/;

/** Undefined for a fix that assumes nothing, and for a finding without a fix. */
export function riskOf({ level, basis, transform, reason, evidence, observed }: Finding): Risk | undefined {
  if (level === "manual") return undefined;
  if (level === "unsafe") return "doubted";
  if (observed?.verdict === "contradicted") return "changing";
  if (basis === "proved") return undefined;
  if (transform !== QUOTING) return "changing";
  if (evidence && REASONS.weak?.includes(evidence)) return "weak";
  return RISKS.find((risk) => REASONS[risk]?.includes(reason)) ?? "sound";
}

/** Where the position takes one word, even a declared list is quoted, and only a comment keeps the fix out. */
export function yieldsToLists({ variable, reason, evidence }: Finding): boolean {
  return variable !== undefined && !RESTS_ON_POSITION.test(evidence ?? reason);
}
