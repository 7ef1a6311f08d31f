/** Paths as URIs and back, byte by byte, since a name need not be UTF-8. */
import { isAbsolute, resolve, sep } from "node:path";
import { bytesOf, pathOf } from "./disk.js";

/** RFC 8089 allows `file:/path`, `file:///path` and `file://localhost/path`. */
const LOCAL_FILE = /^file:(?:\/\/(?:localhost)?(?=\/)|(?=\/(?!\/)))(.*)$/is;

/** A relative path gives a relative reference. */
export function uriOfPath(path: string): string {
  const escaped = bytesOf(path.replaceAll(sep, "/"))
    .toString("latin1")
    .replace(/[^\w/.!~*'()-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`);
  return isAbsolute(path) ? `file://${escaped.replace(/^(\w)%3A/, "/$1:")}` : escaped;
}

/** Undefined for anything but a local file. Editors escape unevenly, so `?`, `#` and a stray `%` stand for themselves. */
export function pathOfUri(uri: string): string | undefined {
  const escaped = LOCAL_FILE.exec(uri)?.[1];
  if (escaped === undefined) return undefined;
  const bytes = bytesOf(escaped)
    .toString("latin1")
    .replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  const path = pathOf(Buffer.from(bytes, "latin1"));
  if (path.includes("\0")) return undefined;
  return resolve(sep === "/" ? path : path.replace(/^\/(?=\w:)/, ""));
}
