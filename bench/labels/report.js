/** Prints the verdicts of one half. */
import { printTable } from "../debian.js";

const share = (part, whole) => `${((100 * part) / (whole || 1)).toFixed(1)}%`;

export function printTotals(half, verdicts) {
  const starting = (prefix) => verdicts.filter(({ outcome }) => outcome.startsWith(prefix));
  const count = (prefix) => starting(prefix).length;
  const projects = (prefix) => new Set(starting(prefix).map(({ project }) => project)).size;
  const [quoted, split] = [count("quoted"), count("split")];
  console.log(`\n${half}`);
  if (quoted > 0) {
    const [same, optional, left] = ["quoted", "optional", "bare"].map((state) =>
      share(count(`quoted ${state}`), quoted),
    );
    console.log(
      `  of ${quoted} that maintainers quoted in ${projects("quoted")} projects: ${same} the same, ${optional} optional or an array, ${left} left`,
    );
    console.log(
      `  of ${split} that they split in ${projects("split")} projects: ${count("split lost")} (${share(count("split lost"), split)}) lost`,
    );
  }
}

function kindOf({ transform, reason, level, basis, deliberate }) {
  const named = transform && transform !== "quote-expansions" ? `${transform}: ${reason}` : reason;
  return [named, deliberate ? "on purpose" : level, basis ?? ""];
}

const LEVELS = ["safe", "unsafe", "manual", "on purpose", "none"];

export function printReasons(half, findings, verdicts) {
  const rows = new Map();
  const rowOf = (finding) => {
    const kind = kindOf(finding);
    if (!rows.has(kind.join()))
      rows.set(kind.join(), { kind, found: 0, fixes: 0, right: 0, wrong: 0, "held back": 0, saved: 0 });
    return rows.get(kind.join());
  };
  for (const finding of findings) {
    rowOf(finding).found++;
    if (finding.fixed) rowOf(finding).fixes++;
  }
  for (const [finding, mark] of verdicts.flatMap(({ marks }) => marks)) rowOf(finding)[mark]++;
  const rank = ({ kind }) => LEVELS.indexOf(kind[1]);
  printTable(`Reasons in the ${half} half`, [
    ["Reason", "Level", "Basis", "Findings", "Fixes", "Labelled", "Wrong", "Holds back", "Saves"],
    ...[...rows.values()]
      .sort((first, second) => rank(first) - rank(second) || second.found - first.found)
      .map(({ kind, found, fixes, right, wrong, "held back": heldBack, saved }) => [
        ...kind,
        found,
        fixes,
        right + wrong + heldBack + saved,
        wrong,
        heldBack,
        saved,
      ]),
  ]);
}

/** A line for each mark but "right", with tabs between its fields. */
export function printDetail(verdicts) {
  const lines = verdicts.flatMap(({ outcome, marks, place, source }) =>
    marks
      .filter(([, mark]) => mark !== "right")
      .map(([finding, mark]) => [mark, ...kindOf(finding), outcome, place, source.replace(/\s+/g, " ")].join("\t")),
  );
  console.log(`\n${lines.sort().join("\n")}`);
}
