/**
 * Whether code that was not read can reach a variable. It is presumed to mind its own business, unless it holds the
 * user's settings, or the script sets the variable up and then loads it.
 */
import { append } from "../../collections.js";
import { attached, enclosing, print, type Node } from "../../syntax/index.js";
import { isKnownCommand } from "../commands/signatures.js";
import { isSourceCommand } from "../flow/calls.js";
import type { Call, Definition, Reference, Scope } from "../flow/model.js";
import { expandSymbolically } from "../flow/symbolic.js";
import { SETTINGS_FILE } from "../program/unread.js";
import type { Values } from "../values/index.js";
import * as V from "../values/lattice.js";
import { computedNamesOf } from "./computed-names.js";
import { expectsValue, isOnlyExtended, isScratch, isUpperCase, mayBeUnset } from "./expectation.js";
import type { Members, Obstacle } from "./outside-access.js";
import { runOrderOf } from "./run-order.js";

/** The system's own libraries and descriptions, which know nothing of a script. */
const SYSTEM_FILE =
  /[-_]release\W*$|functions\W*$|\/(bash_)?completion|\/usr\/(share|lib)\/|\/profile\b|\/activate\W*$/i;

/** `settings` assign variables of the user's choice. A `chosen` file is named by the user, and may do anything. */
type Kind = "settings" | "chosen" | "library" | "unrelated";

export function reachedByUnreadCode(values: Values, members: Members): Obstacle | undefined {
  const loaded = loadedWhileSet(values, members);
  if (loaded) return { reason: "a file that was not read is sourced while it is set", node: loaded.node, doubt: true };
  if (members.definitions.every(({ local }) => local)) return undefined;
  const isSetFirst = isScratch(values, members);
  if (isSetFirst && members.definitions[0]?.name.startsWith("_")) return undefined;
  const setter = !isSetFirst && (overriding(values, members) ?? presetting(values, members));
  if (setter) return { reason: "settings that were not read may set it", node: setter.node, doubt: true };
  const user = usedByChosenFile(values, members);
  return user && { reason: "a sourced file that was not read may use it", node: user.node, doubt: true };
}

interface UnreadCode {
  /** What may assign variables of the user's choice. */
  settings: Call[];
  chosen: Call[];
  /** Sourced files other than the system's, and evaluated settings. */
  byScope: Map<Scope, { call: Call; kind: Kind }[]>;
}

const unreadCodeOf = attached((values: Values): UnreadCode => {
  const found: UnreadCode = { settings: [], chosen: [], byScope: new Map() };
  const { program } = values;
  const isDead = (scope: Scope): boolean =>
    scope.node !== undefined &&
    !program.isCalled(scope) &&
    !program.isBareword(scope.node.name) &&
    !program.isLibrary(scope.file);
  for (const call of program.opaqueCalls) {
    const kind = isSourceCommand(call.command?.name) ? kindOfFile(values, call) : kindOfEval(values, call);
    if ((kind === "settings" || kind === "chosen") && !isDead(call.scope)) found.settings.push(call);
    if (kind === "chosen") found.chosen.push(call);
    if (kind !== "unrelated") append(found.byScope, call.scope, { call, kind });
  }
  return found;
});

function kindOfFile(values: Values, call: Call): Kind {
  const [, path] = call.node.words;
  if (!path) return "unrelated";
  const { origin, flags } = values.ofWord(path);
  const isNamedLike = (kind: RegExp): boolean =>
    [path, origin].some((node) => node?.type === "Word" && kind.test(print(node)));
  if (isNamedLike(SYSTEM_FILE)) return "unrelated";
  if (isNamedLike(SETTINGS_FILE)) return "settings";
  // A file that was found by its name alone has shown what it uses.
  if (values.program.callees(call).length > 0) return "unrelated";
  return flags & V.ARGUMENT ? "chosen" : "library";
}

/** The output of `ssh-agent`, `dircolors` or `tool init` sets the tool's own names. What a user wrote may set any. */
function kindOfEval(values: Values, { node }: Call): Kind {
  const { holes, tree } = expandSymbolically(node.words.slice(1));
  // In `eval "$name=$value"` only the name matters.
  const [statement, more] = tree?.body.statements ?? [];
  const onlyAssigns = statement?.type === "SimpleCommand" && statement.words.length === 0 && !more;
  const isFromUser = (onlyAssigns ? holes.slice(0, 1) : holes).some((hole) => {
    const { flags, origin } = values.ofExpansion(hole.node);
    const isWrittenHere = (flags & (V.LIST | V.TEXT)) !== 0;
    return !isWrittenHere && ((flags & (V.ARGUMENT | V.LINE)) !== 0 || readsFile(hole.node) || readsFile(origin));
  });
  return isFromUser ? "settings" : "unrelated";
}

