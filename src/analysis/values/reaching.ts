/** What a variable holds at a point: through branches, loops, calls and sourced files, with dynamic scope. */
import { append, cached, countUpTo } from "../collections.js";
import type { Binding, Call, Definition, Knowledge, Point, Scope, Span } from "../flow/model.js";
import { isPositional } from "../flow/recorder.js";
import { flowOf } from "../flow/walker.js";
import type { Program } from "../program.js";
import type { Values } from "./index.js";
import * as V from "./lattice.js";

export const DEFAULT_IFS = V.valueOf(V.TEXT | V.PADDED, undefined, [" \t\n"]);
/** Past these sizes, a union of every definition replaces following each call. That keeps the work linear. */
const MAX_CALLERS = 48,
  MAX_WRITERS = 300,
  MAX_CALL_DEPTH = 12;
/** As a variable's name, stands for "any variable". */
const ANY = "";

function bindingAt(name: string, { scope, time }: Point): Binding | undefined {
  const history = scope.history.get(name);
  return history?.[countUpTo(history, time) - 1]?.binding;
}

export function isLocalAt(name: string, { scope, time }: Point): boolean {
  return (scope.locals.get(name) ?? Infinity) <= time;
}

export class Reaching {
  private readonly keys = new Map<object, Map<string, object>>();
  private readonly writers = new Map<string, Map<Scope, Call[]> | "many">();
  private readonly depths = new Map<Scope, number>();

  constructor(
    private readonly program: Program,
    private readonly values: Values,
  ) {}

  private solve(owner: object, name: string, compute: () => V.Value): V.Value {
    let byName = this.keys.get(owner);
    if (!byName) this.keys.set(owner, (byName = new Map<string, object>()));
    let key = byName.get(name);
    if (!key) byName.set(name, (key = compute));
    return this.values.solver.solve(key, compute);
  }

  read(name: string, point: Point): V.Value {
    const binding = bindingAt(name, point);
    const since = binding?.since ?? -1;
    // Later parts of a loop have run too, unless the binding is made anew in each round.
    let loop: Span | undefined;
    for (let span = point.loop; span && span.start > since; span = span.parent) loop = span;
    const effects = isPositional(name) ? undefined : this.callEffects(name, point, since, loop?.end ?? point.time);
    let value = effects?.replaces ? V.NOTHING : binding ? this.bound(binding) : this.entry(name, point.scope);
    if (loop && point.scope.definitions.has(name)) {
      for (let span = point.loop; span && span.start > since; span = span.parent)
        value = V.join(value, this.definedIn(name, point.scope, span));
    }
    return effects ? V.join(value, effects.value) : value;
  }

  /** Whether nothing can assign a variable between two points, given that the first has run before the second. */
  isUnchanged(name: string, from: Point, to: Point): boolean {
    if (from.scope !== to.scope || to.time < from.time) {
      const definitions = this.program.definitions(name, from.scope.file);
      const isSettled = (each: Definition): boolean =>
        each.scope === from.scope && !each.scope.node && each.time < from.time;
      return !isPositional(name) && !from.loop && definitions.every(isSettled) && this.program.opaqueCalls.size === 0;
    }
    let end = to.time;
    for (let span = to.loop; span && span.start > from.time; span = span.parent) end = span.end;
    const definitions = from.scope.definitions.get(name) ?? [];
    if (countUpTo(definitions, end - 1) > countUpTo(definitions, from.time - 1)) return false;
    return isPositional(name) || !this.callEffects(name, to, from.time, end);
  }

  /** The one definition that always gives a variable its value at a point. */
  soleDefinition(name: string, point: Point): Definition | undefined {
    let flow = bindingAt(name, point)?.flow;
    while (flow?.type === "guard") flow = bindingAt(name, flow.point)?.flow;
    return flow?.type === "definition" && this.isUnchanged(name, { ...flow, time: flow.time + 1 }, point)
      ? flow
      : undefined;
  }

  private bound(binding: Binding): V.Value {
    const { flow, name } = binding;
    if (flow.type === "definition") return this.values.ofDefinition(flow);
    return this.values.solver.solve(binding, () => {
      if (flow.type === "guard") return narrow(this.read(name, flow.point), flow.knowledge);
      let value = V.NOTHING;
      for (const point of flow.points) value = V.join(value, this.read(name, point));
      return value;
    });
  }

