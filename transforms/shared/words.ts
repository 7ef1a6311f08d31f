/** Reading words that may hold expansions. */
import { flatParts, isPlainParameter, type Word } from "../../src/api.js";

/** The literal text of a word up to its first expansion. */
export function startOf(word: Word | undefined): string {
  let text = "";
  for (const part of word ? flatParts(word) : []) {
    if (!("value" in part)) break;
    text += part.value;
  }
  return text;
}

/** A path without its quotes and braces, by which two spellings of it compare equal. */
export function keyOf(word: Word): string {
  return flatParts(word)
    .map((part) => ("value" in part ? part.value : isPlainParameter(part) ? `$${part.name}` : `\0${part.start}`))
    .join("")
    .replace(/^\.\/(?=.)/, "");
}
