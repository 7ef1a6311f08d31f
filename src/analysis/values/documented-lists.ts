/** Variables and arguments that a comment or a usage line calls a list. */
import { append } from "../../collections.js";
import { attached, countBelow } from "../../syntax/index.js";
import type { Scope } from "../flow/model.js";
import { isPositional } from "../flow/recorder.js";
import { linesOf, type SourceFile } from "../flow/source-file.js";
import { flowOf } from "../flow/walker.js";
import { hintOf } from "./names.js";

const SAYS_LIST =
  /(space|blank|line)s?[- ](separated|delimited)|(separated|delimited) (by|with) (a )?(white ?)?(space|blank|new ?line)|\blist of\b|\b(one|zero) or more\b|\b(extra|additional|more) (\w+ )?(flags|options|arguments|args|parameters)\b/gi;
const OTHER_SEPARATOR = /comma\b|commas\b|colon/i;
/** In prose, only `$name`, `NAME` and `some_name` are surely variables. */
const VARIABLE = /\$\{?(\w+)|\b([A-Z][A-Z\d_]+|[A-Za-z]+_\w+)\b/g;
const ASSIGNED = /^\s*(?:(?:local|export|readonly|declare|typeset)\s+(?:-\w+\s+)*|:\s+"?\$\{)?([A-Za-z_]\w*):?=/;
const USAGE = /\busage:[ \t]*\S+((?:[ \t]+[^\s-]\S*)+)/i;
/** How far a comment may stand above the function that it describes, in characters. */
const MAX_HEADER = 800;

export interface DocumentedLists {
  names: Set<string>;
  arguments: Map<Scope, string[]>;
}

export const documentedLists = attached((file: SourceFile): DocumentedLists => {
  const found: DocumentedLists = { names: new Set(), arguments: new Map() };
  const { text } = file;
  for (const { index } of text.matchAll(SAYS_LIST)) {
    const lines = linesOf(file);
    const lineAt = (at: number): string =>
      text.slice(lines.startOf(at), Math.min(lines.startOf(at + 1), lines.startOf(at) + 300));
    let at = lines.indexAt(index);
    const [code = "", comment] = lineAt(at).split(/(?:^|\s)#(.*)/s);
    if (!comment || lines.startOf(at) + code.length > index || OTHER_SEPARATOR.test(comment)) continue;
    for (const [, expanded, bare] of comment.matchAll(VARIABLE)) {
      const name = expanded ?? bare ?? "";
      if (isPositional(name)) append(found.arguments, scopeDescribedAt(file, index), name);
      else found.names.add(name);
    }
    for (const last = at + 10; at < last && /^\s*#/.test(lineAt(at));) at++;
    const assigned = ASSIGNED.exec(lineAt(at))?.[1];
    if (assigned) found.names.add(assigned);
  }
  for (const position of listsInUsage(text)) append(found.arguments, flowOf(file).top, position);
  return found;
});

function scopeDescribedAt(file: SourceFile, offset: number): Scope {
  const { functions, top } = flowOf(file);
  const next = functions[countBelow(functions, offset, ({ node }) => node?.end ?? 0)];
  return next?.node && next.node.start - offset < MAX_HEADER ? next : top;
}

/** In `usage: build COMPILER FLAGS SOURCE`, the first two. */
function listsInUsage(text: string): string[] {
  const operands = USAGE.exec(text.slice(0, 4096))?.[1]?.trim().split(/\s+/) ?? [];
  // Where options or repeated operands come first, the places of the others are not known.
  const known = operands.findIndex((word) => /^\[-|\.\.\.|^\[opt/i.test(word));
  return operands
    .slice(0, known < 0 ? 9 : known)
    .flatMap((word, index) =>
      /^[<[]|^[A-Z_]+\W*$/.test(word) && hintOf(word.replace(/\W/g, "")) === "list" ? [String(index + 1)] : [],
    );
}
