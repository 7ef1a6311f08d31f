import { parseFile, type DialectChoice, type SourceFile } from "../analysis/flow/source-file.js";
import type { Decoded } from "../files/encoding.js";
import { readScript } from "./script-text.js";

export interface Loaded {
  file: SourceFile;
  decoded: Decoded;
}

/** A tree takes some tens of times the memory of its text, so only this much is kept between grouping and fixing. */
const KEPT_CHARACTERS = 2_000_000;

/** Files parsed for earlier runs of a process that lives on, the latest last. */
export type Memo = Map<string, { file: SourceFile; choice: string }>;
const MEMO_FILES = 100;

/** Reads and parses files, and keeps some of those that will be asked for again. */
export class Loader {
  /** Texts that stand in for files: standard input, or an editor's buffers. */
  readonly unsaved = new Map<string, Decoded>();
  private readonly kept = new Map<string, Loaded>();
  private keptCharacters = 0;

  constructor(
    readonly dialectFor: (path: string) => DialectChoice,
    private readonly memo?: Memo,
  ) {}

  /** @throws FileError */
  read(path: string, toBeWritten = false): Decoded {
    return (
      this.unsaved.get(path) ??
      (toBeWritten ? undefined : this.kept.get(path)?.decoded) ??
      readScript(path, toBeWritten)
    );
  }

  /** @throws ParseError */
  take(path: string, editable: boolean, decoded: Decoded): Loaded {
    const kept = this.kept.get(path);
    this.kept.delete(path);
    if (kept?.decoded.text !== decoded.text) return { file: this.parse(path, decoded.text, editable), decoded };
    return { file: kept.file.editable === editable ? kept.file : { ...kept.file, editable }, decoded };
  }

  private parse(path: string, text: string, editable: boolean): SourceFile {
    const { memo } = this;
    if (!memo) return parseFile(path, text, editable, this.dialectFor(path));
    const [known, choice] = [memo.get(path), JSON.stringify([editable, this.dialectFor(path)])];
    const isSame = known?.choice === choice && known.file.text === text;
    const file = isSame ? known.file : parseFile(path, text, editable, this.dialectFor(path));
    memo.delete(path);
    memo.set(path, { file, choice });
    for (const oldest of [...memo.keys()].slice(0, -MEMO_FILES)) memo.delete(oldest);
    return file;
  }

  keep(loaded: Loaded): void {
    this.keptCharacters += loaded.file.text.length;
    if (this.keptCharacters <= KEPT_CHARACTERS) this.kept.set(loaded.file.path, loaded);
  }
}
