/** node bench/choose-commits.js CLONES OWNER/NAME…: writes the two lists of labelled commits, without running a fixer. */
import { writeFileSync } from "node:fs";
import { cloneOf, git, scriptsAt } from "./labels/clones.js";
import { unquoted } from "./labels/expansions.js";
import { dealt, listOf } from "./labels/halves.js";
import { quotedLabels, splitLabels } from "./labels/maintainers.js";

/** The upper limits keep any project from dominating its half, and a score quick. */
const QUOTED = { fewestInCommit: 12, mostInProject: 200, commitsTried: 6, commitsKept: 2 };
const SPLIT = { fewest: 2, most: 25, commitsTried: 5 };
const LARGEST_TREE = 800_000;

const isModerate = (scripts) => [...scripts.values()].reduce((sum, text) => sum + text.length, 0) <= LARGEST_TREE;

function requotedLines(patch) {
  const removed = new Map(patch.match(/^-.*\$.*/gm)?.map((line) => [unquoted(line.slice(1)), line.slice(1)]));
  const quotes = (line) => line.split('"').length;
  const added = patch.match(/^\+.*\$.*/gm) ?? [];
  return added.filter((line) => quotes(removed.get(unquoted(line.slice(1))) ?? line) < quotes(line)).length;
}

function cleanUpsOf(clone) {
  const search = ["--no-merges", "--min-parents=1", "-i", "-E", "--grep=shell.?check|quot(e|ing)|SC2086"];
  const log = git(clone, ["log", ...search, "-n300", "-p", "-U0", "--format=%x00%H"]);
  const candidates = log
    .split("\0")
    .map((patch) => ({ commit: patch.slice(0, 12), lines: requotedLines(patch) }))
    .filter(({ lines }) => lines >= QUOTED.fewestInCommit / 2 && lines <= 2 * QUOTED.mostInProject)
    .sort((first, second) => second.lines - first.lines);
  const chosen = { commits: [], count: 0 };
  for (const { commit } of candidates.slice(0, QUOTED.commitsTried)) {
    const { length } = quotedLabels(clone, commit);
    const fits = length >= QUOTED.fewestInCommit && chosen.count + length <= QUOTED.mostInProject;
    if (!fits || !isModerate(scriptsAt(clone, `${commit}^`))) continue;
    chosen.count += length;
    if (chosen.commits.push(commit) === QUOTED.commitsKept) break;
  }
  return chosen;
}

/** The newest of a few evenly spaced commits that fits, or else the first commit. */
function directivesOf(clone) {
  const history = git(clone, ["rev-list", "--first-parent", "HEAD"]).match(/^\w{12}/gm);
  for (let step = 0; step < SPLIT.commitsTried; step++) {
    const commit = history[Math.floor((history.length * step) / (SPLIT.commitsTried + 1))];
    const scripts = scriptsAt(clone, commit);
    const { length } = splitLabels(scripts);
    if (length < SPLIT.fewest) break;
    if (length <= SPLIT.most && isModerate(scripts)) return { commit, count: length };
  }
  return { commit: history.at(-1), count: splitLabels(scriptsAt(clone, history.at(-1))).length };
}

const [clones, ...names] = process.argv.slice(2);
if (names.length === 0) throw new Error("usage: node bench/choose-commits.js CLONES OWNER/NAME…");
const projects = names.map((name) => {
  const clone = cloneOf(clones, name);
  const [quoted, split] = [cleanUpsOf(clone), directivesOf(clone)];
  console.log(`${name}: ${quoted.count} quoted, ${split.count} split`);
  return { name, size: quoted.count + split.count, row: [name, split.commit, ...quoted.commits].join(" ") };
});
for (const [half, members] of Object.entries(dealt(projects.filter(({ size }) => size > 0))))
  writeFileSync(listOf(half), members.map(({ row }) => `${row}\n`).join(""));
