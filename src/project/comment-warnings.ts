/** A `shmod-disable` comment with a slip in it silences nothing, and its author would not otherwise find out. */
import { BUILT_IN } from "../../transforms/index.js";
import type { SourceFile } from "../analysis/flow/source-file.js";
import { isHost, type HostFile } from "../engine/embedded/script.js";
import { parseDisableComment, silencingComments } from "../engine/suppression.js";
import type { Transform } from "../engine/transform.js";
import type { Problem } from "./outcome.js";
import { Lines } from "../syntax/index.js";
import { suggestion } from "./usage-error.js";

function slipsIn(comment: string, known: readonly string[]): string[] {
  const { reach = "file", names = [] } = parseDisableComment(comment) ?? {};
  if (reach !== "file" && reach !== "next-line")
    return ["this comment silences nothing; write shmod-disable-next-line or shmod-disable-file"];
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
  return commentsOf(file).flatMap(({ text, start }) =>
    slipsIn(text, known).map((message) => ({ path: file.path, message, ...lines.positionAt(start) })),
  );
}
