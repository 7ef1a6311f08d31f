/** Between bytes and text, without changing a byte. */
import { isUtf8 } from "node:buffer";
import { FileError } from "./errors.js";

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

/** @throws FileError */
export function decodeText(path: string, bytes: Buffer): Decoded {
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
