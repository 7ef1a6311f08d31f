/** The files that a `source` command may mean when its path is a glob, or is only partly known. */
import { basename, dirname, resolve } from "node:path";
import { ANYTHING, type SourcedPath } from "../analysis/program/sourcing.js";
import { append, cached } from "../collections.js";
import { ancestorsOf, within } from "../files/paths.js";

export interface Matches {
  paths: readonly string[];
  /** The pattern says no more than `"$name".sh` does. */
  isVague: boolean;
}

const WILDCARD = new RegExp(`[*?[${ANYTHING}]`);

function regexOf(glob: string): string {
  return glob.replace(/\[[!^]?\]?[^\]/]*\]|\W/gu, (token) => {
    if (token === ANYTHING) return ".*";
    if (token === "*") return "[^/]*";
    return token === "?" || /^\[./.test(token) ? "[^/]" : token.replace(/[$()+.[\\\]^{|}]/, "\\$&");
  });
}

function isVague(tail: string): boolean {
  return !/\w/.test(tail.replace(/(?<=\W)\.\w+$/, "").replace(/\[[^\]]*\]/g, ""));
}

export class PatternIndex {
  private readonly below = new Map<string, string[]>();
  private readonly byName = new Map<string, string[]>();
  private readonly absolute = new Map<string, string>();
  private readonly answers = new Map<string, string[]>();

  constructor(
    private readonly paths: readonly string[],
    private readonly root: string,
  ) {
    for (const path of paths) {
      this.absolute.set(path, resolve(path));
      append(this.byName, basename(path), path);
      for (const folder of ancestorsOf(dirname(resolve(path)))) append(this.below, folder, path);
    }
  }

  matches(from: string, { base, path }: SourcedPath): Matches {
    const folder = dirname(resolve(from));
    const tail = path
      .split("/")
      .filter((part) => !/^\.{0,2}$/.test(part))
      .slice(-2)
      .join("/");
    const homes = base === "literal" ? [folder, this.root] : base === "script" ? [folder] : [];
    const near = dirname(folder);
    const isOpenEnded = path.includes(ANYTHING) && isVague(tail);
    const exact = homes
      .map((home) => this.rooted(resolve(home, path), isOpenEnded ? near : undefined))
      .find((found) => found.length > 0);
    if (exact) return { paths: exact, isVague: isOpenEnded };
    if (isVague(tail)) return { paths: this.ending(tail, near), isVague: true };
    // A script usually names its libraries by where they are installed, not by where they lie in the repository.
    const byTail = this.ending(tail);
    if (byTail.length > 0) return { paths: byTail, isVague: false };
    const name = basename(tail);
    return { paths: isVague(name) ? [] : this.ending(name), isVague: true };
  }

  /** `"/$name"` would match every file of the project, so such a search goes no higher than `ceiling`. */
  private rooted(glob: string, ceiling: string | undefined): readonly string[] {
    const fixed = dirname(`${glob.slice(0, WILDCARD.exec(glob)?.index)}x`);
    const folder = ceiling !== undefined && within(fixed, ceiling) ? ceiling : fixed;
    return this.select(`^${regexOf(glob)}$`, basename(glob), folder);
  }

  private ending(tail: string, folder?: string): readonly string[] {
    return this.select(`/${regexOf(tail)}$`, basename(tail), folder);
  }

  private select(regex: string, name: string, folder: string | undefined): readonly string[] {
    return cached(this.answers, `${folder}\0${regex}`, () => {
      const inFolder = folder === undefined ? this.paths : (this.below.get(folder) ?? []);
      const named = WILDCARD.test(name) ? inFolder : (this.byName.get(name) ?? []);
      const pattern = new RegExp(regex, "s");
      return (named.length < inFolder.length ? named : inFolder).filter((path) =>
        pattern.test(this.absolute.get(path) ?? ""),
      );
    });
  }
}
