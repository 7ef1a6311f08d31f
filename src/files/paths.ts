import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { exists, realPath } from "./disk.js";

const UNNORMALISED = /\/\.{0,2}(?:\/|$)/;

/** The path from `folder` with forward slashes, or undefined if it is not inside it. */
export function within(folder: string, path: string): string | undefined {
  // The usual case, which spares normalising both for each of a project's files.
  const isBelow = sep === "/" && path.startsWith(folder) && path[folder.length] === "/";
  if (isBelow && !UNNORMALISED.test(path)) return path.slice(folder.length + 1);
  const inner = relative(folder, path);
  return inner === ".." || inner.startsWith(`..${sep}`) || isAbsolute(inner) ? undefined : inner.split(sep).join("/");
}

/** An absolute path, made relative to the working folder where it lies inside that. */
export function shortest(path: string): string {
  return within(process.cwd(), path) ?? path;
}

/** One name for each file: the shortest, with links resolved. */
export function canonical(path: string): string {
  return shortest(realPath(path));
}

/** The same for a file that need not exist yet. */
export function canonicalUnsaved(path: string): string {
  const real = (each: string): string => (exists(each) ? realPath(each) : join(real(dirname(each)), basename(each)));
  const absolute = real(resolve(path));
  return within(process.cwd(), absolute) || absolute;
}

/** An absolute folder and those above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
}

/** The git work tree that holds an absolute folder. */
export function workTreeOf(folder: string): string | undefined {
  return ancestorsOf(folder).find(isRepositoryRoot);
}

export function isRepositoryRoot(folder: string): boolean {
  return exists(join(folder, ".git"));
}
