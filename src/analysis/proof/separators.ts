/** Whether no `IFS` that a world's files set can split a value that has no blanks, as `IFS=%` does with `95%`. */
import { cached } from "../../collections.js";
import {
  attached,
  flatParts,
  isPlainParameter,
  isText,
  type Parameter,
  type Word,
  type WordPart,
} from "../../syntax/index.js";
import type { Definition, Scope } from "../flow/model.js";
import { flowOf } from "../flow/walker.js";
import type { Program } from "../program/program.js";
import type { World } from "../program/world.js";
import { isAssignedBefore } from "./assigned.js";
import { effectOf } from "./builtins.js";
import { isSeparatorOfRead } from "./census.js";

export function onlyBlanksSeparate(program: Program, scope: Scope): boolean {
  const world = program.worldOf(scope.file);
  return cached(testsIn(program), world, () => whereBlanksSeparate(program, world))(scope);
}

const BLANKS = /^[ \t\n]*$/;

const testsIn = attached<Program, Map<World, (scope: Scope) => boolean>>(() => new Map());

function whereBlanksSeparate(program: Program, world: World): (scope: Scope) => boolean {
  const isForRead = ({ parent }: Word): boolean => parent?.type === "Assignment" && isSeparatorOfRead(parent);
  const changes = world.definitions("IFS").filter((definition) => !setsBlanks(world, definition));
  const escapes =
    changes.some((change) => !change.inSubshell && !isDeclaredLocal(change)) ||
    program.isBareword("IFS") ||
    isSetInCode(world);
  if (escapes || !world.mentionsOf("IFS").every(({ prefixed }) => prefixed.every(isForRead))) return () => false;
  const affected = new Set(changes.map(({ scope }) => scope));
  for (const { calls } of affected) {
    // A call that is not understood may run any function or file, but never the entry script's own lines.
    if (calls.some((call) => effectOf(call.node) === undefined))
      return (scope) => !scope.node && !affected.has(scope) && program.callers(scope).length === 0;
    for (const call of calls) for (const callee of program.callees(call)) affected.add(callee);
  }
  return (scope) => !affected.has(scope);
}

function isDeclaredLocal({ local, node }: Definition): boolean {
  return local && node.parent?.type === "SimpleCommand" && node.parent.words.length > 0;
}

/** By a trap. */
function isSetInCode({ files }: World): boolean {
  return [...files].some((file) => flowOf(file).computedWrites.some(({ prefix }) => prefix === "IFS"));
}

/** Blanks that are spelled out, or a copy of `IFS` that is put back. */
function setsBlanks(world: World, { kind, node }: Definition): boolean {
  if (node.type !== "Assignment") return kind === "unset";
  const isBlank = (part: WordPart): boolean =>
    isPlainParameter(part) ? isBlankConstant(world, part) : isText(part) && BLANKS.test(part.value);
  return !node.elements && flatParts(node.value).every(isBlank);
}

function isBlankConstant(world: World, use: Parameter): boolean {
  const holdsBlanks = ({ node }: Definition): boolean =>
    node.type === "Assignment" &&
    !node.elements &&
    flatParts(node.value).every((part) =>
      isText(part) ? BLANKS.test(part.value) : isPlainParameter(part) && part.name === "IFS",
    );
  return (
    use.name === "IFS" ||
    (isAssignedBefore(use, use.name) &&
      world
        .mentionsOf(use.name)
        .every(({ definitions, prefixed }) => prefixed.length === 0 && definitions.every(holdsBlanks)))
  );
}
