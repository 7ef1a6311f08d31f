/** A makefile's variables, which a recipe sees in its environment if they are exported. */
import { cached } from "../../collections.js";
import { isName } from "../../syntax/index.js";
import { ANYTHING, shellQuoted, type HostVariable, type VariableFinder } from "../prelude.js";
import type { Assignment } from "./parser.js";
import { referenceEnd } from "./references.js";

/** The command line overrides any of them, and an `export` may stand in another file. */
export function variablesOf(assignments: readonly Assignment[]): VariableFinder {
  const variables = new Map<string, HostVariable & { values: string[] }>();
  for (const { name, operator, value, start } of assignments) {
    if (!isName(name)) continue;
    const { values } = cached(variables, name, () => ({ name, values: [], overridable: true, origin: start }));
    values.push(operator === "!=" ? ANYTHING : operator === "+=" ? `"$${name} "${wordOf(value)}` : wordOf(value));
  }
  return (name) => variables.get(name);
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