const READS_FILE = /^(\$\(|`)\s*(<|(cat|e?grep|sed|awk)\b)/;

function readsFile(node: Node | undefined): boolean {
  if (node?.type !== "Substitution") return false;
  const text = print(node);
  return READS_FILE.test(text) || text.split(/\s+/).some((word) => SETTINGS_FILE.test(word) && /[$/.]\w/.test(word));
}

function isConstant(values: Values, definitions: readonly Definition[]): boolean {
  return definitions.every((definition) => values.hasAttribute(definition, "readonly"));
}

/** The variable's own `eval` does not count, since it goes with the conversion. Nor does one whose subshell ends first. */
function othersThanOwn(calls: readonly Call[], references: readonly Reference[]): Call[] {
  const own = new Set(references.map(({ node }) => enclosing(node, "SimpleCommand")));
  const isInside = ({ scope, time }: Reference, call: Call): boolean =>
    scope !== call.scope ? isSourceCommand(call.command?.name) : time > call.time && time <= (call.subshell?.end ?? 0);
  return calls.filter(
    (call) => !own.has(call.node) && (!call.subshell || references.some((each) => isInside(each, call))),
  );
}

/** `opts="-a -b"; . ./site.sh` gives the file a value to use or to replace. */
function loadedWhileSet(values: Values, { definitions, references }: Members): Call | undefined {
  const { byScope } = unreadCodeOf(values);
  const firstIn = new Map(definitions.toReversed().map((each) => [each.scope, each]));
  // A file of settings reads a variable to extend it, which it cannot do to a constant.
  const isImmune = isConstant(values, definitions);
  const later = [...firstIn].flatMap(([scope, { time }]) =>
    (byScope.get(scope) ?? []).filter(({ call, kind }) => call.time > time && !(isImmune && kind === "settings")),
  );
  const isStillUsed = (call: Call): boolean =>
    isSourceCommand(call.command?.name) ||
    references.some(({ scope, time, loop }) => scope !== call.scope || time > call.time || loop !== undefined);
  return othersThanOwn(
    later.map(({ call }) => call),
    references,
  ).find(isStillUsed);
}

/** Settings are loaded between a default and its use. */
function overriding(values: Values, members: Members): Call | undefined {
  const { definitions, references } = members;
  const [first] = definitions;
  if (!first || isConstant(values, definitions)) return undefined;
  const { program } = values;
  const isAssignedInText = program.worldOf(first.scope.file).isAssignedInText(first.name);
  const writers = othersThanOwn(
    isAssignedInText ? [...program.opaqueCalls] : unreadCodeOf(values).settings,
    references,
  );
  const isOverridden = (reference: Reference): boolean =>
    (values.reaching(first.name).read(reference).flags & V.OVERRIDABLE) !== 0;
  const order = runOrderOf(values);
  const lastUse = references.reduce((time, reference) => Math.max(time, order.latest(reference)), -Infinity);
  const byName = computedNamesOf(values).writesFromOutside;
  // A default is given whatever happens, or is named as settings are. What depends on the run is the script's own.
  const defaults = definitions.filter(
    ({ loop, unconditional, scope }) => !loop && (unconditional || (isUpperCase(members) && !scope.node)),
  );
  return [...(writers.length > 0 && references.some(isOverridden) ? writers : []), ...byName].find(
    (call) => order.earliest(call) <= lastUse && mayRunAfter(values, call, defaults),
  );
}

/** On some path the script does not set it at all, and its settings may have. */
function presetting(values: Values, members: Members): Call | undefined {
  const [settings] = othersThanOwn(unreadCodeOf(values).settings, members.references);
  if (!settings || isOnlyExtended(members)) return settings;
  const isLeftOpen = members.references.some((reference) => mayBeUnset(values, reference));
  return isLeftOpen && expectsValue(values, members) ? settings : undefined;
}

/** A file reads a global through a function that is called while that is set. */
function usedByChosenFile(values: Values, { definitions }: Members): Call | undefined {
  const file = unreadCodeOf(values).chosen.find((call) => !call.subshell);
  return file && unknownCallsOf(values).some((call) => mayRunAfter(values, call, definitions)) ? file : undefined;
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
