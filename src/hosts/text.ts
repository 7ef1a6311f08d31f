/** Small things that several hosts ask of their text. */
import { posix } from "node:path";
import type { Passage } from "../engine/embedded/passage.js";
import { Lines, ParseError } from "../syntax/index.js";
import { TemplateError } from "./errors.js";

const MAX_KEPT = 2 * 1024 * 1024;

/** The files around a host, which are read only as evidence. Paths start from the host's folder. */
export interface Neighbours {
  textOf(path: string): string | undefined;
  /** Sorted. Empty for a folder that is not there. */
  namesIn(folder: string): readonly string[];
  /** The host's folder and those above it, up to the root of its repository. */
  folders(): readonly Folder[];
}

export interface Folder {
  path: string;
  /** The host's path from there. */
  ownPath: string;
}

/** The files that a path names, whose last part may hold `*`. */
export function pathsMatching(pattern: string, neighbours: Neighbours): string[] {
  const [folder, name] = [posix.dirname(pattern), posix.basename(pattern)];
  if (!name.includes("*")) return [posix.normalize(pattern)];
  const matcher = wildcardPattern(name.split("*"));
  return neighbours.namesIn(folder).flatMap((each) => (matcher.test(each) ? posix.join(folder, each) : []));
}

/** Matches the pieces with anything between them. */
export function wildcardPattern(pieces: readonly string[]): RegExp {
  const escaped = pieces.map((piece) => piece.replace(/\W/g, "\\$&"));
  // More wildcards would take a time that grows with their number's power.
  const few = escaped.length > 4 ? [...escaped.slice(0, 3), escaped.at(-1)] : escaped;
  return new RegExp(`^${few.join(".*")}$`);
}

/** Many hosts of a run have the same neighbours, and each round reads them again. What is kept of them is bounded. */
export function parsedOnce<Result>(parse: (text: string) => Result): (text: string | undefined) => Result | undefined {
  const known = new Map<string, Result | undefined>();
  let size = 0;
  return (text) => {
    if (text === undefined) return undefined;
    if (known.has(text)) return known.get(text);
    size += text.length;
    if (size > MAX_KEPT) {
      known.clear();
      size = text.length;
    }
    known.set(
      text,
      ifReadable(() => parse(text)),
    );
    return known.get(text);
  };
}

/** Undefined for a neighbour that does not parse, which is then not read. */
export function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ParseError || error instanceof TemplateError) return undefined;
    throw error;
  }
}

export function lineEndOf(text: string): string {
  return text.charAt(text.indexOf("\n") - 1) === "\r" ? "\r\n" : "\n";
}

/** The text between passages that are sorted and do not overlap. */
export function textAround(text: string, passages: readonly Passage[]): string[] {
  return [...passages, undefined].map((passage, index) => text.slice(passages[index - 1]?.end ?? 0, passage?.start));
}

/** What Jinja, Go templates and ERB put at the start of a line. */
export const TEMPLATE_LINE = /^[ \t]*(\{%|\{\{|<%)/;

export function templateAt(text: string, offset: number, mark: string): TemplateError {
  return new TemplateError(`\`${mark}\` at line ${new Lines(text).positionAt(offset).line}`);
}

/** Without the line end. */
export function restOfLine(text: string, offset: number): string {
  const rest = /[^\r\n]*/y;
  rest.lastIndex = offset;
  return rest.exec(text)?.[0] ?? "";
}

/** The variables that a host's own text uses, as `$NAME` or `${NAME}`. */
export function namesIn(text: string): string[] {
  return text.match(/(?<=\$\{?)\w+/g) ?? [];
}
