/** Questions that only the built-in transforms ask. The published types leave them out, so they can change. */
import { cached } from "../collections.js";
import type { Assignment, Expansion, Node, Substitution } from "../syntax/index.js";
import type { SourceFile } from "./flow/source-file.js";
import type { Program } from "./program/program.js";
import { isSameInParentheses } from "./proof/index.js";
import { separatorsAt } from "./values/separators.js";
import type { WorldValues } from "./values/worlds.js";
import { computedNamesOf } from "./variables/computed-names.js";

export interface Place {
  path: string;
  /** In the original text. */
  line: number;
}

export interface InternalFacts {
  /** Where an expansion gets its value, unless that is from outside. */
  sourceOf(node: Expansion): Place | undefined;
  /** Whether it is proved that backticks would run the same as `$(…)`. */
  isSameInParentheses(node: Substitution): boolean;
  /** Whether zsh reads a file too. It splits no unquoted value, and has no `${!name}`. */
  isReadByZsh(file: SourceFile): boolean;
  /** Whether `IFS` holds only white space at an expansion, with or without the blank. */
  hasBlankIfs(node: Expansion): boolean;
  /** The assignments that `reader` may be after, which reads a computed name with these literal ends. */
  assignmentsFitting(prefix: string, suffix: string, reader: Node): readonly Assignment[];
}

const ZSH_FILE = /\.zsh(-theme)?$|(^|\/)\.?z(shrc|shenv|profile|login|logout)$/;
const ASKS_FOR_ZSH = /\$\{?ZSH_(VERSION|NAME)\b/;
/** Portable scripts such as `configure` make zsh behave as sh before they do anything else. */
const EMULATES_SH = /\bemulate (-\w+ )?k?sh\b/;

export function internalFactsOf(
  program: Program,
  worlds: WorldValues,
  lineAt: (file: SourceFile, offset: number) => number,
): InternalFacts {
  const readByZsh = new Map<SourceFile, boolean>();
  const expectsZsh = ({ path, text, isReadByZsh = false }: SourceFile): boolean =>
    isReadByZsh || ZSH_FILE.test(path) || (ASKS_FOR_ZSH.test(text) && !EMULATES_SH.test(text));
  return {
    sourceOf(node) {
      const { origin } = worlds.at(node).ofExpansion(node);
      const file = origin && program.flowAt(origin)?.top.file;
      return file && { path: file.path, line: lineAt(file, origin.start) };
    },
    isSameInParentheses: (node) => isSameInParentheses(program, node),
    isReadByZsh: (file) => cached(readByZsh, file, () => expectsZsh(file)),
    hasBlankIfs: (node) => separatorsAt(worlds.at(node), node) !== "other",
    assignmentsFitting: (prefix, suffix, reader) =>
      computedNamesOf(worlds.at(reader)).assignmentsFitting(prefix, suffix),
  };
}
