/** What a host knows about a script's variables and options, written as shell for the analysis to read. */
import type { Prelude } from "../engine/embedded/script.js";
import { isName } from "../syntax/index.js";
import { namesIn } from "./text.js";

export interface HostVariable {
  name: string;
  /** Each value that the host may give it, as a shell word. */
  values: readonly string[];
  /** Whoever runs the host can give it another value, so these are only evidence. */
  overridable: boolean;
  /** Where the file sets it, or 0 if it does not. */
  origin: number;
}

/** The variable that a name means in the script, or in the value of the variable `from`. */
export type VariableFinder = (name: string, from?: HostVariable) => HostVariable | undefined;

/** Variables past these counts are unknown, which keeps the work for one script bounded. */
const MAX_DEPTH = 8;
const MAX_VALUES = 16;
const MAX_VALUE_LENGTH = 2000;
/** To the analysis, text that may be anything. */
export const ANYTHING = "@UNKNOWN@";
export const NOTHING = '""';
export const A_PATH = "$PWD";
export const A_WORD = "$HOSTNAME";
export const A_LIST = '"-a -b"';

/** The names that shell text may set, read roughly: the text may be a fragment, or stand in a host's syntax. */
export const SET_NAME = /(?<![\w$-])[A-Za-z_]\w*(?=\+?=)|\b(?<=\b(?:for|read(?: +[\w-]+){0,8}) +)[A-Za-z_]\w*/g;

export function shellQuoted(text: string): string {
  return `"${text.replace(/[$`"\\]/g, "\\$&")}"`;
}

/** The variables that the parts of a script name, each after those that its value uses. */
export function variablesFor(parts: readonly { text: string }[], find: VariableFinder): HostVariable[] {
  const seen = new Set<HostVariable>();
  const ordered: HostVariable[] = [];
  const visit = (variable: HostVariable | undefined, depth: number): void => {
    if (!variable || seen.has(variable)) return;
    seen.add(variable);
    if (depth < MAX_DEPTH)
      for (const value of fewValues(variable))
        for (const [, name = ""] of value.matchAll(/(?<!\\)\$\{?(\w+)/g)) visit(find(name, variable), depth + 1);
    ordered.push(variable);
  };
  // Any mention counts: an assignment to an exported variable is seen by other programs.
  for (const { text } of parts) for (const name of new Set(text.match(/[A-Za-z_]\w*/g))) visit(find(name), 0);
  return ordered;
}

/** The shell, the login or the host sets these, whatever else is unread. */
const STANDARD_NAME =
  /^(HOME|PWD|OLDPWD|USER|PATH|TMPDIR|HOSTNAME|RANDOM|E?UID|PPID|(BASH|BATS|CI|GITHUB|RUNNER)_\w+)$/;

export function unknownVariable(name: string): HostVariable {
  return { name, values: [ANYTHING], overridable: true, origin: 0 };
}

/** For a script that takes variables from something unread. What it reads and never sets may then be anything. */
export function orUnknown(find: VariableFinder, parts: readonly { text: string }[]): VariableFinder {
  const read = new Set(parts.flatMap(({ text }) => namesIn(text)));
  const set = new Set(parts.flatMap(({ text }) => text.match(SET_NAME) ?? []));
  const names = [...read].filter((name) => isName(name) && !set.has(name) && !STANDARD_NAME.test(name));
  const unknown = new Map(names.map((name) => [name, unknownVariable(name)]));
  return (name, from) => find(name, from) ?? unknown.get(name);
}

/** Of too many values, those with blanks or none matter most. */
function fewValues({ values }: HostVariable): string[] {
  const distinct = values.length > MAX_VALUES ? values.slice(0, MAX_VALUES * 8) : values;
  const sorted = [...new Set(distinct)].sort(
    (one, other) => Number(/\s|^""$/.test(other)) - Number(/\s|^""$/.test(one)),
  );
  const few = sorted.slice(0, MAX_VALUES).map((value) => (value.length > MAX_VALUE_LENGTH ? A_LIST : value));
  return sorted.length > MAX_VALUES || distinct !== values ? [...few, ANYTHING] : few;
}

function definitionOf(variable: HostVariable): Prelude {
  const { name, overridable, origin } = variable;
  const assignments = fewValues(variable).map((value) => `${name}=${overridable ? `\${${name}-${value}}` : value}`);
  const choices = assignments.map((each, index) => `${index === assignments.length - 1 ? "*" : index}) ${each};;`);
  const choice = assignments.length > 1 ? `case $RANDOM in ${choices.join(" ")} esac` : (assignments[0] ?? ":");
  return { text: `${choice}; export ${name}\n`, origin: origin || undefined };
}

/** `options` are arguments for `set`. The `#!` line says that the script runs on its own, and is not sourced. */
export function preludeOf(variables: readonly HostVariable[], options = ""): Prelude[] {
  return [{ text: `#!/bin/sh\n${options && `set ${options}\n`}` }, ...variables.map(definitionOf)];
}

/** The options among a shell's arguments that bear on the analysis, for `set`. */
export function optionsIn(words: readonly string[]): string {
  const letters = words.filter((word) => /^-[a-zA-Z]+$/.test(word)).join("");
  const named = words.filter((word) => /^(errexit|nounset|noglob|allexport)$/.test(word));
  return [
    ...[...new Set(letters.match(/[aefu]/g))].map((letter) => `-${letter}`),
    ...named.map((name) => `-o ${name}`),
  ].join(" ");
}

/** The program that a command line runs, without its folder and past `env`. */
export function programIn(words: readonly string[]): string | undefined {
  const programs = words.filter((word) => !/^-|=/.test(word)).map((word) => word.replace(/^.*[/\\]|\.exe$/gi, ""));
  return programs[programs[0] === "env" ? 1 : 0];
}

/** Variables that a host always sets. Their values are written as variables of the shell that are of the same kind. */
export function providedVariables(paths: string, words: string): VariableFinder {
  const provided = (names: string, value: string): [string, HostVariable][] =>
    names.match(/\w+/g)?.map((name) => [name, { name, values: [value], overridable: false, origin: 0 }]) ?? [];
  const byName = new Map([...provided(paths, A_PATH), ...provided(words, A_WORD)]);
  return (name) => byName.get(name);
}

/** For code of another file, whose silencing comments are its own. */
export function withoutSilencing(code: string): string {
  return code.replace(/^\uFEFF|shmod-disable/g, "");
}

/** Put before a script that has only one line to stand on, so that a fix separates new commands with `;`. */
export const ON_ONE_LINE: Prelude = { text: ":; " };
