/** Reading and parsing files, so that grouping and the analysis share one tree and its flow. */
import { parseFile, type DialectChoice, type SourceFile } from "../analysis/flow/source-file.js";
import type { Decoded } from "../files/encoding.js";
import { readScript } from "./script-text.js";

/** A tree takes some tens of times the memory of its text, so those of only this much text are kept. */
const KEPT_CHARACTERS = 2_000_000;

/** Parsed files, the latest last. */
export class Trees {
  private readonly kept = new Map<string, { file: SourceFile; choice: string }>();
  private characters = 0;

  /** With `outlastsJobs`, as in an editor, a file is kept after it has been fixed. */
  constructor(readonly outlastsJobs: boolean) {}

  /** @throws ParseError */
  parse(path: string, text: string, dialectChoice: DialectChoice): SourceFile {
    const [known, choice] = [this.kept.get(path), JSON.stringify(dialectChoice)];
    this.forget(path);
    const isSame = known?.choice === choice && known.file.text === text;
    const file = isSame ? known.file : parseFile(path, text, false, dialectChoice);
    for (const oldest of this.characters + text.length > KEPT_CHARACTERS ? this.kept.keys() : []) {
      this.forget(oldest);
      if (this.characters + text.length <= KEPT_CHARACTERS / 2) break;
    }
    this.kept.set(path, { file, choice });
    this.characters += text.length;
    return file;
  }

  forget(path: string): void {
    this.characters -= this.kept.get(path)?.file.text.length ?? 0;
    this.kept.delete(path);
  }
}

export class Loader {
  /** Texts that stand in for files: standard input, or an editor's buffers. */
  readonly unsaved = new Map<string, Decoded>();

  constructor(
    readonly dialectFor: (path: string) => DialectChoice,
    private readonly trees = new Trees(false),
  ) {}

  /** @throws FileError */
  read(path: string, toBeWritten = false): Decoded {
    return this.unsaved.get(path) ?? readScript(path, toBeWritten);
  }

  /** For a look ahead of the file's job. @throws FileError, ParseError */
  peek(path: string): SourceFile {
    return this.trees.parse(path, this.read(path).text, this.dialectFor(path));
  }

  /** For a job. @throws ParseError */
  take(path: string, editable: boolean, { text }: Decoded): SourceFile {
    const file = this.trees.parse(path, text, this.dialectFor(path));
    if (editable && !this.trees.outlastsJobs) this.trees.forget(path);
    // The flow is kept on the object, and a copy would lose it.
    return Object.assign(file, { editable });
  }
}
