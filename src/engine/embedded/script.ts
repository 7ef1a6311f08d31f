/** Scripts that stand inside another file. */
import type { Dialect } from "../../analysis/flow/dialect.js";
import type { SourceFile } from "../../analysis/flow/source-file.js";
import type { TextEdit } from "../../syntax/escaping.js";
import type { WorkflowStep } from "../transform.js";
import type { Passage } from "./passage.js";

/** Shell text that says what is known around a script. It is analysed with the script, and never edited. */
export interface Prelude {
  text: string;
  /** The offset in the outer file that messages name for it. */
  origin?: number | undefined;
  /** It is a copy of the outer file's text from `origin` on. */
  isCopy?: boolean;
}

export interface EmbeddedScript {
  /** Joined as they are. Several scripts may share a passage. */
  parts: readonly (Passage | Prelude)[];
  /** That of the weakest shell that may run it. Its own syntax cannot tell: busybox has `[[ ]]`, and no arrays. */
  dialect: Dialect;
  step?: HostStep | undefined;
}

export interface HostStep extends Omit<WorkflowStep, "expressions" | "isOnlyRead"> {
  /** The edits that set variables to expressions, and the lines that they add to the host's outline. Or else why not. */
  define(variables: ReadonlyMap<string, string>): Definitions | string;
}

export interface Definitions {
  edits: TextEdit[];
  added: string[];
}

export interface HostContent {
  scripts: readonly EmbeddedScript[];
  /** Each passage of the scripts once, in an order that edits do not change. */
  passages: readonly Passage[];
  /** All that the host means apart from its scripts, in a form that can be compared. */
  outline: readonly string[];
  /** What the user is told about scripts that were not read. */
  notes?: readonly HostNote[];
}

export interface HostNote {
  offset: number;
  message: string;
}

/** A file of another language that holds scripts. */
export interface HostFile extends HostContent {
  readonly path: string;
  readonly text: string;
  readonly editable: boolean;
  /** @throws ParseError */
  reread(text: string): HostFile;
}

export function isHost(file: SourceFile | HostFile): file is HostFile {
  return "scripts" in file;
}
