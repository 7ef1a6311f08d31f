import type { SourceFile } from "../analysis/flow/source-file.js";
import { applyEdits, BACKTICKS, QUOTED_BACKTICKS } from "../syntax/escaping.js";
import { sourceOf, type Node } from "../syntax/index.js";

/** Replaces the text between two offsets of a file. */
export interface Edit {
  path: string;
  start: number;
  end: number;
  text: string;
}

/**
 * Builds edits. Text is given as the shell should read it at the node: the escaping that enclosing backticks need
 * is added, and each `\n` becomes the file's line end.
 */
export interface Editor {
  replace(node: Node, text: string): Edit;
  /** From the start of `first` to the end of `last`. */
  replaceAll(first: Node, last: Node, text: string): Edit;
  /** Between two offsets in or next to a node. */
  replaceRange(node: Node, start: number, end: number, text: string): Edit;
  insertBefore(node: Node, text: string): Edit;
  insertAfter(node: Node, text: string): Edit;
  /** A node's source without the escaping of enclosing backticks, ready to be used in new text. */
  textOf(node: Node): string;
}

/** Innermost first. */
function enclosingBackticks(node: Node): (typeof BACKTICKS)[] {
  const found = [];
  for (let above = node.parent; above; above = above.parent)
    if (above.type === "Substitution" && above.opener === "`")
      found.push(above.parent?.type === "DoubleQuoted" ? QUOTED_BACKTICKS : BACKTICKS);
  return found;
}

function lineEndNear(text: string, offset: number): string {
  const next = text.indexOf("\n", offset);
  return text[(next < 0 ? text.lastIndexOf("\n") : next) - 1] === "\r" ? "\r\n" : "\n";
}

export function editorFor(fileOf: (node: Node) => SourceFile): Editor {
  const replaceRange = (node: Node, start: number, end: number, given: string): Edit => {
    const file = fileOf(node);
    let text = given;
    if (/[\\`]/.test(text)) for (const escaping of enclosingBackticks(node)) text = escaping.encode(text);
    if (text.includes("\n")) text = text.replace(/(?<!\r)\n/g, lineEndNear(file.text, start));
    return { path: file.path, start, end, text };
  };
  return {
    replaceRange,
    replace: (node, text) => replaceRange(node, node.start, node.end, text),
    replaceAll: (first, last, text) => replaceRange(first, first.start, last.end, text),
    insertBefore: (node, text) => replaceRange(node, node.start, node.start, text),
    insertAfter: (node, text) => replaceRange(node, node.end, node.end, text),
    textOf(node) {
      const text = sourceOf(node);
      if (!text.includes("\\")) return text;
      return enclosingBackticks(node).reduceRight(
        (raw, escaping) => applyEdits(raw, escaping.escapesIn(raw) ?? []),
        text,
      );
    },
  };
}
