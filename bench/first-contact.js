/** npm run first-contact [-- [--tool bin/shmod.js] PROGRAM…]: runs each program of the batch before and after a fixer. */
import { join } from "node:path";
import { parseArgs } from "node:util";
import { BATCH } from "./batch.js";
import { copyOf, printTable, requireCommands, SHMOD } from "./debian.js";
import { countHazards, FIXERS, isSmall, shmodAt } from "./fixers.js";
import { breakersOf, installed } from "./harness.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { tool: { type: "string", default: SHMOD[1] } },
});
const compared = { shmod: shmodAt(values.tool), "shellcheck -f diff": FIXERS["shellcheck -f diff"] };

function rowOf(name) {
  if (!BATCH[name]) throw new Error(`${name} is not in the batch: ${Object.keys(BATCH).join(", ")}`);
  const installation = installed(name, BATCH[name]);
  const { root, paths } = installation;
  const counted = paths.filter((path) => isSmall(join(root, path)));
  const breakers = breakersOf(name, BATCH[name], installation, compared);
  const cells = Object.entries(compared).flatMap(([fixer, fix]) => {
    const copy = copyOf(root);
    fix(copy, paths);
    return [countHazards(copy, counted), breakers.includes(fixer) ? "**differs**" : "same"];
  });
  return [name, countHazards(root, counted), ...cells];
}

requireCommands(["bwrap", "git", "patch", "gpg"], "bubblewrap git patch gnupg");

const names = positionals.length > 0 ? positionals : Object.keys(BATCH);
printTable(`${names.length} programs`, [
  ["Program", "Hazards", ...Object.keys(compared).flatMap((fixer) => [`Left by \`${fixer}\``, "Run"])],
  ...names.map(rowOf),
]);
