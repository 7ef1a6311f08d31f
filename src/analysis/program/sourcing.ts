/** Which file a `source` or `.` command names. */
import {
  commandName,
  flatParts,
  literalValue,
  print,
  type List,
  type Node,
  type SimpleCommand,
  type Word,
  type WordPart,
} from "../../syntax/index.js";
import type { FileFlow } from "../flow/model.js";
import type { SourceFile } from "../flow/source-file.js";
import { flowOf } from "../flow/walker.js";

export interface SourcedPath {
  /** What `path` starts from: the script's folder, nothing (as written), or a part that cannot be worked out. */
  base: "script" | "literal" | "unknown";
  path: string;
}

export interface SourceLink {
  path: string;
  /** False for a match by name, or a machine's own file: another file may stand there when the script runs. */
  certain: boolean;
}

/** Finds a sourced file among the files of a program. */
export type SourceResolver = (from: string, sourced: SourcedPath) => SourceLink | undefined;

// Stand-ins that no path holds.
const SCRIPT = "\0script",
  FOLDER = "\0folder",
  UNKNOWN = "\0unknown";

/** The paths that a file sources, where any part of them is known. */
export function sourcedPaths(file: SourceFile): Map<SimpleCommand, SourcedPath> {
  const flow = flowOf(file);
  const paths = new Map<SimpleCommand, SourcedPath>();
  for (const { node } of flow.sourceCalls) {
    const word = node.words[1];
    const sourced = word && (directive(file, node) ?? classify(new PathEvaluator(flow).word(word)));
    if (sourced) paths.set(node, sourced);
  }
  return paths;
}

function directive({ text }: SourceFile, command: Node): SourcedPath | undefined {
  const above = text
    .slice(Math.max(0, command.start - 600), text.lastIndexOf("\n", command.start) + 1)
    .split("\n")
    .slice(0, -1);
  const comments = above.slice(above.findLastIndex((line) => !line.trimStart().startsWith("#")) + 1).join("\n");
  const path = /#\s*shellcheck\s.*\bsource=["']?([^\s"']+)/.exec(comments)?.[1];
  return path && path !== "/dev/null" ? { base: "literal", path: path.replace(/^SCRIPTDIR\//, "") } : undefined;
}

function classify(text: string): SourcedPath | undefined {
  if (!text.includes("\0")) return text.startsWith("~") ? undefined : { base: "literal", path: text };
  if (text.startsWith(`${FOLDER}/`) && text.lastIndexOf("\0") === 0)
    return { base: "script", path: text.slice(FOLDER.length + 1) };
  const slash = text.indexOf("/", text.lastIndexOf("\0"));
  return slash < 0 ? undefined : { base: "unknown", path: text.slice(slash + 1) };
}

function parentOf(path: string): string {
  return path === SCRIPT ? FOLDER : path.startsWith(FOLDER) ? `${path}/..` : UNKNOWN;
}

/** Evaluates the few idioms with which scripts find their own folder. */
class PathEvaluator {
  private steps = 0;

  constructor(private readonly flow: FileFlow) {}

  word(word: Word | undefined): string {
    return word && ++this.steps < 50
      ? flatParts(word)
          .map((part) => this.part(part))
          .join("")
      : UNKNOWN;
  }

  private part(part: WordPart): string {
    if ("value" in part) return part.value;
    if (part.type === "Substitution") return this.output(part.body);
    if (part.type !== "Parameter" || part.prefix) return UNKNOWN;
    const isScript = part.name === "0" || part.name === "BASH_SOURCE";
    const value = isScript ? SCRIPT : this.variable(part.name);
    if (!part.operator || (isScript && part.operator.endsWith("-"))) return value;
    return part.operator === "%" && part.operand && print(part.operand) === "/*" ? parentOf(value) : UNKNOWN;
  }

  private variable(name: string): string {
    const assigned = this.flow.names.get(name)?.definitions.filter(({ kind }) => kind !== "unset");
    const node = assigned?.length === 1 ? assigned[0]?.node : undefined;
    return node?.type === "Assignment" ? this.word(node.value) : UNKNOWN;
  }

  private output(body: List | undefined): string {
    const commands = (body?.statements ?? []).flatMap((statement) =>
      statement.type === "AndOr" ? statement.items : [statement],
    );
    const [first, second] = commands;
    if (first?.type !== "SimpleCommand" || commands.length > 2) return UNKNOWN;
    const operand = (): string => this.word(first.words.slice(1).find((word) => !literalValue(word)?.startsWith("-")));
    const name = commandName(first);
    if (second)
      return name === "cd" && second.type === "SimpleCommand" && commandName(second) === "pwd" ? operand() : UNKNOWN;
    return name === "dirname" ? parentOf(operand()) : name === "realpath" || name === "readlink" ? operand() : UNKNOWN;
  }
}
