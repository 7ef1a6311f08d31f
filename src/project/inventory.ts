/** The files of the project around a run. The run says what may change; what is known comes from all of these. */
import { dirname, join, resolve } from "node:path";
import { cached } from "../collections.js";
import { entriesOf, statOf } from "../files/disk.js";
import { orNothing } from "../files/errors.js";
import type { Rules } from "../files/ignores.js";
import { canonical, isRepositoryRoot, workTreeOf } from "../files/paths.js";
import { searchProject } from "./discover.js";
import { kindOf, type Kind } from "./kinds.js";
import { pathsOfKind } from "./libraries.js";
import type { Survey } from "./survey.js";
import type { Workspace } from "./workspace.js";

export interface Inventory {
  /** By canonical path, in the order of a folder run. */
  kinds: Map<string, Kind>;
  /** The folder in which the scripts are taken to run. */
  root: string;
  notes: string[];
}

/** What a run has met already. */
export interface Found {
  found: ReadonlyMap<string, Kind>;
  /** The folders of which `found` has every file. */
  searched?: ReadonlySet<string>;
}

/** For the files that a run did not name. Past these, only the scripts near its own are read. */
const MAX_ENTRIES = 20_000,
  MAX_BYTES = 32_000_000;
const MAX_NEIGHBOURS = 300;
/** A larger file outside the run is taken for data. */
const MAX_UNMARKED_BYTES = 256_000,
  MAX_SCRIPT_BYTES = 16 * 1024 * 1024;

/** The git work tree of an absolute folder, or else the folder of its config. */
export function projectRootOf(folder: string, workspace: Workspace): string | undefined {
  return workTreeOf(folder) ?? workspace.configIfValid(folder).folder;
}

/** `fallback` is the root for files that have none of their own. */
export function inventoryAround(run: Found, workspace: Workspace, survey: Survey, fallback?: string): Inventory {
  const rootByFolder = new Map<string, string>();
  const byRoot = new Map<string, string[]>();
  for (const path of pathsOfKind(run.found, "script", "unmarked")) {
    // Nothing links a host file to the scripts around it.
    if (survey.glance(path)?.language) continue;
    const folder = dirname(path);
    const root = cached(rootByFolder, folder, () => projectRootOf(resolve(folder), workspace) ?? fallback ?? "");
    cached(byRoot, root, () => []).push(path);
  }
  const kinds = new Map(run.found);
  const notes: string[] = [];
  const includes = (folder: string): Rules | undefined => workspace.configIfValid(folder).include;
  for (const [root, paths] of byRoot) {
    if (run.searched?.has(root)) continue;
    const search = root ? searchProject(root, MAX_ENTRIES, kinds, includes) : undefined;
    const others = search && withinLimits(search.found, kinds);
    const isTooLarge = Boolean(root) && !others;
    if (isTooLarge) notes.push(`${root} is too large to read as one project, so only nearby scripts are known`);
    for (const [path, kind] of others ?? []) kinds.set(path, kind);
    // The search does not enter a folder that git ignores.
    const apart = others ? paths.filter((path) => !search.entered.has(resolve(dirname(path)))) : paths;
    const isWanted = (path: string): boolean => isTooLarge || mayBeLibrary(path, kinds, survey);
    for (const [path, kind] of neighboursOf(apart, kinds, isWanted)) kinds.set(path, kind);
  }
  const [only, second] = byRoot.keys();
  return { kinds: inFolderOrder(kinds), root: (second === undefined && only) || process.cwd(), notes };
}

function inFolderOrder(kinds: Map<string, Kind>): Map<string, Kind> {
  const keyed = [...kinds].map((entry) => ({ entry, key: resolve(entry[0]).replaceAll("/", "\0") }));
  return new Map(keyed.sort((first, second) => (first.key < second.key ? -1 : 1)).map(({ entry }) => entry));
}

function sizeOf(path: string): number {
  return orNothing(() => statOf(path)?.size) ?? Infinity;
}

/** The files that are worth reading, or undefined if those come to too much. */
function withinLimits(found: Map<string, Kind>, known: ReadonlyMap<string, Kind>): [string, Kind][] | undefined {
  let bytes = 0;
  const others = [...found].filter(([path, kind]) => {
    if (known.has(path) || kind === "foreign" || kind === "host") return false;
    const size = sizeOf(path);
    if (size > (kind === "unmarked" ? MAX_UNMARKED_BYTES : MAX_SCRIPT_BYTES)) return false;
    bytes += size;
    return true;
  });
  return bytes <= MAX_BYTES ? others : undefined;
}

function mayBeLibrary(path: string, kinds: ReadonlyMap<string, Kind>, survey: Survey): boolean {
  return kinds.get(path) === "script" && survey.outline(path)?.isLibrary === true;
}

/** The scripts beside a file, one folder up and in that folder's `bin/`, where those that source it usually are. */
function neighboursOf(
  paths: readonly string[],
  known: ReadonlyMap<string, Kind>,
  isWanted: (path: string) => boolean,
): [string, Kind][] {
  const unknownIn = new Map<string, string[]>();
  const aroundFolder = new Map<string, string[][]>();
  const wanted = new Set<string[]>();
  for (const path of paths) {
    const around = cached(aroundFolder, dirname(path), () =>
      foldersAround(resolve(dirname(path))).map((folder) => cached(unknownIn, folder, () => filesIn(folder, known))),
    );
    if (around.some((files) => files.length > 0 && !wanted.has(files)) && isWanted(path))
      for (const files of around) wanted.add(files);
  }
  const isScript = (path: string): boolean =>
    orNothing(() => kindOf(path)) === "script" && sizeOf(path) <= MAX_SCRIPT_BYTES;
  return [...wanted]
    .flat()
    .filter(isScript)
    .map((path) => [path, "script"]);
}

function foldersAround(folder: string): string[] {
  const isTop = folder === process.cwd() || isRepositoryRoot(folder);
  return isTop ? [folder] : [folder, dirname(folder), join(dirname(folder), "bin")];
}

function filesIn(folder: string, except: ReadonlyMap<string, Kind>): string[] {
  const real = orNothing(() => canonical(folder));
  if (real === undefined) return [];
  return (orNothing(() => entriesOf(folder)) ?? [])
    .filter(({ kind }) => kind.isFile())
    .map(({ name }) => join(real, name))
    .filter((path) => !except.has(path))
    .slice(0, MAX_NEIGHBOURS);
}
