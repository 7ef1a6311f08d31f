/** Reading a script, within the limits on its size. */
import { statSync } from "node:fs";
import { native, readBytes, readStart } from "../files/disk.js";
import { decodeText, type Decoded } from "../files/encoding.js";
import { causeOf, FileError } from "../files/errors.js";
import { exitOffset } from "../syntax/parse.js";

const MEGABYTE = 1024 * 1024;
const MAX_SCRIPT_BYTES = 16 * MEGABYTE;
/** A larger file is taken if its script ends early, as an installer's does, and the rest is a payload. */
const MAX_INSTALLER_SCRIPT_BYTES = 2 * MEGABYTE,
  MAX_INSTALLER_BYTES = 1024 * MEGABYTE;
/** A diff needs this many whole lines after a change. */
const CONTEXT_LINES = 3;

function tooLarge(path: string, limit: number, of: string): FileError {
  return new FileError(path, `larger than the limit of ${limit / MEGABYTE} MB for ${of}`);
}

/** Where the script of a large file ends, which its first bytes have to show. */
function scriptEnd(path: string, bytes: Buffer): number {
  const end = exitOffset(bytes.toString("latin1", 0, MAX_INSTALLER_SCRIPT_BYTES).replace(/^\xef\xbb\xbf/, "   "));
  if (end === undefined) throw tooLarge(path, MAX_SCRIPT_BYTES, "a script");
  return end;
}

function withPayload(path: string, bytes: Buffer, end: number): Decoded {
  for (let line = 0; line < CONTEXT_LINES; line++) end = bytes.indexOf(10, end) + 1 || bytes.length;
  if (end > 16 * MAX_SCRIPT_BYTES) throw tooLarge(path, 16 * MAX_SCRIPT_BYTES, "a payload without line breaks");
  return { ...decodeText(path, bytes.subarray(0, end)), payload: bytes.subarray(end) };
}

/** @throws FileError */
export function decode(path: string, bytes: Buffer): Decoded {
  return bytes.length <= MAX_SCRIPT_BYTES ? decodeText(path, bytes) : withPayload(path, bytes, scriptEnd(path, bytes));
}

/**
 * A file that is not `toBeWritten` is read without its payload.
 * @throws FileError
 */
export function readScript(path: string, toBeWritten: boolean): Decoded {
  try {
    const stats = statSync(native(path));
    if (!stats.isFile()) throw new FileError(path, "is not a regular file; pipe it to `shmod -`");
    if (stats.size <= MAX_SCRIPT_BYTES) return decodeText(path, readBytes(path));
    if (stats.size > MAX_INSTALLER_BYTES) throw tooLarge(path, MAX_INSTALLER_BYTES, "a script with a payload");
    const start = readStart(path, Buffer.allocUnsafe(MAX_INSTALLER_SCRIPT_BYTES));
    const end = scriptEnd(path, start);
    return toBeWritten ? withPayload(path, readBytes(path), end) : decodeText(path, start.subarray(0, end));
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(path, `cannot read: ${causeOf(error)}`);
  }
}
