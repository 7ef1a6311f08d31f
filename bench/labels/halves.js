/** Rules are made on one half of the projects, and judged on the other, of which only totals are ever shown. */
export const STUDY = "study";
export const HALVES = [STUDY, "held-out"];

/** Sorts projects by falling `size`, then by `name`, and deals them to the halves in turn. */
export function dealt(projects) {
  const sorted = projects.toSorted((first, second) => second.size - first.size || (first.name < second.name ? -1 : 1));
  return Object.fromEntries(HALVES.map((half, turn) => [half, sorted.filter((_, index) => index % 2 === turn)]));
}
