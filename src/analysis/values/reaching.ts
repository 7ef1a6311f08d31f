/** What one variable holds at a point: through branches, loops, calls and sourced files, with dynamic scope. */
import { countUpTo } from "../../collections.js";
import type { Binding, Call, Definition, Merge, Point, Scope, Solvable, Span, Track } from "../flow/model.js";
import { isLocalAt, isPositional, stillInForce } from "../flow/recorder.js";
import { flowOf } from "../flow/walker.js";
import type { Program } from "../program/program.js";
import { lastCall, MAX_CALLERS, type Writers } from "./callers.js";
import type { Values } from "./index.js";
import * as V from "./lattice.js";
import { isListByConvention } from "./names.js";
import { narrow } from "./narrowing.js";
import type { Cell } from "./solver.js";

export const DEFAULT_IFS = V.valueOf(V.TEXT | V.PADDED | V.UNCHANGED, undefined, [" \t\n"]);
/** The shell itself changes these, without any assignment. */
const VOLATILE =
  /^(_|(OLD)?PWD|DIRSTACK|S?RANDOM|SECONDS|EPOCH\w+|LINENO|FUNCNAME|PIPESTATUS|OPTIND|BASHPID|BASH_(REMATCH|SOURCE|LINENO|COMMAND|SUBSHELL))$/;
const OVERRIDABLE = V.valueOf(V.OVERRIDABLE);
const SET_BY_NAME = V.valueOf(V.OVERRIDABLE | V.INDIRECT);

/** The variable in one scope. Its cell holds the value with which the scope is entered. */
interface View extends Solvable {
  scope: Scope;
  track: Track | undefined;
  /** The calls that may assign it, and those that run code that was not read. */
  writers: readonly Call[] | undefined;
  unread: readonly Call[] | undefined;
}

function bindingAt({ track }: View, time: number): Binding | undefined {
  const count = track ? countUpTo(track.bindings, time) : 0;
  return count > 0 ? stillInForce(track?.bindings[count - 1], time) : undefined;
}

/** The outermost loop around a point that was entered after a time. */
function loopEnteredSince(point: Point, since: number): Span | undefined {
  let loop: Span | undefined;
  for (let span = point.loop; span && span.start > since; span = span.parent) loop = span;
  return loop;
}

/** The end of what may have run between a time and a point, which takes in the rest of each loop entered since. */
function latestBefore(point: Point, since: number): number {
  return loopEnteredSince(point, since)?.end ?? point.time;
}

function replacesValue({ node }: Definition): boolean {
  return node.type === "For" || (node.type === "Assignment" && !node.append && !node.subscript);
}

export class Reaching {
  private readonly program: Program;
  private readonly isPositional: boolean;
  private readonly isSeparators: boolean;
  private readonly writers: Writers | undefined;
  /** A trap's function may set it between any two commands. */
  private readonly isSetBySignal: boolean;
  /** By its name, other files are meant to set it. */
  private readonly isPublic: boolean;
  private readonly views = new Map<Scope, View>();
  private recent: View | undefined = undefined;
  private cells: Map<unknown, Cell> | undefined = undefined;

  constructor(
    private readonly name: string,
    private readonly values: Values,
  ) {
    this.program = values.program;
    this.isPositional = isPositional(name);
    this.isSeparators = name === "IFS";
    this.writers = values.callers.writersOf(name);
    this.isPublic = name === name.toUpperCase() || isListByConvention(name);
    this.isSetBySignal = values.callers.includesHandler(this.writers);
  }

  private viewOf(scope: Scope): View {
    let view = this.recent?.scope === scope ? this.recent : this.views.get(scope);
    if (!view) {
      view = {
        cell: undefined,
        scope,
        track: scope.tracks.get(this.name),
        writers: this.isPositional
          ? this.values.callers.shiftingIn(scope)
          : this.writers
            ? this.writers.get(scope)
            : scope.calls,
        unread:
          this.isPositional || this.isSeparators
            ? undefined
            : this.values.callers.unreadWriters(this.isPublic).get(scope),
      };
      this.views.set(scope, view);
    }
    return (this.recent = view);
  }

