/** Sorting files into groups that source one another, so that each group can be analysed and forgotten on its own. */
import { readdirSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { append, cached } from "../analysis/collections.js";
import { sourcedPaths, type SourcedPath, type SourceLink, type SourceResolver } from "../analysis/sourcing.js";
import { ParseError } from "../syntax/index.js";
import { isScript } from "./discover.js";
import { readScript } from "./encoding.js";
import { codeOf, FileError } from "./errors.js";
import type { Loader } from "./loader.js";
import { canonical } from "./paths.js";

/** Plain data, so that it can be sent to a worker. */
export interface Group {
  /** The files of the run, in the run's order. */
  paths: string[];
  /** Files that are read only for their facts. */
  context: string[];
  links: Map<string, SourceLink>;
}

/** Spares most files a parse. A false match costs only time. */
const MAY_SOURCE = /(?:^|[;&|(){!]|\b(?:then|do|else|if|elif))[ \t]*(?:\.|source)[ \t]+[^\s;|)]/m;
const MAX_NEIGHBOURS = 300;

function linkKey(from: string, { base, path }: SourcedPath): string {
  return `${from}\0${base}\0${path}`;
}

export function resolverFor({ links }: Group): SourceResolver {
  return (from, sourced) => links.get(linkKey(from, sourced));
}

/** A file that cannot be read has no links; its own turn in the run reports the error. */
function orNothing<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof FileError || error instanceof ParseError || codeOf(error)) return undefined;
    throw error;
  }
}

function existingFile(path: string): string | undefined {
  return orNothing(() => (statSync(path, { throwIfNoEntry: false })?.isFile() ? canonical(path) : undefined));
}

function sharedLength(first: readonly string[], second: readonly string[]): number {
  const index = first.findIndex((part, at) => part !== second[at]);
  return index < 0 ? first.length : index;
}

export function groupFiles(paths: readonly string[], loader: Loader, progress: (done: number) => void): Group[] {
  return new Grouper(paths, loader).groups(progress);
}

class Grouper {
  private readonly inRun: Set<string>;
  private readonly byName = new Map<string, string[]>();
  private readonly links = new Map<string, [string, SourceLink][]>();
  private readonly neighbours = new Map<string, string[]>();

  constructor(private readonly paths: readonly string[], private readonly loader: Loader) {
    this.inRun = new Set(paths);
    for (const path of paths) append(this.byName, basename(path), path);
  }

  groups(progress: (done: number) => void): Group[] {
    const known = new Set(this.paths);
    const listings = new Map<string, string[]>();
    const searched = new Set<string>();
    for (const path of known) {
      progress(Math.min(this.links.size, this.paths.length));
      for (const [, link] of this.linksOf(path)) {
        known.add(link.path);
        append(this.neighbours, path, link.path);
        append(this.neighbours, link.path, path);
        if (!this.inRun.has(link.path) || searched.has(link.path)) continue;
        searched.add(link.path);
        // Scripts beside a sourced file may use its variables too, even if they were not named.
        for (const folder of new Set([dirname(path), dirname(link.path)])) {
          const outsiders = cached(listings, folder, () => this.outsidersIn(folder));
          for (const other of outsiders) if (this.linksOf(other).some(([, each]) => each.path === link.path)) known.add(other);
        }
      }
    }
    const order = new Map(this.paths.map((path, index) => [path, index]));
    const grouped = new Set<string>();
    return this.paths.flatMap((first) => {
      if (grouped.has(first)) return [];
      const members = new Set([first]);
      for (const path of members) for (const next of this.neighbours.get(path) ?? []) members.add(next);
      for (const path of members) grouped.add(path);
      const paths = [...members].filter((path) => order.has(path)).sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
      return { paths, context: [...members].filter((path) => !order.has(path)), links: new Map([...members].flatMap((path) => this.links.get(path) ?? [])) };
    });
  }

  private outsidersIn(folder: string): string[] {
    const entries = orNothing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
    const outsiders = entries.filter((entry) => entry.isFile()).map((entry) => join(folder, entry.name)).filter((path) => !this.inRun.has(path));
    return outsiders.sort().slice(0, MAX_NEIGHBOURS).filter((path) => orNothing(() => isScript(path)));
  }

  private linksOf(path: string): [string, SourceLink][] {
    return cached(this.links, path, () => {
      const loaded = orNothing(() => {
        const decoded = readScript(path);
        return MAY_SOURCE.test(decoded.text) ? this.loader.take(path, this.inRun.has(path), decoded) : undefined;
      });
      if (!loaded) return [];
      this.loader.keep(loaded);
      return [...sourcedPaths(loaded.file).values()].flatMap((sourced): [string, SourceLink][] => {
        const link = this.locate(path, sourced);
        return link && link.path !== path ? [[linkKey(path, sourced), link]] : [];
      });
    });
  }

  private locate(from: string, { base, path }: SourcedPath): SourceLink | undefined {
    const beside = isAbsolute(path) ? undefined : existingFile(join(dirname(from), path));
    if (beside) return { path: beside, certain: base !== "unknown" };
    const asWritten = base === "literal" ? existingFile(path) : undefined;
    if (asWritten && (!isAbsolute(path) || this.inRun.has(asWritten) || !isAbsolute(asWritten))) return { path: asWritten, certain: true };
    // A script usually names a library by where it is installed, not by where it lies in the repository.
    const namesake = this.closestNamesake(from, path);
    if (namesake) return { path: namesake, certain: false };
    return asWritten ? { path: asWritten, certain: !/^\/(etc|usr|lib|var|run|proc|sys)\//.test(asWritten) } : undefined;
  }

  /** The file of the run with the longest matching tail, and then the nearest; none on a tie. */
  private closestNamesake(from: string, path: string): string | undefined {
    const [wanted, home] = [path.split("/").reverse(), from.split("/")];
    const [best, second] = (this.byName.get(basename(path)) ?? [])
      .filter((candidate) => candidate !== from)
      .map((candidate) => ({ candidate, tail: sharedLength(wanted, candidate.split("/").reverse()), near: sharedLength(home, candidate.split("/")) }))
      .map(({ candidate, tail, near }) => ({ candidate, score: tail * 1000 + near, plausible: tail > 1 || wanted.length === 1 || near >= home.length - 2 }))
      .filter(({ plausible }) => plausible)
      .sort((first, other) => other.score - first.score);
    return best && best.score !== second?.score ? best.candidate : undefined;
  }
}
