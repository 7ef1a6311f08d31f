/** A makefile's variables, which a recipe sees in its environment if they are exported. */
import { append, cached } from "../../collections.js";
import { isName } from "../../syntax/index.js";
import { ANYTHING, NOTHING, SET_NAME, shellQuoted, type HostVariable, type VariableFinder } from "../prelude.js";
import type { Assignment, Makefile } from "./parser.js";
import { referenceEnd } from "./references.js";

const MAX_DEPTH = 20;
const SHELL_VARIABLE = /(?<=\$\$\{?)[A-Za-z_]\w*/g;
const USED_NAME = /(?<=\$[({](?:call +)?)[\w./-]+/g;

/** The command line overrides any of them, and an `export` may stand in another file. */
export function variablesOf(assignments: readonly Assignment[]): VariableFinder {
  const variables = new Map<string, HostVariable & { values: string[] }>();
  for (const { name, operator, value, start } of assignments) {
    if (!isName(name)) continue;
    const { values } = cached(variables, name, () => ({ name, values: [], overridable: true, origin: start }));
    values.push(operator === "!=" ? ANYTHING : operator === "+=" ? `"$${name} "${wordOf(value)}` : wordOf(value));
  }
  const alwaysSet = new Set(
    assignments.flatMap((each) => (each.isExported && !each.isConditional && !each.targets ? each.name : [])),
  );
  for (const { name, values } of variables.values()) if (!alwaysSet.has(name)) values.push(NOTHING);
  return (name) => variables.get(name);
}

/** The shell's variables that the text of make's own sets or reads, and so a hole may. */
export function variablesInHoles(assignments: readonly Assignment[]): VariableFinder {
  const variables = new Map<string, HostVariable>();
  for (const { value, start: origin } of assignments) {
    for (const [name] of value.matchAll(SHELL_VARIABLE))
      if (!variables.has(name)) variables.set(name, { name, values: [], overridable: false, origin });
    for (const [name] of value.matchAll(SET_NAME))
      variables.set(name, { name, values: [ANYTHING], overridable: false, origin });
  }
  return (name) => variables.get(name);
}

/** The shell's variables that are set on the lines that use a canned recipe, with which it shares a shell. */
export function namesSetAround({ expanded, defines }: Makefile): Set<string> {
  const canned = new Set(defines.map(({ name }) => name));
  const usesCanned = (text: string): boolean => text.match(USED_NAME)?.some((name) => canned.has(name)) ?? false;
  const lines = canned.size > 0 ? [...expanded, ...defines.flatMap(({ body }) => body)] : [];
  return new Set(lines.flatMap(({ text }) => (usesCanned(text) && text.match(SET_NAME)) || []));
}

function wordOf(value: string): string {
  let [word, at] = ["", 0];
  for (let dollar = value.indexOf("$"); dollar >= 0; dollar = value.indexOf("$", at)) {
    const end = referenceEnd(value, dollar) ?? value.length;
    const name = value.slice(dollar + 2, end - 1);
    word +=
      shellQuoted(value.slice(at, dollar)) + (isName(name) ? `"\${${name === "CURDIR" ? "PWD" : name}}"` : ANYTHING);
    at = end;
  }
  return word + shellQuoted(value.slice(at));
}

/** Tells the references that bring no quotes of their own, going by this file's assignments. */
export function plainReferences(assignments: readonly Assignment[]): (reference: string) => boolean {
  const values = new Map<string, string[]>();
  for (const { name, value } of assignments) append(values, name, value);
  const answers = new Map<string, boolean>();
  const isPlain = (text: string, depth: number): boolean => {
    if (/\$[({](shell|wildcard)\s/.test(text) && referenceEnd(text, 0) === text.length) return !text.includes("echo");
    return (
      !/['"\\`]|\$\$|\$[({](call|value|eval|\$)/.test(text) &&
      namesIn(text).every((name) => isPlainVariable(name, depth + 1))
    );
  };
  const isPlainVariable = (name: string, depth: number): boolean =>
    // One of another file is taken for plain only as a part of something, such as a folder.
    !values.has(name)
      ? depth > 1
      : cached(answers, name, () => {
          // A variable that is added to refers to itself.
          answers.set(name, true);
          return depth < MAX_DEPTH && (values.get(name) ?? []).every((value) => isPlain(value, depth));
        });
  return (reference) => isPlain(reference, 0);
}

function namesIn(text: string): string[] {
  return text.match(/(?<=\$[({])[\w.-]+(?=[)}:])/g) ?? [];
}
