/** What `IFS` holds where a word is split. */
import { enclosing, type Expansion, type Node, type SimpleCommand } from "../../syntax/index.js";
import type { Point } from "../flow/model.js";
import type { Program } from "../program/program.js";
import type { Values } from "./index.js";
import * as V from "./lattice.js";

/** How `IFS` splits: on blanks, only on line breaks and tabs or not at all, or on something else. */
type Separators = "default" | "lines" | "other";

/** `IFS=: read` does not count, but `IFS=: name` does for the whole of a function. */
export function changesSeparators(program: Program): boolean {
  const isForFunction = (value: Node): boolean =>
    program.callees(program.callAt(enclosing(value, "SimpleCommand") as SimpleCommand)).length > 0;
  return program
    .mentionsOf("IFS")
    .some(({ definitions, prefixed }) => definitions.length > 0 || prefixed.some(isForFunction));
}

export function separatorsAt(values: Values, node: Node): Separators {
  const point = values.changesSeparators ? values.pointOf(node) : undefined;
  return point ? classifySeparators(values.reaching("IFS").read(point).texts) : "default";
}

/**
 * Whether a changed `IFS` is meant for an expansion: it holds on every path, the function has set it itself, or it is in
 * a value that the expansion is known to have. One that may merely linger from elsewhere is not.
 */
export function isSplitOnPurpose(values: Values, node: Expansion): "yes" | "perhaps" | "no" {
  const point = values.pointOf(node);
  if (!point || separatorsAt(values, node) !== "other") return "no";
  const separators = values.reaching("IFS").read(point);
  const { texts } = values.ofExpansion(node);
  const characters = separators.texts && [...separators.texts.join("")];
  if (characters && texts) return texts.some((text) => characters.some((each) => text.includes(each))) ? "yes" : "no";
  const isSetHere = Boolean(point.scope.tracks.get("IFS")?.definitions.length);
  if (separators.flags & V.UNCHANGED) return isSetHere ? "perhaps" : "no";
  return isSetHere ? "yes" : "perhaps";
}

/** For a command that may have its own `IFS=…` in front. */
export function separatorsFor(values: Values, command: SimpleCommand, point: Point): Separators {
  const own = command.assignments.find(({ name }) => name === "IFS");
  return classifySeparators((own ? values.ofWord(own.value) : values.reaching("IFS").read(point)).texts);
}

function classifySeparators(texts: readonly string[] | undefined): Separators {
  if (!texts || texts.some((text) => /\S/.test(text))) return "other";
  return texts.every((text) => text.includes(" ")) ? "default" : "lines";
}

export function splitsOnlyLines(values: Values, node: Node): boolean {
  const point = values.changesSeparators ? values.pointOf(node) : undefined;
  const texts = point && values.reaching("IFS").read(point).texts;
  return texts?.length === 1 && texts[0] === "\n";
}