  private solve(key: object, compute: () => V.Value): V.Value {
    return this.values.solver.solveIn((this.cells ??= new Map<unknown, Cell>()), key, compute);
  }

  read(point: Point): V.Value {
    const view = this.viewOf(point.scope);
    const binding = bindingAt(view, point.time);
    const since = binding ? binding.time : -1;
    // Later parts of a loop have run too, unless the binding is made anew in each round.
    const loop = loopEnteredSince(point, since);
    const effects = this.callEffects(view, point, since, loop ? loop.end : point.time);
    let value = effects?.replaces ? V.NOTHING : this.bound(view, binding);
    if (loop && view.track?.definitions.length) {
      for (let span = point.loop; span && span.start > since; span = span.parent)
        value = V.join(value, this.definedIn(view.track, span));
    }
    if (this.isSetBySignal) value = V.join(value, this.setByCallees(point.scope));
    return effects ? V.join(value, effects.value) : value;
  }

  /** Whether nothing can assign the variable between two points, given that the first has run before the second. */
  isUnchanged(from: Point, to: Point): boolean {
    if (VOLATILE.test(this.name)) return false;
    if (from.scope !== to.scope || to.time < from.time) {
      const definitions = this.program.definitions(this.name, from.scope.file);
      const isSettled = (each: Definition): boolean =>
        each.scope === from.scope && !each.scope.node && each.time < from.time;
      return !this.isPositional && !from.loop && definitions.every(isSettled) && this.program.opaqueCalls.size === 0;
    }
    const end = latestBefore(to, from.time);
    const view = this.viewOf(to.scope);
    const definitions = view.track?.definitions ?? [];
    if (countUpTo(definitions, end - 1) > countUpTo(definitions, from.time - 1)) return false;
    return !this.callEffects(view, to, from.time, end);
  }

  /** The one definition that always gives the variable its value at a point. */
  soleDefinition(point: Point): Definition | undefined {
    const view = this.viewOf(point.scope);
    let flow = bindingAt(view, point.time)?.flow;
    while (flow?.type === "guard") flow = bindingAt(view, flow.time)?.flow;
    if (flow?.type !== "definition") return undefined;
    return this.isUnchanged({ scope: flow.scope, time: flow.time + 1, loop: flow.loop }, point) ? flow : undefined;
  }

  /** Whether every path to a point sets the variable anew after the last assignment to a computed name. */
  outlastsWritesByName(point: Point): boolean {
    const view = this.viewOf(point.scope);
    const definitions = view.track?.definitions ?? [];
    const last = definitions[countUpTo(definitions, point.time - 1) - 1];
    if (!last || !replacesValue(last)) return false;
    const binding = bindingAt(view, last.time + 1);
    if (binding?.flow !== last || stillInForce(binding, point.time) !== binding) return false;
    const calls = this.values.callers.writingByNameIn(point.scope);
    return lastCall(calls, point, last.time, latestBefore(point, last.time)) === undefined;
  }

  private bound(view: View, binding: Binding | undefined): V.Value {
    if (!binding) return this.values.solver.solve(view, this.onEntry);
    const { flow } = binding;
    return flow.type === "definition" ? this.values.ofDefinition(flow) : this.values.solver.solve(binding, this.ofFlow);
  }

  private readonly ofFlow = ({ flow }: Binding): V.Value => {
    if (flow.type === "definition") return this.values.ofDefinition(flow);
    if (flow.type === "merge") return this.merged(flow);
    const { writers } = this.viewOf(flow.scope);
    const isStale = writers && lastCall(writers, flow, flow.testedAt, flow.time);
    return isStale ? this.read(flow) : narrow(this.read(flow), flow.knowledge);
  };