  private union(definitions: readonly Definition[]): V.Value {
    let value = V.NOTHING;
    for (const definition of definitions) value = V.join(value, this.values.ofDefinition(definition));
    return value;
  }

  private definedIn(name: string, scope: Scope, loop: Span): V.Value {
    return this.solve(loop, name, () => {
      const definitions = scope.definitions.get(name) ?? [];
      const inLoop = definitions.slice(countUpTo(definitions, loop.start), countUpTo(definitions, loop.end));
      if (!loop.ends || loop.ends.length > MAX_CALLERS || inLoop.length === 0) return this.union(inLoop);
      return loop.ends.reduce((value, end) => V.join(value, this.read(name, end)), V.NOTHING);
    });
  }

  /** The calls in each scope that may assign a variable, directly or not. */
  private writersOf(name: string): Map<Scope, Call[]> | "many" {
    return cached(this.writers, name, () => {
      const calls = new Map<Scope, Call[]>();
      const scopes = new Set<Scope>();
      const add = (call: Call): void => {
        append(calls, call.scope, call);
        if (!call.subshell && !isLocalAt(name, call)) scopes.add(call.scope);
      };
      if (name === ANY) this.program.opaqueCalls.forEach(add);
      for (const flow of this.program.flows) {
        for (const { scope, local, inSubshell } of flow.definitions.get(name) ?? [])
          if (!local && !inSubshell) scopes.add(scope);
      }
      for (const scope of scopes) {
        if (scopes.size > MAX_WRITERS && name !== ANY) return "many";
        this.program.callers(scope).forEach(add);
      }
      for (const list of calls.values()) list.sort((first, second) => first.time - second.time);
      return calls;
    });
  }

  /** The last call between two times whose assignments a point can see. */
  private lastCall(calls: readonly Call[] | undefined, point: Point, from: number, to: number): Call | undefined {
    if (!calls) return undefined;
    const last = countUpTo(calls, to - 1) - 1;
    for (let index = last; index >= 0; index--) {
      const call = calls[index];
      if (!call || call.time <= from) break;
      if (
        !call.subshell ||
        (call.subshell.start <= point.time && point.time <= call.subshell.end) ||
        last - index > MAX_CALLERS
      )
        return call;
    }
    return undefined;
  }

  /** Whether code that was not read may have set a variable between a time and a point. */
  private mayBeOverridden(name: string, point: Point, from: number, to: number): boolean {
    if (this.program.opaqueCalls.size === 0 || name === "IFS") return false;
    const writers = this.writers.get(ANY) ?? this.writersOf(ANY);
    const call = writers === "many" ? undefined : this.lastCall(writers.get(point.scope), point, from, to);
    return call !== undefined && (!isLocalAt(name, point) || this.program.opaqueCalls.has(call));
  }

  private callEffects(
    name: string,
    point: Point,
    from: number,
    to: number,
  ): { value: V.Value; replaces: boolean } | undefined {
    const { scope } = point;
    const writers = this.writers.get(name) ?? this.writersOf(name);
    const calls = writers === "many" ? scope.calls : writers.get(scope);
    const call = this.lastCall(calls, point, from, to);
    let value = V.NOTHING;
    let replaces = false;
    if (call) {
      const callees = this.program.callees(call);
      const always = to === point.time && (call.branch?.end ?? Infinity) >= to && callees.length > 0;
      replaces =
        always &&
        callees.every((callee) => callee.definitions.get(name)?.some((each) => each.unconditional && !each.local));
      // A function that changes IFS nearly always restores it, so only what it ends with counts.
      if (replaces || (name === "IFS" && writers !== "many")) {
        for (const callee of callees) value = V.join(value, this.atEnd(name, callee));
      } else value = this.setByCallees(name, scope);
    }
    if (this.mayBeOverridden(name, point, replaces && call ? call.time : from, to))
      value = V.join(value, V.valueOf(V.OVERRIDABLE));
    return value.flags || replaces ? { value, replaces } : undefined;
  }

  private atEnd(name: string, scope: Scope): V.Value {
    return this.solve(scope.calls, name, () => this.read(name, { scope, time: scope.endTime, loop: undefined }));
  }

  private setByCallees(name: string, { file }: Scope): V.Value {
    return this.solve(file, name, () =>
      this.union(
        this.program
          .definitions(name, file)
          .filter((each) => !each.local && !each.inSubshell && this.program.callers(each.scope).length > 0),
      ),
    );
  }

