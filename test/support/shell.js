import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { STAND_INS } from "./stand-ins.js";

export function isInstalled(command) {
  return spawnSync("sh", ["-c", 'command -v "$0"', command]).status === 0;
}

/** A folder with these files, removed when the test ends. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "shmod-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: 0o755 });
  }
  return folder;
}

const hasDash = isInstalled("dash");

/** bash for every script, and dash too for a POSIX one. */
export function shellsFor(script) {
  return script.startsWith("#!/bin/sh") && hasDash ? ["bash", "dash"] : ["bash"];
}

const hasBusybox = isInstalled("busybox");

/** The same, and Alpine's shell too for a POSIX script. */
export function fixtureShellsFor(script) {
  return [...shellsFor(script), ...(script.startsWith("#!/bin/sh") && hasBusybox ? ["busybox sh"] : [])];
}

const SANDBOX = ["--unshare-all", "--die-with-parent", "--ro-bind", "/", "/", "--dev", "/dev", "--proc", "/proc"];
const hasSandbox = spawnSync("bwrap", [...SANDBOX, "true"]).status === 0;

/**
 * Runs `command`, in which `run` starts main.sh with `shell` and `args` prints its arguments in angle brackets. The
 * folder holds a.txt, b.txt, "my file.txt" and "my dir/", and its path reads as /work in the output. Where bubblewrap
 * works, nothing else is writable.
 */
export function execute(files, command, shell) {
  const scripts = Object.fromEntries(Object.entries(files).map(([name, text]) => [`scripts/${name}`, text]));
  const root = folderWith({
    ...scripts,
    ...STAND_INS,
    "work/a.txt": "A\n",
    "work/b.txt": "B\n",
    "work/my file.txt": "MINE\n",
  });
  mkdirSync(join(root, "work/my dir"));
  const bash = ["bash", "-c", `run() { ${shell} ${root}/scripts/main.sh "$@"; }\n${command}`];
  const [program, ...args] = hasSandbox ? ["bwrap", ...SANDBOX, "--bind", root, root, ...bash] : bash;
  const env = { PATH: `${root}/bin:${process.env.PATH}`, HOME: "/home/user", LC_ALL: "C", TMPDIR: root };
  const { status, stdout } = spawnSync(program, args, {
    cwd: join(root, "work"),
    env,
    stdio: ["ignore", "pipe", "ignore"],
    encoding: "utf8",
    timeout: 20_000,
  });
  return { status, stdout: stdout.replaceAll(root, "") };
}
