/** A variable as a whole: all its definitions and uses, and what would stop it from changing type. */
import { type Assignment, type Node, type Parameter } from "../syntax/index.js";
import { cached } from "./collections.js";
import { computedNames, type ComputedName } from "./computed-names.js";
import { isSourceCommand } from "./flow/calls.js";
import type { Definition, Reference, Scope } from "./flow/model.js";
import { isLocalAt } from "./flow/recorder.js";
import { flowOf } from "./flow/walker.js";
import { deferredExpansionsIn } from "./mentions.js";
import type { FileMentions } from "./program.js";
import type { SourceFile } from "./source-file.js";
import { extendsItself } from "./values/definitions.js";
import type { Values } from "./values/index.js";
import * as V from "./values/lattice.js";

/** Why something cannot be done, and the code that shows it. */
export interface Obstacle {
  reason: string;
  node: Node;
  /** Only a possibility: a fix that ignores it is `unsafe`, not wrong. */
  doubt?: boolean;
}

export interface Variable {
  readonly name: string;
  readonly assignments: readonly Assignment[];
  /** `unset name` commands, and the name in `local name`. */
  readonly resets: readonly Node[];
  readonly uses: readonly Parameter[];
  /** How code other than the nodes above may read or set it. */
  exposure(): Obstacle | undefined;
}

/** Other programs read these, and a shell passes on any new value of a variable that it inherited. */
const ENVIRONMENT =
  /^((C|CPP|CXX|LD|F|MAKE|GO|RUST)FLAGS|CC|CXX|CPP|LD|LIBS|EDITOR|VISUAL|PAGER|BROWSER|LESS|GZIP|IFS|PS[0-4]|PROMPT_COMMAND|TIMEFORMAT|\w*PATH|LD_\w+|GIT_(EDITOR|PAGER|SSH\w*)|RSYNC_RSH|(JAVA|MAVEN|GRADLE)_OPTS|(GREP|NODE|TAR|JAVA_TOOL)_OPTIONS|XZ_OPT)$/;

interface Members {
  definitions: Definition[];
  references: Reference[];
}

function noMembers(): Members {
  return { definitions: [], references: [] };
}

function isLocal(each: Definition | Reference): boolean {
  return "local" in each ? each.local : isLocalAt(each.name, each);
}

export class Variables {
  private readonly byName = new Map<string, Map<Scope, Variable>>();
  private computedNames: ComputedName[] | undefined;
  private unreadSource: Node | null | undefined;