  /** The longest chain of callers above a scope, up to the limit. Recursion counts as no chain. */
  private callDepth(scope: Scope, budget: number): number {
    const known = this.depths.get(scope);
    if (known !== undefined) return known;
    if (budget < 0) return MAX_CALL_DEPTH + 1;
    this.depths.set(scope, 0);
    let depth = 0;
    for (const call of this.program.callers(scope)) depth = Math.max(depth, this.callDepth(call.scope, budget - 1) + 1);
    this.depths.set(scope, depth);
    return depth;
  }

  private entry(name: string, scope: Scope): V.Value {
    return this.solve(scope, name, () => {
      const { program } = this;
      if (isPositional(name)) return this.values.ofArgument(name, scope);
      if (program.definitions(name, scope.file).length === 0) return this.inherited(name, scope);
      const callers = program.callers(scope);
      if (!scope.node && callers.length === 0) return this.inherited(name, scope);
      const followed = callers.length <= MAX_CALLERS && this.callDepth(scope, MAX_CALL_DEPTH) <= MAX_CALL_DEPTH;
      let value = V.NOTHING;
      if (followed) {
        for (const call of callers) {
          const prefix = call.node.assignments.find((assignment) => assignment.name === name);
          value = V.join(value, prefix ? this.values.ofWord(prefix.value) : this.read(name, call));
        }
      }
      // A cycle of calls may have no way in that can be seen.
      const isCycle = callers.every(
        (call) => call.scope === scope || (!scope.node && program.callers(call.scope).length > 0),
      );
      if (followed && !program.hasHiddenCallers(scope) && !isCycle) return value;
      return V.join(value, this.anywhere(name, scope, callers.length > 0));
    });
  }

  /** What a variable may hold at an unknown moment. */
  private anywhere(name: string, scope: Scope, withLocals: boolean): V.Value {
    const { program } = this;
    const flow = flowOf(scope.file);
    return this.solve(withLocals ? flow : flow.functions, name, () => {
      if (name === "IFS") return this.atEnd(name, flow.top);
      const definitions = program.definitions(name, scope.file).filter((each) => withLocals || !each.local);
      let value = this.union(definitions);
      if (!definitions.some((each) => each.unconditional && !each.scope.node)) {
        // A path that a set-up function always assigns is expected to be there.
        const isSetUp =
          value.flags & V.PATH && !(value.flags & V.OPTION) && definitions.some((each) => each.unconditional);
        value = V.join(value, V.convert(this.inherited(name, scope), isSetUp ? V.UNSET : 0, V.EXPECTED));
      }
      return program.opaqueCalls.size > 0 || program.isLibrary(scope.file)
        ? V.join(value, V.valueOf(V.OVERRIDABLE))
        : value;
    });
  }

  private inherited(name: string, { file }: Scope): V.Value {
    if (name === "IFS") return DEFAULT_IFS;
    if (this.program.definitions(name, file).length === 0) return V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY);
    // By convention only upper-case names come from the environment.
    return name === name.toUpperCase() || (!file.text.startsWith("#!") && file.path !== "")
      ? V.valueOf(V.UNSET | V.OVERRIDABLE)
      : V.valueOf(V.UNSET, undefined, [""]);
  }
}

function narrow(value: V.Value, knowledge: Knowledge): V.Value {
  if (value.flags === 0) return value;
  if (typeof knowledge !== "string") {
    const flags = (value.flags & V.KINDS) === V.NUMBER && !(value.flags & V.OVERRIDABLE) ? V.NUMBER : V.WORD;
    return V.valueOf(flags | (knowledge.some((text) => text.startsWith("-")) ? V.OPTION : 0), value.origin, knowledge);
  }
  // The script tests a variable that it has not set, so it expects one from outside.
  const known = value.flags & V.KINDS || !(value.flags & V.UNSET) ? V.filled(value) : V.valueOf(V.OUTSIDE);
  if (knowledge === "given")
    return known.flags && value.flags & V.ANY_EMPTY ? { ...known, flags: known.flags | V.FALLIBLE } : known;
  const doubts = V.UNKNOWN | V.ARGUMENT | V.TEXT | V.LIST | V.NAMED_LIST | V.OVERRIDABLE | V.PRESUMED;
  if (knowledge === "filled" || !(known.flags & doubts)) return known;
  return V.derived(V.convert(known, doubts, knowledge === "path" ? V.ONE | V.PATH : V.WORD));
}
