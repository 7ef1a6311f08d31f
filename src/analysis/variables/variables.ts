/** A variable as a whole: all its definitions and uses, and what would stop it from changing type. */
import { cached } from "../../collections.js";
import { commandName, type Assignment, type Node, type Parameter, type SimpleCommand } from "../../syntax/index.js";
import type { Definition, Mentions, Reference, Scope } from "../flow/model.js";
import { isLocalAt } from "../flow/recorder.js";
import type { SourceFile } from "../flow/source-file.js";
import { flowOf } from "../flow/walker.js";
import type { World } from "../program/world.js";
import { MAX_CALLERS } from "../values/callers.js";
import type { Values } from "../values/index.js";
import { WorldValues } from "../values/worlds.js";
import { outsideAccessTo, type Members, type Obstacle } from "./outside-access.js";

export interface Variable {
  readonly name: string;
  readonly assignments: readonly Assignment[];
  /** `unset name` commands, and the name in `local name`. */
  readonly resets: readonly Node[];
  readonly uses: readonly Parameter[];
  /** How code other than the nodes above may read or set it. */
  exposure(): Obstacle | undefined;
  /** @internal The `trap` commands whose code reads it. */
  readonly traps: readonly SimpleCommand[];
  /** @internal Its exposure, for a caller that takes care of those. */
  exposureBesideTraps(): Obstacle | undefined;
}

function noMembers(): Members {
  return { definitions: [], references: [] };
}

function isLocal(each: Definition | Reference): boolean {
  return "local" in each ? each.local : isLocalAt(each.name, each);
}

export class Variables {
  private readonly byName = new Map<string, Map<Scope, Variable>>();
  private readonly values: Values;

  constructor(private readonly worlds: WorldValues) {
    this.values = worlds.whole;
  }

  /** The variable that a name means at a place. */
  at(name: string, scope: Scope, time: number): Variable | undefined {
    const byScope = cached(this.byName, name, () => this.partition(name));
    const local = isLocalAt(name, { scope, time: time + 1, loop: undefined });
    return byScope.get(local ? scope : flowOf(scope.file).top);
  }

  /** A global is one variable across the files that can be loaded together. */
  private partition(name: string): Map<Scope, Variable> {
    const result = new Map<Scope, Variable>();
    for (const together of this.clusters(name)) {
      const files = together.map(({ file }) => file);
      const members =
        together.length === 1 && together[0]
          ? together[0]
          : {
              definitions: together.flatMap(({ definitions }) => definitions),
              references: together.flatMap(({ references }) => references),
            };
      const { globals, locals } = this.separateLocals(members);
      for (const [scope, own] of locals) result.set(scope, this.build(name, own, files));
      if (globals.definitions.length + globals.references.length === 0) continue;
      const variable = this.build(name, globals, files);
      for (const file of files) result.set(flowOf(file).top, variable);
      for (const { scope, local } of globals.definitions) if (local) result.set(scope, variable);
    }
    return result;
  }

  private clusters(name: string): (readonly Mentions[])[] {
    const { program } = this.values;
    const all = program.mentionsOf(name);
    if (all.length === 1) return [all];
    const remaining = new Set(all.filter(({ definitions, references }) => definitions.length + references.length > 0));
    const searched = new Set<World>();
    const clusters: Mentions[][] = [];
    for (const first of remaining) {
      const together = [first];
      remaining.delete(first);
      for (const { file } of together) {
        const world = program.worldOf(file);
        if (searched.has(world)) continue;
        searched.add(world);
        for (const other of world.mentionsOf(name)) if (remaining.delete(other)) together.push(other);
      }
      clusters.push(together);
    }
    return clusters;
  }

  /** A local is its own variable, unless dynamic scope lets a function see it: then it goes with the global. */
  private separateLocals(all: Members): { globals: Members; locals: Map<Scope, Members> } {
    const { definitions, references } = all;
    const locals = new Map<Scope, Members>();
    const seen = definitions.some(isLocal) ? this.scopesSeenFrom([...definitions, ...references]) : undefined;
    if (!seen) return { globals: all, locals };
    const globals = noMembers();
    const groupOf = (each: Definition | Reference): Members =>
      isLocal(each) && !seen.has(each.scope) ? cached(locals, each.scope, noMembers) : globals;
    for (const definition of definitions) groupOf(definition).definitions.push(definition);
    for (const reference of references) groupOf(reference).references.push(reference);
    return { globals, locals };
  }

  /** The scopes whose locals a mention that is not local may mean: all on the way to it. Undefined if they may be any. */
  private scopesSeenFrom(members: readonly (Definition | Reference)[]): Set<Scope> | undefined {
    const { program } = this.values;
    const scopes = new Set(members.filter((each) => !isLocal(each)).map(({ scope }) => scope));
    for (const scope of scopes) {
      const name = scope.node?.name;
      if (scopes.size > MAX_CALLERS || (name !== undefined && program.isBareword(name))) return undefined;
      for (const call of [program.callers(scope), ...program.dispatchers(scope)].flat()) scopes.add(call.scope);
    }
    return scopes;
  }

  private build(name: string, members: Members, files: SourceFile[]): Variable {
    const { definitions, references } = members;
    const isTrap = (node: Node): node is SimpleCommand => node.type === "SimpleCommand" && commandName(node) === "trap";
    const traps = [...new Set(references.map(({ node }) => node).filter(isTrap))];
    const access = (known: readonly Node[]): Obstacle | undefined =>
      outsideAccessTo(this.worlds.around(files.map(({ tree }) => tree)), name, members, files, known);
    return {
      name,
      assignments: definitions.map(({ node }) => node).filter((node) => node.type === "Assignment"),
      resets: definitions.filter(({ kind }) => kind === "unset").map(({ node }) => node),
      uses: references.map(({ node }) => node).filter((node) => node.type === "Parameter"),
      exposure: () => access([]),
      traps,
      exposureBesideTraps: () => access(traps),
    };
  }
}
