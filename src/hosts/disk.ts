/** Files that a host names, which are read only as evidence. One that cannot be read is simply not there. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { cached } from "../collections.js";
import type { Folder, Neighbours } from "./text.js";

const MAX_BYTES = 256 * 1024;

export function smallFileAt(path: string): string | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= MAX_BYTES ? readFileSync(path, "utf8") : undefined;
  } catch {
    return undefined;
  }
}

export function neighboursOf(path: string): Neighbours {
  const texts = new Map<string, string | null>();
  const listings = new Map<string, string[]>();
  let folders: Folder[] | undefined;
  return {
    textOf: (name) => cached(texts, name, () => smallFileAt(resolve(dirname(path), name)) ?? null) ?? undefined,
    namesIn: (folder) => cached(listings, folder, () => namesIn(resolve(dirname(path), folder))),
    folders: () => (folders ??= foldersAbove(resolve(path))),
  };
}

function foldersAbove(path: string): Folder[] {
  const between = (from: string, to: string): string => relative(from, to).replaceAll(sep, "/") || ".";
  const folders: Folder[] = [];
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    folders.push({ path: between(dirname(path), folder), ownPath: between(folder, path) });
    if (folder === dirname(folder) || existsSync(join(folder, ".git"))) return folders;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
