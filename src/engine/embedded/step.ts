import type { SourceFile } from "../../analysis/flow/source-file.js";
import { flowOf } from "../../analysis/flow/walker.js";
import { NONE } from "../../syntax/index.js";
import { isSuppressed } from "../suppression.js";
import type { PastedExpression, WorkflowStep } from "../transform.js";
import type { Assembly } from "./assembly.js";
import type { HostComments } from "./comments.js";
import { leafAt } from "./holes.js";

/** What the transforms are told about the workflow step that a script belongs to. */
export function stepOf(assembly: Assembly, file: SourceFile, comments: HostComments): WorkflowStep | undefined {
  const { step } = assembly.script;
  if (!step) return undefined;
  const expressions = assembly.holes.flatMap(({ start, end, text }): PastedExpression[] => {
    const reference = assembly.passageAt(start)?.part.references.get(text);
    if (reference === undefined) return [];
    const isSilenced = (transform: string): boolean =>
      isSuppressed(file, start, transform, NONE) ||
      comments.silence(assembly.outerOffset(start, "start"), transform, NONE);
    return [{ node: leafAt(file.tree, start), start, end, expression: reference.slice(3, -2).trim(), isSilenced }];
  });
  const isOnlyRead = (name: string): boolean =>
    !flowOf(file)
      .names.get(name)
      ?.definitions.some(({ node }) => assembly.passageAt(node.start));
  return { ...step, expressions, isOnlyRead };
}
