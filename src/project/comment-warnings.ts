/** A `shmod-disable` comment with a slip in it silences nothing, and its author would not otherwise find out. */
import { BUILT_IN } from "../../transforms/index.js";
import type { SourceFile } from "../analysis/flow/source-file.js";
import { isHost, type HostFile } from "../engine/embedded/script.js";
import { parseDisableComment, REACHES, silencingComments } from "../engine/suppression.js";
import type { Transform } from "../engine/transform.js";
import type { Problem } from "./outcome.js";
import { Lines } from "../syntax/index.js";
import { suggestion } from "./usage-error.js";

/** The `@` is for a recipe line that make does not print. */
const INDENT = /^\s*@?$/;

function slipsIn(comment: string, standsAlone: boolean, known: readonly string[]): string[] {
  const { reach = "file", names = [] } = parseDisableComment(comment) ?? {};
  if (!REACHES.includes(reach))
    return ["this comment silences nothing; write shmod-disable-line, shmod-disable-next-line or shmod-disable-file"];
  if (reach === "line" && standsAlone)
    return ["this comment silences nothing, since its line has no code; write shmod-disable-next-line"];
  return names
    .filter((name) => !known.includes(name))
    .map((name) => {
      const advice = /^SC\d+$/.test(name)
        ? "; a ShellCheck code goes in `# shellcheck disable=`"
        : suggestion(name, known) || "; see shmod --list, and put ` -- ` before a remark";
      return `unknown transform "${name}" in a shmod-disable comment${advice}`;
    });
}

function commentsOf(file: SourceFile | HostFile): { text: string; start: number }[] {
  if (!isHost(file)) return silencingComments(file);
  const matches = file.text.matchAll(/#[ \t]*shmod-disable.*(?<=^\uFEFF?[ \t]*@?#.*)/gm);
  return Array.from(matches, (match) => ({ text: match[0], start: match.index }));
}

export function commentWarnings(file: SourceFile | HostFile, transforms: readonly Transform[]): Problem[] {
  if (!file.text.includes("shmod-disable")) return [];
  const known = [...BUILT_IN, ...transforms].map(({ name }) => name);
  const lines = new Lines(file.text);
  const standsAlone = (start: number): boolean =>
    INDENT.test(file.text.slice(lines.startOf(lines.indexAt(start)), start));
  return commentsOf(file).flatMap(({ text, start }) =>
    slipsIn(text, standsAlone(start), known).map((message) => ({
      path: file.path,
      message,
      ...lines.positionAt(start),
    })),
  );
}
