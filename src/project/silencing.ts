/** Where a comment can go that silences one finding. */
import { parseFile, type SourceFile } from "../analysis/flow/source-file.js";
import { isHost, type HostFile } from "../engine/embedded/script.js";
import { isSuppressed, silencingComments } from "../engine/suppression.js";
import { Lines } from "../syntax/index.js";
import { unlessBroken } from "./unreadable.js";

export interface Silencer {
  comment: string;
  /** The line that the comment goes above, counted from 1. */
  line: number;
  /** The insertion, with indentation and a line end. */
  offset: number;
  text: string;
}

/** How far above a finding its command may start. */
const MAX_LINES = 200;

function above(text: string, lines: Lines, index: number, comment: string, indented = true): Silencer {
  const line = lines.textOf(index);
  const mark = index === 0 && line.startsWith("\uFEFF") ? 1 : 0;
  const indent = indented ? (/^[ \t]*/.exec(line.slice(mark))?.[0] ?? "") : "";
  const ending = (line.endsWith("\n") ? line : text).includes("\r\n") ? "\r\n" : "\n";
  return { comment, line: index + 1, offset: lines.startOf(index) + mark, text: indent + comment + ending };
}

function inserted(text: string, { offset, text: added }: Silencer): string {
  return text.slice(0, offset) + added + text.slice(offset);
}

/** The lines from an offset's own up to `first`, without those that continue another. */
function candidateLines(lines: Lines, offset: number, first: number): number[] {
  const last = lines.indexAt(offset);
  return Array.from({ length: Math.min(last - first + 1, MAX_LINES) }, (_, back) => last - back).filter(
    (index) => index === 0 || !/\\\r?\n$/.test(lines.textOf(index - 1)),
  );
}

/** In a string or a here-document the line would be text, so each place is tried. */
function inScript({ text }: SourceFile, offset: number, transform: string, comment: string): Silencer | undefined {
  const lines = new Lines(text);
  for (const index of candidateLines(lines, offset, 0)) {
    const silencer = above(text, lines, index, comment);
    const file = unlessBroken(() => parseFile("", inserted(text, silencer), false, {}));
    if (file && isSuppressed(file, offset + silencer.text.length, transform, [])) return silencer;
  }
  return undefined;
}

function countComments(host: HostFile, index: number): number | undefined {
  const script = host.passages[index]?.text ?? "";
  return unlessBroken(() => silencingComments(parseFile("", script, false, {})).length);
}

/** Inside a script of several lines where that works, and otherwise above the whole script. */
function inHost(host: HostFile, offset: number, comment: string): Silencer | undefined {
  const lines = new Lines(host.text);
  const index = host.passages.findIndex(({ start, end }) => start <= offset && offset <= end);
  const passage = host.passages[index];
  if (!passage) return undefined;
  const head = lines.indexAt(passage.head);
  const [nearest] = candidateLines(lines, offset, head + 1);
  const inside = nearest === undefined ? undefined : above(host.text, lines, nearest, comment);
  const changed = inside && unlessBroken(() => host.reread(inserted(host.text, inside)));
  const isComment =
    changed?.outline.join("\n") === host.outline.join("\n") &&
    changed.passages[index]?.text.includes(`${comment}\n`) &&
    countComments(changed, index) === (countComments(host, index) ?? NaN) + 1;
  if (isComment) return inside;
  const [start = head] = candidateLines(lines, passage.head, 0);
  // make would print a comment that is indented like a recipe.
  return above(host.text, lines, start, comment, !lines.textOf(start).startsWith("\t"));
}

/** Where no line can be silenced alone, the comment is for the whole file. */
export function silencerFor(file: SourceFile | HostFile, offset: number, transform: string): Silencer {
  const comment = `# shmod-disable-next-line ${transform}`;
  const near = isHost(file) ? inHost(file, offset, comment) : inScript(file, offset, transform, comment);
  const top = /^\uFEFF?#.*\r?\n/.test(file.text) ? 1 : 0;
  return near ?? above(file.text, new Lines(file.text), top, `# shmod-disable-file ${transform}`, false);
}
