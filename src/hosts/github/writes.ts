/** What a step writes to `$GITHUB_ENV` and `$GITHUB_OUTPUT` for later steps. */
import { append } from "../../collections.js";
import { applyEdits } from "../../syntax/escaping.js";
import {
  commandName,
  findAll,
  flatParts,
  sourceOf,
  type Node,
  type SimpleCommand,
  type WordPart,
} from "../../syntax/index.js";
import { tryParse } from "../../syntax/try-parse.js";
import { A_LIST, shellQuoted } from "../prelude.js";

export interface Write {
  /** `local` is a variable of the script, which the values of the others may use. */
  target: "GITHUB_ENV" | "GITHUB_OUTPUT" | "local";
  name: string;
  /** A shell word. */
  value: string;
  /** The script sets the name on every path. */
  isCertain: boolean;
}

type Placed = Omit<Write, "isCertain"> & { node: Node };

export interface Writes {
  writes: Write[];
  /** It also sets variables whose names cannot be seen, as `cat settings >> "$GITHUB_ENV"` does. */
  setsOthers: boolean;
}

/** The script's own variables get a `prefix`, since they are gone by the time that another step reads the values. */
export function writesIn(script: string, prefix: string): Writes {
  const tree = /GITHUB_(ENV|OUTPUT)/.test(script) ? tryParse(script) : undefined;
  if (!tree) return { writes: [], setsOthers: script.includes("GITHUB_ENV") };
  const assignments = findAll(tree, "Assignment").filter(({ name, elements }) => name && !elements);
  const locals = new Set(assignments.map(({ name }) => name));
  const wordOf = (parts: readonly WordPart[]): string =>
    parts.map((part) => ("value" in part ? shellQuoted(part.value) : `"${renamed(part, locals, prefix)}"`)).join("") ||
    '""';
  const local = assignments.map((node): Placed => ({
    node,
    target: "local",
    name: prefix + node.name,
    value: (node.append ? `"$${prefix}${node.name}"` : "") + wordOf(flatParts(node.value)),
  }));
  const writers = findAll(tree, "SimpleCommand").flatMap((node) => {
    const target = targetOf(node);
    return target ? { node, target, settings: linesPrintedBy(node).flatMap((line) => settingIn(line, wordOf)) } : [];
  });
  const passed = writers.flatMap(({ node, target, settings }) => settings.map((each) => ({ node, target, ...each })));
  const isUnread = ({ node, target, settings }: (typeof writers)[number]): boolean =>
    target === "GITHUB_ENV" && settings.length === 0 && commandName(node) !== "tee";
  // After `NAME<<END`, what follows is that variable's value.
  const setsOthers = writers.some(isUnread) && !passed.some(({ value }) => value === A_LIST);
  const all: Placed[] = [...local, ...passed];
  const byName = new Map<string, Node[]>();
  for (const { target, name, node } of all) append(byName, `${target} ${name}`, node);
  const certain = new Set([...byName].filter(([, nodes]) => alwaysRunsOne(tree.body, nodes)).map(([key]) => key));
  const writes = all.map(({ target, name, value }) => ({
    target,
    name,
    value,
    isCertain: certain.has(`${target} ${name}`),
  }));
  return { writes, setsOthers };
}

/** The names that some text may write to `$GITHUB_ENV`, read roughly. */
export function namesWrittenBy(text: string): string[] {
  return (text.includes("GITHUB_ENV") && text.match(/\b\w+(?==|<<)/g)) || [];
}

/** Whether every path through some code passes one of the nodes. */
function alwaysRunsOne(code: Node | undefined, nodes: readonly Node[]): boolean {
  const inside = nodes.filter(({ start, end }) => code && start >= code.start && end <= code.end);
  if (!code || inside.length === 0) return false;
  const passes = (part: Node | undefined): boolean => alwaysRunsOne(part, inside);
  if (code.type === "List") return code.statements.some(passes);
  if (code.type === "If") return passes(code.otherwise) && code.clauses.every(({ body }) => passes(body));
  if (code.type === "Group") return passes(code.body);
  return code.type === "AndOr" ? passes(code.items[0]) : code.type === "SimpleCommand" || code.type === "Pipeline";
}

function renamed(expansion: Node, locals: ReadonlySet<string>, prefix: string): string {
  const source = sourceOf(expansion);
  const edits = findAll(expansion, "Parameter")
    .filter(({ name }) => locals.has(name))
    .map(({ start, name }) => source.indexOf(name, start - expansion.start))
    .sort((first, second) => first - second)
    .map((offset) => ({ start: offset, end: offset, text: prefix }));
  return applyEdits(source, edits);
}

/** By a redirection of the command or of a group around it, or through `tee`. */
function targetOf(command: SimpleCommand): Write["target"] | undefined {
  for (let node: Node | undefined = command; node && node.type !== "Substitution"; node = node.parent) {
    const last = node.type === "Pipeline" ? node.commands.at(-1) : undefined;
    const words =
      "redirects" in node
        ? node.redirects.map(({ target }) => target)
        : last?.type === "SimpleCommand"
          ? last.words
          : [];
    const found = /GITHUB_(ENV|OUTPUT)\b/.exec(words.map(sourceOf).join(" "))?.[1];
    if (found) return found === "ENV" ? "GITHUB_ENV" : "GITHUB_OUTPUT";
  }
  return undefined;
}

function literal(value: string): WordPart {
  return { type: "Literal", start: 0, end: 0, parent: undefined, text: value, value };
}

function linesPrintedBy(command: SimpleCommand): WordPart[][] {
  const heredoc = command.redirects.find((redirect) => redirect.heredoc)?.heredoc;
  if (heredoc) return splitLines(heredoc.parts);
  const words = command.words.slice(1).filter((word) => !/^-[neE]+$/.test(sourceOf(word)));
  const parts = words.map((word) => flatParts(word));
  if (commandName(command) === "echo")
    return splitLines(parts.flatMap((each, index) => (index > 0 ? [literal(" "), ...each] : each)));
  const [format = [], ...values] = commandName(command) === "printf" ? parts : [];
  return splitLines(
    format.flatMap((part) =>
      "value" in part
        ? part.value
            .replaceAll("\\n", "\n")
            .split("%s")
            .flatMap((text, index) => [...((index > 0 && values.shift()) || []), literal(text)])
        : part,
    ),
  );
}

function splitLines(parts: readonly WordPart[]): WordPart[][] {
  const lines: WordPart[][] = [[]];
  for (const part of parts) {
    const [first, ...rest] = "value" in part ? part.value.split("\n").map(literal) : [part];
    if (first && !("value" in first && first.value === "")) lines.at(-1)?.push(first);
    for (const next of rest) lines.push([next]);
  }
  return lines;
}

/** `NAME=value`, or `NAME<<END` before a value of several lines. */
function settingIn(
  [first, ...rest]: WordPart[],
  wordOf: (parts: WordPart[]) => string,
): Pick<Write, "name" | "value">[] {
  const [, name, operator, text = ""] = /^([\w-]+)(=|<<)(.*)/s.exec(first && "value" in first ? first.value : "") ?? [];
  return name ? [{ name, value: operator === "=" ? wordOf([literal(text), ...rest]) : A_LIST }] : [];
}