  /** Where every arm of a choice gives a plain value, the author takes the arms to cover all cases. */
  private merged({ points, uncovered }: Merge): V.Value {
    const ends = this.distinct(points);
    if (!uncovered) return this.readAll(ends);
    const [inArms, rest] = [this.readAll(ends.slice(0, -1)), this.read(uncovered)];
    const isAlwaysGiven = inArms.flags !== 0 && !(inArms.flags & (V.EMPTY | V.UNSET | V.OPTION | V.SEVERAL));
    return V.join(inArms, isAlwaysGiven ? V.convert(rest, V.UNSET, V.MAYBE_EMPTY) : rest);
  }

  /**
   * Of the many ends of a long `case`, those next to something that may change the variable. The others repeat their
   * neighbours, and reading each for every variable would be quadratic.
   */
  private distinct(points: readonly Point[]): readonly Point[] {
    if (points.length <= MAX_CALLERS) return points;
    const [first, last] = [points[0], points.at(-1)] as [Point, Point];
    const { track, writers } = this.viewOf(first.scope);
    const chosen = new Set([0, 1, points.length - 1]);
    for (const events of [track?.bindings ?? [], writers ?? []]) {
      for (const { time } of events.slice(countUpTo(events, first.time), countUpTo(events, last.time))) {
        const next = countUpTo(points, time - 1);
        for (const index of [next - 1, next, next + 1]) chosen.add(index);
      }
    }
    return [...chosen].sort((one, other) => one - other).flatMap((index) => points[index] ?? []);
  }

  private readAll(points: readonly Point[]): V.Value {
    let value = V.NOTHING;
    for (const point of points) value = V.join(value, this.read(point));
    return value;
  }

  private union(definitions: readonly Definition[]): V.Value {
    return V.anyOf(definitions.map((definition) => this.values.ofDefinition(definition)));
  }

  private definedIn({ definitions }: Track, loop: Span): V.Value {
    const first = countUpTo(definitions, loop.start);
    const last = countUpTo(definitions, loop.end);
    return first === last ? V.NOTHING : this.afterRound(loop, definitions, first, last);
  }

  private afterRound(loop: Span, definitions: readonly Definition[], first: number, last: number): V.Value {
    const { ends } = loop;
    return this.solve(loop, () =>
      ends && ends.length <= MAX_CALLERS ? this.readAll(ends) : this.union(definitions.slice(first, last)),
    );
  }

  /** Whether code that was not read may have set the variable between a time and a point. */
  private mayBeOverridden({ unread, track }: View, point: Point, from: number, to: number): boolean {
    const call = unread && lastCall(unread, point, from, to);
    return call !== undefined && (!track || track.localSince > point.time || this.program.opaqueCalls.has(call));
  }

  private callEffects(
    view: View,
    point: Point,
    from: number,
    to: number,
  ): { value: V.Value; replaces: boolean } | undefined {
    const call = view.writers && lastCall(view.writers, point, from, to);
    let value = V.NOTHING;
    let replaces = false;
    if (call && this.isPositional) value = V.valueOf(V.ARGUMENT | V.MAYBE_EMPTY, call.node);
    else if (call) {
      const callees = this.program.callees(call);
      const always = to === point.time && (!call.branch || call.branch.end >= to) && callees.length > 0;
      replaces = always && this.isAlwaysSetBy(callees);
      // A function that changes IFS nearly always restores it, so only what it ends with counts.
      if (replaces || (this.isSeparators && this.writers)) {
        for (const callee of callees) value = V.join(value, this.atEnd(callee));
      } else value = this.setByCallees(point.scope);
    }
    if (this.mayBeOverridden(view, point, replaces && call ? call.time : from, to))
      value = V.join(value, isLocalAt(this.name, point) ? SET_BY_NAME : OVERRIDABLE);
    return value.flags || replaces ? { value, replaces } : undefined;
  }

  private isAlwaysSetBy(callees: readonly Scope[]): boolean {
    return callees.every((callee) =>
      callee.tracks.get(this.name)?.definitions.some((each) => each.unconditional && !each.local),
    );
  }

