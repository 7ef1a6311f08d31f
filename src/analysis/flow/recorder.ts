import type { FunctionDefinition, Node } from "../../syntax/index.js";
import { append } from "../collections.js";
import type { SourceFile } from "../source-file.js";
import type {
  Attribute,
  Binding,
  DefinitionKind,
  FileFlow,
  Flow,
  Knowledge,
  Point,
  Reference,
  Scope,
  Span,
} from "./model.js";

export const POSITIONALS: readonly string[] = [..."123456789@"];

/** `$*`, and `${10}` and beyond, are tracked together with `$@`. */
export function trackedName(name: string): string {
  return name === "*" || (name.length > 1 && name.charCodeAt(0) <= 57) ? "@" : name;
}

export function isPositional(name: string): boolean {
  return name.length === 1 && ((name >= "1" && name <= "9") || name === "@");
}

export function newScope(file: SourceFile, node: FunctionDefinition | undefined): Scope {
  return { file, node, history: new Map(), locals: new Map(), definitions: new Map(), calls: [], arity: 0, endTime: 0 };
}

/** Writes the history of one scope, through branches, loops and subshells. */
export class Recorder {
  time = 0;
  loop: Span | undefined;
  branch: Span | undefined;
  subshell: Span | undefined;
  /** The current path has left by `exit`, `return`, `break` or `continue`. */
  dead = false;
  mayHaveReturned = false;
  /** What each name was bound to before the current branch. */
  private undo: Map<string, Binding | undefined> | undefined;

  constructor(
    readonly flow: FileFlow,
    readonly scope: Scope,
  ) {}

  point(): Point {
    return { scope: this.scope, time: this.time, loop: this.loop };
  }

  private set(name: string, binding: Binding | undefined): void {
    append(this.scope.history, name, { time: ++this.time, binding });
  }

  private bind(name: string, flow: Flow): void {
    if (this.branch && !(this.undo ??= new Map()).has(name))
      this.undo.set(name, this.scope.history.get(name)?.at(-1)?.binding);
    this.set(name, { name, since: this.time + 1, flow });
  }

  define(name: string, kind: DefinitionKind, node: Node): void {
    const { scope, time, loop } = this;
    const positional = isPositional(name);
    const definition = {
      type: "definition" as const,
      scope,
      time,
      loop,
      kind,
      name,
      node,
      local: positional || scope.locals.has(name),
      unconditional: !this.branch && !this.mayHaveReturned,
      inSubshell: this.subshell !== undefined,
    };
    append(scope.definitions, name, definition);
    if (!positional) append(this.flow.definitions, name, definition);
    this.bind(name, definition);
  }

  refer(name: string, node: Node): Reference {
    const reference = { scope: this.scope, time: this.time, loop: this.loop, name, node };
    append(this.flow.references, name, reference);
    return reference;
  }

  mark(name: string, attribute: Attribute, node: Node): void {
    append(this.flow.attributes, name, { attribute, node });
  }

  /** Records what a test made at `testedAt` says, unless the variable has been assigned since. */
  learn(name: string, knowledge: Knowledge, testedAt: number): void {
    if ((this.scope.definitions.get(name)?.at(-1)?.time ?? -1) >= testedAt) return;
    this.bind(name, { type: "guard", point: this.point(), knowledge });
  }

  /** Runs `body` as a path that may not be taken, and forgets its bindings. Its end is added to `join` if it gets there. */
  fork(join: Join | undefined, body: () => void): void {
    const { undo: outerUndo, branch: parent, dead } = this;
    this.undo = undefined;
    const span = (this.branch = { start: ++this.time, end: Infinity, parent });
    this.dead = false;
    body();
    if (!this.dead) join?.points.push(this.point());
    span.end = this.time++;
    this.unbind(join);
    this.undo = outerUndo;
    this.branch = parent;
    this.dead = dead;
  }

  private unbind(join: Join | undefined): void {
    this.undo?.forEach((before, name) => {
      join?.names.add(name);
      this.set(name, before);
    });
  }

  merge({ points, names }: Join): void {
    if (points.length === 0) this.dead = true;
    else {
      const merge = { type: "merge" as const, points };
      for (const name of names) this.bind(name, merge);
    }
  }

  inSubshell(body: () => void): void {
    const { subshell: parent, mayHaveReturned } = this;
    this.fork(undefined, () => {
      this.subshell = this.branch;
      body();
    });
    this.subshell = parent;
    this.mayHaveReturned = mayHaveReturned;
  }

  /** A point inside or after a loop also sees what each round ends with; if `jumpsAnywhere`, every definition in it. */
  inLoop(body: () => void, jumpsAnywhere = false): void {
    const parent = this.loop;
    const join = newJoin();
    const span = (this.loop = {
      start: ++this.time,
      end: Infinity,
      parent,
      ends: jumpsAnywhere ? undefined : join.points,
    });
    this.fork(join, body);
    span.end = this.time;
    const points = [this.point()];
    this.loop = parent;
    this.merge({ points, names: join.names });
  }

  /** Marks a place where a round of the innermost `levels` loops may end. */
  endRound(levels: number): void {
    for (let [loop, left] = [this.loop, levels]; loop && left > 0; loop = loop.parent) {
      loop.ends?.push(this.point());
      if (loop.ends) left--;
    }
  }
}

/** The ends of alternative paths, and the names that any of them bound. */
export interface Join {
  points: Point[];
  names: Set<string>;
}

export function newJoin(): Join {
  return { points: [], names: new Set() };
}
