/** Whether no `IFS` that a world's files set can split a value that has no blanks, as `IFS=%` does with `95%`. */
import { cached } from "../../collections.js";
import { attached, flatParts, isPlainParameter, isText, type Word } from "../../syntax/index.js";
import type { Definition, Scope } from "../flow/model.js";
import type { Program } from "../program/program.js";
import type { World } from "../program/world.js";
import { effectOf } from "./builtins.js";
import { isSeparatorOfRead } from "./census.js";

export function onlyBlanksSeparate(program: Program, scope: Scope): boolean {
  const world = program.worldOf(scope.file);
  return cached(testsIn(program), world, () => whereBlanksSeparate(program, world))(scope);
}

const testsIn = attached<Program, Map<World, (scope: Scope) => boolean>>(() => new Map());

function whereBlanksSeparate(program: Program, world: World): (scope: Scope) => boolean {
  const isForRead = ({ parent }: Word): boolean => parent?.type === "Assignment" && isSeparatorOfRead(parent);
  const changes = world.definitions("IFS").filter((definition) => !setsBlanks(world, definition, true));
  const escapes = changes.some(({ local, inSubshell }) => !local && !inSubshell);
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

/** Only blanks, spelled out or by way of one variable, such as a constant or a saved `IFS`. */
function setsBlanks(world: World, { kind, node }: Definition, followsVariables: boolean): boolean {
  if (node.type !== "Assignment") return kind === "unset";
  return (
    !node.elements &&
    flatParts(node.value).every((part) => {
      if (!isPlainParameter(part)) return isText(part) && part.value.trim() === "";
      if (part.name === "IFS") return true;
      const definitions = followsVariables ? world.definitions(part.name) : [];
      return definitions.length > 0 && definitions.every((definition) => setsBlanks(world, definition, false));
    })
  );
}
