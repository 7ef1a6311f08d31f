/** One element of an array, where its key is literal. */
import { print, spreadOf, type Assignment, type Parameter, type Word } from "../../syntax/index.js";
import type { Reference } from "../flow/model.js";
import { Values } from "./index.js";
import * as V from "./lattice.js";
import { byName, hintOf } from "./names.js";

/** What the array as a whole passes on to each element, since no assignment accounts for it. */
const FROM_OUTSIDE = V.OUTSIDE | V.INDIRECT | V.OVERRIDABLE | V.PRESUMED;

/** The union of all that is ever stored under the key; the value of any element if that is not known. */
export function elementValue(values: Values, node: Parameter, reference: Reference, all: V.Value): V.Value {
  if (spreadOf(node) || values.declared(node.name)) return all;
  // An array's name is a plural for its elements, and says nothing of what is in each.
  const any = V.convert(all, V.NAMED_LIST, 0);
  const whole = any.flags & (V.WORD | V.NUMBER | V.ONE | V.ARGUMENT | V.UNKNOWN) ? V.doubted(any) : any;
  const isTable = values.hasAttribute(reference, "associative");
  const key = keyOf(node.subscript, isTable);
  const definitions = key === undefined ? [] : values.program.definitions(node.name, reference.scope.file);
  if (key === undefined || definitions.length > MAX_DEFINITIONS) return whole;
  let value = V.NOTHING;
  for (const definition of definitions) {
    const { node: setter, kind } = definition;
    if (setter.type === "Assignment") value = V.join(value, storedBy(values, setter, key, isTable));
    else if (kind !== "unset") return whole;
  }
  if (!(value.flags & V.KINDS)) return whole;
  const isOpen = values.program.opaqueCalls.size > 0 && whole.flags & V.OUTSIDE && !(value.flags & V.PATH);
  const element = V.derived(value, isOpen ? whole.flags & FROM_OUTSIDE : 0);
  return isTable ? byName(element, hintOf(key)) : element;
}

/** Past this, asking for each key would be quadratic. */
const MAX_DEFINITIONS = 300;

/** In an indexed array a subscript is arithmetic, so only a plain number is literal. */
function keyOf(subscript: Word | undefined, isTable: boolean): string | undefined {
  const text = subscript && print(subscript).replace(/^(["'])(.*)\1$/s, "$2");
  return text !== undefined && (isTable ? /^[\w./-]+$/ : /^(0|[1-9]\d*)$/).test(text) ? text : undefined;
}

function storedBy(values: Values, assignment: Assignment, key: string, isTable: boolean): V.Value {
  const { elements, subscript, append, value } = assignment;
  if (elements) {
    const stored = (element: Word | Assignment): V.Value =>
      element.type === "Word" ? values.ofFields(element) : storedBy(values, element, key, isTable);
    return elements.reduce((all, element) => V.join(all, stored(element)), V.NOTHING);
  }
  if ((subscript ? (keyOf(subscript, isTable) ?? key) : "0") !== key) return V.NOTHING;
  const own = values.ofWord(value);
  return append ? V.derived(V.convert(own, V.TEXT, V.LIST)) : own;
}
