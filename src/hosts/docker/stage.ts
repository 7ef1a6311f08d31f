/** What a build stage knows: its variables and its shell. */
import { dialectOfShell, type Dialect } from "../../analysis/flow/dialect.js";
import { isName } from "../../syntax/index.js";
import {
  ANYTHING,
  NOTHING,
  optionsIn,
  programIn,
  providedVariables,
  shellQuoted,
  type HostVariable,
  type VariableFinder,
} from "../prelude.js";
import { namesIn } from "../text.js";
import type { Instruction } from "./instructions.js";

interface StageVariable extends HostVariable {
  /** What the names in its value meant when it was set. */
  uses: Map<string, HostVariable | undefined>;
}

export interface StageShell {
  /** Undefined for a program that does not read POSIX shell. */
  dialect: Dialect | undefined;
  options: string;
}

const PIECES = /\\.|\$\{[^}]*\}|\$[A-Za-z_]\w*|[^$"'\\]+|[^]/g;
const PIECES_WITH_BACKTICK = /`.|\$\{[^}]*\}|\$[A-Za-z_]\w*|[^$"'`]+|[^]/g;
const PLATFORM = providedVariables("", "TARGETPLATFORM TARGETOS TARGETARCH BUILDPLATFORM BUILDOS BUILDARCH");

export const POSIX_SHELL: StageShell = { dialect: "sh", options: "" };

export function shellNamed(words: readonly string[]): StageShell {
  return { dialect: dialectOfShell(programIn(words)), options: optionsIn(words) };
}

/** What stages that build on each other share: an operating system. */
export interface Image {
  isNamedWindows: boolean;
  /** Those that the image's own shell runs. */
  scripts: string[];
}

export class Stage {
  /** Undefined where no `SHELL` names one. */
  shell: StageShell | undefined;
  private readonly variables = new Map<string, HostVariable>();

  /** `globals` holds the `ARG`s before the first `FROM`. */
  constructor(
    private readonly escape: string,
    readonly image: Image,
    private readonly globals?: Stage,
  ) {}

  /** `bases` are the earlier stages that `FROM` may name. `isCertain`: it names the only one, whatever the arguments. */
  inherit(bases: readonly Stage[], isCertain: boolean): void {
    const shells = bases.flatMap(({ shell }) => shell ?? []);
    const weakest = shells[0] && (shells.find(({ dialect }) => !dialect) ?? POSIX_SHELL);
    this.shell = isCertain ? shells[0] : weakest;
    for (const name of new Set(bases.flatMap(({ variables }) => [...variables.keys()]))) {
      const choices = bases.map(({ variables }) => variables.get(name));
      const variable = choices.find(Boolean) as HostVariable;
      this.variables.set(name, isCertain ? variable : anyOf(variable, choices));
    }
  }

  readonly find: VariableFinder = (name, from) =>
    from ? (from as Partial<StageVariable>).uses?.get(name) : (this.variables.get(name) ?? this.outOfScope(name));

  /** A global `ARG` is unset in a stage that does not repeat it, unless the image sets the name too. */
  private outOfScope(name: string): HostVariable | undefined {
    const global = this.globals && (this.globals.variables.get(name) ?? PLATFORM(name));
    return global && { name, values: [NOTHING], overridable: true, origin: global.origin };
  }

  /** All values of one `ENV` see the variables as they were before it, which a script cannot say. */
  setEnvironment(settings: Instruction["settings"], origin: number): void {
    const names = new Set(settings.map(({ name }) => name));
    for (const { name, value = "" } of settings) {
      const usesOther = namesIn(value).some((used) => used !== name && names.has(used));
      this.set(name, [usesOther ? ANYTHING : wordOf(value, this.escape)], false, origin);
    }
  }

  /** Builders differ on whether an `ARG` replaces an earlier `ENV`, so it may hold either. */
  setArgument(name: string, value: string | undefined, origin: number): void {
    const earlier = this.variables.get(name);
    if (value !== undefined)
      return this.set(name, [wordOf(value, this.escape), ...(earlier?.values.slice(0, 4) ?? [])], true, origin);
    const inherited = earlier ?? this.globals?.find(name) ?? PLATFORM(name);
    if (inherited) this.variables.set(name, inherited);
    else this.set(name, [NOTHING], true, origin);
  }

  private set(name: string, values: string[], overridable: boolean, origin: number): void {
    const uses = new Map(values.flatMap(namesIn).map((each) => [each, this.find(each)]));
    const variable: StageVariable = { name, values, overridable, origin, uses };
    if (isName(name)) this.variables.set(name, variable);
  }
}

/** A variable that has the value of any one of some stages, in which it may be missing. */
function anyOf(first: HostVariable, choices: readonly (Partial<StageVariable> | undefined)[]): StageVariable {
  const values = [...new Set(choices.flatMap((each) => each?.values ?? NOTHING))];
  return { ...first, values, overridable: true, uses: new Map(choices.flatMap((each) => [...(each?.uses ?? [])])) };
}

/** The builder expands variables and removes quotes. Operators and `$(…)` are plain text to it. */
function wordOf(value: string, escape: string): string {
  let [word, quote] = ["", ""];
  for (const [piece] of value.matchAll(escape === "`" ? PIECES_WITH_BACKTICK : PIECES)) {
    if (piece === quote) quote = "";
    else if (!quote && /^["']$/.test(piece)) quote = piece;
    else if (quote === "'") word += shellQuoted(piece);
    else if (/^\$(\w+|\{\w+(:?[-+][\w./: -]*)?\})$/.test(piece)) word += `"${piece}"`;
    else word += piece.startsWith("${") ? ANYTHING : shellQuoted(piece.startsWith(escape) ? piece.slice(1) : piece);
  }
  return word || '""';
}
