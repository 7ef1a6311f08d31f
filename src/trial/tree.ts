/** The project's files, moved from one choice of fixes to the next. */
import { readBytes } from "../files/disk.js";
import { FileError, orNothing } from "../files/errors.js";
import { replaceFiles } from "../files/write.js";
import type { Done } from "../project/outcome.js";
import { Journal, type Restoration } from "./journal.js";

interface Written {
  original: Uint8Array;
  current: Uint8Array;
}

export class Tree {
  private readonly files = new Map<string, Written>();
  private journal: Journal | undefined = undefined;

  /**
   * Gives the files their new texts, and all others their originals.
   * @throws FileError
   */
  show(outcomes: readonly Done[]): void {
    const wanted = new Map(outcomes.map((outcome) => [outcome.path, outcome]));
    for (const { path, replacement } of outcomes) {
      if (replacement && !this.files.has(path))
        this.files.set(path, { original: replacement.before, current: replacement.before });
    }
    const due = [...this.files]
      .map(([path, file]) => ({
        path,
        file,
        original: file.original,
        partners: wanted.get(path)?.partners ?? [],
        next: wanted.get(path)?.replacement?.after ?? file.original,
      }))
      .filter(({ file, next }) => Buffer.compare(file.current, next) !== 0);
    if (due.length > 0) (this.journal ??= Journal.create("fixes")).record(due);
    for (const { path, file, next } of due) {
      replaceFiles([{ path, before: file.current, after: next }]);
      file.current = next;
    }
  }

  /** The files that something else has changed since they were written. */
  disturbed(): FileError[] {
    return [...this.files]
      .filter(([path, { current }]) => !orNothing(() => readBytes(path))?.equals(current))
      .map(([path]) => new FileError(path, "changed while the command ran"));
  }

  restore(): Restoration {
    return this.journal?.restore() ?? { restored: [], edited: [], left: [] };
  }

  keep(): void {
    this.journal?.close();
  }
}
