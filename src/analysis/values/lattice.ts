/**
 * What a variable or a word can be. A value is a set of flags, and joining two values is their union, so every
 * computation over them ends.
 *
 * The kinds, from safest to quote to least:
 *   NUMBER    digits that the file itself computes
 *   WORD      no blanks and no glob characters
 *   ONE       one thing that may hold blanks: a path, a name
 *   ARGUMENT  one argument of the script
 *   LINE      one line of outside text
 *   OUTSIDE   set by the environment, an unread file or an unseen caller
 *   OUTPUT    printed by a command that is not in the table
 *   TEXT      literal words that could be a message, a name or a list
 *   PATTERN   holds a glob
 *   LIST      built as several words
 * The other flags qualify these.
 */
import { NONE, type Node } from "../../syntax/index.js";

export const NUMBER = 1 << 0;
export const WORD = 1 << 1;
export const ONE = 1 << 2;
export const ARGUMENT = 1 << 3;
export const LINE = 1 << 4;
export const OUTSIDE = 1 << 5;
export const OUTPUT = 1 << 6;
export const TEXT = 1 << 7;
export const PATTERN = 1 << 8;
export const LIST = 1 << 9;
export const KINDS = (1 << 10) - 1;
export const UNKNOWN = LINE | OUTSIDE | OUTPUT;

/** The script makes it empty. */
export const EMPTY = 1 << 10;
/** Some path does not assign it. */
export const UNSET = 1 << 11;
/** Nothing says that it is empty, and nothing rules it out. */
export const MAYBE_EMPTY = 1 << 12;
/** The same, for a value named like a path, which a script counts on having. */
export const EXPECTED = 1 << 21;
/** Printed by a command for which nothing is an answer, such as `which`. */
export const NOT_FOUND = 1 << 24;
export const ANY_EMPTY = EMPTY | UNSET | MAYBE_EMPTY | EXPECTED | NOT_FOUND;

export const PATH = 1 << 13;
/** Starts with `-`. */
export const OPTION = 1 << 14;
/** Holds quotes, operators or a `$` that an `eval` would act on. */
export const CODE = 1 << 15;
/** Has blanks that word splitting would trim or squeeze. */
export const PADDED = 1 << 16;
/** Unread code or the environment may replace it. */
export const OVERRIDABLE = 1 << 17;
/** Unknown, and has passed through a variable named like a list. */
export const NAMED_LIST = 1 << 18;
/** Taken for one value from its name or its default alone. */
export const PRESUMED = 1 << 19;
/** Expected to be filled, but a failed command or an empty argument would leave it empty. */
export const FALLIBLE = 1 << 20;

/** Set by name, by `eval` or by filling in a template, so its own name says little. */
export const INDIRECT = 1 << 22;

/** May hold line breaks. */
export const LINES = 1 << 23;

/** It is the whole of a function's argument, so another caller may pass something else. */
export const PASSED = 1 << 25;

/**
 * The script spells it out as several words or as a pattern. Without this flag such a kind is only a doubt: it came by
 * way of a command, an array, a cut, or code that may never run before the use.
 */
export const WRITTEN = 1 << 26;
export const SEVERAL = TEXT | LIST | PATTERN | NAMED_LIST;

/** For `IFS`: on some path it is as the shell set it. */
export const UNCHANGED = 1 << 27;

export interface Value {
  readonly flags: number;
  /** Every string that it can be, if there are few. */
  readonly texts: readonly string[] | undefined;
  /** Where its least safe kind comes from. */
  readonly origin: Node | undefined;
}

export const MAX_TEXTS = 12;
export const NOTHING: Value = { flags: 0, texts: NONE, origin: undefined };

export function valueOf(flags: number, origin?: Node, texts?: readonly string[]): Value {
  return { flags, texts, origin };
}

function unite(first: readonly string[], second: readonly string[]): readonly string[] | undefined {
  let more: string[] | undefined;
  if (first !== second)
    for (const text of second) if (!(more ?? first).includes(text)) (more ??= first.slice()).push(text);
  return (more ?? first).length > MAX_TEXTS ? undefined : (more ?? first);
}

/** Returns `first` itself if `second` adds nothing. */
export function join(first: Value, second: Value): Value {
  if (first === second || second.flags === 0) return first;
  if (first.flags === 0) return second;
  const flags = first.flags | second.flags;
  const texts = first.texts && second.texts && unite(first.texts, second.texts);
  if (flags === first.flags && texts === first.texts) return first;
  const secondIsWorse = Math.clz32(second.flags & KINDS) < Math.clz32(first.flags & KINDS);
  return { flags, texts, origin: secondIsWorse ? second.origin : first.origin };
}

/** One of several values, where nothing says which. That some are lists is then a doubt; a pattern works in a path too. */
export function anyOf(values: readonly Value[]): Value {
  const all = values.reduce(join, NOTHING);
  const isMixed = values.some(({ flags }) => flags & KINDS && !(flags & SEVERAL));
  return isMixed && !(all.flags & PATTERN) ? doubted(all) : all;
}

export function doubted(value: Value): Value {
  return value.flags & WRITTEN ? convert(value, WRITTEN | PADDED, 0) : value;
}

/** Where a value has any of the flags `from`, they become `to`. */
export function convert(value: Value, from: number, to: number): Value {
  return value.flags & from ? valueOf((value.flags & ~from) | to, value.origin, value.texts) : value;
}

/** A value changed in a way that loses its exact text. */
export function derived(value: Value, add = 0): Value {
  return value.flags === 0 ? value : valueOf(value.flags | add, value.origin);
}

/** The same value with more flags. */
export function marked(value: Value, add: number): Value {
  return value.flags === 0 || (value.flags & add) === add
    ? value
    : valueOf(value.flags | add, value.origin, value.texts);
}

/** Any number of elements, each like `element`, joined into one string. */
export function listOf(element: Value, origin: Node): Value {
  return valueOf((element.flags & (CODE | PATTERN)) | LIST | WRITTEN | MAYBE_EMPTY, origin);
}

export function filled(value: Value): Value {
  if (!(value.flags & (ANY_EMPTY | FALLIBLE))) return value;
  const flags = value.flags & ~(ANY_EMPTY | FALLIBLE);
  return flags ? { flags, texts: value.texts?.filter(Boolean), origin: value.origin } : NOTHING;
}
