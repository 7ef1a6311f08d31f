/** What the text of a `define` is for, which only its uses can tell. */
import { append } from "../../collections.js";
import { startOf, type Span } from "../../syntax/escaping.js";
import { countBelow } from "../../syntax/index.js";
import type { Define, Line, Makefile } from "./parser.js";
import { referenceEnd } from "./references.js";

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
const PASSES_TEXT_ON = /^\$[({](if|foreach)\s/;
const LOOK_BACK = 60;

/** A block that is not used, or is used in any other way, such as `export` for a Python script, has no purpose. */
export function purposesOf({ defines, rules, expanded, assignments }: Makefile): Map<Define, Purpose> {
  const names = new Set(defines.map(({ name }) => name));
  const uses = new Map<string, Use[]>();
  const collect = ({ text }: Line, mayBeRecipe: boolean, within?: Define): void => {
    let isBare: ((offset: number) => boolean) | undefined;
    for (const { index, 0: name } of text.matchAll(NAME)) {
      if (!names.has(name)) continue;
      const before = text.slice(Math.max(0, index - LOOK_BACK), index);
      // A bare word is a target or a file of the same name.
      if (!/\$[({]?$|\b(call|value|export)\s+$/.test(before)) continue;
      const place = EVALUATED.test(before)
        ? "makefile"
        : mayBeRecipe && STARTS_COMMAND.test(before) && (isBare ??= bareOffsets(text))(text.lastIndexOf("$", index))
          ? "recipe"
          : undefined;
      append(uses, name, { place, within });
    }
  };
  if (names.size === 0) return new Map();
  const recipes = new Set<Line | string>(rules.flatMap(({ recipe }) => recipe));
  for (const line of expanded) collect(line, recipes.has(line));
  for (const { name, isExported } of assignments)
    if (isExported) append(uses, name, { place: undefined, within: undefined });
  for (const define of defines) for (const line of define.body) collect(line, true, define);
  return settle(defines, uses);
}

/** Tells the offsets of a line at which text reaches the shell as it is: outside quotes, and outside functions that may add some. */
function bareOffsets(line: string): (offset: number) => boolean {
  const covered: Span[] = [];
  let quote: (Span & { mark: string }) | undefined;
  for (let at = 0; at < line.length; at++) {
    const mark = line.charAt(at);
    if (mark === "\\" && quote?.mark !== "'") at++;
    else if (mark === "$" && !PASSES_TEXT_ON.test(line.slice(at, at + 10))) {
      const end = referenceEnd(line, at) ?? line.length;
      if (!quote) covered.push({ start: at + 1, end });
      at = end - 1;
    } else if (mark === quote?.mark) [quote.end, quote] = [at, undefined];
    else if (!quote && "\"'`".includes(mark)) {
      quote = { start: at, end: line.length, mark };
      covered.push(quote);
    }
  }
  return (offset) => offset >= (covered[countBelow(covered, offset + 1, startOf) - 1]?.end ?? 0);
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
