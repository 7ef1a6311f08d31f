/** What `IFS` holds where a word is split. */
import { enclosing, type Expansion, type Node, type SimpleCommand } from "../../syntax/index.js";
import type { Point } from "../flow/model.js";
import type { Program } from "../program/program.js";
import type { Values } from "./index.js";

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

/** Whether an expansion is split on something other than blanks on every path, or would be for a value it is known to have. */
export function isSplitOnPurpose(values: Values, node: Expansion): boolean {
  const point = values.pointOf(node);
  const separators = point && values.reaching("IFS").read(point).texts;
  const { texts } = values.ofExpansion(node);
  if (separators && texts)
    return texts.some((text) => [...separators.join("")].some((separator) => text.includes(separator)));
  return !separators?.some((text) => text.trim() === "") && Boolean(point?.scope.tracks.get("IFS")?.definitions.length);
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
