/** The weak evidence on a value that the script does not control. */
import type { Reference } from "../flow/model.js";
import { Values } from "./index.js";
import * as V from "./lattice.js";
import { byName, type NameHint } from "./names.js";

/** A name that the repository declares outranks the code; any other name counts only where the code says nothing. */
export function settle(values: Values, given: V.Value, reference: Reference): V.Value {
  const declared = values.declared(reference.name);
  if (declared === "list") return V.valueOf(V.LIST | V.WRITTEN | V.MAYBE_EMPTY, given.origin);
  if (declared)
    return V.convert(
      given,
      V.UNKNOWN | V.ARGUMENT | V.TEXT | V.LIST | V.NAMED_LIST | V.OVERRIDABLE | V.PRESUMED,
      V.ONE,
    );
  if (!(given.flags & (V.OVERRIDABLE | V.UNKNOWN | V.ARGUMENT | V.PASSED | V.PRESUMED))) return given;
  const hint = values.hintOf(reference);
  const value = given.flags & V.OVERRIDABLE ? overridden(given, hint) : given;
  const isEvaluated = value.flags & V.OUTSIDE && maySetByEval(values, given, reference);
  return byName(isEvaluated ? V.marked(value, V.INDIRECT) : value, hint);
}

/** A replacement is presumed to be of the same type as a default that is a number or a path. */
function overridden(given: V.Value, hint: NameHint): V.Value {
  const kinds = given.flags & V.KINDS;
  const isPath = given.flags & V.PATH && !(given.flags & V.OPTION);
  const typed = kinds === V.NUMBER ? V.WORD : isPath ? V.ONE | V.PRESUMED : V.OUTSIDE;
  const value = V.derived(V.convert(given, V.OVERRIDABLE, hint === "list" ? V.OUTSIDE : typed));
  // That the script never sets it is no sign of emptiness, but an `unset` is.
  return kinds === 0 && !given.origin ? V.convert(value, V.UNSET, V.MAYBE_EMPTY) : value;
}

/** An `eval` of unknown code has run, and nothing else sets the variable, or a string spells out an assignment to it. */
function maySetByEval({ program }: Values, { flags }: V.Value, { name, scope }: Reference): boolean {
  if (!program.hasUnknownEval || !(scope.node || flags & V.OVERRIDABLE)) return false;
  return !program.isDefined(name, scope.file) || program.worldOf(scope.file).isAssignedInText(name);
}
