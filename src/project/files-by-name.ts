/** Finding a sourced file by the end of its path, among what may be thousands of files of one name. */
import { basename } from "node:path";
import { append, cached } from "../collections.js";

type Paths = readonly string[];

/** Sorts paths by one part after another, as far as each search needs. */
class PathTree {
  private readonly branches = new Map<Paths, Map<string | undefined, string[]>>();

  constructor(private readonly partsOf: (path: string) => string[]) {}

  /** The paths other than `except` that share the most leading parts with `target`, and how many that is. */
  closest(all: Paths, target: string, except: string): { paths: Paths; shared: number } {
    let paths = all;
    let shared = 0;
    for (const part of this.partsOf(target)) {
      const fewer = cached(this.branches, paths, () => this.split(paths, shared)).get(part);
      if (!fewer?.some((path) => path !== except)) break;
      paths = fewer;
      shared++;
    }
    return { paths, shared };
  }

  private split(paths: Paths, depth: number): Map<string | undefined, string[]> {
    const byPart = new Map<string | undefined, string[]>();
    for (const path of paths) append(byPart, this.partsOf(path)[depth], path);
    return byPart;
  }
}

export class FilesByName {
  private readonly byName = new Map<string, string[]>();
  private readonly byTail = new PathTree((path) => path.split("/").reverse());
  private readonly byHead = new PathTree((path) => path.split("/"));

  constructor(paths: Paths) {
    for (const path of paths) append(this.byName, basename(path), path);
  }

  /** The file with the longest matching tail, and then the nearest; none on a tie. */
  closest(from: string, wanted: string): string | undefined {
    const named = this.byName.get(basename(wanted));
    if (!named) return undefined;
    const tail = this.byTail.closest(named, wanted, from);
    const near = this.byHead.closest(tail.paths, from, from);
    const [best, second] = near.paths.slice(0, 3).filter((path) => path !== from);
    const isConvincing =
      tail.shared > 1 || (!wanted.includes("/") && near.shared > 0) || near.shared >= from.split("/").length - 2;
    return isConvincing && !second ? best : undefined;
  }
}
