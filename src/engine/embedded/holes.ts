/** Placeholders for what is pasted into a script before the shell reads it. */
import { applyEdits, type Escape, type Span, type TextEdit } from "../../syntax/escaping.js";
import { childrenOf, countBelow, type Node, type Script } from "../../syntax/index.js";
import { tryParse } from "../../syntax/try-parse.js";

export const PLACEHOLDER = /@H\d+@(?: -more -words)?|_H\d+_hole_/g;
const ENDS_IN_NAME = /(?<!\\)\$(\{[#!]?\w*|[A-Za-z_]\w*)?$/;
const LOOK_BACK = 80;

/** Puts a placeholder in each hole. `references` says what each stands for. */
export function fillHoles(raw: string, escapes: Escape[]): { escapes: Escape[]; references: Map<string, string> } {
  const references = new Map<string, string>();
  if (!escapes.some(({ kind }) => kind === "hole")) return { escapes, references };
  // The raw text may hold the placeholders of a script around it.
  let number = placeholdersIn(raw).reduce((most, { text }) => Math.max(most, parseInt(text.slice(2)) + 1), 0);
  let [recent, at] = ["", 0];
  const filled = escapes.map((escape) => {
    recent = (recent + raw.slice(at, escape.start)).slice(-LOOK_BACK);
    let { text } = escape;
    if (escape.kind === "hole") {
      text = placeholder(number++, escape.holds, ENDS_IN_NAME.test(recent));
      references.set(text, escape.text);
    }
    [recent, at] = [recent + text, escape.end];
    return { ...escape, text };
  });
  return { escapes: filled, references };
}

/** The analysis takes `@NAME@` for any text, and the other form for one plain word. */
function placeholder(number: number, holds: Escape["holds"], continuesName: boolean): string {
  if (continuesName || holds === "fields") return `_H${number}_hole_`;
  return holds === "list" ? `@H${number}@ -more -words` : `@H${number}@`;
}

export function placeholdersIn(text: string): TextEdit[] {
  return Array.from(text.matchAll(PLACEHOLDER), ({ index, 0: found }) => ({
    start: index,
    end: index + found.length,
    text: found,
  }));
}

/** Placeholders are numbered afresh each time that a text is decoded. */
export function sameButForHoles(first: string, second: string): boolean {
  return first.replace(PLACEHOLDER, "\0") === second.replace(PLACEHOLDER, "\0");
}

export function leafAt(root: Node, offset: number): Node {
  const children = childrenOf(root);
  const child = children[countBelow(children, offset + 1, ({ end }) => end)];
  return child ? leafAt(child, offset) : root;
}

/** How the shell reads text that is pasted at an offset: in which quotes, as part of what, and inside which backticks. */
function readingAt(tree: Script, offset: number): string {
  const leaf = leafAt(tree, offset);
  const reading: string[] = [leaf.type];
  let isInWord = true;
  for (let node = leaf.parent; node; node = node.parent) {
    if (node.type === "Substitution" && node.opener === "`") reading.push("`");
    if (node.type === "List") isInWord = false;
    if (isInWord && /^(DoubleQuoted|Heredoc|Parameter|Arithmetic)$/.test(node.type)) reading.push(node.type);
    if (isInWord && node.type === "Assignment") reading.push(node.elements ? "elements" : "value");
  }
  return reading.join(" ");
}

/** Whether sorted edits leave every hole in place, and read as before. `holes` are the script's placeholders. */
export function keepsHoles(tree: Script, holes: readonly Span[], edits: readonly TextEdit[]): boolean {
  const [start, end] = [edits[0]?.start ?? 0, edits.at(-1)?.end ?? 0];
  const isClear = countBelow(holes, start + 1, (hole) => hole.end) === countBelow(holes, end, (hole) => hole.start);
  if (isClear && edits.every(({ text }) => text.search(PLACEHOLDER) < 0)) return true;
  // Parsing only the command that holds the edits keeps the work linear in a long script.
  const around = commandAround(tree, start, end);
  const before = tree.source.slice(around.start, around.end);
  const moved = edits.map((edit) => ({ ...edit, start: edit.start - around.start, end: edit.end - around.start }));
  const readings = readingsIn(before);
  return readings !== undefined && readings === readingsIn(applyEdits(before, moved));
}

function commandAround(tree: Script, start: number, end: number): Span {
  let found: Node | undefined;
  for (let node = leafAt(tree, start).parent; node; node = node.parent) {
    if (node.type === "Heredoc" || (node.type === "Substitution" && node.opener === "`")) found = undefined;
    else if (node.type === "SimpleCommand" && node.start <= start && node.end >= end) found ??= node;
  }
  return found ?? tree;
}

function readingsIn(text: string): string | undefined {
  const tree = tryParse(text);
  return (
    tree &&
    placeholdersIn(text)
      .map((hole) => `${hole.text} ${readingAt(tree, hole.start)}`)
      .join("\n")
  );
}
