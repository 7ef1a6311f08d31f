/** Runs the work of real programs where it can do no harm. */
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const PRELUDE = readFileSync(new URL("prelude.sh", import.meta.url), "utf8");
/** Each is a link into /usr. */
export const MERGED = ["bin", "sbin", "lib", "lib64"];

const FOLDERS = `etc proc root run/lock sys tmp usr/bin usr/sbin usr/lib var/cache var/lib var/log var/tmp work`;
const HOST_SETTINGS = ["alternatives", "debian_version", "dpkg", "ld.so.cache", "os-release"].map(
  (name) => `etc/${name}`,
);
const LINKS = { "proc/self": "/host/proc/self", "var/run": "/run", "var/lock": "/run/lock" };
const ENVIRONMENT = {
  PATH: "/usr/sbin:/usr/bin:/sbin:/bin",
  HOME: "/root",
  USER: "root",
  SHELL: "/bin/bash",
  LC_ALL: "C.UTF-8",
  TERM: "dumb",
  TZ: "UTC",
};
const TIME_LIMIT = 300_000;

const entryAt = (path) => lstatSync(path, { throwIfNoEntry: false });

/** Links to the host's files wherever `root` has none of its own. */
function fillFromHost(root, path) {
  const [own, hosts] = [entryAt(join(root, path)), entryAt(`/${path}`)];
  if (!own && hosts) symlinkSync(`/host/${path}`, join(root, path));
  else if (own?.isDirectory() && hosts?.isDirectory())
    for (const name of readdirSync(`/${path}`)) fillFromHost(root, `${path}/${name}`);
}

function furnish(root) {
  for (const folder of FOLDERS.split(" ")) mkdirSync(join(root, folder), { recursive: true });
  for (const path of ["usr", ...HOST_SETTINGS]) fillFromHost(root, path);
  for (const [path, target] of [...Object.entries(LINKS), ...MERGED.map((name) => [name, `usr/${name}`])])
    if (!entryAt(join(root, path))) symlinkSync(target, join(root, path));
}

/**
 * Runs bash code after prelude.sh, and gives what it printed. `root` is `/`, and the host's programs show through it
 * read-only. /proc and /sys are plain folders to fill. There is no network, and the user is root in name only.
 * `shared` folders are writable at their own paths.
 */
export function inSandbox(root, code, shared = []) {
  furnish(root);
  writeFileSync(join(root, ".work"), PRELUDE + code);
  const hosts = ["usr", ...HOST_SETTINGS].filter((path) => existsSync(`/${path}`));
  const args = [
    ..."--unshare-all --die-with-parent --new-session --cap-drop ALL --uid 0 --gid 0 --hostname box".split(" "),
    ...["--bind", root, "/", "--dev", "/dev", "--proc", "/host/proc", "--chdir", "/work"],
    ...hosts.flatMap((path) => ["--ro-bind", `/${path}`, `/host/${path}`]),
    ...shared.flatMap((folder) => ["--bind", folder, folder]),
  ];
  const { stdout, stderr, error } = spawnSync("bwrap", [...args, "bash", "/.work"], {
    env: ENVIRONMENT,
    stdio: ["ignore", "pipe", "pipe"],
    encoding: "latin1",
    timeout: TIME_LIMIT,
    maxBuffer: 1 << 26,
  });
  if (stderr) throw new Error(`the sandbox did not start: ${stderr}`);
  return error ? `${stdout}\n${error.code}` : stdout;
}
