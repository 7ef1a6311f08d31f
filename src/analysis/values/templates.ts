/** Templates: text such as `'$prefix/lib'`, which a script keeps in a variable for a later `eval` to fill in. */
import { attached, flatParts, type Assignment, type Expansion } from "../../syntax/index.js";
import type { Values } from "./index.js";
import * as V from "./lattice.js";

const VARIABLE = /\$\{?([A-Za-z_]\w*)/g;

/** A value that was read by name may be any variable's, and so may be any template. Returns where one is kept. */
export function templateBehind(values: Values, node: Expansion): Assignment | undefined {
  return values.ofExpansion(node).flags & V.INDIRECT ? (firstTemplate(values) ?? undefined) : undefined;
}

/** Naming one of the script's variables tells a template from an awk program or a price. */
const firstTemplate = attached(({ program }: Values): Assignment | null => {
  for (const { assignments, top } of program.flows) {
    for (const { node } of assignments.items) {
      if (node.type !== "Assignment") continue;
      const text = flatParts(node.value)
        .map((part) => ("value" in part ? part.value : " "))
        .join("");
      const names = [...text.matchAll(VARIABLE)].map(([, name = ""]) => name);
      if (names.some((name) => program.definitions(name, top.file).length > 0)) return node;
    }
  }
  return null;
});
