/** The values of words once the shell has split them into arguments. */
import { flatParts, isExpansion, soleExpansion, spreadOf, type Word, type WordPart } from "../../syntax/index.js";
import type { Values } from "./index.js";
import * as V from "./lattice.js";
import { GLOB, mayExpand } from "./text.js";

function spreadIn(word: Word): boolean {
  for (const part of flatParts(word)) if (part.type === "Parameter" && spreadOf(part) === "@") return true;
  return false;
}

/** `"$@"`, or its old portable spelling `${1+"$@"}`. */
function allArguments(word: Word): ReturnType<typeof soleExpansion> {
  const node = soleExpansion(word);
  if (node?.type !== "Parameter") return undefined;
  if (node.operator === "+" && node.operand) return allArguments(node.operand);
  return node.name === "@" && !node.operator && !node.prefix ? node : undefined;
}

function hasGlob(word: Word): boolean {
  return word.parts.some(isGlob);
}

function isGlob(part: WordPart): boolean {
  return part.type === "Literal" && mayExpand(part.value) && (GLOB.test(part.value) || /\{.*(,|\.\.)/.test(part.value));
}

function isSplit(part: WordPart): boolean {
  return isExpansion(part) && !(part.type === "Parameter" && part.operator.endsWith("+"));
}

export function splitValue(values: Values, word: Word): V.Value {
  const globs = hasGlob(word);
  let value = values.ofWord(word, globs);
  if (globs) value = V.convert(value, V.CODE, 0);
  if (spreadIn(word) || allArguments(word)) value = V.convert(value, V.UNSET, V.FALLIBLE);
  const split = word.parts.find(isSplit);
  if (!split) return word.parts.some(isExpansion) ? V.filled(value) : V.convert(value, V.UNSET, V.EMPTY);
  if (value.flags === 0) return value;
  const several = V.UNKNOWN | V.TEXT | V.LIST | V.PADDED | V.NAMED_LIST;
  const byBlanks = values.separatorsAt(split) === "default";
  value = V.convert(V.convert(V.filled(value), several, byBlanks ? V.WORD : V.LINE), V.PATTERN, V.ONE | V.PATH);
  const texts =
    byBlanks && !(value.flags & V.ONE) ? value.texts?.flatMap((text) => text.split(/\s+/)).filter(Boolean) : undefined;
  return V.valueOf(value.flags || V.WORD, value.origin, texts && texts.length <= V.MAX_TEXTS ? texts : undefined);
}

export function allFieldsOf(values: Values, words: readonly Word[]): V.Value {
  let value = V.NOTHING;
  for (const word of words) value = V.join(value, values.ofFields(word));
  return value;
}

function isOneField(values: Values, word: Word): boolean {
  const only = word.parts.length === 1 ? word.parts[0] : undefined;
  if (only?.type === "Literal") return !mayExpand(only.value);
  if (spreadIn(word) || hasGlob(word)) return false;
  if (!word.parts.some(isExpansion)) return true;
  return !(values.ofWord(word).flags & (V.LIST | V.TEXT | V.PATTERN | V.OUTPUT | V.NAMED_LIST | V.EMPTY | V.UNSET));
}

/** The argument at a position, counted from 1, or any of them for `@`. */
export function argumentAt(values: Values, words: readonly Word[], name: string): V.Value {
  if (name === "@") return words.length > 0 ? allFieldsOf(values, words) : V.valueOf(V.UNSET);
  const position = Number(name);
  let mayBeMissing = 0;
  for (let index = 0; index < words.length; index++) {
    const word = words[index] as Word;
    const forwarded = index === words.length - 1 ? allArguments(word) : undefined;
    const point = forwarded && values.pointOf(forwarded);
    if (point) return values.reaching(String(position - index)).read(point);
    if (!isOneField(values, word)) {
      const mayRunOut = position > words.length || (values.ofWord(word).flags & (V.EMPTY | V.UNSET)) !== 0;
      return V.derived(allFieldsOf(values, words.slice(index)), mayRunOut ? V.EMPTY : V.MAYBE_EMPTY);
    }
    // An unquoted value that is empty leaves no argument, and the later ones move up.
    if (word.parts.some(isExpansion)) mayBeMissing |= values.ofWord(word).flags & (V.MAYBE_EMPTY | V.EXPECTED);
    if (index + 1 === position)
      return mayBeMissing ? V.derived(values.ofFields(word), mayBeMissing) : values.ofFields(word);
  }
  return V.valueOf(V.EMPTY, undefined, [""]);
}
