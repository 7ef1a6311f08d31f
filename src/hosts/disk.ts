/** Files that a host names, which are read only as evidence. One that cannot be read is simply not there. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { cached } from "../collections.js";
import type { Neighbours } from "./text.js";

const MAX_BYTES = 256 * 1024;
const MAX_WORKFLOWS = 256;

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
  let workflows: ReturnType<Neighbours["workflows"]>;
  return {
    textOf: (name) => cached(texts, name, () => smallFileAt(resolve(dirname(path), name)) ?? null) ?? undefined,
    workflows: () => (workflows ??= workflowsAround(resolve(path))),
  };
}

function workflowsAround(path: string): ReturnType<Neighbours["workflows"]> {
  for (let root = dirname(path); root !== dirname(root); root = dirname(root)) {
    const folder = join(root, ".github", "workflows");
    const names = namesIn(folder)?.filter((name) => /\.ya?ml$/.test(name));
    const texts = names?.slice(0, MAX_WORKFLOWS).flatMap((name) => smallFileAt(join(folder, name)) ?? []);
    if (texts) return { ownPath: relative(root, path).replaceAll(sep, "/"), texts };
    if (existsSync(join(root, ".git"))) break;
  }
  return undefined;
}

function namesIn(folder: string): string[] | undefined {
  try {
    return readdirSync(folder).sort();
  } catch {
    return undefined;
  }
}
