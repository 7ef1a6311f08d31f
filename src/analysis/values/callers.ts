/** Which calls may change a variable, and how far callers are worth following. */
import { append, cached, countUpTo } from "../../collections.js";
import { literalValue, type SimpleCommand } from "../../syntax/index.js";
import type { Call, Point, Scope } from "../flow/model.js";
import { isLocalAt } from "../flow/recorder.js";
import { flowOf } from "../flow/walker.js";
import type { Program } from "../program/program.js";
import { loadsLibrary } from "../program/unread.js";

/** Past these sizes, a union of every definition replaces following each call. That keeps the work linear. */
export const MAX_CALLERS = 48;
const MAX_WRITERS = 300,
  MAX_DISPATCHES = 1000,
  MAX_CALL_DEPTH = 12;

/** The calls in each scope that may assign a variable, directly or not, in the order in which they run. */
export type Writers = ReadonlyMap<Scope, readonly Call[]>;

const ENDS_THE_SCRIPT = /^((SIG)?(EXIT|HUP|INT|QUIT|TERM|KILL|ABRT|PIPE)|[0-36]|1[35]|9)$/i;

const NO_WRITERS: Writers = new Map();

export class Callers {
  private readonly depths = new Map<Scope, number>();
  private readonly bySetter = new Map<Scope, Writers | undefined>();
  private readonly shifting = new Map<readonly Call[], Call[]>();
  private handlers: Call[] | undefined = undefined;
  private entries: Map<Scope, Call> | undefined = undefined;
  private readonly unread = new Map<boolean, Writers>();
  private byName: Writers | undefined = undefined;

  constructor(private readonly program: Program) {}

  /** Undefined if there are too many to follow. */
  writersOf(name: string): Writers | undefined {
    let scopes: Set<Scope> | undefined;
    let isEverLocal = false;
    for (const { definitions } of this.program.mentionsOf(name)) {
      for (const { scope, local, inSubshell } of definitions) {
        isEverLocal ||= local;
        if (!local && !inSubshell) (scopes ??= new Set()).add(scope);
      }
    }
    if (!scopes) return NO_WRITERS;
    const [only] = scopes;
    if (!only || scopes.size > 1 || isEverLocal || name === "IFS") return this.follow(name, scopes, [], MAX_WRITERS);
    // All the globals that only one function sets have the same writers.
    if (!this.bySetter.has(only)) this.bySetter.set(only, this.follow(name, scopes, [], MAX_WRITERS));
    return this.bySetter.get(only);
  }

  /** The calls that run unread code which may assign a variable. A library is expected to touch only what is public. */
  unreadWriters(isPublic: boolean): Writers {
    const calls = (): Call[] => [...this.program.opaqueCalls].filter((call) => isPublic || !loadsLibrary(call));
    return cached(this.unread, isPublic, () => this.follow("", new Set(), calls(), Infinity) ?? NO_WRITERS);
  }

  /** The calls that may assign to a computed name, as `eval "$name=…"` does, or run unread code that could ask for that. */
  writingByNameIn(scope: Scope): readonly Call[] {
    const { program } = this;
    const direct = (): Call[] =>
      program.flows
        .flatMap(({ computedWrites }) => computedWrites)
        .flatMap(({ node }) => program.callAt(node as SimpleCommand) ?? []);
    return (
      (this.byName ??= this.follow("", new Set(), [...direct(), ...program.opaqueCalls], Infinity))?.get(scope) ?? []
    );
  }

  /** The commands that source a file which shifts or sets the arguments. */
  shiftingIn({ calls, file }: Scope): readonly Call[] | undefined {
    if (flowOf(file).sourceCalls.length === 0) return undefined;
    const changesArguments = ({ node, tracks }: Scope): boolean =>
      !node && Boolean(tracks.get("@")?.definitions.length);
    return cached(this.shifting, calls, () =>
      calls.filter((call) => call.node.words.length === 2 && this.program.callees(call).some(changesArguments)),
    );
  }

  /** Whether one of them sets a trap after which the script goes on. */
  includesHandler(writers: Writers | undefined): boolean {
    this.handlers ??= this.program.flows
      .flatMap(({ commands }) => commands.get("trap")?.calls ?? [])
      .filter(({ node }) => !node.words.slice(2).every((word) => ENDS_THE_SCRIPT.test(literalValue(word) ?? "")))
      .slice(0, MAX_CALLERS);
    return this.handlers.some((call) => writers?.get(call.scope)?.includes(call));
  }

  /** The first top-level call from which a function is reached. */
  firstEntryTo(scope: Scope): Call | undefined {
    return (this.entries ??= this.findEntries()).get(scope);
  }

  private findEntries(): Map<Scope, Call> {
    const entries = new Map<Scope, Call>();
    for (const entry of this.program.flows.flatMap(({ top }) => top.calls)) {
      const waiting = [entry];
      for (const caller of waiting) {
        for (const scope of this.program.callees(caller)) {
          if (entries.has(scope) || !scope.node) continue;
          entries.set(scope, entry);
          for (const call of scope.calls) waiting.push(call);
        }
      }
    }
    return entries;
  }

  private follow(name: string, scopes: Set<Scope>, first: readonly Call[], limit: number): Writers | undefined {
    const calls = new Map<Scope, Call[]>();
    const add = (added: readonly Call[]): void => {
      for (const call of added) {
        append(calls, call.scope, call);
        if (!call.subshell && !scopes.has(call.scope) && !isLocalAt(name, call)) scopes.add(call.scope);
      }
    };
    const dispatched = new Set<readonly Call[]>();
    add(first);
    for (const scope of scopes) {
      if (scopes.size > limit) return undefined;
      add(this.program.callers(scope));
      // A function that changes IFS nearly always restores it, which can be checked only for a call that names it.
      if (name === "IFS") continue;
      for (const group of this.program.dispatchers(scope)) {
        if (group.length > MAX_DISPATCHES && limit < Infinity) return undefined;
        if (!dispatched.has(group)) add(group);
        dispatched.add(group);
      }
    }
    for (const list of calls.values()) if (!list.every(isInOrder)) list.sort((one, other) => one.time - other.time);
    return calls;
  }

  /** Whether a scope's callers are few enough, and near enough, to ask each what it has set. */
  canFollow(scope: Scope): boolean {
    return this.program.callers(scope).length <= MAX_CALLERS && this.depth(scope, MAX_CALL_DEPTH) <= MAX_CALL_DEPTH;
  }

  /** The longest chain of callers above a scope, up to the limit. Recursion counts as no chain. */
  private depth(scope: Scope, budget: number): number {
    const known = this.depths.get(scope);
    if (known !== undefined) return known;
    if (budget < 0) return MAX_CALL_DEPTH + 1;
    this.depths.set(scope, 0);
    let depth = 0;
    for (const call of this.program.callers(scope)) depth = Math.max(depth, this.depth(call.scope, budget - 1) + 1);
    this.depths.set(scope, depth);
    return depth;
  }
}

function isInOrder(call: Call, index: number, calls: readonly Call[]): boolean {
  return index === 0 || (calls[index - 1] as Call).time <= call.time;
}

/** The last call between two times whose assignments a point can see. */
export function lastCall(calls: readonly Call[], point: Point, from: number, to: number): Call | undefined {
  const last = countUpTo(calls, to - 1) - 1;
  for (let index = last; index >= 0; index--) {
    const call = calls[index] as Call;
    if (call.time <= from) break;
    const { subshell } = call;
    if (!subshell || (subshell.start <= point.time && point.time <= subshell.end) || last - index > MAX_CALLERS)
      return call;
  }
  return undefined;
}
