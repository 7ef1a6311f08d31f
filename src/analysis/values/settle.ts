/** The weak evidence on a value that the script does not control. */
import type { Values } from "./index.js";
import * as V from "./lattice.js";
import { hintOf, type NameHint } from "./names.js";

/** A name that the repository declares outranks the code; any other name counts only where the code says nothing. */
export function settle(values: Values, given: V.Value, name: string): V.Value {
  const declared = values.declared(name);
  if (declared === "list") return V.valueOf(V.LIST | V.MAYBE_EMPTY, given.origin);
  if (declared) return V.convert(given, V.UNKNOWN | V.ARGUMENT | V.TEXT | V.LIST | V.NAMED_LIST | V.OVERRIDABLE, V.ONE);
  if (!(given.flags & (V.OVERRIDABLE | V.UNKNOWN | V.ARGUMENT))) return given;
  const hint = hintOf(name);
  const value = given.flags & V.OVERRIDABLE ? overridden(given, hint) : given;
  return hint && value.flags & (V.UNKNOWN | V.ARGUMENT) ? named(value, hint) : value;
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

function named(given: V.Value, hint: NameHint): V.Value {
  if (hint === "list" || hint === "pattern") return V.derived(given, hint === "list" ? V.NAMED_LIST : V.PATTERN);
  if (given.flags & (V.NAMED_LIST | V.INDIRECT)) return given;
  const value = V.derived(V.convert(given, V.UNKNOWN, V.ONE | V.PRESUMED));
  return hint === "path" ? V.derived(V.convert(value, V.MAYBE_EMPTY, V.EXPECTED), V.PATH) : value;
}
