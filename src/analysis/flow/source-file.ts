import { attached, Lines, parse, type Script } from "../../syntax/index.js";
import { detectDialect, type Dialect, type DialectChoice } from "./dialect.js";
import type { Directive } from "./directives.js";

export type { DialectChoice };

export interface SourceFile {
  /** Empty for a script that is not a file. */
  readonly path: string;
  readonly text: string;
  readonly tree: Script;
  readonly dialect: Dialect;
  /** False for a file that is read for its facts and is not part of the run. */
  readonly editable: boolean;
  /** @internal A zsh script sources it, beside others. */
  readonly isReadByZsh?: boolean;
  /** The directives of the `.shellcheckrc` that applies to it. */
  readonly shellcheckrc?: readonly Directive[] | undefined;
}

export function parseFile(path: string, text: string, editable: boolean, choice: DialectChoice): SourceFile {
  const tree = parse(text);
  const dialect = detectDialect(text, path, tree, choice);
  return { path, text, tree, editable, dialect, shellcheckrc: choice.shellcheckrc };
}

export const linesOf = attached((file: SourceFile) => new Lines(file.text));
