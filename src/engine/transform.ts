import type { Facts } from "../analysis/facts.js";
import type { Dialect } from "../analysis/flow/dialect.js";
import type { SourceFile } from "../analysis/flow/source-file.js";
import type { Place } from "../analysis/internal-facts.js";
import type { Heredoc, Node, Word } from "../syntax/index.js";
import type { Edit, Editor } from "./editor.js";

/** `safe` fixes apply by default, `unsafe` ones on request, and `manual` findings have no fix. */
export type Level = "safe" | "unsafe" | "manual";

/**
 * What a safe fix rests on. `proved`: it changes no run that worked, on the documented assumptions. `presumed`: the evidence
 * is good, and a person should read the fix.
 */
export type Basis = "proved" | "presumed";

/** What a transform says about one place. */
export interface Report {
  node: Node;
  level: Level;
  /** For a safe fix. Defaults to `presumed`. */
  basis?: Basis | undefined;
  /** The fix gives no transform of the default set anything new to fix, so it needs no further round. */
  inert?: boolean | undefined;
  /** The code is right as it stands, such as a list that is split on purpose, so nobody has to decide anything. */
  deliberate?: boolean | undefined;
  /** The variable that is unclear or presumed, if naming it in the config's `lists` or `singles` would settle that. */
  variable?: string | undefined;
  /** @internal Where the value comes from. */
  source?: Place | undefined;
  /** @internal What speaks for one value, where the reason is about something else. */
  evidence?: string | undefined;
  /** A short phrase without names or line numbers; statistics are grouped by it. */
  reason: string;
  /** The sentence that a person reads. Defaults to `reason`. */
  message?: string;
  /** Stands in for `message` when an unsafe fix is offered or applied. */
  fixMessage?: string;
  /** Applied whole or not at all. */
  edits?: readonly Edit[];
  /** The ShellCheck codes whose `disable` directives also silence it. */
  codes?: readonly number[];
  /** Expressions that the edits take out of a workflow's script, by the variable that the step is to set to each. */
  environment?: ReadonlyMap<string, PastedExpression>;
}

/** A `${{ … }}` in a workflow's script, where a placeholder stands for it. */
export interface PastedExpression {
  /** The leaf of the tree that holds the placeholder, and the placeholder's offsets. */
  node: Node;
  start: number;
  end: number;
  /** Without `${{` and `}}`. */
  expression: string;
  /** A comment silences the transform here. */
  isSilenced(transform: string): boolean;
}

/** What a workflow says about the value of an expression. */
export interface PastedValue {
  /** What can become part of it, in lower case, such as `inputs.tag`. A condition's operands cannot. */
  references: readonly string[];
  /** Texts that it is known to take: literals, defaults and options. */
  examples: readonly string[];
  /** Every reference is an input whose type leaves no free text. */
  isChoice: boolean;
  mayBeEmpty: boolean;
  /** Of the inputs among the references. */
  description: string;
  /** The function that makes it, in lower case. */
  call: string | undefined;
}

/** What a workflow says about the step whose script is being read. */
export interface WorkflowStep {
  expressions: readonly PastedExpression[];
  valueOf(expression: string): PastedValue;
  /** A variable that the step's `env:` already sets to an expression. */
  variableFor(expression: string): string | undefined;
  /** Whether the script leaves a variable as it finds it. */
  isOnlyRead(name: string): boolean;
  /** Whether the workflow sets a variable of this name where the step could see it. */
  isTaken(name: string): boolean;
}

/** Code in a script that another shell reads, or the same shell later. */
export interface InnerScript {
  /** Each expansion in it is a placeholder to the transforms, which no fix changes or puts in quotes. */
  code: Word | Heredoc;
  dialect: Dialect;
  /** Shell text that is analysed around the code and never edited, joined as given. A node stands for its source. */
  before?: readonly (string | Node)[];
  after?: readonly (string | Node)[];
  /** Has no effect: no fix in an inner script counts as proved. */
  presumed?: boolean;
}

export interface TransformContext {
  file: SourceFile;
  facts: Facts;
  edit: Editor;
  /** Set for the script of a step in a GitHub workflow or action. */
  step?: WorkflowStep | undefined;
}

export interface Transform {
  /** Lower-case words joined by hyphens. */
  name: string;
  /** One line, for `--list`. */
  summary?: string;
  /** For `--explain`. `path` names the file of an example that is not a script. */
  manual?: { description: string; before: string; after: string; path?: string; declines: readonly string[] };
  /** Called again after each round of edits, so it must report no fix for its own output. */
  run(context: TransformContext): Iterable<Report>;
  /** Code inside the file on which all transforms are to run as well. */
  innerScripts?(context: TransformContext): Iterable<InnerScript>;
}

/** Checks a transform's shape, and gives its `run` the types of its arguments. */
export function defineTransform(transform: Transform): Transform {
  const given: Partial<Transform> | undefined = transform;
  if (typeof given?.name !== "string" || !/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(given.name)) {
    throw new TypeError("a transform needs a `name` of lower-case words joined by hyphens");
  }
  if (typeof given.run !== "function") throw new TypeError(`transform ${given.name} needs a \`run\` function`);
  return transform;
}

/** A transform threw, or its edits were invalid. */
export class TransformError extends Error {
  override readonly name = "TransformError";

  constructor(
    readonly transform: string,
    readonly path: string,
    problem: string,
    options?: ErrorOptions,
  ) {
    super(`transform ${transform} ${problem}`, options);
  }
}
