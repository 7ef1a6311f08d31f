/** Which file a `source` or `.` command names. */
import type { Node, SimpleCommand } from "../../syntax/index.js";
import { directivesIn, headerOf, valuesOf, type Directive } from "../flow/directives.js";
import type { SourceFile } from "../flow/source-file.js";
import { flowOf } from "../flow/walker.js";
import { FOLDER, PathEvaluator, SCRIPT, UNKNOWN } from "./path-evaluator.js";

export interface SourcedPath {
  /** What `path` starts from: the script's folder, nothing (as written), or a part that cannot be worked out. */
  base: "script" | "literal" | "unknown";
  path: string;
  /** The folders of ShellCheck's `source-path=` directives, in which `SCRIPTDIR` is the script's own. */
  searched?: readonly string[];
}

export interface SourceLink {
  path: string;
  /** False for a match by name, or a machine's own file: another file may stand there when the script runs. */
  certain: boolean;
}

/** Finds a sourced file among the files of a program. */
export type SourceResolver = (from: string, sourced: SourcedPath) => SourceLink | undefined;

/** In the path of a pattern, text that cannot be worked out. It may hold slashes. */
export const ANYTHING = UNKNOWN;

/** The paths that a file sources, where the end of them is known. */
export function sourcedPaths(file: SourceFile): Map<SimpleCommand, SourcedPath> {
  const flow = flowOf(file);
  const paths = new Map<SimpleCommand, SourcedPath>();
  const fileWide = flow.sourceCalls.length > 0 ? fileWideDirectives(file) : [];
  for (const { node } of flow.sourceCalls) {
    const word = node.words[1];
    const directives = directivesAbove(file, node);
    const sourced = word && (directedPath(directives) ?? exactPath(new PathEvaluator(flow).only(word)));
    if (sourced) paths.set(node, { ...sourced, searched: valuesOf([...directives, ...fileWide], "source-path") });
  }
  return paths;
}

/** Globs for all that a file may source, through loops, reassigned variables and functions' arguments too. */
export function sourcedPatterns(file: SourceFile): SourcedPath[] {
  const flow = flowOf(file);
  const texts = flow.sourceCalls.flatMap(({ node }) => new PathEvaluator(flow).all(node.words[1]));
  return [...new Set(texts)].flatMap((text) => patternOf(text) ?? []);
}

function fileWideDirectives({ text, shellcheckrc = [] }: SourceFile): Directive[] {
  return [...directivesIn(headerOf(text)), ...shellcheckrc];
}

function directivesAbove({ text }: SourceFile, command: Node): Directive[] {
  const above = text
    .slice(Math.max(0, command.start - 600), text.lastIndexOf("\n", command.start) + 1)
    .split("\n")
    .slice(0, -1);
  return directivesIn(above.slice(above.findLastIndex((line) => !line.trimStart().startsWith("#")) + 1).join("\n"));
}

function directedPath(directives: readonly Directive[]): SourcedPath | undefined {
  const [path] = valuesOf(directives, "source");
  return path && path !== "/dev/null" ? { base: "literal", path: path.replace(/^SCRIPTDIR\//, "") } : undefined;
}

function lastStandIn(text: string): number {
  return Math.max(text.lastIndexOf(SCRIPT), text.lastIndexOf(FOLDER), text.lastIndexOf(UNKNOWN));
}

function exactPath(text: string): SourcedPath | undefined {
  const last = lastStandIn(text);
  if (last < 0) return text.startsWith("~") ? undefined : { base: "literal", path: text };
  if (last === 0 && text.startsWith(`${FOLDER}/`)) return { base: "script", path: text.slice(2) };
  const slash = text.indexOf("/", last);
  return slash < 0 ? undefined : { base: "unknown", path: text.slice(slash + 1) };
}

function patternOf(text: string): SourcedPath | undefined {
  const vague = (path: string): string => path.replaceAll(SCRIPT, UNKNOWN).replaceAll(FOLDER, UNKNOWN);
  if (text.startsWith(`${FOLDER}/`)) return { base: "script", path: vague(text.slice(2)) };
  const path = vague(text).replace(/^~/, UNKNOWN);
  if (!path.startsWith(UNKNOWN)) return { base: "literal", path };
  // In `"${prefix}lib.sh"` the name is known, if the folder is not.
  const tail = path.includes("/") ? path.slice(path.indexOf("/") + 1) : path.replaceAll(UNKNOWN, "") && path;
  return tail ? { base: "unknown", path: tail } : undefined;
}
