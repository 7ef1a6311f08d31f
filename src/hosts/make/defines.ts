/** What the text of a `define` is for, which only its uses can tell. */
import { append } from "../../collections.js";
import type { Define, Line, Makefile } from "./parser.js";

/** `recipe`: commands, expanded once. `makefile`: text for `$(eval …)`, expanded twice. */
export type Purpose = "recipe" | "makefile";

interface Use {
  /** `recipe` is a place where a command can start. */
  place: Purpose | undefined;
  /** The block whose body holds it. */
  within: Define | undefined;
}

const NAME = /[\w.\-/]+/g;
const REFERENCE = String.raw`(?<!\$)\$[({](call\s+)?$`;
const EVALUATED = new RegExp(String.raw`(?<!\$)\$[({]eval\s+${REFERENCE}`);
const STARTS_COMMAND = new RegExp(
  String.raw`(^[\s@+-]*(\$[({]\w+[)}])?|(;|&&|\|\||\s(do|then|else))[\s\\]*)${REFERENCE}`,
);
const LOOK_BACK = 60;

/** A block that is not used, or is used in any other way, such as `export` for a Python script, has no purpose. */
export function purposesOf({ defines, rules, expanded }: Makefile): Map<Define, Purpose> {
  const names = new Set(defines.map(({ name }) => name));
  const uses = new Map<string, Use[]>();
  const collect = ({ text }: Line, mayBeRecipe: boolean, within?: Define): void => {
    for (const { index, 0: name } of text.matchAll(NAME)) {
      if (!names.has(name)) continue;
      const before = text.slice(Math.max(0, index - LOOK_BACK), index);
      // A bare word is a target or a file of the same name.
      if (!/\$[({]?$|\b(call|value|export)\s+$/.test(before)) continue;
      const place = EVALUATED.test(before)
        ? "makefile"
        : mayBeRecipe && STARTS_COMMAND.test(before)
          ? "recipe"
          : undefined;
      append(uses, name, { place, within });
    }
  };
  if (names.size === 0) return new Map();
  const recipes = new Set(
    rules.flatMap(({ recipe }) => recipe.map((line) => (typeof line === "string" ? -1 : line.start))),
  );
  for (const line of expanded) collect(line, recipes.has(line.start));
  for (const define of defines) for (const line of define.body) collect(line, true, define);
  return settle(defines, uses);
}

/** Blocks that use each other are followed this far. */
const MAX_DEPTH = 4;

function settle(defines: readonly Define[], uses: Map<string, Use[]>): Map<Define, Purpose> {
  const purposes = new Map<Define, Purpose>();
  // Inside text for `$(eval …)`, commands are expanded twice too.
  const holds = ({ place, within }: Use): boolean =>
    !within || place === "makefile" || purposes.get(within) === "recipe";
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    for (const define of defines) {
      const own = uses.get(define.name) ?? [];
      const purpose = own[0]?.place;
      if (purpose && own.every((use) => use.place === purpose && holds(use))) purposes.set(define, purpose);
    }
  }
  return purposes;
}
