/** How code other than a variable's own assignments and uses may read or set it. */
import { isPlainParameter, literalValue, print, soleExpansion, type Node } from "../../syntax/index.js";
import { isKnownCommand } from "../commands/signatures.js";
import type { Call, Definition, Reference } from "../flow/model.js";
import type { SourceFile } from "../flow/source-file.js";
import { flowOf } from "../flow/walker.js";
import { contextOf } from "../program/word-context.js";
import type { World } from "../program/world.js";
import { MAX_CALLERS } from "../values/callers.js";
import { extendsItself } from "../values/definitions.js";
import type { Values } from "../values/index.js";
import { hintOf } from "../values/names.js";
import { exportingAll } from "./all-export.js";
import { computedNamesOf } from "./computed-names.js";
import { expectsValue, isPublished, isScratch, isUpperCase, mayBeUnset } from "./expectation.js";
import { reachedByUnreadCode } from "./unread-code.js";

/** Why something cannot be done, and the code that shows it. */
export interface Obstacle {
  reason: string;
  node: Node;
  /** Only a possibility: a fix that ignores it is `unsafe`, not wrong. */
  doubt?: boolean;
}

export interface Members {
  definitions: Definition[];
  references: Reference[];
}

/** Other programs read these, and a shell passes on any new value of a variable that it inherited. */
const ENVIRONMENT =
  /^((C|CPP|CXX|LD|F|MAKE|GO|RUST)FLAGS|CC|CXX|CPP|LD|LIBS|EDITOR|VISUAL|PAGER|BROWSER|LESS|GZIP|IFS|PS[0-4]|PROMPT_COMMAND|TIMEFORMAT|\w*PATH|LD_\w+|GIT_(EDITOR|PAGER|SSH\w*)|RSYNC_RSH|(JAVA|MAVEN|GRADLE)_OPTS|(GREP|NODE|TAR|JAVA_TOOL)_OPTIONS|XZ_OPT)$/;

/**
 * What stands in the way of changing a variable's type. A way in that is merely conceivable, such as a dump of all
 * variables or a name that a user may type, does not: the fix is then presumed.
 */
export function outsideAccessTo(
  values: Values,
  name: string,
  members: Members,
  files: SourceFile[],
  traps: readonly Node[],
): Obstacle | undefined {
  if (members.definitions.length === 0) return undefined;
  return (
    usedOutsideRun(members) ??
    declaredOrExported(values, name, members, files) ??
    usedWithoutExpansion(members, traps) ??
    namedInStrings(values, members, files, traps) ??
    setOtherwise(members) ??
    reachedByName(values, name, members) ??
    readFromEnvironment(name, members) ??
    inherited(values, members) ??
    globalOfLibrary(values, members) ??
    reachedByUnreadCode(values, members)
  );
}

function usedOutsideRun({ definitions, references }: Members): Obstacle | undefined {
  const outside = [...definitions, ...references].find(({ scope }) => !scope.file.editable);
  return outside && { reason: "used by a file that is not in this run", node: outside.node };
}

function declaredOrExported(
  { program }: Values,
  name: string,
  { definitions }: Members,
  files: SourceFile[],
): Obstacle | undefined {
  const own = new Set(definitions.flatMap(({ node }) => [node, node.parent]));
  for (const world of new Set(files.map((file) => program.worldOf(file)))) {
    const access = accessIn(world, name, own);
    if (access) return access;
    const allExport = exportingAll(program, world, definitions);
    if (allExport) return { reason: "exported by `set -a`", node: allExport };
  }
  return undefined;
}

function usedWithoutExpansion({ references }: Members, traps: readonly Node[]): Obstacle | undefined {
  const { node } = references.find((each) => each.node.type !== "Parameter" && !traps.includes(each.node)) ?? {};
  if (node?.type === "Word") return { reason: "may be reached by name", node };
  return (
    node && { reason: node.type === "ArithmeticName" ? "used in arithmetic" : "named in code that runs later", node }
  );
}

/** Written as `'$name'` or `"\$name"`, other than in the traps that the caller takes care of. */
function namedInStrings(
  { program }: Values,
  { references, definitions: [first] }: Members,
  files: SourceFile[],
  traps: readonly Node[],
): Obstacle | undefined {
  const name = first?.name ?? "";
  const worlds = [...new Set(files.map((file) => program.worldOf(file)))];
  const node = worlds.map((world) => world.namedInString(name)).find(Boolean);
  if (!node) return undefined;
  const read = new RegExp(`\\$\\{?[#!]?${name}\\b`, "g");
  const count = (texts: string[]): number => texts.reduce((sum, text) => sum + (text.match(read)?.length ?? 0), 0);
  const written = [...new Set(worlds.flatMap((world) => [...world.files]))].map(({ text }) => text);
  const expanded = references.filter((each) => each.node.type === "Parameter").length;
  const isAllKnown = traps.length > 0 && count(written) === expanded + count(traps.map(print));
  return isAllKnown ? undefined : { reason: "named in code that runs later", node };
}

