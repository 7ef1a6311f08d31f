import type { Facts } from "../analysis/facts.js";
import type { SourceFile } from "../analysis/flow/source-file.js";
import type { Node } from "../syntax/index.js";
import type { Edit, Editor } from "./editor.js";

/** `safe` fixes apply by default, `unsafe` ones on request, and `manual` findings have no fix. */
export type Level = "safe" | "unsafe" | "manual";

/**
 * What a safe fix rests on. `proved`: no environment, argument or unread file can make a working run behave otherwise,
 * the documented repairs aside. `presumed`: the evidence is good, and a person should read the fix.
 */
export type Basis = "proved" | "presumed";

/** What a transform says about one place. */
export interface Report {
  node: Node;
  level: Level;
  /** For a safe fix. Defaults to `presumed`. */
  basis?: Basis | undefined;
  /** The code is right as it stands, such as a list that is split on purpose, so nobody has to decide anything. */
  deliberate?: boolean | undefined;
  /** The variable that is unclear, if naming it in the config's `lists` or `singles` would settle the finding. */
  variable?: string | undefined;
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
}

export interface TransformContext {
  file: SourceFile;
  facts: Facts;
  edit: Editor;
}

export interface Transform {
  /** Lower-case words joined by hyphens. */
  name: string;
  /** One line, for `--list`. */
  summary?: string;
  /** For `--explain`. */
  manual?: { description: string; before: string; after: string; declines: readonly string[] };
  /** Called again after each round of edits, so it must report no fix for its own output. */
  run(context: TransformContext): Iterable<Report>;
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
