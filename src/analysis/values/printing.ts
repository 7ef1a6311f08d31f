/** What `echo` and `printf` print. */
import { decodeAnsi, flatParts, isExpansion, isText, literalValue, type Node, type Word } from "../../syntax/index.js";
import { hasGlob, isLoneArgument } from "./arguments.js";
import type { Values } from "./index.js";
import * as V from "./lattice.js";
import { spreads } from "./parameters.js";
import { separatorsAt } from "./separators.js";
import { concatenate } from "./text.js";

export function echoed(values: Values, args: Word[], origin: Node): V.Value {
  const words = args.filter((word, index) => index > 0 || !/^-[neE]+$/.test(literalValue(word) ?? ""));
  const value = joined(values, words, origin);
  if (value.flags === 0) return value;
  if (words.some((word) => becomesSeveral(values, word))) return V.listOf(value, origin);
  // dash's echo acts on escapes even without -e.
  return words.some(spellsBlanks) ? V.derived(value, V.TEXT | V.PADDED | V.LINES) : value;
}

function joined(values: Values, words: Word[], origin: Node): V.Value {
  const [only] = words;
  if (!only || words.length > 1)
    return concatenate(words.flatMap((word) => [" ", ...values.pieces(word)]).slice(1), origin, false);
  return V.convert(V.convert(values.ofWord(only), V.NUMBER, V.WORD), only.parts.some(isExpansion) ? V.PADDED : 0, 0);
}

/** By a glob, braces, an array or a changed `IFS`, and not by blanks in a value, which its flags already show. */
function becomesSeveral(values: Values, word: Word): boolean {
  if (spreads(word)) return !isLoneArgument(values, word);
  return hasGlob(word) || word.parts.some((part) => isExpansion(part) && separatorsAt(values, part) === "other");
}

function spellsBlanks(word: Word): boolean {
  return flatParts(word).some((part) => isText(part) && /\\([nt]|0?(40|1[12])|x(20|0?[9aA]))/.test(part.value));
}

/** What `printf` makes of a format and its arguments. */
export function formatted(values: Values, format: string | undefined, args: Word[], origin: Node): V.Value {
  if (format === undefined) return V.valueOf(V.OUTPUT | V.MAYBE_EMPTY, origin);
  if (format.includes("%q")) return V.valueOf(V.OUTPUT | V.CODE, origin);
  const chunks = format
    .replace(/(\\n)+$/, "")
    .replace(/\\[nt]/g, "\n")
    .split(/(%[-+ #0-9.]*[a-zA-Z])/);
  const repeats =
    args.length > (chunks.length - 1) / 2 ||
    args.some((word) => values.ofWord(word).flags & V.LIST || spreads(word) || hasGlob(word));
  if (repeats) return V.valueOf(V.LIST | V.LINES | V.MAYBE_EMPTY, origin);
  const pieces = chunks.map((chunk, index) => {
    if (index % 2 === 0) return decodeAnsi(chunk);
    const word = args[(index - 1) / 2];
    const padded =
      /^%[+#]*(-[-+#0]*[1-9]|[1-9]|0\d+[sb]|[-+#0]* )/.test(chunk) ||
      (word && chunk.endsWith("b") && spellsBlanks(word))
        ? V.PADDED
        : 0;
    return word && /[sb]$/.test(chunk)
      ? V.derived(V.convert(values.ofWord(word), V.NUMBER, V.WORD), padded)
      : V.valueOf(V.WORD | padded, origin);
  });
  return V.convert(concatenate(pieces, origin, false), V.NUMBER, V.WORD);
}