function setOtherwise({ definitions }: Members): Obstacle | undefined {
  const other = definitions.find(({ kind }) => kind !== "assignment" && kind !== "unset");
  const reason =
    other?.kind === "default" ? "inherited from the environment" : "set by something other than an assignment";
  return other && { reason, node: other.node };
}

function reachedByName(values: Values, name: string, members: Members): Obstacle | undefined {
  const node = computedNamesOf(values).reaching(name, visibleIn(values, members));
  return node && { reason: "may be reached by name", node };
}

/** The scopes that can see a local: its function, and all that this calls. Undefined for a global. */
function visibleIn({ program }: Values, { definitions }: Members): ReadonlySet<Node | undefined> | undefined {
  if (!definitions.every(({ local }) => local)) return undefined;
  const scopes = new Set(definitions.map(({ scope }) => scope));
  for (const { calls } of scopes) {
    for (const call of calls) {
      if (
        scopes.size > MAX_CALLERS ||
        (!call.command && program.invocationOf(call.node).name === undefined && !isOwn(call, definitions))
      )
        return undefined;
      for (const callee of program.callees(call)) scopes.add(callee);
    }
  }
  return new Set([...scopes].map(({ node }) => node));
}

/** The call runs the variable itself. */
function isOwn({ node }: Call, [first]: readonly Definition[]): boolean {
  const command = soleExpansion(node.words[0]);
  return command?.type === "Parameter" && command.name === first?.name;
}

function readFromEnvironment(name: string, { definitions: [first] }: Members): Obstacle | undefined {
  return first && ENVIRONMENT.test(name)
    ? { reason: "other programs read it from the environment", node: first.node }
    : undefined;
}

/** By convention only upper-case names come from the environment, so `files="$files $f"` starts from nothing. */
function inherited(values: Values, members: Members): Obstacle | undefined {
  const { definitions, references } = members;
  if (!isUpperCase(members) && definitions.every(({ scope }) => scope.file.text.startsWith("#!"))) return undefined;
  const worksUnset = (reference: Reference): boolean => !failsIfUnset(reference) || isPublished(values, members);
  const unset = references.find(
    (reference) => mayBeUnset(values, reference) && worksUnset(reference) && !isShown(values, reference),
  );
  const node =
    unset?.node ?? (definitions.every((each) => extendsItself(each.node)) ? definitions[0]?.node : undefined);
  return node && expectsValue(values, members) ? { reason: "inherited from the environment", node } : undefined;
}

/** `$UNPACK "$file"` cannot run without a value, so a path that sets none is one that the script does not expect. */
function failsIfUnset({ node }: Reference): boolean {
  const command = node.parent?.parent;
  if (command?.type !== "SimpleCommand" || command.words[0] !== node.parent || !isPlainParameter(node)) return false;
  return (
    hintOf(node.name) !== "list" && command.words.length > 1 && !isKnownCommand(literalValue(command.words[1]) ?? "")
  );
}

/** In a quoted message, `${name[*]}` gives an inherited string as it is. */
function isShown({ program }: Values, { node: { parent } }: Reference): boolean {
  const word = parent?.type === "DoubleQuoted" ? parent.parent : undefined;
  return word?.type === "Word" && contextOf(program, word).role === "message";
}

function globalOfLibrary(values: Values, members: Members): Obstacle | undefined {
  const { definitions, references } = members;
  if (definitions.every(isDeclaredLocal) || (!isUpperCase(members) && isScratch(values, members))) return undefined;
  const library = [...definitions, ...references].find(
    ({ scope }) => values.program.isLibrary(scope.file) || isUnsourcedFragment(scope.file, values),
  );
  return library && { reason: "a global of a library, whose users cannot be seen", node: library.node, doubt: true };
}

/** A file that is sourced inside a function can have `local` at its top level. */
function isDeclaredLocal({ local, scope, name }: Definition): boolean {
  const declaration = scope.tracks.get(name)?.definitions[0]?.node.parent;
  return local || (declaration?.type === "SimpleCommand" && literalValue(declaration.words[0]) === "local");
}

/** `own` holds the variable's definitions and their commands. */
function accessIn(world: World, name: string, own: ReadonlySet<Node | undefined>): Obstacle | undefined {
  const mentions = world.mentionsOf(name);
  for (const { attributes } of mentions) {
    const found = attributes.find(({ attribute, node }) =>
      attribute === "readonly" ? false : attribute !== "array" || own.has(node),
    );
    if (found)
      return { reason: found.attribute === "exported" ? "exported" : "declared with a type", node: found.node };
  }
  const prefixed = mentions.find((each) => each.prefixed.length > 0)?.prefixed[0];
  return prefixed && { reason: "exported to one command", node: prefixed };
}

/** A file without `#!` is rarely run on its own. */
function isUnsourcedFragment(file: SourceFile, { program }: Values): boolean {
  return file.path !== "" && !/^\uFEFF?#!/.test(file.text) && program.callers(flowOf(file).top).length === 0;
}
