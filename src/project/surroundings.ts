/** Which files of a project can bear on some of them. It goes by names in the text, so that no other is ever parsed. */
import { basename, dirname, resolve } from "node:path";
import { append } from "../collections.js";
import { orNothing } from "../files/errors.js";
import { within } from "../files/paths.js";
import type { Survey } from "./survey.js";

/** Past this many files, asking who may load each costs more than a look at every script that computes a path. */
const MAX_SEARCHES = 40;
/** Nearly every script names these, and what lies in them is run, not loaded. */
const PROGRAM_FOLDER = /^s?bin$/;

function escaped(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/** A path that is computed far from a file still spells out its folder, its name, or one end of that beside a wildcard. */
function clueTo(path: string): RegExp {
  const [folder, name] = [basename(dirname(resolve(path))), basename(path)];
  const stem = name.replace(/(?<=.)\.\w+$/, "");
  const [start, end] = [/^.[^-_.]*[-_.]/.exec(stem)?.[0], /[-_.][^-_.]+$/.exec(stem)?.[0]];
  const clues = [
    `(?<![\\w-])${escaped(stem)}(?![\\w-])`,
    !PROGRAM_FOLDER.test(folder) && `(?<![\\w-])${escaped(folder)}["']?/["']?[$*?[]|/${escaped(folder)}/?["'\\s]`,
    start && `${escaped(start)}["']?[$*?[]`,
    end && `(?:[*?}\\]"]|\\$\\w+)${escaped(end + name.slice(stem.length))}`,
  ];
  return new RegExp(clues.filter(Boolean).join("|"));
}

export class Surroundings {
  private readonly byName = new Map<string, string[]>();
  private readonly bySourcedName = new Map<string, string[]>();
  private readonly byCalledName = new Map<string, string[]>();
  /** Those that source a path whose name is not written out. */
  private readonly computing: string[] = [];
  private hasZsh = false;

  constructor(
    paths: readonly string[],
    private readonly survey: Survey,
  ) {
    for (const path of paths) append(this.byName, basename(path), path);
    for (const path of paths) {
      const { names = [], called = [], isComputed, language } = survey.glance(path) ?? {};
      for (const name of names) if (this.byName.has(name)) append(this.bySourcedName, name, path);
      for (const name of called) if (this.byName.has(name)) append(this.byCalledName, name, path);
      this.hasZsh ||= language === "zsh";
      if (isComputed) this.computing.push(path);
    }
  }

  /** The files that may source one of this name. */
  sourcing(name: string): readonly string[] {
    return this.bySourcedName.get(name) ?? [];
  }

  /** The files that may run one of this name with a quoted argument. */
  calling(name: string): readonly string[] {
    return this.byCalledName.get(name) ?? [];
  }

  /** These files, and all that may be in a group with one of them. */
  linkedTo(paths: readonly string[]): Set<string> {
    const linked = new Set(paths);
    const followed = new Set<readonly string[]>();
    for (const path of linked) {
      const names = this.survey.glance(path)?.names ?? [];
      for (const others of [this.bySourcedName.get(basename(path)), ...names.map((name) => this.byName.get(name))]) {
        if (!others || followed.has(others)) continue;
        followed.add(others);
        for (const other of others) linked.add(other);
      }
    }
    return linked;
  }

  /** Of these files, those that a weaker shell could read, and all that may load one by any path. */
  loadersOf(paths: Iterable<string>): Set<string> {
    const loaders = new Set([...paths].filter((path) => !this.hasWeakestShell(path)));
    const followed = new Set<string>();
    /** For these, which are in the set by a guess, only the scripts nearby are searched. */
    const guessed = new Set<string>();
    const unmatched = new Map<string, string | undefined>(this.computing.map((path) => [path, undefined]));
    for (const path of loaders) {
      if (this.hasWeakestShell(path)) continue;
      if (!followed.has(basename(path))) for (const other of this.sourcing(basename(path))) loaders.add(other);
      followed.add(basename(path));
      const clue = unmatched.size > 0 && !guessed.has(path) ? clueTo(path) : undefined;
      for (const [other, knownText] of unmatched) {
        const isTaken = loaders.size > MAX_SEARCHES || within(resolve(other, "../.."), resolve(path)) !== undefined;
        const text =
          isTaken || !clue ? knownText : (knownText ?? orNothing(() => this.survey.loader.read(other).text) ?? "");
        if (isTaken || clue?.test(text ?? "")) {
          if (!loaders.has(other)) guessed.add(other);
          loaders.add(other);
          unmatched.delete(other);
        } else unmatched.set(other, text);
      }
    }
    return loaders;
  }

  /** No shell that loads a POSIX script is weaker than its own, except zsh, which splits no words. */
  private hasWeakestShell(path: string): boolean {
    const glance = this.survey.glance(path);
    return !this.hasZsh && glance?.declared === "sh" && glance.hasInterpreter;
  }
}
