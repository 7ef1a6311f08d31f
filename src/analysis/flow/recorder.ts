import { NONE, withItem, type FunctionDefinition, type Node } from "../../syntax/index.js";
import {
  NEVER,
  type Attribute,
  type Binding,
  type Definition,
  type DefinitionKind,
  type FileFlow,
  type Flow,
  type Knowledge,
  type Mentions,
  type Point,
  type Reference,
  type Scope,
  type Span,
  type Track,
} from "./model.js";
import type { SourceFile } from "./source-file.js";

export const POSITIONALS: readonly string[] = [..."123456789@"];

/** `$*`, and `${10}` and beyond, are tracked together with `$@`. */
export function trackedName(name: string): string {
  const first = name.charCodeAt(0);
  return first <= 57 && (name.length > 1 || first === 42) ? "@" : name;
}

export function isPositional(name: string): boolean {
  const first = name.length === 1 ? name.charCodeAt(0) : 0;
  return (first >= 49 && first <= 57) || first === 64;
}

export function isLocalAt(name: string, { scope, time }: Point): boolean {
  return (scope.tracks.get(name)?.localSince ?? NEVER) <= time;
}

export function newScope(file: SourceFile, node: FunctionDefinition | undefined): Scope {
  return { file, node, tracks: new Map(), calls: NONE, arity: 0, countsArguments: false, endTime: 0 };
}

/** A binding lasts until its branch ends, and then the one from before that branch holds again. */
export function stillInForce(latest: Binding | undefined, time: number): Binding | undefined {
  let binding = latest;
  while (binding?.branch && binding.branch.end < time) binding = binding.outer;
  return binding;
}

/** Whether a binding only narrows what an earlier test saw, with no assignment since. */
function isGuardOnly({ flow }: Binding, testedAt: number): boolean {
  return flow.type === "guard" && flow.testedAt <= testedAt;
}

/** The ends of alternative paths, and where in the recorder's trail the names that they bind begin. */
export interface Join {
  points: Point[];
  trailStart: number;
}

/** A path that may not be taken, with what the recorder returns to after it. */
interface Branch extends Span {
  parent: Branch | undefined;
  wasDead: boolean;
  trailStart: number;
}

/** Writes the history of one scope, through branches, loops and subshells. */
export class Recorder {
  time = 0;
  loop: Span | undefined = undefined;
  branch: Branch | undefined = undefined;
  subshell: Span | undefined = undefined;
  /** The current path has left by `exit`, `return`, `break` or `continue`. */
  dead = false;
  mayHaveReturned = false;
  /** The names bound in branches that have not been merged yet. */
  private readonly trail: Track[] = [];

  constructor(
    readonly flow: FileFlow,
    readonly scope: Scope,
  ) {}

  point(): Point {
    return { scope: this.scope, time: this.time, loop: this.loop };
  }

  mentions(name: string): Mentions {
    let mentions = this.flow.names.get(name);
    if (!mentions) {
      mentions = {
        name,
        file: this.scope.file,
        definitions: NONE,
        references: NONE,
        attributes: NONE,
        prefixed: NONE,
        lastTrack: undefined,
      };
      this.flow.names.set(name, mentions);
    }
    return mentions;
  }

  track(mentions: Mentions): Track {
    const { scope } = this;
    const { name, lastTrack } = mentions;
    let track = lastTrack?.scope === scope ? lastTrack : lastTrack && scope.tracks.get(name);
    if (!track) {
      track = { scope, bindings: NONE, definitions: NONE, localSince: NEVER };
      scope.tracks.set(name, track);
    }
    return (mentions.lastTrack = track);
  }

  private bind(track: Track, flow: Flow): void {
    const { branch } = this;
    const { bindings } = track;
    const before = bindings.length > 0 ? stillInForce(bindings[bindings.length - 1], this.time) : undefined;
    const outer = before && before.branch === branch ? before.outer : before;
    if (branch) this.trail.push(track);
    track.bindings = withItem(bindings, { time: ++this.time, flow, branch, outer, cell: undefined });
  }

  define(given: string, kind: DefinitionKind, node: Node): void {
    const mentions = this.mentions(given);
    const track = this.track(mentions);
    const positional = isPositional(given);
    const definition: Definition = {
      scope: this.scope,
      time: this.time,
      loop: this.loop,
      type: "definition",
      kind,
      name: mentions.name,
      node,
      local: positional || track.localSince < NEVER,
      unconditional: !this.branch && !this.mayHaveReturned,
      inSubshell: this.subshell !== undefined,
      cell: undefined,
    };
    track.definitions = withItem(track.definitions, definition);
    if (!positional) mentions.definitions = withItem(mentions.definitions, definition);
    if (kind === "assignment") this.flow.assignments.add(definition, node.start);
    this.bind(track, definition);
  }

