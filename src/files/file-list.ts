import { join, relative } from "node:path";
import { bytesOf, exists, pathOf } from "./disk.js";
import { wideEncodingOf } from "./encoding.js";
import { workTreeOf } from "./paths.js";

const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" };

function unquote(line: string): string {
  const bytes = bytesOf(line.slice(1, -1))
    .toString("latin1")
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
  return pathOf(Buffer.from(bytes, "latin1"));
}

/** Names separated by NUL, or by line breaks and then perhaps quoted as git quotes them. */
export function parseFileList(bytes: Buffer): string[] {
  // One-letter names with NULs between them look like UTF-16 too, but have no line breaks.
  const wide = bytes.includes(10) && wideEncodingOf(bytes);
  // Windows PowerShell's `>` writes UTF-16 with this mark.
  const isPowerShell = wide === "UTF-16" && bytes[0] === 0xff;
  if (wide && !isPowerShell) throw new Error(`it is ${wide}; save it as UTF-8`);
  const text = (isPowerShell ? bytes.toString("utf16le") : pathOf(bytes)).replace(/^\uFEFF/, "");
  if (text.includes("\0")) return text.split("\0").filter(Boolean);
  return text
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() !== "")
    .map((line) => (exists(line) ? line : /^".*"$/.test(line) ? unquote(line) : line.trim()));
}

/**
 * `git diff --name-only` starts its names from the root of the work tree, and most other commands from the working folder.
 * The list is read in the way in which more of its files exist.
 */
export function locateListed(names: readonly string[]): string[] {
  const root = workTreeOf(process.cwd());
  if (root === undefined || root === process.cwd() || names.some((name) => /^\.{0,2}\//.test(name))) return [...names];
  const fromRoot = names.map((name) => relative(".", join(root, name)) || ".");
  const [here, there] = [names.filter(exists), fromRoot.filter(exists)];
  if (here.length > 0 && here.length === there.length)
    throw new Error(
      `its names, such as ${here[0]}, exist both from here and from the root of the work tree; run shmod in ${root}, or start the names with ./`,
    );
  return there.length > here.length ? fromRoot : [...names];
}
