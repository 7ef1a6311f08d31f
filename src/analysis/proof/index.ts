/**
 * Proof that a fix changes no run that worked. It is closed: each file here lists what it understands, and answers
 * "not proved" for all else. It uses nothing that the analysis presumes.
 *
 * It assumes only this:
 * 1. A script is started by its `#!` line, in bash, dash or busybox as they come (no `BASH_ENV`, imported function or
 *    inherited option), or is sourced by a file at hand, by a path that can be followed.
 *    Its text is not data to another program.
 * 2. Standard commands are what they are called, those in `outputs.ts` succeed, and unread code defines no alias.
 * 3. A number from outside or from a command has no `test` syntax, pattern or line break in it, and unread code
 *    does not empty a counter.
 * 4. Nobody wants a number or a path from the system (`$0`, `$PWD`, `mktemp`) split or globbed, unless a file at hand
 *    changes `IFS` for it; nor `export a=$b` split by an old shell.
 */
import { isExpansion, isPlainParameter, isText, type Expansion, type Word } from "../../syntax/index.js";
import type { Program } from "../program/program.js";
import { isProvedByPosition } from "./positions.js";
import { shapeAt } from "./shapes.js";
import { isFileRedirection, takesQuotes } from "./spelling.js";
import { isOnlyCode, isStandalone, namesKnownShell } from "./standalone.js";
import { holdsOnlySystemPaths } from "./system-paths.js";

export { isSameInParentheses } from "./backticks.js";

/** `"$x"`, or `${x:+"$x"}`. */
export type Form = "single" | "optional";

export function isProved(program: Program, node: Expansion, word: Word, form: Form): boolean {
  const file = program.flowAt(word)?.top.file;
  if (!file || !namesKnownShell(file) || !isOnlyCode(program, file) || !takesQuotes(word)) return false;
  if (form === "single" && isProvedByPosition(program, file, word)) return true;
  if (!isSplitIntoWords(word)) return false;
  const call = word.parent?.type === "SimpleCommand" ? program.callAt(word.parent) : undefined;
  if (form === "single" && call && holdsOnlySystemPaths(program, call.scope, word)) return true;
  return isStandalone(program, file) && isProvedByValue(node, word, form);
}

/** Quotes may go around the word's other expansions too, so each of those must be known as well. */
function isProvedByValue(node: Expansion, word: Word, form: Form): boolean {
  const shape = shapeAt(node);
  if (!shape || !word.parts.every((part) => !isExpansion(part) || shapeAt(part))) return false;
  if (form === "optional") return isPlainParameter(node);
  return !shape.mayBeEmpty || word.parts.some(isText);
}

function isSplitIntoWords({ parent }: Word): boolean {
  return parent?.type === "SimpleCommand" || parent?.type === "For" || isFileRedirection(parent);
}
