/** The escapings in which one script holds another: a word, and a here-document. */
import { escapesMatching, type Escape, type Escaping } from "../../syntax/escaping.js";
import {
  isExpansion,
  sourceOf,
  type Heredoc,
  type Node,
  type Script,
  type Word,
  type WordPart,
} from "../../syntax/index.js";
import { tryParse } from "../../syntax/try-parse.js";
import type { InnerScript, TransformContext } from "../transform.js";
import { Passage } from "./passage.js";
import type { EmbeddedScript, Prelude } from "./script.js";

/** Undefined for code that cannot be edited in place. */
export function innerScript(given: InnerScript, { edit, file }: TransformContext): EmbeddedScript | undefined {
  const { code, dialect, before = [], after = [] } = given;
  const raw = sourceOf(code);
  // Backticks around the code would add a second escaping to the same text.
  if (edit.textOf(code) !== raw) return undefined;
  const escaping = code.type === "Word" ? wordEscaping(code) : heredocEscaping(code);
  const encode = (text: string, at: number): string | undefined => {
    const encoded = escaping.encode(text, at);
    return encoded && edit.replaceRange(code, code.start, code.start, encoded).text;
  };
  const passage = Passage.of(code.type === "Word" ? raw : bodyOf(code), code.start, { ...escaping, encode });
  const preludeOf = (piece: string | Node): Prelude =>
    typeof piece === "string"
      ? { text: piece }
      : { text: sourceOf(piece), origin: ownStart(piece, file.tree), isCopy: true };
  return passage && { parts: [...before.map(preludeOf), passage, ...after.map(preludeOf)], dialect };
}

function ownStart(node: Node, tree: Script): number | undefined {
  let root = node;
  while (root.parent) root = root.parent;
  return root === tree ? node.start : undefined;
}

/** `offset` is where the raw text starts in the parsed one. */
function escapesOfParts(parts: readonly WordPart[], offset: number): Escape[] {
  return parts.flatMap((part): Escape[] => {
    const [start, end] = [part.start - offset, part.end - offset];
    const dropped = (from: number, to: number): Escape => ({ start: from, end: to, text: "" });
    if (isExpansion(part)) return [{ start, end, text: sourceOf(part), kind: "hole" }];
    if (part.type === "SingleQuoted") return [dropped(start, start + 1), dropped(end - 1, end)];
    if (part.type === "DoubleQuoted")
      return [
        dropped(start, start + (part.translated ? 2 : 1)),
        ...escapesOfParts(part.parts, offset),
        dropped(end - 1, end),
      ];
    if (part.type === "AnsiQuoted") return [{ start, end, text: part.value, kind: "stand-in" }];
    return part.type === "ArithmeticName" || part.value === part.text ? [] : [{ start, end, text: part.value }];
  });
}

function wordEscaping(word: Word): Escaping {
  return {
    escapesIn(raw) {
      const command = tryParse(`: ${raw}`)?.body.statements[0];
      const parsed = command?.type === "SimpleCommand" ? command.words[1] : undefined;
      return parsed?.end === raw.length + 2 ? escapesOfParts(parsed.parts, 2) : undefined;
    },
    encode(text, at) {
      const quotes = word.parts.find(({ start, end }) => start < word.start + at && word.start + at < end)?.type;
      if (quotes === "DoubleQuoted") return text.replace(/[$`"\\]/g, "\\$&");
      if (quotes === "SingleQuoted") return text.replaceAll("'", "'\\''");
      return text.includes("\n") ? undefined : text.replace(/[^\w./:=+,@%-]/g, "\\$&");
    },
  };
}

function bodyOf(heredoc: Heredoc): string {
  return sourceOf(heredoc).slice(0, (heredoc.parts.at(-1)?.end ?? heredoc.start) - heredoc.start);
}

function heredocEscaping(heredoc: Heredoc): Escaping {
  const redirect = heredoc.parent?.type === "Redirect" ? heredoc.parent : undefined;
  const target = redirect ? sourceOf(redirect.target) : "";
  const isQuoted = /['"\\]/.test(target);
  const opener = `: ${redirect?.operator} ${target}\n`;
  return {
    escapesIn(raw) {
      const parsed = tryParse(`${opener}${raw}${target.replace(/['"\\]/g, "")}\n`)?.heredocs[0];
      if (!parsed || bodyOf(parsed) !== raw) return undefined;
      const escapes = isQuoted ? [] : escapesOfParts(parsed.parts, opener.length);
      // The tabs that `<<-` strips are blanks to the inner shell too, except before the end of its own here-document.
      if (redirect?.operator !== "<<-" || !raw.includes("<<")) return escapes;
      return isQuoted ? escapesMatching(raw, /^\t+/gm, () => "") : undefined;
    },
    encode: (text) => (isQuoted ? text : text.replace(/[$`\\]/g, "\\$&")),
  };
}
