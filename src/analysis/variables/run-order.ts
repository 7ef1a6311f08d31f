/** When a place can run, on the clock of the entry script's top level. */
import { attached } from "../../syntax/index.js";
import type { Point, Scope } from "../flow/model.js";
import { Program } from "../program/program.js";
import { Values } from "../values/index.js";

export const runOrderOf = attached(({ program }: Values) => new RunOrder(program));

type Bound = "earliest" | "latest";

const MAX_DEPTH = 50;

class RunOrder {
  private readonly known = { earliest: new Map<Scope, number>(), latest: new Map<Scope, number>() };
  /** Times on the clocks of different entry scripts cannot be compared. */
  private readonly hasOneEntry: boolean;

  constructor(private readonly program: Program) {
    this.hasOneEntry = program.flows.filter(({ top }) => program.callers(top).length === 0).length === 1;
  }

  earliest(point: Point): number {
    return this.of(point, "earliest", 0);
  }

  latest(point: Point): number {
    return this.of(point, "latest", 0);
  }

  private of(point: Point, bound: Bound, depth: number): number {
    const { program } = this;
    const { scope } = point;
    const anyTime = bound === "earliest" ? -Infinity : Infinity;
    if (!this.hasOneEntry || depth > MAX_DEPTH || program.hasHiddenCallers(scope)) return anyTime;
    const callers = program.callers(scope);
    if (callers.length === 0) return atTop(point, bound);
    const known = this.known[bound];
    if (!known.has(scope)) {
      // What a recursive call sees.
      known.set(scope, anyTime);
      const pick = bound === "earliest" ? Math.min : Math.max;
      known.set(
        scope,
        callers.reduce((time, call) => pick(time, this.of(call, bound, depth + 1)), -anyTime),
      );
    }
    return known.get(scope) as number;
  }
}

/** Inside a loop, a place can run at any time of that loop. */
function atTop({ time, loop }: Point, bound: Bound): number {
  let outermost = loop;
  while (outermost?.parent) outermost = outermost.parent;
  return !outermost ? time : bound === "earliest" ? outermost.start : outermost.end;
}
