/** npm run figures [-- [PROGRAM…]]: hazards removed and programs broken, for shmod and for ShellCheck's own fixes. */
import { join } from "node:path";
import { corpus, printTable, requireCommands, scriptsIn } from "./debian.js";
import { blankDirectives, countHazards, FIXERS, isSmall } from "./fixers.js";
import { breakersOf, installed } from "./harness.js";
import { WORKLOADS } from "./workloads.js";

requireCommands(
  ["bwrap", "git", "patch", "make", "cc", "autoreconf", "automake", "libtoolize"],
  "bubblewrap git patch make gcc autoconf automake libtool",
);

const chosen = process.argv.slice(2);
const names = chosen.length > 0 ? chosen : Object.keys(WORKLOADS);
const breakers = names.map((name) => breakersOf(name, WORKLOADS[name], installed(name, WORKLOADS[name]), FIXERS));
if (chosen.length === 0) {
  const original = corpus();
  const paths = scriptsIn(original);
  blankDirectives(original, paths);
  const counted = paths.filter((path) => isSmall(join(original, path)));
  const before = countHazards(original, counted);
  const rows = Object.entries(FIXERS).map(([fixer, fix]) => {
    const copy = corpus(original);
    fix(copy, paths);
    const left = countHazards(copy, counted);
    const broken = names.filter((_, index) => breakers[index].includes(fixer));
    return [
      `\`${fixer}\``,
      left,
      `${(100 - (100 * left) / before).toFixed(1)}%`,
      broken.length > 0 ? `${broken.length}: ${broken.join(", ")}` : 0,
    ];
  });
  printTable(`${before} hazards in ${counted.length} of ${paths.length} scripts; ${names.length} programs`, [
    ["Fixer", "Hazards left", "Removed", "Programs broken"],
    ...rows,
  ]);
}
process.exitCode = breakers.some((fixers) => fixers.includes("shmod")) ? 1 : 0;
