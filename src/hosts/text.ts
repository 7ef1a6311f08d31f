/** Small things that several hosts ask of their text. */
import type { Passage } from "../engine/embedded/passage.js";
import { Lines } from "../syntax/index.js";
import { TemplateError } from "./errors.js";

/** The files around a host, which are read only as evidence. */
export interface Neighbours {
  /** By its path from the host's folder. */
  textOf(path: string): string | undefined;
  /** The workflows of the host's repository, and the host's own path in that. */
  workflows(): { ownPath: string; texts: string[] } | undefined;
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

/** PowerShell or cmd, where nothing else says which shell runs it. Much of both parses as POSIX shell. */
export function looksLikeWindows(script: string): boolean {
  return /\$env:\w|\b(Write|Invoke|Get|Set|New|Remove|Copy|Expand)-[A-Z][a-z]+|%[A-Z_]{3,}%|\b[A-Z]:\\\w/.test(script);
}

/** The variables that a host's own text uses, as `$NAME` or `${NAME}`. */
export function namesIn(text: string): string[] {
  return text.match(/(?<=\$\{?)\w+/g) ?? [];
}
