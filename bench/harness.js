/**
 * Puts a Debian program through the same work before and after a rewrite. A program is described by:
 *   work      bash code that runs it, with the helpers of prelude.sh
 *   packages  those that it consists of; by default, the one of its name
 *   needs     packages that are installed beside it, and not rewritten
 *   prepare   bash code that makes further files in /work, before any rewrite
 *   masks     patterns for what differs from run to run, such as a process number
 */
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { copyOf, filesIn, scratch, SHEBANG, unpacked } from "./debian.js";
import { blankDirectives } from "./fixers.js";
import { inSandbox, MERGED } from "./sandbox.js";

/** The host has thousands of files there, each of which would need a link. */
const NOT_INSTALLED = "doc man info locale lintian bash-completion zsh vim".split(" ");
const TEMPLATE_OR_TEXT = /\.(m4|in|am|mk|sample|html|txt)$/;
const ENDS_A_BLOCK = /^\s*(fi|esac|done)$/m;
/** A rewrite may move a line that an error names. */
const LINE_NUMBER = /(?<=: line )\d+(?=:)|(?<=^\S+: )\d+(?=: )/gm;

function isShell(root, path) {
  if (TEMPLATE_OR_TEXT.test(path)) return false;
  const text = readFileSync(join(root, path), "latin1");
  if (text.startsWith("#!")) return SHEBANG.test(text);
  return !text.includes("\0") && (path.endsWith(".sh") || ENDS_A_BLOCK.test(text));
}

function unpackInto(root, name) {
  const source = unpacked(name);
  for (const entry of readdirSync(source)) {
    const target = MERGED.includes(entry) ? join(root, "usr") : root;
    mkdirSync(target, { recursive: true });
    execFileSync("cp", ["-a", join(source, entry), target]);
  }
  for (const folder of NOT_INSTALLED) rmSync(join(root, "usr/share", folder), { recursive: true, force: true });
}

/** A scratch `root` that holds the program at its paths, and the `paths` there of its scripts and sourced files. */
export function installed(name, { packages = [name], needs = [], prepare }) {
  const root = scratch();
  for (const each of packages) unpackInto(root, each);
  if (prepare) {
    const stage = copyOf(root);
    inSandbox(stage, prepare);
    execFileSync("cp", ["-a", join(stage, "work"), root]);
  }
  const paths = filesIn(root).filter((path) => isShell(root, path));
  blankDirectives(root, paths);
  for (const each of needs) unpackInto(root, each);
  return { root, paths };
}

/** The lines that the work prints, on a copy of the installation that `change(root, paths)` has had first. */
export function transcript({ work, masks = [] }, { root, paths }, change, shared) {
  const copy = copyOf(root);
  change?.(copy, paths);
  const text = inSandbox(copy, work, shared);
  execFileSync("rm", ["-rf", copy]);
  return [LINE_NUMBER, ...masks].reduce((masked, mask) => masked.replace(mask, "N"), text).split("\n");
}

/** Says where two transcripts first differ; undefined if they do not. */
export function difference(expected, seen) {
  const at = [...expected, undefined].findIndex((line, index) => line !== seen[index]);
  if (at < 0) return undefined;
  const step = expected.slice(0, at + 1).findLast((line) => line.startsWith("> "));
  return `${step}\n  - ${expected[at] ?? "(the end)"}\n  + ${seen[at] ?? "(the end)"}`;
}

/** The transcript of the original, which has to succeed in some step, and to be the same twice. */
export function baseline(name, program, installation) {
  const expected = transcript(program, installation);
  if (process.env.VERBOSE) console.log(expected.join("\n"));
  if (!expected.includes("= 0")) throw new Error(`no step of ${name} succeeds before any rewrite: ${expected[0]}`);
  const varies = difference(expected, transcript(program, installation));
  if (varies) throw new Error(`${name} does not run repeatably before any rewrite: ${varies}`);
  return expected;
}

/** The names of the fixers after which the program's transcript differs. Prints each first difference. */
export function breakersOf(name, program, installation, fixers) {
  const expected = baseline(name, program, installation);
  return Object.keys(fixers).filter((fixer) => {
    const found = difference(expected, transcript(program, installation, fixers[fixer]));
    if (found) console.log(`${name}, after ${fixer}: ${found}`);
    return found !== undefined;
  });
}
