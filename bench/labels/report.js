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
  if (count("run") === 0) return;
  const [fixed, wrong, empty] = [
    count("run fixed"),
    count("run fixed contradicted"),
    count("run fixed optional empty"),
  ];
  const optional = count("run fixed optional") + count("run fixed contradicted optional");
  const proved = starting("run fixed contradicted").filter(({ marks }) => marks[0][0].basis === "proved").length;
  console.log(
    `  of ${count("run")} sites that runs reached in ${projects("run")} programs: ${fixed} (${share(fixed, count("run"))}) fixed`,
  );
  console.log(
    `  of those fixes: ${wrong} (${share(wrong, fixed)}) contradicted, in ${projects("run fixed contradicted")} programs; ${proved} of these are proved`,
  );
  console.log(`  of ${optional} optional forms among them: ${empty} (${share(empty, optional)}) were ever empty`);
  console.log(
    `  of ${count("run left")} that were left: ${count("run left needed")} had to be, and ${count("run left whole")} were always whole`,
  );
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
    if (!rows.has(kind.join())) rows.set(kind.join(), { kind, found: 0, fixes: 0, maintainers: [], runs: [] });
    return rows.get(kind.join());
  };
  for (const finding of findings) {
    rowOf(finding).found++;
    if (finding.fixed) rowOf(finding).fixes++;
  }
  for (const { kind, marks } of verdicts)
    for (const [finding, mark] of marks) rowOf(finding)[kind === "run" ? "runs" : "maintainers"].push(mark);
  const rank = ({ kind }) => LEVELS.indexOf(kind[1]);
  const cellsOf = ({ kind, found, fixes, maintainers, runs }) => {
    const both = (isCounted) => [maintainers, runs].map((marks) => marks.filter(isCounted).length).join(" + ");
    const marked = ["wrong", "held back", "saved"].map((wanted) => both((mark) => mark === wanted));
    return [...kind, found, fixes, both(() => true), ...marked];
  };
  printTable(`Reasons in the ${half} half; a sum is of labels from maintainers and from runs`, [
    ["Reason", "Level", "Basis", "Findings", "Fixes", "Labelled", "Wrong", "Holds back", "Saves"],
    ...[...rows.values()]
      .sort((first, second) => rank(first) - rank(second) || second.found - first.found)
      .map(cellsOf),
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
