import type { SourceFile } from "../../analysis/flow/source-file.js";
import { startOf, type Side, type Span, type TextEdit } from "../../syntax/escaping.js";
import { countBelow, parse } from "../../syntax/index.js";
import { placeholdersIn } from "./holes.js";
import { Passage } from "./passage.js";
import type { EmbeddedScript, Prelude } from "./script.js";

/** A part, and where it lies in the assembled text. */
export interface Placed<Part> extends Span {
  part: Part;
}

/** The parts of an embedded script as one text, with the way back from its offsets. */
export class Assembly {
  readonly text: string;
  readonly holes: readonly TextEdit[];
  private readonly parts: Placed<Passage | Prelude>[] = [];
  private readonly passages: Placed<Passage>[] = [];

  constructor(readonly script: EmbeddedScript) {
    let start = 0;
    for (const part of script.parts) {
      const end = start + part.text.length;
      this.parts.push({ start, end, part });
      if (part instanceof Passage) this.passages.push({ start, end, part });
      start = end;
    }
    this.text = script.parts.map(({ text }) => text).join("");
    this.holes = placeholdersIn(this.text);
  }

  /** @throws ParseError */
  parse(path: string): SourceFile {
    return { path, text: this.text, tree: parse(this.text), dialect: this.script.dialect, editable: true };
  }

  /** The passage that holds an offset, or ends at it. */
  passageAt(offset: number): Placed<Passage> | undefined {
    const placed = this.passages[countBelow(this.passages, offset + 1, startOf) - 1];
    return placed && offset <= placed.end ? placed : undefined;
  }

  /** For a prelude without an origin, it is the nearest end of a passage. */
  outerOffset(offset: number, side: Side): number {
    const inPassage = this.passageAt(offset);
    if (inPassage) return inPassage.part.outerOffset(offset - inPassage.start, side);
    const { part, start } = this.parts[countBelow(this.parts, offset + 1, startOf) - 1] ?? {};
    if (part && "origin" in part && part.origin !== undefined)
      return part.origin + (part.isCopy ? offset - (start ?? 0) : 0);
    const previous = this.passages[countBelow(this.passages, offset, startOf) - 1]?.part;
    return previous?.outerOffset(previous.text.length, "end") ?? this.passages[0]?.part.start ?? 0;
  }
}
