/** A passage that several scripts share, as through a YAML anchor, takes only the fixes that all of them ask for. */
import { append } from "../../collections.js";
import { withoutFix, type Proposal } from "../proposal.js";
import { Passage } from "./passage.js";
import type { HostFile } from "./script.js";

export function agreed({ scripts }: HostFile, proposals: Proposal[]): Proposal[] {
  const uses = new Map<Passage, number>();
  for (const part of scripts.flatMap(({ parts }) => parts))
    if (part instanceof Passage) uses.set(part, (uses.get(part) ?? 0) + 1);
  if ([...uses.values()].every((count) => count === 1)) return proposals;
  const byPlace = new Map<string, Proposal[]>();
  for (const each of proposals) append(byPlace, `${each.transform} ${each.start} ${each.end}`, each);
  return [...byPlace.values()].map((same) => mostCareful(same, uses));
}

function caution({ report: { level, basis }, silenced }: Proposal): number {
  return silenced ? 4 : level === "manual" ? 3 : level === "unsafe" ? 2 : basis === "proved" ? 0 : 1;
}

function mostCareful(same: Proposal[], uses: Map<Passage, number>): Proposal {
  const chosen = same.reduce((most, each) => (caution(each) > caution(most) ? each : most));
  if (chosen.edits.length === 0) return chosen;
  const edits = JSON.stringify(chosen.edits);
  const edited = [...(chosen.layers?.at(-1)?.byPassage.keys() ?? [])];
  const isAgreed =
    same.every((each) => JSON.stringify(each.edits) === edits) &&
    edited.every((passage) => uses.get(passage) === same.length);
  return isAgreed ? chosen : withoutFix(chosen, "the lines are shared, and it does not fit all their uses");
}