  private atEnd(scope: Scope): V.Value {
    return this.solve(scope, () => this.read({ scope, time: scope.endTime, loop: undefined }));
  }

  private setByCallees({ file }: Scope): V.Value {
    return this.solve(this.program.worldOf(file), () =>
      this.union(
        this.program
          .definitions(this.name, file)
          .filter((each) => !each.local && !each.inSubshell && this.program.isCalled(each.scope)),
      ),
    );
  }

  private readonly onEntry = ({ scope }: View): V.Value => {
    const { program, name } = this;
    if (this.isPositional) return this.values.ofArgument(name, scope);
    const callers = program.callers(scope);
    const isSet = this.isSeparators ? this.values.changesSeparators : program.isDefined(name, scope.file);
    if ((!scope.node && callers.length === 0) || !isSet) return this.inherited(scope);
    const followed = this.values.callers.canFollow(scope);
    let value = V.NOTHING;
    // A cycle of calls may have no way in that can be seen.
    let isCycle = true;
    if (followed) {
      for (const call of callers) {
        const { assignments } = call.node;
        const prefix = assignments.length > 0 ? assignments.find((assignment) => assignment.name === name) : undefined;
        value = V.join(value, prefix ? this.values.ofWord(prefix.value) : this.read(call));
        isCycle &&= call.scope === scope || (!scope.node && program.callers(call.scope).length > 0);
      }
    }
    if (followed && !isCycle && !program.hasHiddenCallers(scope)) return value;
    const dispatchers = this.isSeparators
      ? program.dispatchers(scope).flatMap((calls) => calls.slice(0, MAX_CALLERS))
      : [];
    value = V.join(value, this.readAll(dispatchers));
    if (!followed && this.mayRunBeforeSet(scope)) value = V.join(value, this.inherited(scope));
    return V.join(value, this.anywhere(scope, program.isCalled(scope)));
  };

  /** For a function whose callers are too many to follow: whether the script can reach it before it sets the variable. */
  private mayRunBeforeSet(scope: Scope): boolean {
    const entry = this.values.callers.firstEntryTo(scope);
    const [first] = entry?.scope.tracks.get(this.name)?.definitions ?? [];
    return entry !== undefined && first !== undefined && first.time > entry.time;
  }

  /** What the variable may hold at an unknown moment. */
  private anywhere(scope: Scope, withLocals: boolean): V.Value {
    const { program } = this;
    const flow = flowOf(scope.file);
    return this.solve(withLocals ? flow : flow.functions, () => {
      if (this.isSeparators) return this.atEnd(flow.top);
      const definitions = program.definitions(this.name, scope.file).filter((each) => withLocals || !each.local);
      let value = this.union(definitions);
      if (!definitions.some((each) => each.unconditional && !each.scope.node)) {
        // A path that a set-up function always assigns is expected to be there.
        const isSetUp =
          value.flags & V.PATH && !(value.flags & V.OPTION) && definitions.some((each) => each.unconditional);
        value = V.join(value, V.convert(this.inherited(scope), isSetUp ? V.UNSET : 0, V.EXPECTED));
      }
      const isOpen = this.values.callers.unreadWriters(this.isPublic).size > 0 || program.isLibrary(scope.file);
      return isOpen ? V.join(value, OVERRIDABLE) : value;
    });
  }

  private inherited({ file }: Scope): V.Value {
    const { name } = this;
    if (this.isSeparators) return DEFAULT_IFS;
    if (!this.program.isDefined(name, file)) return V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY);
    // By convention only upper-case names come from the environment.
    const mayBeGiven = name === name.toUpperCase() || (!file.text.startsWith("#!") && file.path !== "");
    return mayBeGiven ? V.valueOf(V.UNSET | V.OVERRIDABLE) : V.valueOf(V.UNSET, undefined, [""]);
  }
}
