import { attached, Lines, parse, type Script } from "../../syntax/index.js";
import { detectDialect, type Dialect } from "./dialect.js";

export interface SourceFile {
  /** Empty for a script that is not a file. */
  readonly path: string;
  readonly text: string;
  readonly tree: Script;
  readonly dialect: Dialect;
  /** False for a file that is read for its facts and is not part of the run. */
  readonly editable: boolean;
}

export interface DialectChoice {
  /** Overrides what the file says. */
  shell?: Dialect | undefined;
  /** For a file that says nothing. */
  defaultShell?: Dialect | undefined;
}

export function parseFile(path: string, text: string, editable: boolean, choice: DialectChoice): SourceFile {
  const tree = parse(text);
  return { path, text, tree, editable, dialect: choice.shell ?? detectDialect(text, path, tree, choice.defaultShell) };
}

export const linesOf = attached((file: SourceFile) => new Lines(file.text));
