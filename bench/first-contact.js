/** npm run first-contact [-- PROGRAM…]: runs each program of the batch before and after a fixer, and compares. */
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BATCH } from "./batch.js";
import { CACHE, copyOf, printTable, requireCommands, scratch, scriptsIn, unpacked } from "./debian.js";
import { countHazards, FIXERS, blankDirectives, isSmall } from "./fixers.js";
import { inSandbox } from "./sandbox.js";

const COMPARED = ["shmod", "shellcheck -f diff"];

function checkedOut(repository, commit) {
  const folder = join(CACHE, "github", repository, commit);
  if (existsSync(folder)) return folder;
  const clone = scratch();
  const git = (...args) => execFileSync("git", args, { cwd: clone });
  git("init", "--quiet");
  git("fetch", "--quiet", "--depth=1", `https://github.com/${repository}`, commit);
  git("checkout", "--quiet", commit);
  rmSync(join(clone, ".git"), { recursive: true });
  mkdirSync(folder, { recursive: true });
  cpSync(clone, folder, { recursive: true, verbatimSymlinks: true });
  return folder;
}

/** Process numbers and the random part of temporary names differ in every run. */
const masked = (line) => line.replace(/\/tmp\/[\w.-]*[-.c]\w{6,}\b/g, "/tmp/TEMP").replace(/\d{2,}/g, "N");

/** What the work printed, and the arguments of every program that it started. Pipelines have no fixed order. */
function observe(folder, work) {
  const copy = copyOf(folder);
  writeFileSync(join(copy, ".work"), work);
  const traced =
    "export -f step; strace --seccomp-bpf -f -qq -z -s 999 -e trace=execve -e signal=none -o /w/.trace bash .work";
  const output = inSandbox(copy, traced).split("\n");
  const calls = readFileSync(join(copy, ".trace"), "utf8").matchAll(/execve\("[^"]*", (\[.*\]), 0x/g);
  return { output, commands: [...calls].map(([, args]) => masked(args)).sort() };
}

function printDifference(title, before, after) {
  const onlyIn = (some, others) => some.filter((line) => !others.includes(line)).slice(0, 5);
  const lines = [
    ...onlyIn(before, after).map((line) => `- ${line}`),
    ...onlyIn(after, before).map((line) => `+ ${line}`),
  ];
  console.log([title, ...lines].join("\n  "));
}

function verdict(title, expected, seen) {
  const part = ["output", "commands"].find((each) => expected[each].join("\n") !== seen[each].join("\n"));
  if (part === undefined) return "same";
  printDifference(`${title}: ${part}`, expected[part], seen[part]);
  return part === "output" ? "**output differs**" : "arguments differ";
}

function rowOf(name) {
  const { debian, repository, commit, libraries = [], work } = BATCH[name];
  const original = copyOf(debian ? unpacked(debian) : checkedOut(repository, commit));
  const paths = [...scriptsIn(original), ...libraries];
  blankDirectives(original, paths);
  const counted = paths.filter((path) => isSmall(join(original, path)));
  const expected = observe(original, work);
  if (process.env.VERBOSE) console.log(expected.output.join("\n"), expected.commands.length, "commands");
  if (!expected.output.includes("= 0") || verdict(name, expected, observe(original, work)) !== "same")
    throw new Error(`${name} does not run repeatably before any rewrite`);
  const cells = COMPARED.flatMap((fixer) => {
    const copy = copyOf(original);
    FIXERS[fixer](copy, paths);
    return [countHazards(copy, counted), verdict(`${name}, after ${fixer}`, expected, observe(copy, work))];
  });
  return [name, countHazards(original, counted), ...cells];
}

requireCommands(
  ["bwrap", "strace", "git", "patch", "make", "cc", "gpg", "gawk", "bats"],
  "bubblewrap strace git patch make gcc gnupg gawk bats",
);

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BATCH);
printTable(`${names.length} programs`, [
  ["Program", "Hazards", ...COMPARED.flatMap((fixer) => [`Left by \`${fixer}\``, "Run"])],
  ...names.map(rowOf),
]);
