/** Between bytes and text, without changing a byte. */
import { isUtf8 } from "node:buffer";
import { statSync } from "node:fs";
import { parse } from "../syntax/index.js";
import { native, readBytes } from "./disk.js";
import { causeOf, FileError, orNothing } from "./errors.js";

const MEGABYTE = 1024 * 1024;
const MAX_SCRIPT_BYTES = 16 * MEGABYTE;
/** A larger file is taken if its script ends early, as an installer's does, and the rest is a payload. */
const MAX_INSTALLER_SCRIPT_BYTES = 2 * MEGABYTE,
  MAX_INSTALLER_BYTES = 1024 * MEGABYTE;
/** A diff needs this many whole lines after a change. */
const CONTEXT_LINES = 3;
const BYTE_ORDER_MARK = Buffer.from([0xef, 0xbb, 0xbf]);

/** What is not UTF-8 is read as Latin-1, which maps every byte to one character and back. */
export type Encoding = "utf8" | "latin1";

export interface Decoded {
  text: string;
  encoding: Encoding;
  /** What follows the text in a large installer. */
  payload?: Buffer;
}

export function wideEncodingOf(bytes: Uint8Array): "UTF-16" | "UTF-32" | undefined {
  const head = Buffer.from(bytes.subarray(0, 8)).toString("hex");
  if (/^(fffe0000|0000feff)/.test(head)) return "UTF-32";
  return /^(fffe|feff|((?!00)..00){2}|(00(?!00)..){2})/.test(head) ? "UTF-16" : undefined;
}

function tooLarge(path: string, limit: number, of: string): FileError {
  return new FileError(path, `larger than the limit of ${limit / MEGABYTE} MB for ${of}`);
}

/** Where a large file can be cut, some lines into its payload. */
function payloadOffset(bytes: Buffer): number | undefined {
  const head = bytes.toString("latin1", 0, MAX_INSTALLER_SCRIPT_BYTES).replace(/^\xef\xbb\xbf/, "   ");
  let offset = orNothing(() => parse(head).unparsed?.start);
  if (offset === undefined) return undefined;
  for (let line = 0; line < CONTEXT_LINES; line++) offset = bytes.indexOf(10, offset) + 1 || bytes.length;
  return offset;
}

export function decode(path: string, bytes: Buffer): Decoded {
  if (bytes.length <= MAX_SCRIPT_BYTES) return decodeText(path, bytes);
  const offset = payloadOffset(bytes);
  if (offset === undefined) throw tooLarge(path, MAX_SCRIPT_BYTES, "a script");
  if (offset > 16 * MAX_SCRIPT_BYTES) throw tooLarge(path, 16 * MAX_SCRIPT_BYTES, "a payload without line breaks");
  return { ...decodeText(path, bytes.subarray(0, offset)), payload: bytes.subarray(offset) };
}

function decodeText(path: string, bytes: Buffer): Decoded {
  const wide = wideEncodingOf(bytes);
  if (wide)
    throw new FileError(path, `is ${wide}, which no shell can run; convert it with \`iconv -f ${wide} -t UTF-8\``);
  const lineFeed = bytes.indexOf(10);
  const firstLine = bytes.subarray(0, lineFeed < 0 ? undefined : lineFeed);
  if (firstLine.includes(0)) throw new FileError(path, "is a binary file, not a script");
  if (lineFeed < 0 && firstLine.subarray(0, -1).includes(13))
    throw new FileError(path, "has CR line ends, which no shell can run; convert them with `tr '\\r' '\\n'`");
  if (isUtf8(bytes)) return { text: bytes.toString("utf8"), encoding: "utf8" };
  const hasMark = bytes.subarray(0, 3).equals(BYTE_ORDER_MARK);
  return { text: hasMark ? `\uFEFF${bytes.toString("latin1", 3)}` : bytes.toString("latin1"), encoding: "latin1" };
}

export function encode(path: string, text: string, encoding: Encoding): Buffer {
  if (encoding === "utf8") return Buffer.from(text, "utf8");
  const narrow = text.replace("\uFEFF", BYTE_ORDER_MARK.toString("latin1"));
  if (/[\u0100-\uffff]/.test(narrow))
    throw new FileError(path, "is not UTF-8, and a fix adds a character that its encoding may not have");
  return Buffer.from(narrow, "latin1");
}

/** The bytes of a file, with `text` in place of what was read. */
export function fileBytes(path: string, text: string, { encoding, payload }: Decoded): Buffer {
  const bytes = encode(path, text, encoding);
  return payload ? Buffer.concat([bytes, payload]) : bytes;
}

export function readScript(path: string): Decoded {
  try {
    const stats = statSync(native(path));
    if (!stats.isFile()) throw new FileError(path, "is not a regular file; pipe it to `shmod -`");
    if (stats.size > MAX_INSTALLER_BYTES) throw tooLarge(path, MAX_INSTALLER_BYTES, "a script with a payload");
    return decode(path, readBytes(path));
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(path, `cannot read: ${causeOf(error)}`);
  }
}
