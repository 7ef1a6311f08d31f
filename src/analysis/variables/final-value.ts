/** Whether a variable keeps its value until the shell ends, so that code which runs later may read it instead. */
import { cached } from "../../collections.js";
import { attached, type Parameter } from "../../syntax/index.js";
import type { Point, Scope, Span } from "../flow/model.js";
import { NamePatterns } from "../flow/name-patterns.js";
import type { Program } from "../program/program.js";
import type { Values } from "../values/index.js";

export const finalValuesOf = attached((values: Values) => new FinalValues(values));

class FinalValues {
  private readonly program: Program;
  private computedWrites: NamePatterns | undefined;

  constructor(private readonly values: Values) {
    this.program = values.program;
  }

  isFinal(node: Parameter): boolean {
    const { program } = this;
    const reference = program.referenceAt(node);
    if (!reference || node.prefix || node.subscript || !/^[A-Za-z_]/.test(node.name)) return false;
    const { name, scope } = reference;
    const isVolatile = !this.values.reaching(name).isUnchanged(reference, reference);
    if (isVolatile || program.isLibrary(scope.file) || this.isSetIndirectly(name)) return false;
    // A local of the same name would hide it from a trap that fires inside that function.
    const definitions = program.definitions(name, scope.file);
    const isOver = new History(program, reference);
    return (
      definitions.every((each) => !each.local && isOver.covers(each)) &&
      [...program.opaqueCalls].every((call) => isOver.covers(call))
    );
  }

  private isSetIndirectly(name: string): boolean {
    const { program } = this;
    this.computedWrites ??= new NamePatterns(
      program.flows.flatMap(({ computedWrites }) => computedWrites),
      (each) => program.isBareword(each),
    );
    return (
      this.computedWrites.first(name) !== undefined ||
      program
        .mentionsOf(name)
        .some(
          ({ prefixed, attributes }) =>
            prefixed.length > 0 || attributes.some(({ attribute }) => attribute === "nameref"),
        )
    );
  }
}

/** The code that has run for the last time when a point is first reached. */
class History {
  /** For each scope that runs once on the way to the point, the time before which its code is over. */
  private readonly limits = new Map<Scope, number>();
  private readonly finished = new Map<Scope, boolean>();

  constructor(
    private readonly program: Program,
    point: Point,
  ) {
    const path = this.pathTo(point);
    const firstRepeated = path.findIndex(({ loop }) => loop !== undefined);
    for (const step of firstRepeated < 0 ? path : path.slice(0, firstRepeated + 1))
      this.limits.set(step.scope, outermost(step.loop)?.start ?? step.time);
  }

  /** The calls that lead from the top level to a point, as far as there is only one way. */
  private pathTo(point: Point): Point[] {
    const { program } = this;
    let path = [point];
    const seen = new Set<Scope>();
    for (let { scope } = point; !seen.has(scope);) {
      seen.add(scope);
      const callers = program.callers(scope);
      const [first] = callers;
      if (program.hasHiddenCallers(scope)) break;
      if (!first) return path;
      if (callers.some((call) => call.scope !== first.scope)) break;
      const earliest = callers.reduce((one, other) => (other.time < one.time ? other : one));
      path = callers.length === 1 ? [first, ...path] : [earliest];
      scope = first.scope;
    }
    return [];
  }

  covers({ scope, time }: Point): boolean {
    const limit = this.limits.get(scope);
    return limit === undefined ? this.isFinished(scope) : time < limit;
  }

  private isFinished(scope: Scope): boolean {
    const { program, finished } = this;
    return cached(finished, scope, () => {
      finished.set(scope, false);
      const callers = program.callers(scope);
      return callers.length > 0 && !program.hasHiddenCallers(scope) && callers.every((call) => this.covers(call));
    });
  }
}

function outermost(loop: Span | undefined): Span | undefined {
  return loop?.parent ? outermost(loop.parent) : loop;
}
