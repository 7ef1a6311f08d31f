/** Scripts outside a run that lie near its files, and so may source them. */
import { dirname, join, resolve } from "node:path";
import { entriesOf } from "../files/disk.js";
import { orNothing } from "../files/errors.js";
import { kindOf } from "./kinds.js";
import { isRepositoryRoot } from "../files/paths.js";

const MAX_OUTSIDERS = 300;

export function filesIn(folder: string, except: { has(path: string): boolean }): string[] {
  return (orNothing(() => entriesOf(folder)) ?? [])
    .filter(({ kind }) => kind.isFile())
    .map(({ name }) => join(folder, name))
    .filter((path) => !except.has(path))
    .slice(0, MAX_OUTSIDERS);
}

export function isScript(path: string): boolean {
  return orNothing(() => kindOf(path)) === "script";
}

/** Where the scripts that source a library in this folder usually are. It does not leave the project. */
export function foldersAround(folder: string): string[] {
  const isTop = resolve(folder) === process.cwd() || isRepositoryRoot(folder);
  return isTop ? [folder] : [folder, dirname(folder), join(dirname(folder), "bin")];
}
