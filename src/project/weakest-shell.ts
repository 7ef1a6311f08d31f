/** A file runs in the shell of the script that sources it, or in the one that it is handed to, whatever it says of itself. */
import { basename } from "node:path";
import { cached } from "../collections.js";
import { isOtherShell } from "./languages.js";
import { Linker } from "./linker.js";
import { PatternIndex } from "./patterns.js";
import type { Survey } from "./survey.js";

/** For each file that a shell other than bash may read: `sh`, `SH_AND_ZSH`, or the name of another shell if only that one does. */
export type Sourcers = Map<string, string>;
export const SH_AND_ZSH = "sh and zsh";

/** `all` are the project's scripts, those for other shells too. The answer is for the `relevant` ones. */
export function weakestShells(
  all: readonly string[],
  relevant: ReadonlySet<string>,
  root: string,
  survey: Survey,
): Sourcers {
  if (all.length < 2 || relevant.size === 0) return new Map();
  const scripts = all.filter((path) => relevant.has(path));
  const graph = new SourceGraph(all, relevant, root, survey);
  const handedOver = graph.handedOver();
  const weak = scripts.filter((path) => handedOver.has(path) || graph.isWeakEntry(path));
  const sourced = [...graph.reachedFrom(weak)].map((path) => [path, "sh"] as const);
  const inZsh = graph.reachedFrom(weak.filter((path) => survey.glance(path)?.language === "zsh"));
  const shared = [...inZsh].map((path) => [path, SH_AND_ZSH] as const);
  return new Map([...sourced, ...shared, ...handedOver, ...onlyInOtherShells(scripts, graph, survey)]);
}

/** A library that only zsh loads is written in zsh, where `$list` is a whole array, unless it says that it is POSIX. */
function onlyInOtherShells(scripts: readonly string[], graph: SourceGraph, survey: Survey): Sourcers {
  const sourcers: Sourcers = new Map();
  let shared: Set<string> | undefined;
  for (const entry of scripts) {
    const language = survey.glance(entry)?.language;
    for (const path of language ? graph.reachedFrom([entry]) : []) {
      shared ??= graph.reachedFrom(scripts.filter((each) => graph.isShellEntry(each)));
      if (language && !shared.has(path) && graph.mayBeLibrary(path)) sourcers.set(path, language);
    }
  }
  return sourcers;
}

/** Who may source whom. It errs towards a link, since a needless one costs only a bashism. */
class SourceGraph {
  private readonly linker: Linker;
  /** Of the relevant files. */
  private readonly names: Set<string>;
  private readonly libraries = new Map<readonly string[], string[]>();
  private index: PatternIndex | undefined = undefined;
  private sourcedByBash: Set<string> | undefined = undefined;

  constructor(
    private readonly scripts: readonly string[],
    private readonly relevant: ReadonlySet<string>,
    private readonly root: string,
    private readonly survey: Survey,
  ) {
    this.linker = new Linker(scripts, root);
    this.names = new Set([...relevant].map((path) => basename(path)));
  }

  private maySource(path: string): boolean {
    const glance = this.relevant.has(path) ? this.survey.glance(path) : undefined;
    if (!glance || (glance.language && !isOtherShell(glance.language))) return false;
    return glance.isComputed || glance.names.some((name) => this.names.has(name));
  }

  /** Of two shells for one file, zsh is the further from bash. */
  handedOver(): Sourcers {
    const shells: Sourcers = new Map();
    for (const from of this.scripts) {
      for (const { shell, tail } of this.survey.glance(from)?.handedOver ?? []) {
        const path = this.names.has(basename(tail)) && this.linker.resolve(from, { base: "unknown", path: tail })?.path;
        if (!path || path === from || shells.get(path) === "zsh") continue;
        shells.set(path, this.survey.glance(path)?.declared === "sh" ? "sh" : shell);
      }
    }
    return shells;
  }

  isShellEntry(path: string): boolean {
    const glance = this.survey.glance(path);
    return glance !== undefined && !glance.language && glance.hasInterpreter;
  }

  /** A file that says nothing of itself is as weak as the scripts that source it, and sh if there are none. */
  isWeakEntry(path: string): boolean {
    if (!this.maySource(path)) return false;
    const { language, declared } = this.survey.glance(path) ?? {};
    if (language || declared) return Boolean(language) || declared === "sh";
    if (this.survey.outline(path)?.dialect === "bash") return false;
    this.sourcedByBash ??= this.reachedFrom(
      this.scripts.filter((each) => this.survey.glance(each)?.declared === "bash"),
    );
    return !this.sourcedByBash.has(path);
  }

  reachedFrom(entries: readonly string[]): Set<string> {
    const reached = new Set<string>();
    const followed = new Set<readonly string[]>();
    const queue = new Set(entries);
    for (const path of queue) {
      for (const targets of this.targetsOf(path)) {
        if (followed.has(targets)) continue;
        followed.add(targets);
        for (const target of targets) reached.add(target);
        for (const target of targets) queue.add(target);
      }
    }
    return reached;
  }

  /** What a script sources by name. One for another shell may not parse, and then every file of such a name counts. */
  private linksOf(path: string): string[] {
    const outline = this.survey.outline(path);
    if (!outline) return this.linker.candidates(this.survey.glance(path)?.names ?? []);
    return outline.sourced.flatMap((sourced) => this.linker.resolve(path, sourced)?.path ?? []);
  }

  private targetsOf(path: string): (readonly string[])[] {
    if (!this.maySource(path)) return [];
    const patterns = this.survey.outline(path)?.patterns ?? [];
    const unresolved = patterns.filter((pattern) => !this.linker.resolve(path, pattern)?.certain);
    const matched = unresolved.map((pattern) => {
      const { paths, isVague } = (this.index ??= new PatternIndex(this.scripts, this.root)).matches(path, pattern);
      return isVague ? cached(this.libraries, paths, () => paths.filter((each) => this.mayBeLibrary(each))) : paths;
    });
    const resolved = patterns.flatMap((pattern) => this.linker.resolve(path, pattern)?.path ?? []);
    return [this.linksOf(path), resolved, ...matched];
  }

  mayBeLibrary(path: string): boolean {
    return (
      this.relevant.has(path) &&
      this.survey.glance(path)?.declared !== "sh" &&
      this.survey.outline(path)?.isLibrary === true
    );
  }
}
