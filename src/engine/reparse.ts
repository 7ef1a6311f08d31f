/** Parsing the result of a round again, as a check on the transforms. */
import type { SourceFile } from "../analysis/flow/source-file.js";
import { append } from "../collections.js";
import type { TextEdit } from "../syntax/escaping.js";
import { parse, ParseError, type Script } from "../syntax/index.js";
import { checkSyntax } from "../syntax/parse.js";
import { applyEdits, byPosition } from "./changes.js";
import { isHost, type HostFile } from "./embedded/script.js";
import type { Proposal } from "./proposal.js";
import { TransformError } from "./transform.js";

function blamingErrors<Result>(read: () => Result, path: string, culprit: () => string): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new TransformError(culprit(), path, `produced code that does not parse (${error.message})`, { cause: error });
  }
}

/** @throws TransformError */
export function parseChecked(text: string, path: string, culprit: () => string): Script {
  return blamingErrors(() => parse(text), path, culprit);
}

/** The same where no tree is needed. @throws TransformError */
export function checkParses(text: string, path: string, culprit: () => string): void {
  blamingErrors(() => checkSyntax(text), path, culprit);
}

/** A copy that lets the file's tree and flow be collected. In the rare case that its tree is asked for, it is parsed again. */
export function withoutTree(file: SourceFile | HostFile): SourceFile | HostFile {
  if (isHost(file)) return file;
  const { text } = file;
  let tree: Script | undefined;
  return Object.defineProperty({ ...file }, "tree", { get: () => (tree ??= parse(text)) });
}

/** The transform whose edits alone break a text, or all of them if only their combination does. */
export function blame(text: string, chosen: Proposal[], editsOf: (proposal: Proposal) => readonly TextEdit[]): string {
  const byTransform = new Map<string, TextEdit[]>();
  for (const proposal of chosen) for (const edit of editsOf(proposal)) append(byTransform, proposal.transform, edit);
  for (const [transform, edits] of byTransform) {
    try {
      parse(applyEdits(text, edits.sort(byPosition)));
    } catch {
      return transform;
    }
  }
  return [...byTransform.keys()].join(" with ");
}

/** The file around an embedded script parses whatever the script holds, so each is parsed on its own. */
export function checkInnerScripts(chosen: Proposal[]): void {
  const byScript = new Map<{ text: string }, Proposal[]>();
  for (const proposal of chosen) for (const { script } of proposal.layers ?? []) append(byScript, script, proposal);
  for (const [script, proposals] of byScript) {
    const editsOf = ({ layers }: Proposal): readonly TextEdit[] =>
      layers?.find((layer) => layer.script === script)?.edits ?? [];
    const text = applyEdits(script.text, proposals.flatMap(editsOf).sort(byPosition));
    checkParses(text, proposals[0]?.path ?? "", () => blame(script.text, proposals, editsOf));
  }
}
