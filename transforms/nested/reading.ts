/** Each site of a file, with its code read and its slots judged. */
import type { SourceFile } from "../../src/api.js";
import { perRound } from "../shared/per-round.js";
import { Code } from "./code.js";
import { sitesIn, type Site } from "./sites.js";
import { judge, type JudgedSlot } from "./verdict.js";

export interface Reading {
  site: Site;
  code: Code;
  slots: readonly JudgedSlot[];
}

/** A reading, and the slots that are to be fixed. */
export interface Task extends Reading {
  chosen: readonly JudgedSlot[];
}

export const readingsIn = perRound((facts, file: SourceFile) =>
  sitesIn(facts, file).map((site): Reading => {
    const code = new Code(site.code);
    return { site, code, slots: judge(facts, site, code) };
  }),
);
