/** A variable as a whole: all its definitions and uses, and what would stop it from changing type. */
import { flatParts, literalValue, type Assignment, type Node, type Parameter } from "../syntax/index.js";
import { cached } from "./collections.js";
import { isSourceCommand } from "./flow/calls.js";
import type { Definition, Reference, Scope } from "./flow/model.js";
import { isLocalAt } from "./flow/recorder.js";
import { flowOf } from "./flow/walker.js";
import { deferredExpansionsIn } from "./mentions.js";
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

export class Variables {
  private readonly byName = new Map<string, Map<Scope, Variable>>();
  private computedNames: { matches: (name: string) => boolean; node: Node }[] | undefined;
  private unreadSource: Node | null | undefined;

  constructor(private readonly values: Values) {}

  /** The variable that a name means at a place. */
  at(name: string, scope: Scope, time: number): Variable | undefined {
    const byScope = cached(this.byName, name, () => this.partition(name));
    const local = isLocalAt(name, { scope, time: time + 1, loop: undefined });
    return byScope.get(local ? scope : flowOf(scope.file).top);
  }

  /**
   * A local is its own variable, unless dynamic scope lets a function see it: then all variables of that name go
   * together. A global is one variable across the files that can be loaded together.
   */
  private partition(name: string): Map<Scope, Variable> {
    const { program } = this.values;
    const result = new Map<Scope, Variable>();
    const remaining = new Set(
      program.mentionsOf(name).filter(({ mentions }) => mentions.definitions.length + mentions.references.length > 0),
    );
    for (const first of remaining) {
      const together = [first];
      remaining.delete(first);
      for (const { file } of together)
        for (const other of remaining)
          if (program.related(file, other.file) && remaining.delete(other)) together.push(other);
      const files = together.map(({ file }) => file);
      const { definitions, references } =
        together.length === 1
          ? first.mentions
          : {
              definitions: together.flatMap(({ mentions }) => mentions.definitions),
              references: together.flatMap(({ mentions }) => mentions.references),
            };
      const { top } = flowOf(first.file);
      const isLocal = (each: Definition | Reference): boolean => ("local" in each ? each.local : isLocalAt(name, each));
      const leaks = [...definitions, ...references].some(
        (each) => !isLocal(each) && (each.scope.node || program.callers(each.scope).some((call) => call.scope.node)),
      );
      const groups = new Map<Scope, Members>();
      const groupOf = (each: Definition | Reference): Members =>
        cached(groups, isLocal(each) && !leaks ? each.scope : top, () => ({ definitions: [], references: [] }));
      for (const definition of definitions) groupOf(definition).definitions.push(definition);
      for (const reference of references) groupOf(reference).references.push(reference);
      for (const [owner, members] of groups) {
        const variable = this.build(name, members, files);
        result.set(owner, variable);
        if (owner.node) continue;
        for (const file of files) result.set(flowOf(file).top, variable);
        if (leaks) for (const { scope } of definitions) result.set(scope, variable);
      }
    }
    return result;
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
    const computed = (this.computedNames ??= this.findComputedNames()).find(({ matches }) => matches(name));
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
    this.unreadSource ??= [...program.opaqueCalls].find((call) => isSourceCommand(call.name))?.node ?? null;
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

  /** Every place that reads or writes a variable whose name is computed. */
  private findComputedNames(): { matches: (name: string) => boolean; node: Node }[] {
    const { program } = this.values;
    const around = (prefix: string, suffix: string) => (name: string) =>
      name.startsWith(prefix) && name.endsWith(suffix);
    const found: { matches: (name: string) => boolean; node: Node }[] = [];
    for (const flow of program.flows) {
      for (const write of flow.computedWrites)
        found.push({ node: write.node, matches: (name) => program.mayAssign(write, name) });
      for (const { name, references } of flow.names.values()) {
        if (!name.includes("__shmod")) continue;
        const [reference] = references;
        const pieces = name.split(/__shmod\d+__/);
        if (reference && pieces.length > 1)
          found.push({ node: reference.node, matches: around(pieces[0] ?? "", pieces.at(-1) ?? "") });
      }
      for (const node of flow.expansions) {
        const reference = node.type === "Parameter" && node.prefix === "!" ? flow.parameters.get(node) : undefined;
        if (
          node.type !== "Parameter" ||
          !reference ||
          /^[@*]$/.test(literalValue(node.subscript) ?? "") ||
          node.name === "#"
        )
          continue;
        const { texts, flags, origin } = this.values.ofVariable(reference, false);
        const parts =
          origin?.type === "Word"
            ? flatParts(origin).map((part) => ("value" in part ? part.value.replace(/\[.*/, "") : ""))
            : [];
        if (node.operator === "*") found.push({ node, matches: around(node.name, "") });
        else if (texts) found.push({ node, matches: (name) => texts.some((text) => text.split("[")[0] === name) });
        else if ((flags & V.KINDS) !== V.NUMBER)
          found.push({ node, matches: parts.length > 1 ? around(parts[0] ?? "", parts.at(-1) ?? "") : () => true });
      }
      for (const { name, node } of flow.calls.items) {
        if (name !== "declare" && name !== "typeset") continue;
        const printed = node.words.map(literalValue);
        if (printed.includes("-p"))
          found.push({ node, matches: (variable) => printed.length === 2 || printed.includes(variable) });
      }
    }
    return found;
  }
}

/** A file without `#!` is rarely run on its own. */
function isUnsourcedFragment(file: SourceFile, { program }: Values): boolean {
  return file.path !== "" && !/^\uFEFF?#!/.test(file.text) && program.callers(flowOf(file).top).length === 0;
}
