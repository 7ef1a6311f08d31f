import { realpathSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";

/** The path from `folder` with forward slashes, or undefined if it is not inside it. */
export function within(folder: string, path: string): string | undefined {
  const inner = relative(folder, path);
  return inner === ".." || inner.startsWith(`..${sep}`) || isAbsolute(inner) ? undefined : inner.split(sep).join("/");
}

/** One name for each file: links resolved, and relative to the working folder where it lies inside that. */
export function canonical(path: string): string {
  const real = realpathSync.native(path);
  return within(process.cwd(), real) ?? real;
}
