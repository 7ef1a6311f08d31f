/** The fixers that are compared, and ShellCheck's count of what they leave. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { CACHE, SHMOD, tool } from "./debian.js";

/** ShellCheck's codes for unquoted expansions and for commands kept in strings. */
const HAZARDS = "SC2046,SC2048,SC2068,SC2086,SC2089,SC2090,SC2206,SC2294";
/** ShellCheck needs minutes for each larger script, so those are neither counted nor given its fixes. */
const LARGEST_CHECKED = 60_000;

export const isSmall = (path) => statSync(path).size <= LARGEST_CHECKED;

function shellcheck(args, input) {
  const saved = join(CACHE, "shellcheck", createHash("sha256").update(args.join()).update(input).digest("hex"));
  if (!existsSync(saved)) {
    mkdirSync(join(CACHE, "shellcheck"), { recursive: true });
    writeFileSync(saved, spawnSync(tool("shellcheck"), ["--norc", ...args, "-"], { input, maxBuffer: 1 << 28 }).stdout);
  }
  return readFileSync(saved);
}

/** Any build of shmod as a fixer. One that crashed would break nothing, so it has to give its summary. */
export function shmodAt(entry, ...flags) {
  return (cwd, paths) => {
    const args = [resolve(entry), "--write", ...flags, ...paths];
    const { stderr } = spawnSync(SHMOD[0], args, { cwd, encoding: "utf8", stdio: ["ignore", "ignore", "pipe"] });
    if (!/^shmod: .* files?\b/m.test(stderr)) throw new Error(`${entry} gave no summary: ${stderr}`);
  };
}

export const FIXERS = {
  shmod: shmodAt(SHMOD[1]),
  "shmod --proved": shmodAt(SHMOD[1], "--proved"),
  "shmod --unsafe": shmodAt(SHMOD[1], "--unsafe"),
  "shellcheck -f diff"(folder, paths) {
    for (const path of paths.map((each) => join(folder, each)).filter(isSmall)) {
      spawnSync("patch", ["--silent", "--no-backup-if-mismatch", "--reject-file=-", path], {
        input: shellcheck(["-f", "diff"], readFileSync(path)),
      });
    }
  },
};

export const withoutDirectives = (text) => text.replace(/#[ \t]*shellcheck\s+disable=.*/g, "#");

/** A silenced hazard is counted, so every fixer may fix it. */
export function blankDirectives(folder, paths) {
  for (const path of paths.map((each) => join(folder, each)))
    writeFileSync(path, withoutDirectives(readFileSync(path, "latin1")), "latin1");
}

export function countHazards(folder, paths) {
  const count = (path) =>
    JSON.parse(shellcheck(["-f", "json", "-i", HAZARDS], readFileSync(join(folder, path)))).length;
  return paths.reduce((sum, path) => sum + count(path), 0);
}
