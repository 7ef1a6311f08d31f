/** `.shellcheckrc`, found as ShellCheck finds it. */
import { dirname, isAbsolute, join, resolve } from "node:path";
import { parseDirectives, type Directive } from "../analysis/flow/directives.js";
import { cached } from "../collections.js";
import { readBytes, statOf } from "../files/disk.js";
import { wideEncodingOf } from "../files/encoding.js";
import { orNothing } from "../files/errors.js";

function textOf(bytes: Buffer): string {
  // Windows PowerShell's `>` writes UTF-16.
  return bytes.toString(wideEncodingOf(bytes) ? "utf16le" : "utf8").replace(/^\uFEFF/, "");
}

/** ShellCheck reads a `source-path` from the working folder, which for its authors is the folder of the file. */
function alsoFrom(folder: string, directive: Directive): Directive[] {
  const { key, value } = directive;
  const isRelative = key === "source-path" && !isAbsolute(value) && !value.startsWith("SCRIPTDIR");
  return isRelative ? [directive, { key, value: join(folder, value) }] : [directive];
}

function readFirst(paths: readonly string[]): Directive[] | undefined {
  const path = paths.find((each) => orNothing(() => statOf(each)?.isFile()));
  if (path === undefined) return undefined;
  const lines = orNothing(() => textOf(readBytes(path)).split(/\r?\n/)) ?? [];
  return lines.flatMap(parseDirectives).flatMap((directive) => alsoFrom(dirname(path), directive));
}

function usersOwn(): Directive[] {
  const { HOME, XDG_CONFIG_HOME } = process.env;
  if (!HOME) return [];
  return readFirst([join(HOME, ".shellcheckrc"), join(XDG_CONFIG_HOME || join(HOME, ".config"), "shellcheckrc")]) ?? [];
}

export class Shellcheckrcs {
  private readonly byFolder = new Map<string, Directive[]>();

  /** Only the nearest file applies. */
  for(path: string): Directive[] {
    return this.at(dirname(resolve(path)));
  }

  private at(folder: string): Directive[] {
    return cached(
      this.byFolder,
      folder,
      () =>
        readFirst([join(folder, ".shellcheckrc"), join(folder, "shellcheckrc")]) ??
        (dirname(folder) === folder ? usersOwn() : this.at(dirname(folder))),
    );
  }
}
