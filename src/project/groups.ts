/** Sorting files into groups that source one another, so that each group can be analysed and forgotten on its own. */
import { basename } from "node:path";
import { append, cached } from "../collections.js";
import type { Caller } from "../engine/callers.js";
import type { Observations } from "../engine/observation/model.js";
import type { Inventory } from "./inventory.js";
import type { Kind } from "./kinds.js";
import { isOtherShell } from "./languages.js";
import { pathsOfKind, scriptsAndLibraries } from "./libraries.js";
import { Linker } from "./linker.js";
import { ScriptCallers } from "./script-callers.js";
import { Surroundings } from "./surroundings.js";
import type { Survey } from "./survey.js";
import { weakestShells, type Sourcers } from "./weakest-shell.js";

/** Plain data, so that it can be sent to a worker. Only `paths` depends on which files the user named. */
export interface Group {
  /** The files that may change. */
  paths: string[];
  /** All the project's scripts that are linked to those, in the project's order. */
  members: string[];
  root: string;
  sourcers: Sourcers;
  callers: Map<string, Caller>;
  /** What `--observe` saw in these files. */
  observed?: Observations;
}

/** For a text that belongs to no project. */
export function alone(path: string): Group {
  return { paths: [path], members: [path], root: process.cwd(), sourcers: new Map(), callers: new Map() };
}

export class Plan {
  /** The files of the run, in order. */
  readonly paths: string[];
  /** The project's scripts, with their places. */
  private readonly order: Map<string, number>;
  private readonly root: string;
  private readonly surroundings: Surroundings;
  private readonly linker: Linker;
  private readonly sourcers: Sourcers;
  private readonly callers: ScriptCallers;
  private readonly targets = new Map<string, string[]>();
  private readonly sourcedFrom = new Map<string, string[]>();
  private readonly searchedNames = new Set<string>();

  /** `found` says what may change, and the inventory what is known. */
  constructor(
    found: ReadonlyMap<string, Kind>,
    inventory: Inventory,
    private readonly survey: Survey,
  ) {
    const { kinds, root } = inventory;
    this.root = root;
    this.surroundings = new Surroundings(pathsOfKind(kinds, "script", "unmarked", "other shell"), survey);
    const candidates = pathsOfKind(found, "script", "unmarked");
    const linked = this.surroundings.linkedTo(candidates);
    const loaders = this.surroundings.loadersOf(linked);
    const scripts = scriptsAndLibraries(inventory, loaders, survey);
    this.order = new Map(scripts.map((path, index) => [path, index]));
    this.paths = candidates.filter((path) => this.order.has(path));
    this.linker = new Linker(scripts, root);
    this.sourcers = weakestShells([...scripts, ...pathsOfKind(kinds, "other shell")], loaders, root, survey);
    this.callers = new ScriptCallers(new Linker(linked, root), this.surroundings, survey);
  }

  /** In the run's order. */
  groups(): Generator<Group> {
    return this.groupsFrom(this.paths);
  }

  /** Each is worked out as it is asked for, and a file that was parsed on the way comes next, while its tree is kept. */
  groupsInAnyOrder(): Generator<Group> {
    return this.groupsFrom(this.parsedFirst());
  }

  private *parsedFirst(): Generator<string> {
    const { parsedPaths } = this.survey;
    for (const path of this.paths) {
      for (const parsed of parsedPaths) {
        parsedPaths.delete(parsed);
        yield parsed;
      }
      yield path;
    }
  }

  private *groupsFrom(starts: Iterable<string>): Generator<Group> {
    const waiting = new Set(this.paths);
    for (const start of starts) {
      if (!waiting.has(start)) continue;
      const members = this.membersWith(start);
      const paths = members.filter((path) => waiting.delete(path));
      const group: Group = { paths, members, root: this.root, sourcers: new Map(), callers: new Map() };
      for (const path of members) {
        const [sourcer, caller] = [this.sourcers.get(path), this.callers.of(path)];
        if (sourcer) group.sourcers.set(path, sourcer);
        if (caller) group.callers.set(path, caller);
      }
      // Later groups may ask, when these files have been rewritten.
      if (waiting.size > 0) for (const path of paths) this.callers.callsIn(path);
      yield group;
    }
  }

  private membersWith(start: string): string[] {
    const members = new Set([start]);
    for (const path of members)
      for (const next of [...this.targetsOf(path), ...this.sourcersOf(path)]) members.add(next);
    return [...members].sort((first, second) => (this.order.get(first) ?? 0) - (this.order.get(second) ?? 0));
  }

  private sourcersOf(path: string): string[] {
    const name = basename(path);
    if (!this.searchedNames.has(name))
      for (const other of this.surroundings.sourcing(name)) if (this.order.has(other)) this.targetsOf(other);
    this.searchedNames.add(name);
    return this.sourcedFrom.get(path) ?? [];
  }

  private targetsOf(path: string): string[] {
    return cached(this.targets, path, () => {
      const targets = this.findTargets(path);
      for (const target of targets) append(this.sourcedFrom, target, path);
      return targets;
    });
  }

  private findTargets(path: string): string[] {
    const { names = [], language } = this.survey.glance(path) ?? {};
    if (language && !isOtherShell(language)) return [];
    if (!names.some((name) => this.linker.hasOtherThan(path, name))) return [];
    const outline = this.survey.outline(path);
    // A script that does not parse joins all that it may source, so that the analysis knows of an unseen user.
    if (!outline) return this.linker.candidates(names);
    // Only a link by name can be found from both of its ends.
    const named = new Set(names);
    return this.linker
      .targetsOf(path, outline.sourced)
      .filter((each) => this.order.has(each) && named.has(basename(each)));
  }
}
