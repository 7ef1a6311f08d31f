/** Runs the work of real programs where it can do no harm. */
import { spawnSync } from "node:child_process";

const PRELUDE = `exec 2>&1; step() { echo "> $*"; "$@"; echo "= $?"; }
export GIT_AUTHOR_DATE='@86400 +0000' GIT_COMMITTER_DATE='@86400 +0000' GIT_MERGE_AUTOEDIT=no EDITOR=true
git config --global user.name test; git config --global user.email test@example.org\n`;

/** Runs code with no network, and with only `folder` and a temporary home writable. */
export function inSandbox(folder, code) {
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