  constructor(private readonly values: Values) {}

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
          ? together[0].mentions
          : {
              definitions: together.flatMap(({ mentions }) => mentions.definitions),
              references: together.flatMap(({ mentions }) => mentions.references),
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

  private clusters(name: string): (readonly FileMentions[])[] {
    const { program } = this.values;
    const all = program.mentionsOf(name);
    if (all.length === 1) return [all];
    const remaining = new Set(
      all.filter(({ mentions }) => mentions.definitions.length + mentions.references.length > 0),
    );
    const clusters: FileMentions[][] = [];
    for (const first of remaining) {
      const together = [first];
      remaining.delete(first);
      for (const { file } of together)
        for (const other of remaining)
          if (program.related(file, other.file) && remaining.delete(other)) together.push(other);
      clusters.push(together);
    }
    return clusters;
  }

  /** A local is its own variable, unless dynamic scope lets a function see it: then all of that name go together. */
  private separateLocals(all: Members): { globals: Members; locals: Map<Scope, Members> } {
    const { definitions, references } = all;
    const locals = new Map<Scope, Members>();
    if (!definitions.some(isLocal) || this.leaks(definitions) || this.leaks(references))
      return { globals: all, locals };
    const globals = noMembers();
    const groupOf = (each: Definition | Reference): Members =>
      isLocal(each) ? cached(locals, each.scope, noMembers) : globals;
    for (const definition of definitions) groupOf(definition).definitions.push(definition);
    for (const reference of references) groupOf(reference).references.push(reference);
    return { globals, locals };
  }

  private leaks(members: readonly (Definition | Reference)[]): boolean {
    const { program } = this.values;
    return members.some(
      (each) => !isLocal(each) && (each.scope.node || program.callers(each.scope).some((call) => call.scope.node)),
    );
  }

  private build(name: string, members: Members, files: SourceFile[]): Variable {
    const { definitions, references } = members;
    return {
      name,
      assignments: definitions.map(({ node }) => node).filter((node) => node.type === "Assignment"),
      resets: definitions.filter(({ kind }) => kind === "unset").map(({ node }) => node),
      uses: references.map(({ node }) => node).filter((node) => node.type === "Parameter"),
      exposure: () => this.certainExposure(name, members, files) ?? this.possibleExposure(name, members),
    };
  }

  private certainExposure(
    name: string,
    { definitions, references }: Members,
    files: SourceFile[],
  ): Obstacle | undefined {
    const { program } = this.values;
    const [first] = definitions;
    if (!first) return undefined;
    const outside = [...definitions, ...references].find(({ scope }) => !scope.file.editable);
    if (outside) return { reason: "used by a file that is not in this run", node: outside.node };
    for (const file of files) {
      const attribute = program
        .attributes(name, file)
        .find(
          (each) =>
            each.attribute !== "array" ||
            definitions.some(({ node }) => node === each.node || node.parent === each.node),
        );
      if (attribute)
        return {
          reason: attribute.attribute === "exported" ? "exported" : "declared with a type",
          node: attribute.node,
        };
      const allExport = program.option("allexport", file);
      if (allExport) return { reason: "exported by `set -a`", node: allExport };
      for (const relative of program.relativesOf(file)) {
        const prefixed = flowOf(relative).names.get(name)?.prefixed[0];
        if (prefixed) return { reason: "exported to one command", node: prefixed };
        const deferred = deferredExpansionsIn(relative).get(name);
        if (deferred) return { reason: "named in code that runs later", node: deferred };
      }
    }
    const indirect = references.find(({ node }) => node.type !== "Parameter");
    if (indirect)
      return {
        reason: indirect.node.type === "ArithmeticName" ? "used in arithmetic" : "named in code that runs later",
        node: indirect.node,
      };
    const other = definitions.find(({ kind }) => kind !== "assignment" && kind !== "unset");
    if (other)
      return {
        reason:
          other.kind === "default" ? "inherited from the environment" : "set by something other than an assignment",
        node: other.node,
      };
    const computed = (this.computedNames ??= computedNames(this.values)).find(({ matches }) => matches(name));
    if (computed) return { reason: "may be reached by name", node: computed.node };
    return ENVIRONMENT.test(name)
      ? { reason: "other programs read it from the environment", node: first.node }
      : undefined;
  }

  private possibleExposure(name: string, { definitions, references }: Members): Obstacle | undefined {
    const { program } = this.values;
    const global = definitions.find(({ local }) => !local);
    const library =
      global &&
      [...definitions, ...references].find(
        ({ scope }) => program.isLibrary(scope.file) || isUnsourcedFragment(scope.file, this.values),
      );
    if (library)
      return { reason: "a global of a library, whose users cannot be seen", node: library.node, doubt: true };
    this.unreadSource ??= [...program.opaqueCalls].find((call) => isSourceCommand(call.command?.name))?.node ?? null;
    if (global && this.unreadSource)
      return { reason: "a sourced file that was not read may use it", node: this.unreadSource, doubt: true };
    for (const reference of references) {
      const { flags } = this.values.reaching(name).read(reference);
      const onlyInherited =
        flags & V.UNSET && definitions.every(({ node, kind }) => kind !== "unset" && extendsItself(node));
      if (onlyInherited || (flags & V.OVERRIDABLE && flags & V.UNSET))
        return { reason: "inherited from the environment", node: reference.node };
      if (flags & V.OVERRIDABLE)
        return { reason: "code that was not read may set it", node: reference.node, doubt: true };
    }
    const [first] = definitions;
    if (first && definitions.every(({ node }) => extendsItself(node)))
      return { reason: "inherited from the environment", node: first.node };
    return undefined;
  }
}

/** A file without `#!` is rarely run on its own. */
function isUnsourcedFragment(file: SourceFile, { program }: Values): boolean {
  return file.path !== "" && !/^\uFEFF?#!/.test(file.text) && program.callers(flowOf(file).top).length === 0;
}
