/** Real scripts and peer tools, from Debian packages that are unpacked into a cache and never installed. */
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "shmod-bench");
export const SHMOD = [process.execPath, fileURLToPath(new URL("../bin/shmod.js", import.meta.url))];
export const SHEBANG = /^#!\s*\S*\/(env\s+)?(ba|da)?sh\b/;

const CORPUS =
  `abcde automake autotools-dev backupninja bats debootstrap dehydrated devscripts dkms etckeeper git-extras git-flow
  grub-common initramfs-tools-core libtool lynis makeself neofetch quilt rkhunter shunit2 tlp ucf xdg-utils`.split(
    /\s+/,
  );

const scratchRoot = mkdtempSync(join(tmpdir(), "shmod-bench-"));
process.on("exit", () => rmSync(scratchRoot, { recursive: true, force: true }));

/** A new folder that is removed at the end. */
export function scratch() {
  return mkdtempSync(join(scratchRoot, "s"));
}

/** A scratch copy of a folder, with its modes, times and links. */
export function copyOf(folder) {
  const copy = scratch();
  spawnSync("cp", ["-a", `${folder}/.`, copy]);
  return copy;
}

function isInstalled(command) {
  return spawnSync("sh", ["-c", 'command -v "$0"', command]).status === 0;
}

export function requireCommands(commands, packages) {
  const missing = commands.filter((command) => !isInstalled(command));
  if (missing.length > 0) throw new Error(`missing ${missing.join(", ")}; install ${packages}`);
}

export function unpacked(name) {
  const folder = join(CACHE, "debian", name);
  if (existsSync(folder)) return folder;
  const downloads = scratch();
  if (spawnSync("apt-get", ["download", "-qq", name], { cwd: downloads }).status !== 0) {
    throw new Error(
      `cannot download the Debian package ${name}; this needs apt-get, and an earlier \`apt-get update\``,
    );
  }
  mkdirSync(join(CACHE, "debian"), { recursive: true });
  execFileSync("dpkg-deb", ["--extract", join(downloads, readdirSync(downloads)[0]), folder]);
  return folder;
}

/** An installed command, or the one from the Debian package of that name. */
export function tool(name) {
  return isInstalled(name) ? name : join(unpacked(name), "usr/bin", name);
}

/** The regular files below a folder, relative to it. */
export function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .filter((path) => !path.startsWith(".git/"))
    .sort();
}

/** Those whose `#!` line names sh, bash or dash. */
export function scriptsIn(folder) {
  return filesIn(folder).filter((path) => SHEBANG.test(readFileSync(join(folder, path)).toString("latin1", 0, 80)));
}

/** A fresh copy of the scripts of a given folder, or of the corpus packages. */
export function corpus(given) {
  const root = scratch();
  for (const [name, folder] of given ? [[".", given]] : CORPUS.map((each) => [each, unpacked(each)])) {
    for (const path of scriptsIn(folder)) cpSync(join(folder, path), join(root, name, path));
  }
  return root;
}

/** Prints rows as a Markdown table. */
export function printTable(title, rows) {
  const [header, ...body] = rows.map((row) => `| ${row.join(" | ")} |`);
  console.log(`\n${title}\n\n${[header, `|${" --- |".repeat(rows[0].length)}`, ...body].join("\n")}`);
}
