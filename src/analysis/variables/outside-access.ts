/** How code other than a variable's own assignments and uses may read or set it. */
import type { Node } from "../../syntax/index.js";
import { isSourceCommand } from "../flow/calls.js";
import type { Definition, Reference } from "../flow/model.js";
import type { NamePatterns } from "../flow/name-patterns.js";
import type { SourceFile } from "../flow/source-file.js";
import { flowOf } from "../flow/walker.js";
import type { World } from "../program/world.js";
import { extendsItself } from "../values/definitions.js";
import type { Values } from "../values/index.js";
import * as V from "../values/lattice.js";
import { computedNames } from "./computed-names.js";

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

export class OutsideAccess {
  private computedNames: NamePatterns | undefined;
  private readonly unreadSource: Node | undefined;

  constructor(private readonly values: Values) {
    this.unreadSource = [...values.program.opaqueCalls].find((call) => isSourceCommand(call.command?.name))?.node;
  }

  /** `files` are those that mention the variable. */
  of(name: string, members: Members, files: SourceFile[]): Obstacle | undefined {
    return this.certainAccess(name, members, files) ?? this.possibleAccess(name, members);
  }

  private certainAccess(name: string, { definitions, references }: Members, files: SourceFile[]): Obstacle | undefined {
    const { program } = this.values;
    const [first] = definitions;
    if (!first) return undefined;
    const outside = [...definitions, ...references].find(({ scope }) => !scope.file.editable);
    if (outside) return { reason: "used by a file that is not in this run", node: outside.node };
    const own = new Set(definitions.flatMap(({ node }) => [node, node.parent]));
    for (const world of new Set(files.map((file) => program.worldOf(file)))) {
      const access = accessIn(world, name, own);
      if (access) return access;
    }
    const indirect = references.find(({ node }) => node.type !== "Parameter");
    if (indirect?.node.type === "Word") return { reason: "may be reached by name", node: indirect.node };
    if (indirect)
      return {
        reason: indirect.node.type === "ArithmeticName" ? "used in arithmetic" : "named in code that runs later",
        node: indirect.node,
      };
    const other = definitions.find(({ kind }) => kind !== "assignment" && kind !== "unset");
    if (other)
      return {
        reason:
          other.kind === "default" ? "inherited from the environment" : "set by something other than an assignment",
        node: other.node,
      };
    const computed = (this.computedNames ??= computedNames(this.values)).first(name);
    if (computed) return { reason: "may be reached by name", node: computed.node };
    return ENVIRONMENT.test(name)
      ? { reason: "other programs read it from the environment", node: first.node }
      : undefined;
  }

  private possibleAccess(name: string, { definitions, references }: Members): Obstacle | undefined {
    const { program } = this.values;
    const global = definitions.find(({ local }) => !local);
    const library =
      global &&
      [...definitions, ...references].find(
        ({ scope }) => program.isLibrary(scope.file) || isUnsourcedFragment(scope.file, this.values),
      );
    if (library)
      return { reason: "a global of a library, whose users cannot be seen", node: library.node, doubt: true };
    if (global && this.unreadSource)
      return { reason: "a sourced file that was not read may use it", node: this.unreadSource, doubt: true };
    const onlyExtended = definitions.every(({ node }) => extendsItself(node));
    for (const reference of references) {
      const { flags } = this.values.reaching(name).read(reference);
      if (flags & V.UNSET && (onlyExtended || flags & V.OVERRIDABLE))
        return { reason: "inherited from the environment", node: reference.node };
      if (flags & V.OVERRIDABLE)
        return { reason: "code that was not read may set it", node: reference.node, doubt: true };
    }
    const [first] = definitions;
    if (first && onlyExtended) return { reason: "inherited from the environment", node: first.node };
    return undefined;
  }
}

/** `own` holds the variable's definitions and their commands. */
function accessIn(world: World, name: string, own: ReadonlySet<Node | undefined>): Obstacle | undefined {
  const mentions = world.mentionsOf(name);
  for (const { attributes } of mentions) {
    const found = attributes.find(({ attribute, node }) => attribute !== "array" || own.has(node));
    if (found)
      return { reason: found.attribute === "exported" ? "exported" : "declared with a type", node: found.node };
  }
  const allExport = world.option("allexport");
  if (allExport) return { reason: "exported by `set -a`", node: allExport };
  const prefixed = mentions.find((each) => each.prefixed.length > 0)?.prefixed[0];
  if (prefixed) return { reason: "exported to one command", node: prefixed };
  const named = world.namedInString(name);
  return named && { reason: "named in code that runs later", node: named };
}

/** A file without `#!` is rarely run on its own. */
function isUnsourcedFragment(file: SourceFile, { program }: Values): boolean {
  return file.path !== "" && !/^\uFEFF?#!/.test(file.text) && program.callers(flowOf(file).top).length === 0;
}
