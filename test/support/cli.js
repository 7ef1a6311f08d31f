import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const BIN = resolve("bin/shmod.js");
export const UNQUOTED = "#!/bin/sh\ncd $1\n";
export const QUOTED = '#!/bin/sh\ncd "$1"\n';

/** Runs the built command. */
export function shmod(cwd, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    cwd,
    input: "",
    maxBuffer: 1 << 28,
    ...options,
  });
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** Runs a bash snippet in which `shmod` is the built command. */
export function inBash(cwd, script) {
  return spawnSync("bash", ["-c", `shmod() { "$NODE" "$BIN" "$@"; }\n${script}`], {
    cwd,
    env: { ...process.env, NODE: process.execPath, BIN },
    stdio: ["ignore", "pipe", "pipe"],
    encoding: "utf8",
  });
}

export function read(folder, name) {
  return readFileSync(join(folder, name), "utf8");
}

/** The files that a run would change. */
export function changedBy(cwd, args, options) {
  return JSON.parse(shmod(cwd, ["--format", "json", ...args], options).stdout)
    .files.filter(({ changed }) => changed)
    .map(({ path }) => path);
}
