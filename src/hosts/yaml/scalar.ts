/** A YAML scalar as a passage of shell. */
import { Passage } from "../../engine/embedded/passage.js";
import { applyEdits, withMasks, type Escape, type Escaping } from "../../syntax/escaping.js";
import { lineEndOf, restOfLine } from "../text.js";
import type { YamlScalar } from "./document.js";
import { block, DOUBLE_QUOTED, indented, plain, SINGLE_QUOTED } from "./styles.js";

/** `masksIn` finds what the host pastes in. Undefined for an empty scalar, or one that cannot be mapped exactly. */
export function passageOf(
  source: string,
  scalar: YamlScalar,
  masksIn: (text: string) => Escape[],
): Passage | undefined {
  if (scalar.text.trim() === "") return undefined;
  const raw = source.slice(scalar.start, contentEnd(source, scalar));
  const style = styleOf(scalar, raw, lineEndOf(source));
  const escapes = style.escapesIn(raw);
  if (!escapes || applyEdits(raw, escapes).trimEnd() !== scalar.text.trimEnd()) return undefined;
  const escaping: Escaping = {
    ...style,
    escapesIn(text) {
      const own = text === raw ? escapes : style.escapesIn(text);
      return own && withMasks(text, own, masksIn);
    },
  };
  return Passage.of(raw, scalar.start, escaping, {
    restyle: (text, edited) => restyled(source, scalar, raw, text, edited),
  });
}

/** A block scalar's range takes in the blank lines after it. */
export function contentEnd(source: string, { start, end }: { start: number; end: number }): number {
  const last = start + source.slice(start, end).trimEnd().length;
  return Math.min(end, last + restOfLine(source, last).length);
}

function isBlock({ style }: YamlScalar): boolean {
  return style === "BLOCK_LITERAL" || style === "BLOCK_FOLDED";
}

function indentOf(scalar: YamlScalar, raw: string): number {
  if (!isBlock(scalar)) return scalar.column + 2;
  const given = /^[|>][+-]?(\d)/.exec(raw)?.[1];
  return given ? scalar.column + Number(given) : (/\n( *)[^ \r\n]/.exec(raw)?.[1]?.length ?? 0);
}

function styleOf(scalar: YamlScalar, raw: string, lineEnd: string): Escaping {
  if (isBlock(scalar)) return block(scalar.style === "BLOCK_FOLDED", indentOf(scalar, raw), lineEnd);
  return scalar.style === "PLAIN"
    ? plain(scalar.inFlow)
    : scalar.style === "QUOTE_SINGLE"
      ? SINGLE_QUOTED
      : DOUBLE_QUOTED;
}

/** The most readable style that can hold a text. `edited` is the text in the old style, which keeps its line breaks. */
function restyled(
  source: string,
  scalar: YamlScalar,
  raw: string,
  text: string,
  edited: string | undefined,
): string | undefined {
  const canBeBlock =
    !scalar.inFlow && text === text.trim() && restOfLine(source, scalar.start + raw.length).trim() === "";
  if (
    scalar.style === "PLAIN" &&
    edited !== undefined &&
    !(canBeBlock && edited.includes("'") && !edited.includes("\n"))
  )
    return `'${edited.replaceAll("'", "''")}'`;
  if (!canBeBlock) return isBlock(scalar) ? undefined : JSON.stringify(text);
  const header = isBlock(scalar) ? `|${restOfLine(raw, 1)}` : "|-";
  return header + indented(`\n${text}`, indentOf(scalar, raw), lineEndOf(source));
}
