/** Rules are made on one half of the projects, and judged on the other, of which only totals are ever shown. */
import { readFileSync } from "node:fs";

export const STUDY = "study";
export const HALVES = [STUDY, "held-out"];

export const listOf = (name) => new URL(`../lists/${name}.txt`, import.meta.url);
export const rowsOf = (name) => readFileSync(listOf(name), "utf8").trim().split("\n");

/** Sorts projects by falling `size`, then by `name`, and deals them to the halves in turn. */
export function dealt(projects) {
  const sorted = projects.toSorted((first, second) => second.size - first.size || (first.name < second.name ? -1 : 1));
  return Object.fromEntries(HALVES.map((half, turn) => [half, sorted.filter((_, index) => index % 2 === turn)]));
}
