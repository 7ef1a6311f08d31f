/** What make takes off the start of a recipe line: `@`, `-` and `+`, also out of a variable. */
import { append } from "../../collections.js";
import type { Assignment } from "./parser.js";
import { referenceEnd } from "./references.js";

/** By convention these hold `@` or nothing, or a command that ends in `;`. */
const QUIET_NAME = /^(Q|AT|QUIET\w*|SILEN\w+|quiet|silent|hide|NOECHO|AM_V_\w+)$/;
/** Nothing, only prefixes, or a choice between those. */
const ONLY_PREFIXES = /^[\s@+-]*$|^\$\(if .*,[\s@+-]*,[\s@+-]*\)\s*$|^\$\(if .*,\s*[@+-]+\s*\)\s*$/;
/** No text could stand before these. */
const KEYWORD = /^(for|if|while|until|case)\s/;

/** Returns what tells the length of a line's prefix. */
export function prefixesIn(assignments: readonly Assignment[]): (line: string) => number {
  const values = new Map<string, string[]>();
  for (const { name, value } of assignments) append(values, name, value);
  const prefixes = new Set(
    [...values].flatMap(([name, all]) =>
      all.every((each) => ONLY_PREFIXES.test(each)) && all.some((each) => each.includes("@")) ? name : [],
    ),
  );
  const isPrefix = (reference: string): boolean => {
    const name = reference.replace(/^\$[({]?|[)}]$/g, "");
    return QUIET_NAME.test(name) || prefixes.has(name) || ONLY_PREFIXES.test(reference);
  };
  return (line) => {
    for (let at = 0; ;) {
      while (/[ \t@+-]/.test(line.charAt(at))) at++;
      const end = line[at] === "$" && line[at + 1] !== "$" ? referenceEnd(line, at) : undefined;
      if (end === undefined || !(isPrefix(line.slice(at, end)) || KEYWORD.test(line.slice(end, end + 6)))) return at;
      at = end;
    }
  };
}
