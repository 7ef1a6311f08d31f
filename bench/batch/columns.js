/** What each fixer does to one program of the batch, and where that is kept. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { BATCH } from "../batch.js";
import { CACHE, copyOf } from "../debian.js";
import { countHazards, FIXERS, isSmall, shmodAt } from "../fixers.js";
import { baseline, difference, installed, transcript } from "../harness.js";
import { PRELUDE } from "../sandbox.js";

export const HOME = join(CACHE, "first-contact");
export const COLUMNS = {
  default: "shmod",
  proved: "shmod --proved",
  observe: "shmod --observe",
  shellcheck: "shellcheck -f diff",
};
const WATCH = fileURLToPath(new URL("watch.js", import.meta.url));
const FEWEST_HAZARDS = 40;

const quoted = (word) => `'${word.replaceAll("'", String.raw`'\''`)}'`;

/** A change of a program's work calls for a new folder. */
export function folderOf(name) {
  const { work, needs = [], masks = [] } = BATCH[name];
  const version = createHash("sha256").update([PRELUDE, work, ...needs, ...masks].join("\n"));
  return join(HOME, `${name}-${version.digest("hex").slice(0, 8)}`);
}

const fileOf = (name, column) => join(folderOf(name), `${column}.json`);
const save = (name, column, result) => writeFileSync(fileOf(name, column), JSON.stringify(result));

/** The `original` has `hazards` and `lines`. A fixer has the `hazards` that it left, and any first `difference`. */
export function saved(name, column) {
  return existsSync(fileOf(name, column)) ? JSON.parse(readFileSync(fileOf(name, column), "utf8")) : undefined;
}

/** The original's sizes decide which files count, so that no fixer can grow one out of the count. */
function hazardsIn(folder, { root, paths }) {
  const counted = paths.filter((path) => isSmall(join(root, path)));
  return countHazards(folder, counted);
}

function judge(name, installation, column, fix) {
  const pathOf = (ending) => join(folderOf(name), `${column}.${ending}`);
  const { root, paths } = installation;
  const fixed = copyOf(root);
  fix(fixed, paths);
  const lines = transcript(BATCH[name], { root: fixed, paths });
  writeFileSync(pathOf("txt"), lines.join("\n"), "latin1");
  const rewrite = spawnSync("diff", ["-ru", "--no-dereference", root, fixed], { maxBuffer: 1 << 28 }).stdout;
  writeFileSync(pathOf("patch"), rewrite);
  const hazards = hazardsIn(fixed, installation);
  save(name, column, { hazards, difference: difference(saved(name, "original").lines, lines) });
  rmSync(fixed, { recursive: true });
}

/** shmod goes on when the command that it watches fails, so the command has to leave its transcript. */
function observingShmod(name, tool) {
  const watched = join(folderOf(name), "watched.txt");
  const command = [process.execPath, WATCH, name, watched].map(quoted).join(" ");
  return (root, paths) => {
    rmSync(watched, { force: true });
    shmodAt(tool, "--observe", command)(root, paths);
    if (!existsSync(watched)) throw new Error(`--observe did not run the first half of ${name}`);
  };
}

/** Measures what no build of shmod can change, unless the cache has it. */
export function prepare(name) {
  const installation = installed(name, BATCH[name]);
  mkdirSync(folderOf(name), { recursive: true });
  if (!saved(name, "original")) {
    const hazards = hazardsIn(installation.root, installation);
    if (hazards < FEWEST_HAZARDS) throw new Error(`${name} has ${hazards} hazards, and needs ${FEWEST_HAZARDS}`);
    const lines = baseline(name, BATCH[name], installation);
    writeFileSync(join(folderOf(name), "original.txt"), lines.join("\n"), "latin1");
    save(name, "original", { hazards, lines });
  }
  if (!saved(name, "shellcheck")) judge(name, installation, "shellcheck", FIXERS[COLUMNS.shellcheck]);
  return installation;
}

/** Measures shmod's columns anew. */
export function measure(name, tool) {
  const fixers = { default: shmodAt(tool), proved: shmodAt(tool, "--proved"), observe: observingShmod(name, tool) };
  for (const column of Object.keys(fixers)) rmSync(fileOf(name, column), { force: true });
  const installation = prepare(name);
  for (const [column, fix] of Object.entries(fixers)) judge(name, installation, column, fix);
}
