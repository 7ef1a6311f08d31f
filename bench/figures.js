/** npm run figures [-- [PROGRAM…]]: hazards removed and programs broken, for shmod and for ShellCheck's own fixes. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE, corpus, isInstalled, printTable, scratch, scriptsIn, SHMOD, tool, unpacked } from "./debian.js";
import { WORKLOADS } from "./workloads.js";

/** ShellCheck's codes for unquoted expansions and for commands kept in strings. */
const HAZARDS = "SC2046,SC2048,SC2068,SC2086,SC2089,SC2090,SC2206,SC2294";
/** ShellCheck needs minutes for each larger script, so those are neither counted nor given its fixes. */
const LARGEST_CHECKED = 60_000;

const isSmall = (path) => statSync(path).size <= LARGEST_CHECKED;

function shellcheck(args, input) {
  const saved = join(CACHE, "shellcheck", createHash("sha256").update(args.join()).update(input).digest("hex"));
  if (!existsSync(saved)) {
    mkdirSync(join(CACHE, "shellcheck"), { recursive: true });
    writeFileSync(saved, spawnSync(tool("shellcheck"), ["--norc", ...args, "-"], { input, maxBuffer: 1 << 28 }).stdout);
  }
  return readFileSync(saved);
}

const shmodWith =
  (...flags) =>
  (folder, paths) =>
    spawnSync(SHMOD[0], [SHMOD[1], "--write", ...flags, ...paths], { cwd: folder });
const FIXERS = {
  shmod: shmodWith(),
  "shmod --proved": shmodWith("--proved"),
  "shmod --unsafe": shmodWith("--unsafe"),
  "shellcheck -f diff"(folder, paths) {
    for (const path of paths.map((each) => join(folder, each)).filter(isSmall)) {
      spawnSync("patch", ["--silent", "--no-backup-if-mismatch", "--reject-file=-", path], {
        input: shellcheck(["-f", "diff"], readFileSync(path)),
      });
    }
  },
};

/** A silenced hazard is counted, so every fixer may fix it. */
function blankDirectives(folder, paths) {
  for (const path of paths.map((each) => join(folder, each)))
    writeFileSync(path, readFileSync(path, "latin1").replace(/#\s*shellcheck\s+disable=.*/g, "#"), "latin1");
}

function countHazards(folder, paths) {
  const count = (path) =>
    JSON.parse(shellcheck(["-f", "json", "-i", HAZARDS], readFileSync(join(folder, path)))).length;
  return paths.reduce((sum, path) => sum + count(path), 0);
}

const PRELUDE = `exec 2>&1; step() { echo "> $*"; "$@"; echo "= $?"; }
export GIT_AUTHOR_DATE='@86400 +0000' GIT_COMMITTER_DATE='@86400 +0000' GIT_MERGE_AUTOEDIT=no EDITOR=true
git config --global user.name test; git config --global user.email test@example.org\n`;

/** Runs code with no network, and with only `folder` and a temporary home writable. */
function inSandbox(folder, code) {
  const system = ["/usr", "/etc", "/bin", "/sbin", "/lib", "/lib64"].flatMap((path) => ["--ro-bind-try", path, path]);
  const own = [
    "--dev",
    "/dev",
    "--proc",
    "/proc",
    "--tmpfs",
    "/tmp",
    "--dir",
    "/home/test",
    "--bind",
    folder,
    "/w",
    "--chdir",
    "/w",
  ];
  const env = { PATH: "/w/usr/bin:/usr/bin:/bin", HOME: "/home/test", USER: "test", LC_ALL: "C.UTF-8", TERM: "dumb" };
  const args = [
    "--unshare-all",
    "--die-with-parent",
    "--new-session",
    "--uid",
    "1000",
    "--gid",
    "1000",
    ...system,
    ...own,
    "bash",
    "-c",
    PRELUDE + code,
  ];
  return spawnSync("bwrap", args, { env, stdio: ["ignore", "pipe", "ignore"], encoding: "utf8", timeout: 120_000 })
    .stdout;
}

/** The names of the fixers after which a program's transcript differs. */
function breakersOf(name) {
  const { packages, prepare, work } = WORKLOADS[name];
  const original = scratch();
  for (const each of packages) cpSync(unpacked(each), original, { recursive: true, verbatimSymlinks: true });
  if (prepare) inSandbox(original, prepare);
  const transcript = (fix) => {
    const copy = scratch();
    spawnSync("cp", ["-a", `${original}/.`, copy]);
    fix(copy, scriptsIn(copy));
    return inSandbox(copy, work);
  };
  const expected = transcript(() => undefined);
  if (!/^= 0$/m.test(expected) || expected !== transcript(() => undefined))
    throw new Error(`${name} does not run repeatably before any rewrite:\n${expected}`);
  if (process.env.VERBOSE) console.log(expected);
  return Object.keys(FIXERS).filter((fixer) => {
    const [lines, wanted] = [transcript(FIXERS[fixer]), expected].map((text) => text.split("\n"));
    const at = wanted.findIndex((line, index) => line !== lines[index]);
    if (at >= 0)
      console.log(`${name}, after ${fixer}: ${JSON.stringify(wanted[at])} became ${JSON.stringify(lines[at])}`);
    return at >= 0 || lines.length !== wanted.length;
  });
}

const missing = ["bwrap", "git", "patch", "make", "cc", "autoreconf", "automake", "libtoolize"].filter(
  (command) => !isInstalled(command),
);
if (missing.length > 0)
  throw new Error(`missing ${missing.join(", ")}; install bubblewrap git patch make gcc autoconf automake libtool`);

const chosen = process.argv.slice(2);
const names = chosen.length > 0 ? chosen : Object.keys(WORKLOADS);
const breakers = names.map(breakersOf);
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
