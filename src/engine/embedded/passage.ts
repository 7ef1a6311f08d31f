import {
  applyEdits,
  PositionMap,
  type Escape,
  type Escaping,
  type Side,
  type Span,
  type TextEdit,
} from "../../syntax/escaping.js";
import { fillHoles, PLACEHOLDER, placeholdersIn, sameButForHoles } from "./holes.js";
import { narrow } from "./narrow.js";

export interface PassageOptions {
  /** Where the construct that holds it starts, such as `RUN`. A comment above that line covers the passage. */
  head?: number;
  /** Writes the whole raw text anew, for a fix that its escaping cannot hold. Holes are given as references. */
  restyle?: (text: string, edited: string | undefined) => string | undefined;
}

/** Edits of the outer text, and the parts of it that they depend on. */
export interface Written {
  edits: TextEdit[];
  claims: Span[];
}

/** Up to this length every fix is decoded again on its own. Beyond it, that would make the work quadratic. */
const SHORT = 2000;
/** Text that every escaping can hold, away from the start. */
const ORDINARY = /^[\w"$@*{}:+?-]*$/;

/** A stretch of a file that decodes to shell text. */
export class Passage {
  readonly text: string;
  readonly end: number;
  readonly head: number;
  /** What each placeholder stands for. */
  readonly references: ReadonlyMap<string, string>;
  readonly escapes: readonly Escape[];
  private readonly map: PositionMap;

  /** Undefined if the raw text cannot stand in the escaping. */
  static of(raw: string, start: number, escaping: Escaping, options: PassageOptions = {}): Passage | undefined {
    const escapes = escaping.escapesIn(raw);
    return escapes && new Passage(raw, start, escaping, options, escapes);
  }

  private constructor(
    private readonly raw: string,
    readonly start: number,
    private readonly escaping: Escaping,
    private readonly options: PassageOptions,
    escapes: Escape[],
  ) {
    ({ escapes: this.escapes, references: this.references } = fillHoles(raw, escapes));
    this.map = new PositionMap(raw, this.escapes);
    this.text = this.map.text;
    this.end = start + raw.length;
    this.head = options.head ?? start;
  }

  outerOffset(offset: number, side: Side): number {
    return this.start + this.map.rawOffset(offset, side);
  }

  /** Text with what the host wrote in place of each placeholder. */
  withReferences(text: string): string {
    return this.references.size === 0 ? text : text.replace(PLACEHOLDER, (name) => this.references.get(name) ?? name);
  }

  /** Sorted edits of the decoded text as edits of the outer text. Undefined if they cannot be written there. */
  write(edits: readonly TextEdit[]): Written | undefined {
    const small = edits.flatMap((edit) => (this.coversLayout(edit) ? narrow(this.text, edit) : edit));
    if (small.some((edit) => this.map.escapesWithin(edit).some(({ kind }) => kind === "stand-in"))) return undefined;
    const encoded = this.encode(small);
    if (encoded && this.decodesAs(encoded, small))
      return this.placed(
        encoded,
        edits.map((edit) => this.rawSpan(edit)),
      );
    const wanted = this.withReferences(applyEdits(this.text, small));
    const text = this.options.restyle?.(wanted, encoded && applyEdits(this.raw, encoded));
    const whole = { start: 0, end: this.raw.length };
    return text === undefined ? undefined : this.placed(narrow(this.raw, { ...whole, text }), [whole]);
  }

  private coversLayout(edit: TextEdit): boolean {
    return this.map.escapesWithin(edit).some(({ kind, text }) => kind !== undefined || text.trim() === "");
  }

  /** An insertion keeps to the word that it touches. */
  private rawSpan({ start, end }: Span): Span {
    if (start < end) return { start: this.map.rawOffset(start, "start"), end: this.map.rawOffset(end, "end") };
    const startsWord = start < this.text.length && !this.text.charAt(start - 1).trim();
    const offset = this.map.rawOffset(start, startsWord ? "start" : "end");
    return { start: offset, end: offset };
  }

  private encode(edits: readonly TextEdit[]): TextEdit[] | undefined {
    const encoded: TextEdit[] = [];
    for (const edit of edits) {
      const span = this.rawSpan(edit);
      const text = this.escaping.encode(edit.text, span.start);
      const movesHole = placeholdersIn(edit.text).some((hole) => this.references.has(hole.text));
      if (text === undefined || movesHole || span.start < (encoded.at(-1)?.end ?? 0)) return undefined;
      encoded.push({ ...span, text });
    }
    return encoded;
  }

  private decodesAs(encoded: readonly TextEdit[], edits: readonly TextEdit[]): boolean {
    const isOrdinary = ({ start, text }: TextEdit): boolean => start > 0 && text !== "" && ORDINARY.test(text);
    if (this.raw.length > SHORT && edits.every(isOrdinary)) return true;
    const again = Passage.of(applyEdits(this.raw, encoded), this.start, this.escaping);
    return again?.withReferences(again.text) === this.withReferences(applyEdits(this.text, edits));
  }

  private placed(edits: TextEdit[], claims: Span[]): Written {
    const moved = <Item extends Span>(item: Item): Item => ({
      ...item,
      start: this.start + item.start,
      end: this.start + item.end,
    });
    return { edits: edits.map(moved), claims: claims.map(moved) };
  }

  /** Whether another passage is this one after some edits. */
  becomes(other: Passage, edits: readonly TextEdit[]): boolean {
    return sameButForHoles(applyEdits(this.text, edits), other.text);
  }
}
