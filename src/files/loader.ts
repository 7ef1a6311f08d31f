import { parseFile, type DialectChoice, type SourceFile } from "../analysis/flow/source-file.js";
import type { Decoded, Encoding } from "./encoding.js";

export interface Loaded {
  file: SourceFile;
  encoding: Encoding;
}

/** A tree takes some tens of times the memory of its text, so only this much is kept between grouping and fixing. */
const KEPT_CHARACTERS = 2_000_000;

/** Parses files, and keeps some of those that will be asked for again. */
export class Loader {
  private readonly kept = new Map<string, Loaded>();
  private keptCharacters = 0;

  constructor(private readonly dialectFor: (path: string) => DialectChoice) {}

  /** The text of a kept file. */
  peek(path: string): Decoded | undefined {
    const kept = this.kept.get(path);
    return kept && { text: kept.file.text, encoding: kept.encoding };
  }

  /** @throws ParseError */
  take(path: string, editable: boolean, { text, encoding }: Decoded): Loaded {
    const kept = this.kept.get(path);
    this.kept.delete(path);
    if (kept?.file.editable === editable) return kept;
    return { file: parseFile(path, text, editable, this.dialectFor(path)), encoding };
  }

  keep(loaded: Loaded): void {
    this.keptCharacters += loaded.file.text.length;
    if (this.keptCharacters <= KEPT_CHARACTERS) this.kept.set(loaded.file.path, loaded);
  }
}
