/** Paths that come straight from the system. No call or sourced file can make a list or a pattern of them. */
import {
  attached,
  isExpansion,
  isPlainParameter,
  isText,
  sourceOf,
  type Expansion,
  type Word,
} from "../../syntax/index.js";
import type { Scope } from "../flow/model.js";
import type { Program } from "../program/program.js";
import type { World } from "../program/world.js";
import { onlyBlanksSeparate } from "./separators.js";

/** A `DEBUG` trap can print into a substitution. */
const mayTrace = attached(({ files }: World) => [...files].some(({ text }) => /\btrap\b.*\bDEBUG\b/.test(text)));

export function holdsOnlySystemPaths(program: Program, scope: Scope, word: Word): boolean {
  const isAsGiven = (name: string): boolean =>
    program
      .worldOf(scope.file)
      .mentionsOf(name)
      .every(({ definitions, prefixed }) => definitions.length + prefixed.length === 0);
  const isSystemPath = (node: Expansion): boolean => {
    if (!isPlainParameter(node))
      return (
        /^(\$\(pwd\)|`pwd`)$/.test(sourceOf(node)) &&
        !program.isFunction("pwd") &&
        !mayTrace(program.worldOf(scope.file))
      );
    // `$HOME` may be unset, and would then leave no word.
    if (node.name === "HOME") return word.parts.some(isText) && isAsGiven("HOME");
    return node.name === "0" ? isAsGiven("BASH_ARGV0") : node.name === "PWD" && isAsGiven("PWD");
  };
  return word.parts.filter(isExpansion).every(isSystemPath) && onlyBlanksSeparate(program, scope);
}
