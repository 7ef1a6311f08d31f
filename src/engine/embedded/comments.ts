/** Silencing comments around an embedded script. Those inside it are read as in any script. */
import { parseFile, type SourceFile } from "../../analysis/flow/source-file.js";
import { append } from "../../collections.js";
import { startOf } from "../../syntax/escaping.js";
import { attached, countBelow, Lines } from "../../syntax/index.js";
import { isSuppressed } from "../suppression.js";
import { Passage } from "./passage.js";
import type { EmbeddedScript, HostFile } from "./script.js";

/** The `@` is for a recipe line that make does not print. */
const DIRECTIVE = /^(\uFEFF?[ \t]*@?)(#[ \t]*(?:shmod-disable|shellcheck[ \t]|hadolint[ \t]).*)/gm;
/** As YAML has it, where the shell never sees it: `run: cd $dir # shmod-disable-line`. */
const AFTER_CODE = /(?<=[ \t])#[ \t]*shmod-disable-line\b.*/g;
const NO_CODE = /^\s*(@?#.*\s*)?$/;
const FOR_WHOLE_FILE = /^#\s*(shmod-disable-file|hadolint\s+global)/;

/** A comment means what it would mean above a command of a script, so such a script is made to ask. */
function aboveCommand(comments: string): SourceFile {
  return parseFile(
    "",
    `${comments.replace(/hadolint\s+(global\s+)?ignore\s*=\s*/, "shellcheck disable=")}\n:`,
    false,
    {},
  );
}

const headerOf = attached(({ parts }: EmbeddedScript): SourceFile | null => {
  const comments = /^(?:[ \t]*(?:#.*)?\n)*/.exec(parts.find((part) => part instanceof Passage)?.text ?? "")?.[0];
  return comments?.includes("shellcheck") ? aboveCommand(comments) : null;
});

/** A ShellCheck directive before the first command covers the script, though a prelude comes before both. */
export function isSilencedAtTop(script: EmbeddedScript, transform: string, codes: readonly number[]): boolean {
  const header = headerOf(script);
  return header !== null && isSuppressed(header, 0, transform, codes);
}

export class HostComments {
  private readonly wholeFile: SourceFile[] = [];
  private readonly byLine = new Map<number, SourceFile[]>();
  private readonly lines: Lines;
  private readonly passages: readonly Passage[];

  constructor({ text, passages }: HostFile) {
    this.lines = new Lines(text);
    this.passages = passages.toSorted((first, second) => first.start - second.start);
    for (const { index, 1: indent = "", 2: comment = "" } of text.matchAll(DIRECTIVE)) {
      if (FOR_WHOLE_FILE.test(comment)) this.wholeFile.push(aboveCommand(comment));
      else if (!this.isReadByShell(index + indent.length))
        this.cover(this.lines.indexAt(index) + 1, aboveCommand(comment));
    }
    for (const { index, 0: comment } of text.matchAll(AFTER_CODE)) {
      const line = this.lines.indexAt(index);
      if (!NO_CODE.test(this.lines.textOf(line)) && !this.isReadByShell(index))
        this.cover(line, aboveCommand(comment.replace("-line", "-next-line")));
    }
  }

  silence(offset: number, transform: string, codes: readonly number[]): boolean {
    const silences = (file: SourceFile): boolean => isSuppressed(file, file.text.length - 1, transform, codes);
    return this.wholeFile.some(silences) || (this.byLine.get(this.lines.indexAt(offset))?.some(silences) ?? false);
  }

  private isReadByShell(offset: number): boolean {
    const passage = this.passages[countBelow(this.passages, offset + 1, startOf) - 1];
    if (!passage || offset >= passage.end) return false;
    const escape = passage.escapes[countBelow(passage.escapes, offset - passage.start + 1, startOf) - 1];
    return !escape || escape.end <= offset - passage.start;
  }

  /** The first line of code from `start` on, the lines indented under it, and the rest of a script that starts on one of those. */
  private cover(start: number, comment: SourceFile): void {
    const { lines, passages } = this;
    const isSkipped = (line: number): boolean => lines.textOf(line) !== "" && NO_CODE.test(lines.textOf(line));
    const indentOf = (line: number): number => lines.textOf(line).search(/\S/);
    let first = start;
    while (isSkipped(first)) first++;
    let last = first;
    while (isSkipped(last + 1) || indentOf(last + 1) > indentOf(first)) last++;
    const passage = passages[countBelow(passages, lines.startOf(last + 1), ({ head }) => head) - 1];
    if (passage && passage.head >= lines.startOf(first)) last = Math.max(last, lines.indexAt(passage.end - 1));
    for (let line = first; line <= last; line++) append(this.byLine, line, comment);
  }
}
