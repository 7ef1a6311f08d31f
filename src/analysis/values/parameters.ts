/** What the operators of `${…}` make of a variable's value. */
import { enclosing, flatParts, literalValue, spreadOf, type Parameter, type Word } from "../../syntax/index.js";
import type { Reference } from "../flow/model.js";
import { isPositional } from "../flow/recorder.js";
import { elementValue } from "./elements.js";
import type { Values } from "./index.js";
import * as V from "./lattice.js";
import { settle } from "./settle.js";

export function parameterValue(values: Values, node: Parameter, reference: Reference): V.Value {
  if (node.prefix === "!")
    return spreadOf(node)
      ? selected(node, V.valueOf(V.ONE, node))
      : V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY | V.INDIRECT, node);
  const hasColon = node.operator.length > 1 && node.operator.startsWith(":");
  const operator = hasColon ? node.operator.slice(1) : node.operator;
  const hasDefault = operator === "-" || operator === "=";
  const own = values.ofVariable(reference, hasDefault);
  if (own.flags === 0) return own;
  const value = selected(node, node.subscript ? elementValue(values, node, reference, own) : own);
  if (operator === "") return value;
  if (hasDefault) return withDefault(values, node, reference, value, hasColon);
  if (operator === "+") return alternative(values, node, value, hasColon);
  if (operator === "?") return V.filled(value).flags ? V.filled(value) : value;
  if (operator === "@") return V.valueOf(V.OUTPUT | V.CODE, node);
  return V.marked(trimmed(values, node, V.convert(value, V.NUMBER, V.WORD)), mayRemoveAll(node, value) ? V.EMPTY : 0);
}

/** One element, each element, or all of them joined. */
function selected(node: Parameter, value: V.Value): V.Value {
  const spread = spreadOf(node);
  if (!spread) return node.subscript ? V.derived(V.convert(value, V.UNSET, 0), V.MAYBE_EMPTY) : value;
  return isQuotedStar(node) || becomesOneString(node)
    ? V.listOf(value, node)
    : V.derived(V.convert(value, V.MAYBE_EMPTY | V.EXPECTED | V.NOT_FOUND, V.UNSET));
}

function isQuotedStar(node: Parameter): boolean {
  return node.parent?.type === "DoubleQuoted" && spreadOf(node) === "*";
}

/** In an assignment or a here-string, if only as the default or the alternative of another expansion. */
function becomesOneString(node: Parameter): boolean {
  const word = enclosing(node, "Word");
  const owner = word?.parent;
  if (owner?.type === "Parameter") return owner.operator.endsWith("=") || becomesOneString(owner);
  return owner?.type === "Assignment" ? owner.value === word : owner?.type === "Redirect" && owner.operator === "<<<";
}

/** Whether a word becomes one argument for each element of an array, or for each argument of the caller. */
export function spreads(word: Word): boolean {
  for (const part of flatParts(word)) {
    if (part.type !== "Parameter") continue;
    if (spreadOf(part) && !isQuotedStar(part)) return true;
    if (part.operand && /^:?[-+]$/.test(part.operator) && spreads(part.operand)) return true;
  }
  return false;
}

/** `${name:-word}` and `${name:=word}` */
function withDefault(
  values: Values,
  node: Parameter,
  reference: Reference,
  value: V.Value,
  hasColon: boolean,
): V.Value {
  const { name } = reference;
  const kept = hasColon ? V.filled(value) : V.convert(value, V.UNSET | (isPositional(name) ? V.EMPTY : 0), 0);
  const result = V.join(node.operand ? values.ofWord(node.operand) : V.NOTHING, kept);
  return isPositional(name) ? result : settle(values, result, reference);
}

/** `${name:+word}` */
function alternative(values: Values, node: Parameter, value: V.Value, hasColon: boolean): V.Value {
  const operand = node.operand ? values.ofWord(node.operand) : V.NOTHING;
  if (hasColon && !(value.flags & V.ANY_EMPTY)) return operand;
  const leavesNoWord = spreadOf(node) || (node.name === "1" && operand.flags & V.UNSET);
  return V.join(operand, V.valueOf(leavesNoWord ? V.UNSET : V.EMPTY, undefined, [""]));
}

/** `${pair##*:}` leaves nothing of `plain:`, which the script itself may give it. */
function mayRemoveAll({ operator, operand }: Parameter, { texts }: V.Value): boolean {
  const pattern = texts && /^[#%]/.test(operator) ? literalValue(operand) : undefined;
  if (pattern === undefined) return false;
  const [start = "", end, ...more] = pattern.split("*");
  const isWhole = (text: string): boolean =>
    end === undefined ? text === start : text.startsWith(start) && text.slice(start.length).endsWith(end);
  return more.length === 0 && texts?.some(isWhole) === true;
}

/** Substrings, removals, replacements and changes of case. */
function trimmed(values: Values, node: Parameter, value: V.Value): V.Value {
  const pattern = literalValue(node.operand);
  // The first or the last word of a list.
  if ((node.operator === "%%" && pattern === " *") || (node.operator === "##" && pattern === "* ")) {
    return V.valueOf(V.WORD | V.MAYBE_EMPTY | (value.flags & V.PATTERN && V.PATTERN | V.WRITTEN), node);
  }
  if (node.replacement?.parts.length) {
    const added = values.ofWord(node.replacement).flags;
    if (added & (V.TEXT | V.LIST) || added & V.PADDED)
      return V.valueOf(V.LIST | V.WRITTEN | V.MAYBE_EMPTY | (added & V.CODE), node);
    return V.derived(value, added & (V.KINDS | V.CODE | V.NAMED_LIST) & ~V.NUMBER);
  }
  // Cutting into literal words can leave a blank at either end.
  if (
    value.flags & V.TEXT &&
    !(value.flags & V.PATH) &&
    !/^[\^,]/.test(node.operator) &&
    !/^\.[\w*.]+$/.test(pattern ?? "")
  )
    return V.derived(value, V.MAYBE_EMPTY | V.PADDED);
  const cutsPath =
    pattern !== undefined && /^(\*\/|\/\*|\/|\.[\w*.]+)$/.test(pattern) && !(value.flags & (V.LIST | V.NAMED_LIST));
  if (cutsPath) return V.derived(V.convert(value, V.UNKNOWN | V.ARGUMENT, V.ONE | V.PATH), V.FALLIBLE);
  // Cutting a fixed prefix, or from a separator on, is meant to leave something.
  const leavesSomething = node.operator.startsWith("#")
    ? /^[\w./-]{3,}$/.test(pattern ?? "")
    : node.operator.startsWith("%") && /^[^\w*?[]\*$/.test(pattern ?? "");
  return V.derived(value, /^[\^,]/.test(node.operator) ? 0 : leavesSomething ? V.FALLIBLE : V.MAYBE_EMPTY);
}
