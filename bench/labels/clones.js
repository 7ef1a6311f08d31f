/** Reads scripts from clones that the user has made. Nothing here downloads or runs them. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { SHEBANG } from "../debian.js";

const NEVER_A_SCRIPT = /\.(patch|config|go|png|jpg|bin|c|h|py|java)$|^vendor\//;

/** The clone of `owner/name`, which is named owner+name. */
export function cloneOf(clones, project) {
  const home = join(clones, project.replace("/", "+"));
  if (!existsSync(home)) throw new Error(`no clone of ${project}: expected it, with its history, at ${home}`);
  return existsSync(join(home, "repo/objects")) ? join(home, "repo") : home;
}

/** What git prints, with a character for each byte. */
export function git(clone, args, input) {
  return spawnSync("git", ["-C", clone, ...args], { input, encoding: "latin1", maxBuffer: 1 << 29 }).stdout;
}

/** The text of each script at a commit, by path; only of the paths in `among`, if that is given. */
export function scriptsAt(clone, commit, among) {
  const listing = git(clone, ["ls-tree", "-rz", commit]);
  if (listing === "" && git(clone, ["cat-file", "-t", commit]) === "")
    throw new Error(`${clone} has no commit ${commit}`);
  const entries = [...listing.matchAll(/(?<=^|\0)100\d+ blob (\w+)\t([^\0]+)/g)].filter(
    ([, , path]) => !NEVER_A_SCRIPT.test(path) && (!among || among.includes(path)),
  );
  const stream = git(clone, ["cat-file", "--batch"], entries.map(([, id]) => id).join("\n"));
  const scripts = new Map();
  let at = 0;
  for (const [, , path] of entries) {
    const start = stream.indexOf("\n", at) + 1;
    const size = Number(stream.slice(at, start).split(" ")[2]);
    const isMissing = Number.isNaN(size);
    at = isMissing ? start : start + size + 1;
    if (isMissing) continue;
    const text = stream.slice(start, start + size);
    if (SHEBANG.test(text) || /\.(ba)?sh$/.test(path)) scripts.set(path, text);
  }
  return scripts;
}
