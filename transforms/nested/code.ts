/** The code in a string or a here-document, with the way from its offsets back to the script's. */
import {
  expandSymbolically,
  isExpansion,
  print,
  type Edit,
  type Editor,
  type Expansion,
  type Heredoc,
  type Node,
  type Template,
  type Word,
  type WordPart,
} from "../../src/api.js";
import { beforeText, quotedContent, type Piece } from "../shared/pieces.js";
import { refuse } from "../shared/render.js";

/** Words are joined by blanks. */
export type CodeSource = readonly Word[] | Heredoc;

export interface Range {
  start: number;
  end: number;
}

/** New code for a range: its `text` is for the inner shell, and an `expansion` for the script's own. */
export interface Change extends Range {
  pieces: Piece[];
}

interface PlacedPart extends Range {
  part: WordPart;
  /** The double quotes or the here-document around it, or else the part itself. New text is escaped for this. */
  holder: Node;
}

export class Code {
  readonly template: Template;
  readonly text: string;
  readonly node: Word | Heredoc;
  readonly holes: (Range & { node: Expansion })[] = [];
  private readonly parts: PlacedPart[] = [];
  private readonly extents = new Map<Node, Range>();

  constructor(readonly source: CodeSource) {
    const words: readonly Word[] = "parts" in source ? [{ ...source, type: "Word" }] : source;
    this.node = "parts" in source ? source : (source[0] as Word);
    this.template = expandSymbolically(words);
    this.text = this.template.code;
    let at = 0;
    for (const word of words) at = this.place(word.parts, at, "parts" in source ? source : undefined) + 1;
  }

  private place(parts: readonly WordPart[], from: number, holder: Node | undefined): number {
    let start = from;
    for (const part of parts) {
      if (part.type === "DoubleQuoted") {
        start = this.place(part.parts, start, part);
        continue;
      }
      // A hole's placeholder starts and ends with two underscores.
      const end = "value" in part ? start + part.value.length : this.text.indexOf("__", start + 2) + 2;
      this.parts.push({ start, end, part, holder: holder ?? part });
      this.extents.set(holder ?? part, { start: holder ? from : start, end });
      if (isExpansion(part)) this.holes.push({ start, end, node: part });
      start = end;
    }
    return start;
  }

  /** The part that holds the character at an offset. */
  private partAt(offset: number): PlacedPart {
    let low = 0;
    for (let high = this.parts.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if ((this.parts[middle] as PlacedPart).end <= offset) low = middle + 1;
      else high = middle;
    }
    return this.parts[low] as PlacedPart;
  }

  /** The code around an offset that stands in the same quotes of the script, and so can be changed in one edit. */
  extentAt(offset: number): Range {
    return this.extents.get(this.partAt(offset).holder) as Range;
  }

  /** Whether the script's own shell does nothing to the code but fill in its holes, and no line of it is continued. */
  get isPlain(): boolean {
    return this.parts.every(({ part, holder }) =>
      part.type === "Literal" ? holder !== part || !/[*?[{~]/.test(part.text) : !("value" in part) || part.value !== "",
    );
  }

  /** The change must lie within one extent. @throws Refusal */
  edit(editor: Editor, { start, end, pieces }: Change): Edit {
    const [first, last] = [this.partAt(start), this.partAt(Math.max(start, end - 1))];
    if (first.holder !== last.holder)
      refuse("the code is put together from several strings; join them first", this.node);
    const text = encode(first.holder, pieces);
    const [from, to] = [this.sourceOffset(first, start), this.sourceOffset(last, end)];
    if (first.holder !== first.part || !isExpansion(first.part)) return editor.replaceRange(first.part, from, to, text);
    // `"a "$x" b"` becomes one string.
    const siblings: readonly WordPart[] = first.part.parent?.type === "Word" ? first.part.parent.parts : [];
    const index = siblings.indexOf(first.part);
    const joinsBefore = hasTextAt(siblings[index - 1], -1);
    const joinsAfter = hasTextAt(siblings[index + 1], 0) && /[)"]"$/.test(text);
    const joined = text.slice(joinsBefore ? 1 : 0, joinsAfter ? -1 : undefined);
    return editor.replaceRange(first.part, joinsBefore ? from - 1 : from, joinsAfter ? to + 1 : to, joined);
  }

  private sourceOffset({ start, end, part }: PlacedPart, offset: number): number {
    const quotes = part.type === "SingleQuoted" ? 1 : 0;
    if (part.type !== "AnsiQuoted" && !quotes && (offset === start || offset === end))
      return offset === start ? part.start : part.end;
    if (part.type === "AnsiQuoted" || part.end - part.start !== end - start + 2 * quotes)
      refuse("the code is escaped twice; move it into a function or a file", this.node);
    return part.start + quotes + offset - start;
  }
}

/** Double quotes with plain text at one end, which nothing beside it can turn into part of an expansion. */
function hasTextAt(part: WordPart | undefined, end: 0 | -1): boolean {
  const text = part?.type === "DoubleQuoted" && print(part).startsWith('"') ? part.parts.at(end) : undefined;
  return text?.type === "Literal" && !/[$\\]$/.test(text.text);
}

function encode(holder: Node, pieces: readonly Piece[]): string {
  if (holder.type === "DoubleQuoted") return quotedContent(pieces);
  if (holder.type !== "SingleQuoted" && holder.type !== "Heredoc") return `"${quotedContent(pieces)}"`;
  // A here-document with a quoted delimiter has no holes, so it is never edited here.
  const escape = (text: string): string =>
    holder.type === "Heredoc" ? text.replace(/[$`\\]/g, "\\$&") : text.replaceAll("'", "'\\''");
  return pieces.reduceRight(
    (after, piece) => ("text" in piece ? escape(piece.text) : beforeText(piece.expansion, after)) + after,
    "",
  );
}
