/** Whether code that was not read can reach a variable. It can only while the variable exists. */
import { append } from "../../collections.js";
import { attached, enclosing, print } from "../../syntax/index.js";
import { isKnownCommand } from "../commands/signatures.js";
import { isSourceCommand } from "../flow/calls.js";
import type { Call, Definition, Reference, Scope } from "../flow/model.js";
import { expandSymbolically } from "../flow/symbolic.js";
import { Values } from "../values/index.js";
import * as V from "../values/lattice.js";
import { computedNamesOf } from "./computed-names.js";
import type { Members, Obstacle } from "./outside-access.js";
import { runOrderOf } from "./run-order.js";

const MAY_SET = "code that was not read may set it";
const MAY_USE = "a sourced file that was not read may use it";
/** Such a file sets variables, and is not expected to define functions. */
const SETTINGS_FILE = /(conf|config|cfg|rc|env|\.ini)\W*$|\/etc\//i;
/** Such a file holds values that the script has worked out. */
const TEMPORARY_FILE = /te?mp(_?file)?\W*$/i;

export function reachedByUnreadCode(values: Values, members: Members): Obstacle | undefined {
  if (isPrivate(members)) return undefined;
  return setBeforeUse(values, members) ?? usedBySourcedFile(values, members);
}

/** By convention `_name` is nobody else's business, and one function sets it and uses it up. */
function isPrivate({ definitions, references }: Members): boolean {
  const [first] = definitions;
  if (!first?.name.startsWith("_") || !first.scope.node || !first.unconditional) return false;
  return [...definitions, ...references].every(({ scope, time }) => scope === first.scope && time >= first.time);
}

/** The variable's own `eval` does not count, since it goes with the conversion. */
function setBeforeUse(values: Values, { definitions, references }: Members): Obstacle | undefined {
  const [first] = definitions;
  if (!first || values.hasAttribute(first, "readonly")) return undefined;
  const own = new Set(references.map(({ node }) => enclosing(node, "SimpleCommand")));
  const isLocal = definitions.every(({ local }) => local);
  const canWrite = (call: Call): boolean =>
    !own.has(call.node) && (isLocal || !call.subshell || references.some((each) => isInside(each, call)));
  const { all, byScope } = possibleWriters(values, first);
  const writers = (isLocal ? (byScope.get(first.scope) ?? []) : all).filter(canWrite);
  const isOverridden = (reference: Reference): boolean =>
    (values.reaching(first.name).read(reference).flags & V.OVERRIDABLE) !== 0;
  const order = runOrderOf(values);
  const lastUse = references.reduce((time, reference) => Math.max(time, order.latest(reference)), -Infinity);
  const byName = isLocal ? [] : computedNamesOf(values).writesFromOutside;
  const candidates = [...(writers.length > 0 && references.some(isOverridden) ? writers : []), ...byName];
  const writer = candidates.find((call) => order.earliest(call) <= lastUse && mayRunAfter(values, call, definitions));
  const presetter = writer ?? (isLocal ? undefined : mayPreset(values, writers, references));
  return presetter && { reason: MAY_SET, node: presetter.node, doubt: true };
}

/**
 * A sourced file may assign anything, and so may evaluated text that comes from a program or from outside. Code that the
 * script itself puts together assigns only names that the script spells out.
 */
function possibleWriters(values: Values, { name, scope }: Definition): CallIndex {
  return values.program.worldOf(scope.file).isSpelledOut(name) ? allOpaqueCalls(values) : writersOfAnyName(values);
}

interface CallIndex {
  all: readonly Call[];
  byScope: ReadonlyMap<Scope, readonly Call[]>;
}

function indexed(all: readonly Call[]): CallIndex {
  const byScope = new Map<Scope, Call[]>();
  for (const call of all) append(byScope, call.scope, call);
  return { all, byScope };
}

const allOpaqueCalls = attached(({ program }: Values) => indexed([...program.opaqueCalls]));

const writersOfAnyName = attached((values: Values) =>
  indexed([...values.program.opaqueCalls].filter((call) => mayAssignAnyName(values, call))),
);

function mayAssignAnyName(values: Values, { node, command }: Call): boolean {
  if (isSourceCommand(command?.name)) return true;
  const { holes, tree } = expandSymbolically(node.words.slice(1));
  // In `eval "$name=$value"` only the name matters.
  const [statement, more] = tree?.body.statements ?? [];
  const onlyAssigns = statement?.type === "SimpleCommand" && statement.words.length === 0 && !more;
  return (onlyAssigns ? holes.slice(0, 1) : holes).some(
    (hole) => values.ofExpansion(hole.node).flags & (V.UNKNOWN | V.ARGUMENT),
  );
}

function isInside({ scope, time }: Reference, call: Call): boolean {
  return scope !== call.scope || (call.subshell !== undefined && time > call.time && time <= call.subshell.end);
}

/** On some path the script does not set it at all, and a sourced file may have. */
function mayPreset(values: Values, writers: Call[], references: Reference[]): Call | undefined {
  const source = writers.find(({ command }) => isSourceCommand(command?.name));
  return source && references.some((reference) => values.reaching(reference.name).read(reference).flags & V.UNSET)
    ? source
    : undefined;
}

/** A file reads a global if it is sourced while that is set, or through a function that is called then. */
function usedBySourcedFile(values: Values, { definitions }: Members): Obstacle | undefined {
  if (definitions.every(({ local }) => local)) return undefined;
  // A file of values reads a variable to extend it, which it cannot do to a constant.
  const isConstant = definitions.every((definition) => values.hasAttribute(definition, "readonly"));
  const holdsValues = (call: Call): boolean =>
    isNamedLike(values, call, SETTINGS_FILE) || isNamedLike(values, call, TEMPORARY_FILE);
  const sources = unreadSourcesOf(values).filter((call) => !isConstant || !holdsValues(call));
  const isLater = (call: Call): boolean => mayRunAfter(values, call, definitions);
  const library = sources.find((call) => !call.subshell && !isNamedLike(values, call, SETTINGS_FILE));
  const source =
    sources.find((call) => !call.subshell && isLater(call)) ??
    (library && unknownCallsOf(values).some(isLater) ? library : undefined);
  return source && { reason: MAY_USE, node: source.node, doubt: true };
}

/** A file that was found by its name alone has shown what it uses. */
const unreadSourcesOf = attached(({ program }: Values) =>
  [...program.opaqueCalls].filter((call) => isSourceCommand(call.command?.name) && program.callees(call).length === 0),
);

function isNamedLike(values: Values, { node: { words } }: Call, kind: RegExp): boolean {
  const [, path] = words;
  const origin = path && values.ofWord(path).origin;
  return [path, origin].some((node) => node?.type === "Word" && kind.test(print(node)));
}

/** Calls of commands that could be functions of an unread file. */
const unknownCallsOf = attached(({ program }: Values) =>
  program.flows
    .flatMap(({ commands }) => [...commands.values()])
    .filter(({ name }) => !name.includes("/") && !isKnownCommand(name) && !program.isFunction(name))
    .flatMap(({ calls }) => calls),
);

function mayRunAfter(values: Values, call: Call, definitions: readonly Definition[]): boolean {
  const order = runOrderOf(values);
  const last = order.latest(call);
  return definitions.some((definition) => order.earliest(definition) <= last);
}