  /** Returns whether the name was not local already. */
  declareLocal(name: string): boolean {
    const track = this.track(this.mentions(name));
    if (track.localSince < NEVER) return false;
    track.localSince = this.time + 1;
    return true;
  }

  refer(given: string, node: Node): Reference {
    const mentions = this.mentions(given);
    const { name } = mentions;
    const reference = { scope: this.scope, time: this.time, loop: this.loop, name, node, cell: undefined };
    mentions.references = withItem(mentions.references, reference);
    return reference;
  }

  mark(name: string, attribute: Attribute, node: Node): void {
    const mentions = this.mentions(name);
    mentions.attributes = withItem(mentions.attributes, { attribute, node, scope: this.scope });
  }

  /** Records what a test made at `testedAt` says, unless the variable has been assigned since. */
  learn(name: string, knowledge: Knowledge, testedAt: number): void {
    const track = this.track(this.mentions(name));
    // What an arm that has ended assigned does not count: `if [ -z "$x" ]; then x=1; fi`.
    const latest = stillInForce(track.bindings.at(-1), this.time);
    const isAssignedSince =
      latest !== undefined && latest.time > testedAt && (track.definitions.at(-1)?.time ?? -1) >= testedAt;
    if (isAssignedSince && !isGuardOnly(latest, testedAt)) return;
    this.bind(track, { scope: this.scope, time: this.time, loop: this.loop, type: "guard", knowledge, testedAt });
  }

  newJoin(): Join {
    return { points: NONE, trailStart: this.trail.length };
  }

  /** Makes the current place one of the ends of a join. */
  reach(join: Join): void {
    join.points = withItem(join.points, this.point());
  }

  /** Starts a path that may not be taken. */
  fork(): void {
    const { branch: parent, dead: wasDead } = this;
    this.branch = { start: ++this.time, end: NEVER, parent, ends: undefined, wasDead, trailStart: this.trail.length };
    this.dead = false;
  }

  /** Ends that path. Without a `join`, nothing after it sees what it bound. */
  endFork(join: Join | undefined): void {
    const branch = this.branch as Branch;
    if (!join) this.shortenTrail(branch.trailStart);
    else if (!this.dead) this.reach(join);
    branch.end = this.time++;
    this.branch = branch.parent;
    this.dead = branch.wasDead;
  }

  private shortenTrail(length: number): void {
    while (this.trail.length > length) this.trail.pop();
  }

  /** `lacksDefault`: the last end is the path past the arms of an `if` or a `case`. */
  merge({ points, trailStart }: Join, lacksDefault = false): void {
    if (points.length === 0) this.dead = true;
    if (this.trail.length === trailStart) return;
    const bound = this.trail.splice(trailStart);
    if (points.length === 0) return;
    const merge: Flow = {
      type: "merge",
      points,
      uncovered: lacksDefault && points.length > 2 ? points.at(-1) : undefined,
    };
    for (const track of bound) if (track.bindings[track.bindings.length - 1]?.flow !== merge) this.bind(track, merge);
  }

  /** Records something that may or may not happen. */
  perhaps(body: () => void): void {
    const join = this.newJoin();
    this.reach(join);
    this.fork();
    body();
    this.endFork(join);
    this.merge(join);
  }

  inSubshell<Body>(body: Body, walker: { walk(body: Body): void }): void {
    const { subshell, mayHaveReturned } = this;
    this.fork();
    this.subshell = this.branch;
    walker.walk(body);
    this.endFork(undefined);
    this.subshell = subshell;
    this.mayHaveReturned = mayHaveReturned;
  }

  /** A point inside or after a loop also sees what each round ends with; if `jumpsAnywhere`, every definition in it. */
  inLoop(body: () => void, jumpsAnywhere = false): void {
    const parent = this.loop;
    const span: Span = { start: ++this.time, end: NEVER, parent, ends: jumpsAnywhere ? undefined : [] };
    const join = this.newJoin();
    this.loop = span;
    this.fork();
    body();
    if (!this.dead) span.ends?.push(this.point());
    this.endFork(join);
    span.end = this.time;
    join.points = [this.point()];
    this.loop = parent;
    this.merge(join);
  }

  /** Marks a place where a round of the innermost `levels` loops may end. */
  endRound(levels: number): void {
    for (let loop = this.loop, left = levels; loop && left > 0; loop = loop.parent) {
      loop.ends?.push(this.point());
      if (loop.ends) left--;
    }
  }
}
