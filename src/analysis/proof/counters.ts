/** Words that are never empty where they are compared as numbers. */
import { cached } from "../../collections.js";
import {
  attached,
  isPlainParameter,
  literalValue,
  soleExpansion,
  type Word,
  type WordPart,
} from "../../syntax/index.js";
import type { Definition } from "../flow/model.js";
import { flowOf } from "../flow/walker.js";
import type { World } from "../program/world.js";
import { isAssignedBefore } from "./assigned.js";

/** The shell makes it, and it is always one number. */
export function isCounter(part: WordPart): boolean {
  if (part.type !== "Parameter") return part.type === "Arithmetic";
  const isStatus = part.name === "PIPESTATUS" && literalValue(part.subscript) === "0";
  return !part.operator && (part.prefix === "#" || (!part.prefix && (isStatus || /^[#?$]$/.test(part.name))));
}

/** A variable that has been set, and is only ever set to a number. */
export function holdsCounter(world: World, word: Word): boolean {
  const node = soleExpansion(word);
  if (!isPlainParameter(node) || !isAssignedBefore(node, node.name) || setsByName(world)) return false;
  return cached(countersIn(world), node.name, () =>
    world
      .mentionsOf(node.name)
      .every(({ definitions, prefixed }) => prefixed.length === 0 && definitions.every(setsNumber)),
  );
}

export const setsByName = attached(({ files }: World) =>
  [...files].some((file) => flowOf(file).computedWrites.length > 0),
);

const countersIn = attached<World, Map<string, boolean>>(() => new Map());

function setsNumber({ kind, node }: Definition): boolean {
  if (node.type !== "Assignment") return kind === "arithmetic";
  const sole = soleExpansion(node.value);
  return !node.elements && (sole ? isCounter(sole) : /^-?\d+$/.test(literalValue(node.value) ?? ""));
}
