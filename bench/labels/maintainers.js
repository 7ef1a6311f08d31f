/**
 * What the maintainers of public projects decided; the credit for these labels is theirs.
 *   split   a command under a `# shellcheck disable=` for splitting. A fixer is not shown the directive, and should
 *           leave an expansion there free to split or vanish. Some directives are mere convenience.
 *   quoted  an expansion that a clean-up commit put in quotes. A fixer gets the tree before that commit.
 */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CACHE } from "../debian.js";
import { withoutDirectives } from "../fixers.js";
import { cloneOf, git, scriptsAt } from "./clones.js";
import { expansionsIn, partners, unquoted } from "./expansions.js";
import { rowsOf } from "./halves.js";

const SPLITTING_DIRECTIVE = /^\s*#\s*shellcheck\s+disable=\S*SC2(086|046|206|068|048)/;
const OPENS_BLOCK = /(\{|\bdo|\bthen|\bin|\()\s*$/;
/** Nothing splits here, or the value is a number, or eval splits it again. */
const QUOTES_ARE_IDLE =
  /\[\[|\beval\b| -(eq|ne|[lg][te]) |^\s*(case\b|((local|export|readonly|declare)\s+)?\w+=[^\s(]*$)/;
const ASSIGNS_OUTPUT = /^\s*(\w+ )?\w+=[$`]/;

/** Each label has the indexes of its command's `first` and `last` line. */
export function splitLabels(scripts) {
  const labels = [];
  for (const [path, text] of scripts) {
    if (!text.includes("shellcheck")) continue;
    const lines = text.split("\n");
    const firstCode = lines.findIndex((line) => /^\s*[^#\s]/.test(line));
    for (let first = firstCode + 1; firstCode >= 0 && first < lines.length; first++) {
      if (!SPLITTING_DIRECTIVE.test(lines[first - 1])) continue;
      let last = first;
      while (lines[last].endsWith("\\") && last + 1 < lines.length) last++;
      const hasBare = expansionsIn(lines.slice(first, last + 1).join("\n")).some(({ state }) => state === "bare");
      if (hasBare && !OPENS_BLOCK.test(lines[last])) labels.push({ kind: "split", path, first, last });
    }
  }
  return labels;
}

/** Each label has the index of its line as `first`, and the expansion's place among those of the line as `nth`. */
export function quotedLabels(clone, commit) {
  const changed = git(clone, ["diff-tree", "-r", "-z", "--name-only", `${commit}^`, commit]).split("\0");
  const cleaned = scriptsAt(clone, commit, changed);
  const labels = [];
  for (const [path, text] of scriptsAt(clone, `${commit}^`, changed)) {
    if (!cleaned.has(path)) continue;
    const lines = text.split("\n");
    for (const [first, theirs] of partners(lines, cleaned.get(path).split("\n"))) {
      const line = lines[first];
      if (line === theirs || unquoted(line) !== unquoted(theirs) || QUOTES_ARE_IDLE.test(line)) continue;
      const after = expansionsIn(theirs);
      expansionsIn(line).forEach(({ name, state }, nth) => {
        const isAssigned = name === "$(" && ASSIGNS_OUTPUT.test(line);
        if (state === "bare" && after[nth]?.state === "quoted" && !isAssigned)
          labels.push({ kind: "quoted", path, first, last: first, nth });
      });
    }
  }
  return labels;
}

function cachedTree(project, kind, commit, extract) {
  const home = join(CACHE, "maintainers", project.replace("/", "+"), `${kind}-${commit}`);
  const [folder, saved] = [join(home, "tree"), join(home, "labels.json")];
  if (!existsSync(saved)) {
    const { scripts, labels } = extract();
    const kept = labels.length > 0 ? [...scripts] : [];
    mkdirSync(folder, { recursive: true });
    for (const [path, text] of kept) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), withoutDirectives(text), "latin1");
    }
    writeFileSync(saved, JSON.stringify({ paths: kept.map(([path]) => path), labels }));
  }
  return { project, folder, ...JSON.parse(readFileSync(saved, "utf8")) };
}

/** The labelled trees of a half. A line of its list has owner/name, the commit for `split` labels, then clean-ups. */
export function maintainersTrees(clones, half) {
  const trees = rowsOf(half).flatMap((row) => {
    const [project, head, ...cleanUps] = row.split(" ");
    const clone = () => cloneOf(clones, project);
    return [
      cachedTree(project, "split", head, () => {
        const scripts = scriptsAt(clone(), head);
        return { scripts, labels: splitLabels(scripts) };
      }),
      ...cleanUps.map((commit) =>
        cachedTree(project, "quoted", commit, () => ({
          scripts: scriptsAt(clone(), `${commit}^`),
          labels: quotedLabels(clone(), commit),
        })),
      ),
    ];
  });
  return trees.filter(({ labels }) => labels.length > 0);
}
