/** Files that a host names, which are read only as evidence. One that cannot be read is simply not there. */
import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { cached } from "../collections.js";
import type { Neighbours } from "./text.js";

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
  return (name) => cached(texts, name, () => smallFileAt(resolve(dirname(path), name)) ?? null) ?? undefined;
}
