/** The values of words once the shell has split them into arguments. */
import {
  flatParts,
  isExpansion,
  isPlainParameter,
  isText,
  soleExpansion,
  type Word,
  type WordPart,
} from "../../syntax/index.js";
import type { Values } from "./index.js";
import * as V from "./lattice.js";
import { spreads } from "./parameters.js";
import { separatorsAt, splitsOnlyLines } from "./separators.js";
import { GLOB, mayExpand } from "./text.js";

const NOT_ONE_FIELD = V.LIST | V.TEXT | V.PATTERN | V.OUTPUT | V.NAMED_LIST | V.EMPTY | V.UNSET | V.NOT_FOUND;
const MISSING = V.valueOf(V.EMPTY, undefined, [""]);

/** `"$@"`, or its old portable spelling `${1+"$@"}`. */
function allArguments(word: Word): ReturnType<typeof soleExpansion> {
  const node = soleExpansion(word);
  if (node?.type !== "Parameter") return undefined;
  if (node.operator === "+" && node.operand) return allArguments(node.operand);
  return node.name === "@" && !node.operator && !node.prefix ? node : undefined;
}

export function hasGlob(word: Word): boolean {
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
  if (globs) value = V.marked(V.convert(value, V.CODE, 0), hasQuotedGlob(word) ? V.PATTERN | V.WRITTEN : 0);
  if (globs && hasOption(values, word, "nullglob")) value = V.marked(value, V.NOT_FOUND);
  if (spreads(word)) value = V.convert(value, V.UNSET, V.FALLIBLE);
  const split = word.parts.find(isSplit);
  if (!split) return word.parts.some(isExpansion) ? V.filled(value) : V.convert(value, V.UNSET, V.EMPTY);
  if (value.flags === 0) return value;
  const several = V.UNKNOWN | V.TEXT | V.LIST | V.PADDED | V.NAMED_LIST;
  const byBlanks = separatorsAt(values, split) === "default";
  value = V.convert(V.filled(value), several, byBlanks ? V.WORD : V.LINE);
  if (!(value.flags & V.PATTERN) || !hasOption(values, word, "noglob"))
    value = V.convert(V.convert(value, V.PATTERN, V.ONE | V.PATH), V.WRITTEN, 0);
  if (byBlanks || splitsOnlyLines(values, split)) value = V.convert(value, V.LINES, 0);
  const texts =
    byBlanks && !(value.flags & V.ONE) ? value.texts?.flatMap((text) => text.split(/\s+/)).filter(Boolean) : undefined;
  return V.valueOf(
    value.flags & V.KINDS ? value.flags & ~V.PASSED : value.flags | V.WORD,
    value.origin,
    texts && texts.length <= V.MAX_TEXTS ? texts : undefined,
  );
}

/** In `'*.'{c,h}` the braces are expanded, and the patterns are left for later. */
function hasQuotedGlob(word: Word): boolean {
  return flatParts(word).some(
    (part) => isText(part) && (part.type !== "Literal" || part.parent !== word) && GLOB.test(part.value),
  );
}

function hasOption({ program }: Values, word: Word, option: string): boolean {
  const file = program.flowAt(word)?.top.file;
  return file !== undefined && program.worldOf(file).option(option) !== undefined;
}

export function allFieldsOf(values: Values, words: readonly Word[], first = 0): V.Value {
  return words.slice(first).reduce((all, word) => V.join(all, values.ofFields(word)), V.NOTHING);
}

function anyFieldOf(values: Values, words: readonly Word[], first: number): V.Value {
  return V.anyOf(words.slice(first).map((word) => values.ofFields(word)));
}

/** How many arguments a word becomes, as far as its spelling tells. */
function fieldCount(word: Word): "one" | "any" | "depends" {
  const { parts } = word;
  const only = parts.length === 1 ? parts[0] : undefined;
  if (only?.type === "Literal") return mayExpand(only.value) ? "any" : "one";
  if (spreads(word) || hasGlob(word)) return "any";
  return parts.some(isExpansion) ? "depends" : "one";
}

export function isOneField(values: Values, word: Word): boolean {
  const fields = fieldCount(word);
  return fields === "one" || (fields === "depends" && !(values.ofWord(word).flags & NOT_ONE_FIELD));
}

/** The argument at a position, counted from 1, or any of them for `@`. The arguments start at `words[first]`. */
export function argumentAt(values: Values, words: readonly Word[], first: number, name: string): V.Value {
  const count = words.length - first;
  if (name === "@") return count > 0 ? allFieldsOf(values, words, first) : V.valueOf(V.UNSET);
  const position = Number(name);
  let mayBeMissing = 0;
  for (let index = 0; index < count; index++) {
    const word = words[first + index] as Word;
    const forwarded = index === count - 1 ? allArguments(word) : undefined;
    const point = forwarded && values.pointOf(forwarded);
    if (point) return values.reaching(String(position - index)).read(point);
    const fields = fieldCount(word);
    const flags = fields === "one" ? 0 : values.ofWord(word).flags;
    if (fields === "any" || flags & NOT_ONE_FIELD) {
      const mayRunOut = position > count || (flags & (V.EMPTY | V.UNSET)) !== 0;
      return V.derived(anyFieldOf(values, words, first + index), mayRunOut ? V.EMPTY : V.MAYBE_EMPTY);
    }
    // An unquoted value that is empty leaves no argument, and the later ones move up.
    mayBeMissing |= flags & (V.MAYBE_EMPTY | V.EXPECTED);
    if (index + 1 < position) continue;
    const own = values.ofFields(word);
    if (!mayBeMissing) return own;
    return V.derived(mayBeMissing & V.MAYBE_EMPTY ? anyFieldOf(values, words, first + index) : own, mayBeMissing);
  }
  return MISSING;
}

/** Whether there is a sign that a word becomes several arguments. */
export function isSeveral(values: Values, word: Word): boolean {
  if (spreads(word)) return !isLoneArgument(values, word);
  return hasGlob(word) || (word.parts.some(isExpansion) && (values.ofWord(word).flags & (V.LIST | V.PATTERN)) !== 0);
}

/** `"$@"` where there is never a second argument, as in `lower() { echo "$@" | tr A-Z a-z; }`. */
export function isLoneArgument(values: Values, word: Word): boolean {
  const node = soleExpansion(word);
  const reference = isPlainParameter(node) ? values.program.referenceAt(node) : undefined;
  if (reference?.name !== "@") return false;
  const { scope } = reference;
  if (!scope.node || scope.tracks.get("@")?.definitions.length || values.program.hasHiddenCallers(scope)) return false;
  return values.program
    .callers(scope)
    .every(({ node: { words } }) => words.length === 2 && isOneField(values, words[1] as Word));
}
