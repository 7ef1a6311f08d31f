/** One script of a git repository, named alone: how long that takes, and whether the answer is the folder run's. */
import { execFileSync, spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { copyOf, printTable, SHMOD } from "./debian.js";
import { timeAll } from "./measure.js";

/** For each file, the places that a run quotes, and how. */
function quotingOf(root, target) {
  const [node, ...args] = SHMOD;
  const { stdout } = spawnSync(node, [...args, "--format", "json", target], { cwd: root, maxBuffer: Infinity });
  const quotes = ({ transform, fixed }) => fixed && transform === "quote-expansions";
  return new Map(
    JSON.parse(stdout).files.map(({ path, findings }) => [
      path,
      JSON.stringify(findings.filter(quotes).map(({ line, column, edits }) => [line, column, edits])),
    ]),
  );
}

export function measureNamedScripts(corpus, paths) {
  const root = copyOf(corpus);
  execFileSync("git", ["init", "--quiet"], { cwd: root });
  execFileSync("git", ["add", "--all"], { cwd: root });

  const bySize = paths.toSorted(
    (first, second) => statSync(join(root, first)).size - statSync(join(root, second)).size,
  );
  const named = [0.25, 0.5, 0.75].map((share) => bySize[Math.floor(share * bySize.length)]);
  const [whole, ...times] = timeAll(
    [".", ...named].map((target) => [...SHMOD, target]),
    root,
    5,
  );
  printTable("Scripts of the quartiles' sizes, each named in a repository that holds them all", [
    ["Target", "Time", "Share of the whole"],
    ["`.`", `${whole.toFixed(3)} s`, ""],
    ...named.map((path, index) => [
      `\`${path}\``,
      `${times[index].toFixed(3)} s`,
      `${((100 * times[index]) / whole).toFixed(0)}%`,
    ]),
  ]);

  const together = quotingOf(root, ".");
  const sample = paths.filter((_, index) => index % 10 === 0);
  const different = sample.filter((path) => quotingOf(root, path).get(path) !== together.get(path));
  console.log(
    `\nOf every tenth script, ${sample.length - different.length} of ${sample.length} get the same quoting alone`,
  );
  for (const path of different) console.log(`- differs: ${path}`);
}
