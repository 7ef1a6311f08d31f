/** Whether a script expects a variable to be given a value, or keeps it to itself. */
import { attached } from "../../syntax/index.js";
import type { Definition, Reference, Scope } from "../flow/model.js";
import type { SourceFile } from "../flow/source-file.js";
import { extendsItself } from "../values/definitions.js";
import type { Values } from "../values/index.js";
import * as V from "../values/lattice.js";
import type { Members } from "./outside-access.js";

/** People try these in the environment without being told. */
const CONVENTIONAL = /(FLAGS|OPTS|OPTIONS|ARGS|PARAMS)$|(^|_)EXTRA(_|$)/;
/** An upper-case name that is neither expanded nor assigned there, as in a usage text; or any in a comment. */
const MENTION = /\b(?=[A-Z])(?:(?<![${])[A-Z\d_]+\b(?!\+?=)|(?<=^[ \t]*#[^\n]{0,200})[A-Z\d_]+\b)/gm;

const documentedIn = attached(({ text }: SourceFile): ReadonlySet<string> => new Set(text.match(MENTION)));

export function isUpperCase({ definitions: [first] }: Members): boolean {
  return /^[A-Z][A-Z\d_]*$/.test(first?.name ?? "");
}

export function mayBeUnset(values: Values, reference: Reference): boolean {
  return (values.reaching(reference.name).read(reference).flags & V.UNSET) !== 0;
}

function firstByScope(definitions: readonly Definition[]): Map<Scope, Definition> {
  return new Map(definitions.toReversed().map((each) => [each.scope, each]));
}

/** `opts="$opts -v"` adds to a value that it is given, while `list="$list $item"` in a loop starts from nothing. */
export function isOnlyExtended({ definitions }: Members): boolean {
  return definitions.every(({ node }) => extendsItself(node)) && definitions.some(({ loop }) => !loop);
}

/** Users know the name, by convention or from a comment or a usage text. */
export function isPublished({ program }: Values, members: Members): boolean {
  const [{ name, scope }] = members.definitions as [Definition];
  return (
    isUpperCase(members) &&
    (CONVENTIONAL.test(name) ||
      documentedIn(scope.file).has(name) ||
      program.worldOf(scope.file).isAssignedInText(name))
  );
}

/** For a variable that is unset on some path: is that on purpose? */
export function expectsValue(values: Values, members: Members): boolean {
  const { definitions, references } = members;
  const firstIn = firstByScope(definitions);
  const isReadBeforeSet = (reference: Reference): boolean => {
    const first = firstIn.get(reference.scope);
    if (!first || reference.time > first.time || (reference.loop && first.loop)) return false;
    return !extendsItself(first.node) && mayBeUnset(values, reference);
  };
  return (
    (isUpperCase(members) && isOnlyExtended(members)) ||
    isPublished(values, members) ||
    references.some(isReadBeforeSet)
  );
}

/** A global only because nobody wrote `local`: each function that mentions it sets it first. */
export function isScratch(values: Values, members: Members): boolean {
  const { definitions, references } = members;
  const firstIn = firstByScope(definitions);
  const isSetFirst = (reference: Reference): boolean =>
    (firstIn.get(reference.scope)?.time ?? Infinity) <= reference.time && !mayBeUnset(values, reference);
  const used = new Set(references.map(({ scope }) => scope));
  return (
    [...firstIn].every(([scope, { node }]) => scope.node && used.has(scope) && !extendsItself(node)) &&
    references.every(isSetFirst)
  );
}
