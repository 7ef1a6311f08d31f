/** A `for` loop over listings, as a loop over a glob or over lines. */
import {
  childrenOf,
  enclosing,
  type Edit,
  type For,
  type Node,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { readsStatus, runBefore, separatorBefore, standsAlone } from "../shared/placement.js";
import { refuse } from "../shared/render.js";
import type { Glob } from "./glob.js";
import { codeOf, type Listing } from "./listing.js";
import { followsJobs, freeDescriptor, isReadAfterwards, leavesFilesAlone, leavesInputAlone } from "./surroundings.js";

/** The variable that takes each name first. It is a helper where the loop's own must keep its last value, or its old one. */
function receiverOf({ facts }: TransformContext, loop: For): string {
  return isReadAfterwards(facts, loop) ? facts.unusedName(`next_${loop.name}`) : loop.name;
}

export function loopOverGlob(context: TransformContext, loop: For, { pattern, addsFolder }: Glob): Edit[] {
  const name = receiverOf(context, loop);
  // A glob that matches nothing stays as it is. `ls` also listed dangling links.
  const steps = [`[ -e "$${name}" ] || [ -L "$${name}" ] || continue`];
  if (addsFolder) steps.push(`${loop.name}=\${${name}##*/}`);
  else if (name !== loop.name) steps.push(`${loop.name}=$${name}`);
  return rewriteHead(context, loop, `for ${name} in ${pattern}`, name, steps);
}

/** The body runs in this shell. If it may read its input, the names come through a descriptor of their own. */
export function loopOverLines(context: TransformContext, loop: For, listings: readonly Listing[]): Edit[] {
  const { facts, file, edit } = context;
  const descriptor = leavesInputAlone(facts, loop.body)
    ? ""
    : String(freeDescriptor(facts, file) ?? refuse("no descriptor is free for the list; use `find -exec`", loop));
  const name = receiverOf(context, loop);
  const steps = name === loop.name ? [] : [`${loop.name}=$${name}`];
  const isBash = file.dialect === "bash";
  const isStreamed = isBash && mayStream(context, loop, listings);
  const usesNul = isStreamed && listings.every(({ withNul }) => withNul);
  // Under `set -e`, one listing that fails must not end the others.
  const separator = facts.hasOption("errexit", loop) ? " || true; " : "; ";
  const code = listings
    .map((listing) => codeOf(context, listing, usesNul ? listing.withNul : undefined))
    .join(separator);
  // An empty list in a here-string or a here-document is still one line.
  if (!isStreamed || listings.some(({ mayPrintBlankLines }) => mayPrintBlankLines))
    steps.unshift(`[ -n "$${name}" ] || continue`);
  const read = isBash
    ? `read -r${usesNul ? " -d ''" : ""}${descriptor && ` -u ${descriptor}`} ${name}`
    : `read -r ${name}${descriptor && ` <&${descriptor}`}`;
  const input = isBash
    ? [edit.insertAfter(loop, isStreamed ? ` ${descriptor}< <(${code})` : ` ${descriptor}<<<"$(${code})"`)]
    : hereDocument(context, loop, descriptor, code);
  return [...rewriteHead(context, loop, `while IFS= ${read}`, name, steps), ...input];
}

/** Whether the body may start while the files are still being listed. */
function mayStream({ facts, file }: TransformContext, loop: For, listings: readonly Listing[]): boolean {
  const isComplete = listings.length === 1 && listings[0]?.isSorted === true;
  return !followsJobs(facts, file) && (isComplete || leavesFilesAlone(facts, loop.body));
}

function hereDocument({ facts, file, edit }: TransformContext, loop: For, descriptor: string, code: string): Edit[] {
  const found = file.text.indexOf("\n", loop.end);
  const lineEnd = found < 0 ? file.text.length : found;
  const rest = file.text.slice(loop.end, lineEnd);
  const isOpen = !/^[\s;]*(#.*)?$/.test(rest) && /[\\'"`({<]|[|&]\s*$/.test(rest);
  if (isOpen || enclosing(loop, "Substitution") || file.tree.heredocs.some(({ start }) => start === lineEnd + 1))
    refuse("a here-document cannot follow the loop; use `find -exec`, or a glob", loop);
  const delimiter = code.includes("EOF") ? facts.unusedName("END_OF_LIST") : "EOF";
  const [opening, body] = [` ${descriptor}<<${delimiter}`, `\n$(${code})\n${delimiter}`];
  const end = file.text[lineEnd - 1] === "\r" ? lineEnd - 1 : lineEnd;
  return end === loop.end
    ? [edit.insertAfter(loop, opening + body)]
    : [edit.insertAfter(loop, opening), edit.replaceRange(loop, end, end, body)];
}

/** Replaces `for name in words`, and starts the body with `steps`. */
function rewriteHead(context: TransformContext, loop: For, head: string, receiver: string, steps: string[]): Edit[] {
  const { file, edit } = context;
  const keyword = childrenOf(loop).find((child) => child.type === "Token" && child.text === "do");
  const [first] = loop.body.statements;
  if (!keyword || !first) refuse("the loop has no `do`; use a glob or `while read`", loop);
  if (readsStatus(first)) refuse("the body starts by reading `$?`; use a glob or `while read`", loop);
  const isLocal =
    receiver !== loop.name && file.dialect === "bash" && enclosing(loop, "FunctionDefinition") && standsAlone(loop);
  const [declaration] = isLocal ? runBefore(context, loop, [`local ${receiver}`]) : [];
  const last = loop.words?.at(-1) as Word;
  const newHead = edit.replaceRange(loop, loop.start, last.end, head);
  return [
    { ...newHead, text: (declaration?.text ?? "") + newHead.text },
    ...(steps.length > 0 ? [startBody(context, keyword, first, steps)] : []),
  ];
}

/** The steps go before any comment, which belongs to the old first command. */
function startBody(context: TransformContext, keyword: Node, first: Node, steps: string[]): Edit {
  const { file, edit } = context;
  const separator = separatorBefore(context, first);
  const lineEnd = keyword.end + file.text.slice(keyword.end, first.start).search(/(?<!\\)\r?\n/);
  if (lineEnd < keyword.end) return edit.insertAfter(keyword, steps.map((step) => ` ${step};`).join(""));
  return edit.replaceRange(keyword, lineEnd, lineEnd, steps.map((step) => separator + step).join(""));
}
