/** What is left of a value once it has passed a test. */
import type { Knowledge } from "../flow/model.js";
import * as V from "./lattice.js";

/** What a test for a file or a number settles. It cannot undo words that the script spells out. */
const DOUBTS = V.UNKNOWN | V.ARGUMENT | V.NAMED_LIST | V.OVERRIDABLE | V.PRESUMED;

export function narrow(value: V.Value, knowledge: Knowledge): V.Value {
  if (value.flags === 0) return value;
  if (typeof knowledge !== "string") return oneOf(value, knowledge);
  // The script tests a variable that it has not set, so it expects one from outside.
  const known = value.flags & V.KINDS || !(value.flags & V.UNSET) ? V.filled(value) : V.valueOf(V.OUTSIDE);
  if (knowledge === "code") return V.marked(known, V.CODE);
  if (knowledge === "given") return value.flags & V.ANY_EMPTY ? V.marked(known, V.FALLIBLE) : known;
  // A comparison takes no notice of the blanks that a command prints around a number.
  if (knowledge === "filled" || (knowledge === "number" && known.flags & V.OUTPUT)) return known;
  const doubts = knowledge === "path" ? DOUBTS | V.TEXT | V.LIST : DOUBTS;
  if (!(known.flags & doubts)) return known;
  return V.derived(V.convert(known, doubts | V.PASSED, knowledge === "path" ? V.ONE | V.PATH : V.WORD));
}

function oneOf(value: V.Value, texts: readonly string[]): V.Value {
  // A bare operand is trimmed before it is compared.
  if (value.flags & V.PADDED && !(value.flags & V.SEVERAL)) return V.filled(value);
  const kind = (value.flags & V.KINDS) === V.NUMBER && !(value.flags & V.OVERRIDABLE) ? V.NUMBER : V.WORD;
  return V.valueOf(kind | (texts.some((text) => text.startsWith("-")) ? V.OPTION : 0), value.origin, texts);
}
