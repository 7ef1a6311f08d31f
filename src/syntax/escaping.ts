/**
 * A script inside an escaping: backticks, quotes around code for another shell, a YAML scalar, a recipe. The *raw*
 * text is what stands in the file, and the *decoded* text is what the shell reads.
 */
import { countBelow } from "./lines.js";

export interface Span {
  start: number;
  end: number;
}

export interface TextEdit extends Span {
  text: string;
}

/** A piece of raw text that the shell does not read as written. */
export interface Escape extends TextEdit {
  /**
   * Without a kind, `text` is what the shell reads. A `stand-in` has the same effect on the script as the raw text,
   * and cannot be edited. A `hole` is filled in before the shell reads it, and `text` is the reference to that value.
   */
  kind?: "stand-in" | "hole";
  /** What the host knows of a hole: that it holds several words, or is split into plain words where it stands. */
  holds?: "list" | "fields" | undefined;
}

export interface Escaping {
  /** In order. Undefined if the text cannot stand in this escaping. */
  escapesIn(raw: string): Escape[] | undefined;
  /** The raw form of new text at an offset of the raw text, if it has one. */
  encode(text: string, at: number): string | undefined;
}

/** The edits are sorted and do not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const pieces: string[] = [];
  let at = 0;
  for (const edit of edits) {
    pieces.push(text.slice(at, edit.start), edit.text);
    at = edit.end;
  }
  pieces.push(text.slice(at));
  return pieces.join("");
}

export function escapesMatching(raw: string, pattern: RegExp, decode: (match: RegExpExecArray) => string): Escape[] {
  return Array.from(raw.matchAll(pattern), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
    text: decode(match),
  }));
}

export const VERBATIM: Escaping = { escapesIn: () => [], encode: (text) => text };

function backticks(escaped: RegExp): Escaping & { encode(text: string): string } {
  return {
    escapesIn: (raw) => escapesMatching(raw, escaped, (match) => match[0].slice(1)),
    encode: (text) => text.replace(/\\(?=[$`\\"]|$)|`/g, "\\$&"),
  };
}

export const BACKTICKS = backticks(/\\[$`\\]/g);
export const QUOTED_BACKTICKS = backticks(/\\[$`\\"]/g);

/** Which neighbour an offset keeps to, where raw text that decodes to nothing lies between the two. */
export type Side = "start" | "end";

/** Decoded text, with the way from its offsets back to those of the raw text. */
export class PositionMap {
  readonly text: string;
  /** Where each escape lies in the decoded text. */
  private readonly places: (Span & { escape: Escape })[] = [];

  constructor(raw: string, escapes: readonly Escape[]) {
    this.text = applyEdits(raw, escapes);
    let shift = 0;
    for (const escape of escapes) {
      this.places.push({ start: escape.start + shift, end: escape.start + shift + escape.text.length, escape });
      shift += escape.text.length - (escape.end - escape.start);
    }
  }

  /** An offset inside an escape goes to that side of it. */
  rawOffset(offset: number, side: Side): number {
    const place = this.places[countBelow(this.places, side === "start" ? offset + 1 : offset, startOf) - 1];
    if (!place) return offset;
    return offset >= place.end ? place.escape.end + offset - place.end : place.escape[side];
  }

  /** The escapes that a span of the decoded text covers or cuts into. */
  escapesWithin({ start, end }: Span): Escape[] {
    const first = countBelow(this.places, start + 1, (place) => place.end);
    return this.places.slice(first, countBelow(this.places, end, startOf)).map(({ escape }) => escape);
  }
}

export function startOf({ start }: Span): number {
  return start;
}

/** Adds holes and stand-ins that were found in the decoded text, in place of the escapes that they cover. */
export function withMasks(raw: string, escapes: Escape[], masksIn: (text: string) => Escape[]): Escape[] {
  const map = new PositionMap(raw, escapes);
  const masks = masksIn(map.text);
  if (masks.length === 0) return escapes;
  const covered = new Set(masks.flatMap((mask) => map.escapesWithin(mask)));
  return [
    ...escapes.filter((escape) => !covered.has(escape)),
    ...masks.map((mask) => ({
      ...mask,
      start: map.rawOffset(mask.start, "start"),
      end: map.rawOffset(mask.end, "end"),
    })),
  ].sort((first, second) => first.start - second.start);
}
