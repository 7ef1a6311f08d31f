/**
 * The file system, for names that need not be UTF-8. In a path, each byte of such a name above 127 is the lone surrogate
 * U+DC00 + byte, as in Python, and goes back to the system as that byte.
 */
import { isUtf8 } from "node:buffer";
import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
  type Dirent,
  type Stats,
} from "node:fs";

export const STRAY_BYTE = /[\udc80-\udcff]/u;
/** What Node puts for a byte that is not UTF-8. */
const LOST_BYTE = "\uFFFD";

export function bytesOf(path: string): Buffer {
  if (!STRAY_BYTE.test(path)) return Buffer.from(path);
  return Buffer.concat(
    [...path].map((each) => (STRAY_BYTE.test(each) ? Buffer.of(each.charCodeAt(0) & 0xff) : Buffer.from(each))),
  );
}

/** A path as `node:fs` must be given it. */
export function native(path: string): string | Buffer {
  return STRAY_BYTE.test(path) ? bytesOf(path) : path;
}

export function pathOf(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  return bytes.toString("latin1").replace(/[^/\0\n]+/g, (name) => {
    const own = Buffer.from(name, "latin1");
    if (isUtf8(own)) return own.toString("utf8");
    return name.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)));
  });
}

export function exists(path: string): boolean {
  return existsSync(native(path));
}

export function statOf(path: string): Stats | undefined {
  return statSync(native(path), { throwIfNoEntry: false });
}

export function readBytes(path: string): Buffer {
  return readFileSync(native(path));
}

function readPart(path: string, buffer: Buffer, position: number): Buffer {
  const descriptor = openSync(native(path), "r");
  try {
    return buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, position));
  } finally {
    closeSync(descriptor);
  }
}

/** As many of a file's first bytes as fit in `buffer`. */
export function readStart(path: string, buffer: Buffer): Buffer {
  return readPart(path, buffer, 0);
}

export function readEnd(path: string, buffer: Buffer): Buffer {
  return readPart(path, buffer, Math.max(0, statSync(native(path)).size - buffer.length));
}

export function realPath(path: string): string {
  return pathOf(realpathSync.native(native(path), "buffer"));
}

export interface Entry {
  name: string;
  kind: Pick<Dirent, "isFile" | "isDirectory" | "isSymbolicLink">;
}

/** Sorted by name. */
export function entriesOf(folder: string): Entry[] {
  const path = native(folder);
  const plain = typeof path === "string" ? readdirSync(path, { withFileTypes: true }) : undefined;
  const entries: Entry[] = plain?.every(({ name }) => !name.includes(LOST_BYTE))
    ? plain.map((kind) => ({ name: kind.name, kind }))
    : readdirSync(path, { withFileTypes: true, encoding: "buffer" }).map((kind) => ({ name: pathOf(kind.name), kind }));
  return entries.sort((first, second) => (first.name < second.name ? -1 : 1));
}

/** Node decodes its arguments with loss. Linux still has their bytes; macOS and Windows have no such names. */
export function exactArguments(args: string[]): string[] {
  if (!args.some((arg) => arg.includes(LOST_BYTE)) || !exists("/proc/self/cmdline")) return args;
  const exact = pathOf(readBytes("/proc/self/cmdline"))
    .split("\0")
    .slice(-args.length - 1, -1);
  return args.map((arg, index) => (bytesOf(exact[index] ?? "").toString() === arg ? (exact[index] as string) : arg));
}

/** The same loss hits the working folder's name, from which `node:path` builds every absolute path. */
export function keepWorkingFolderExact(): void {
  if (!process.cwd().includes(LOST_BYTE)) return;
  const exact = realPath(".");
  process.cwd = () => exact;
}
