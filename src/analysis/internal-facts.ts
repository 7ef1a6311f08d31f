/** Questions that only the built-in transforms ask. The published types leave them out, so they can change. */
import { cached } from "../collections.js";
import type { SourceFile } from "./flow/source-file.js";

export interface InternalFacts {
  /** Whether zsh reads a file too. It splits no unquoted value, and has no `${!name}`. */
  isReadByZsh(file: SourceFile): boolean;
}

const ZSH_FILE = /\.zsh(-theme)?$|(^|\/)\.?z(shrc|shenv|profile|login|logout)$/;
const ASKS_FOR_ZSH = /\$\{?ZSH_(VERSION|NAME)\b/;
/** Portable scripts such as `configure` make zsh behave as sh before they do anything else. */
const EMULATES_SH = /\bemulate (-\w+ )?k?sh\b/;

export function internalFactsOf(): InternalFacts {
  const readByZsh = new Map<SourceFile, boolean>();
  const expectsZsh = ({ path, text }: SourceFile): boolean =>
    ZSH_FILE.test(path) || (ASKS_FOR_ZSH.test(text) && !EMULATES_SH.test(text));
  return {
    isReadByZsh: (file) => cached(readByZsh, file, () => expectsZsh(file)),
  };
}
