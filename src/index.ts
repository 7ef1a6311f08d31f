/** The public API. */
import { builtInsNamed, inRunOrder, restAfterInertFixes } from "../transforms/index.js";
import type { Dialect } from "./analysis/flow/dialect.js";
import { parseFile } from "./analysis/flow/source-file.js";
import { fixFiles, type Finding } from "./engine/fix.js";
import type { Transform } from "./engine/transform.js";
import { hostKindOf } from "./hosts/kind.js";
import { loadHost } from "./hosts/load.js";

export * from "./api.js";
export type { Finding } from "./engine/fix.js";
export { TransformError } from "./engine/transform.js";

export interface RewriteOptions {
  /** The name of a workflow, Dockerfile, makefile or bats file, if the source is one of those and not a script. */
  path?: string;
  /** Transforms, or the names of built-in ones. `"default"` stands for the recommended set, which is the default. */
  transforms?: readonly (string | Transform)[];
  /** Apply `unsafe` fixes too. */
  unsafe?: boolean;
  /** Apply only the fixes that are proved. */
  proved?: boolean;
  /** Overrides the script's own `#!` line. */
  shell?: Dialect;
  /** Variables that hold a list, and those that hold one value, whatever the code suggests. `*` is a wildcard. */
  lists?: readonly string[];
  singles?: readonly string[];
}

export interface RewriteResult {
  output: string;
  /** Fixed or not, in source order. */
  findings: Finding[];
}

/**
 * Rewrites one script. It reads no files, so whatever the script sources counts as unread.
 * @throws ParseError for a script that does not parse, and TransformError for a transform that fails.
 */
export function rewrite(source: string, options: RewriteOptions = {}): RewriteResult {
  const chosen = (options.transforms ?? ["default"]).flatMap((each) => {
    const found = typeof each === "string" ? builtInsNamed(each) : [each];
    if (found.length === 0) throw new RangeError(`unknown transform ${JSON.stringify(each)}`);
    return found;
  });
  const { path = "" } = options;
  const kind = path && hostKindOf(path, source);
  const [result] = fixFiles([kind ? loadHost(path, source, kind) : parseFile("", source, true, options)], {
    transforms: inRunOrder(chosen),
    unsafe: options.unsafe ?? false,
    proved: options.proved,
    names: options,
    restsAfterInertFixes: restAfterInertFixes(chosen),
  });
  const findings = result?.findings ?? [];
  for (const finding of findings) {
    delete finding.source;
    delete finding.evidence;
  }
  return { output: result?.output ?? source, findings };
}
