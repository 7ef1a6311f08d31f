/** A first look at files, for what they source. Each is read once, and parsed only if its text calls for that. */
import { resolve } from "node:path";
import { declaredDialect, interpreterOf, type Dialect } from "../analysis/flow/dialect.js";
import type { SourceFile } from "../analysis/flow/source-file.js";
import { sourcedPaths, sourcedPatterns, type SourcedPath } from "../analysis/program/sourcing.js";
import { cached } from "../collections.js";
import { hostKindOf } from "../hosts/kind.js";
import { commandName, findAll, type Statement } from "../syntax/index.js";
import { statOf } from "../files/disk.js";
import { orNothing } from "../files/errors.js";
import { foreignLanguage } from "./languages.js";
import type { Loader } from "./loader.js";
import { calledNamesIn, sourceLinesOf, type SourceLines } from "./source-lines.js";
import { unlessBroken } from "./unreadable.js";

export interface Glance extends SourceLines {
  /** Set if it is not bash or POSIX sh. */
  language: string | undefined;
  declared: Dialect | undefined;
  hasInterpreter: boolean;
  /** The names of the scripts that it may run with a quoted argument. */
  called: string[];
}

export interface Outline {
  dialect: Dialect;
  sourced: SourcedPath[];
  patterns: SourcedPath[];
  /** It seems meant to be sourced rather than run. */
  isLibrary: boolean;
  /** It only gives variables their values, as a user's settings do, which other programs may read too. */
  isSettings: boolean;
  /** It has more of the shell's syntax than prose has by chance. */
  isPlainlyShell: boolean;
}

const DECLARES = /^(|\.|source|export|readonly|declare|typeset|set|shopt|unset|alias|:|true|return)$/;
const STRUCTURES = new Set(["FunctionDefinition", "If", "Case", "For", "While"]);

function runsCommand(statement: Statement): boolean {
  if (statement.type !== "SimpleCommand") return !/^(FunctionDefinition|If|AndOr|Case)$/.test(statement.type);
  return statement.words.length > 0 && !DECLARES.test(commandName(statement) ?? "?");
}

function isSetting(statement: Statement): boolean {
  return (
    statement.type === "SimpleCommand" &&
    (statement.words.length === 0 || /^(export|readonly|:)$/.test(commandName(statement) ?? "")) &&
    findAll(statement, "Substitution").length === 0
  );
}

function outlineOf(file: SourceFile): Outline {
  const { statements } = file.tree.body;
  const definesFunctions = statements.some(({ type }) => type === "FunctionDefinition");
  const isExecutable = (): boolean => ((orNothing(() => statOf(file.path))?.mode ?? 0) & 0o111) !== 0;
  return {
    dialect: file.dialect,
    sourced: [...sourcedPaths(file).values()],
    patterns: sourcedPatterns(file),
    isLibrary: !interpreterOf(file.text) || !statements.some(runsCommand) || (definesFunctions && !isExecutable()),
    isSettings: statements.every(isSetting),
    isPlainlyShell: statements.some(
      (each) => STRUCTURES.has(each.type) || (each.type === "SimpleCommand" && each.assignments.length > 0),
    ),
  };
}

export class Survey {
  /** The files parsed so far, for whoever can put their trees to use while they are kept. */
  readonly parsedPaths = new Set<string>();
  private readonly glances = new Map<string, Glance | null>();
  private readonly outlines = new Map<string, Outline | null>();

  constructor(
    readonly loader: Loader,
    private readonly progress?: (done: number) => void,
  ) {}

  /** Undefined for a file that cannot be read. */
  glance(path: string): Glance | undefined {
    const look = (): Glance => {
      this.progress?.(this.glances.size);
      const { text } = this.loader.read(path);
      const choice = this.loader.dialectFor(path);
      return {
        ...sourceLinesOf(text),
        language: hostKindOf(resolve(path), text) ?? foreignLanguage(text, path, choice.shell),
        declared: declaredDialect(text, path, choice),
        called: calledNamesIn(text),
        hasInterpreter: interpreterOf(text) !== undefined,
      };
    };
    return cached(this.glances, path, () => orNothing(look) ?? null) ?? undefined;
  }

  /** Undefined for a file that does not parse. */
  parsed(path: string): SourceFile | undefined {
    this.parsedPaths.add(path);
    return unlessBroken(() => this.loader.peek(path));
  }

  /** Undefined for a file that does not parse. */
  outline(path: string): Outline | undefined {
    const look = (): Outline | null => {
      const file = this.parsed(path);
      return file ? outlineOf(file) : null;
    };
    return cached(this.outlines, path, look) ?? undefined;
  }

  /** For a file whose text has changed. */
  forget(path: string): void {
    this.glances.delete(path);
    this.outlines.delete(path);
  }
}
