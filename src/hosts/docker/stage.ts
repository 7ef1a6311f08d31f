/** What a build stage knows: its variables and its shell. */
import { dialectOfShell, type Dialect } from "../../analysis/flow/dialect.js";
import { isName } from "../../syntax/index.js";
import {
  ANYTHING,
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

export function shellNamed(words: readonly string[]): StageShell {
  return { dialect: dialectOfShell(programIn(words)), options: optionsIn(words) };
}

export class Stage {
  shell: StageShell = { dialect: "sh", options: "" };
  private readonly variables: Map<string, HostVariable>;

  /** `globals` holds the `ARG`s before the first `FROM`, and `base` is the earlier stage that this one builds on. */
  constructor(
    private readonly escape: string,
    private readonly globals?: Stage,
    base?: Stage,
  ) {
    this.variables = new Map(base?.variables);
    if (base) this.shell = base.shell;
  }

  readonly find: VariableFinder = (name, from) =>
    from ? (from as Partial<StageVariable>).uses?.get(name) : this.variables.get(name);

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
  }

  private set(name: string, values: string[], overridable: boolean, origin: number): void {
    const uses = new Map(values.flatMap(namesIn).map((each) => [each, this.variables.get(each)]));
    const variable: StageVariable = { name, values, overridable, origin, uses };
    if (isName(name)) this.variables.set(name, variable);
  }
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
