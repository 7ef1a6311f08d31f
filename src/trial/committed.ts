import type * as ChildProcess from "node:child_process";
import { createRequire } from "node:module";
import { basename, dirname } from "node:path";

/** What git's `HEAD` holds for a file, if anything. `cat-file` runs no filter or hook of the repository's. */
export function committedBytes(path: string): Buffer | undefined {
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof ChildProcess;
  const { status, stdout } = spawnSync("git", ["cat-file", "blob", `HEAD:./${basename(path)}`], {
    cwd: dirname(path),
    stdio: ["ignore", "pipe", "ignore"],
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout : undefined;
}
