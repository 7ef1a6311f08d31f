/** Files that source one another, linked: who calls whom, and where each name is mentioned. */
import { append, cached } from "../../collections.js";
import {
  isName,
  literalValue,
  NONE,
  type Node,
  type Parameter,
  type SimpleCommand,
  type Word,
} from "../../syntax/index.js";
import { Invocation } from "../flow/invocation.js";
import type { Call, CommandName, Definition, FileFlow, Mentions, Reference, Scope } from "../flow/model.js";
import type { SourceFile } from "../flow/source-file.js";
import { flowOf } from "../flow/walker.js";
import { targetFinder } from "./dispatch.js";
import { sourcedPaths, type SourceResolver } from "./sourcing.js";
import { worldsOf, type World } from "./world.js";

/** A function with more definitions counts as unread code, since linking each to each call would be quadratic. */
const MAX_DEFINITIONS = 50;

const CANNOT_BE_RUN = /^#! ?\S*\/(env )?(false|echo)\b/;

const LIBRARY_COMMANDS = new Set([
  ".",
  "source",
  "export",
  "readonly",
  "declare",
  "typeset",
  "set",
  "shopt",
  "unset",
  "alias",
  ":",
  "[",
  "test",
  "return",
]);

export class Program {
  readonly flows: FileFlow[];
  /** Commands that may set any variable, since they run code that was not read. */
  readonly opaqueCalls = new Set<Call>();
  private readonly flowByTree = new Map<Node, FileFlow>();
  private readonly functions = new Map<string, Scope[]>();
  private readonly calleesByCommand = new Map<CommandName, readonly Scope[]>();
  private readonly sourcedByCall = new Map<Call, readonly Scope[]>();
  private readonly callersByScope = new Map<Scope, Call[]>();
  private readonly barewords = new Set<string>();
  /** For `put name value`, the word after each plain word. */
  readonly passedAfter = new Map<string, Word[]>();
  /** Calls that choose their function as they run: by its whole name, and by the start of it. */
  private readonly dispatchedByName = new Map<string, Call[]>();
  private readonly dispatchedByPrefix = new Map<string, Call[]>();
  private readonly dispatchedByUser: Call[] = [];
  private readonly dispatchersByScope = new Map<Scope, readonly Call[][]>();
  private mentionsByName: Map<string, Mentions[]> | undefined = undefined;
  /** Questions come in runs about one file, so that one is tried before climbing to a node's root. */
  private recent: FileFlow | undefined;
  private readonly worlds: Map<SourceFile, World>;
  /** Some `eval` runs code that is not known. */
  readonly hasUnknownEval: boolean;
  private readonly libraries = new Map<SourceFile, boolean>();

  /** `isIncomplete`: a script that may source some of the files could not be read. */
  constructor(
    readonly files: readonly SourceFile[],
    private readonly resolve?: SourceResolver,
    private readonly isIncomplete = false,
  ) {
    this.flows = files.map(flowOf);
    for (const flow of this.flows) {
      this.flowByTree.set(flow.top.file.tree, flow);
      for (const scope of flow.functions) append(this.functions, scope.node?.name ?? "", scope);
      for (const word of flow.barewords) this.barewords.add(word);
    }
    this.worlds = worldsOf(files, this.linkSources(resolve), (name) => this.mentionsOf(name));
    for (const flow of this.flows) {
      for (const { node } of flow.computedCalls) this.notePlainArguments(node.words, false);
      this.linkDispatches(flow);
      for (const command of flow.commands.values()) this.linkCommand(command, flow.top.file);
    }
    this.hasUnknownEval = [...this.opaqueCalls].some(({ command }) => command?.name === "eval");
  }

  /** The files of one world as a program of their own, in which the other scripts that use its libraries do not exist. */
  restrictedTo(world: World): Program {
    return new Program(world.inOrder(), this.resolve, this.isIncomplete);
  }

  /** Returns the files that each file sources. */
  private linkSources(resolve: SourceResolver | undefined): Map<SourceFile, SourceFile[]> {
    const byPath = new Map(this.flows.map((flow) => [flow.top.file.path, flow.top]));
    const sourced = new Map<SourceFile, SourceFile[]>();
    for (const { top, opaqueCalls, sourceCalls } of this.flows) {
      let paths: ReturnType<typeof sourcedPaths> | undefined;
      for (const call of opaqueCalls) this.opaqueCalls.add(call);
      for (const call of sourceCalls) {
        const path = resolve && (paths ??= sourcedPaths(top.file)).get(call.node);
        const link = path && resolve(top.file.path, path);
        const target = link && byPath.get(link.path);
        if (!target || !link.certain) this.opaqueCalls.add(call);
        if (!target) continue;
        this.sourcedByCall.set(call, [target]);
        append(this.callersByScope, target, call);
        append(sourced, top.file, target.file);
      }
    }
    return sourced;
  }

  private linkDispatches(flow: FileFlow): void {
    const targetsOf = targetFinder(flow);
    for (const { call, prefix, exact } of flow.dispatches) {
      append(exact ? this.dispatchedByName : this.dispatchedByPrefix, prefix, call);
      const targets = !call.command && prefix === "" ? targetsOf(call.node.words[0] as Word) : undefined;
      if (!targets) continue;
      for (const name of targets.names) if (this.functions.has(name)) append(this.dispatchedByName, name, call);
      for (const start of targets.prefixes) if (start) append(this.dispatchedByPrefix, start, call);
      if (targets.isAnyFunction) this.dispatchedByUser.push(call);
      if (targets.loadsCode) this.opaqueCalls.add(call);
    }
  }

  private linkCommand(command: CommandName, from: SourceFile): void {
    const { name, calls } = command;
    const named = this.functions.get(name);
    const callees = named
      ? this.worldOf(from).select(named, ({ functions }) => functions.filter(({ node }) => node?.name === name))
      : NONE;
    if (callees.length > MAX_DEFINITIONS) return calls.forEach((call) => this.opaqueCalls.add(call));
    if (callees.length === 0 && name !== "xargs" && name !== "complete") return;
    if (callees.length > 0) this.calleesByCommand.set(command, callees);
    for (const call of calls) {
      for (const callee of callees) append(this.callersByScope, callee, call);
      this.notePlainArguments(call.node.words, callees.length > 0);
    }
  }

  private notePlainArguments(words: Word[], toFunction: boolean): void {
    for (let index = 1; index < words.length; index++) {
      const text = literalValue(words[index]);
      if (!text || !(isName(text) || this.functions.has(text))) continue;
      this.barewords.add(text);
      if (toFunction && index + 1 < words.length) append(this.passedAfter, text, words[index + 1] as Word);
    }
  }

  worldOf(file: SourceFile): World {
    return this.worlds.get(file) as World;
  }

  /** Undefined for a node of another tree, such as a template's. */
  flowAt(node: Node): FileFlow | undefined {
    while (node.parent) node = node.parent;
    return (this.recent = this.flowByTree.get(node));
  }

  callAt(command: SimpleCommand): Call | undefined {
    return this.recent?.calls.get(command) ?? this.flowAt(command)?.calls.get(command);
  }

  referenceAt(node: Parameter): Reference | undefined {
    return this.recent?.parameters.get(node) ?? this.flowAt(node)?.parameters.get(node);
  }

  /** The functions, or the sourced file, that a command runs. */
  callees(call: Call | undefined): readonly Scope[] {
    if (!call?.command) return NONE;
    return this.calleesByCommand.get(call.command) ?? this.sourcedByCall.get(call) ?? NONE;
  }

  invocationOf(command: SimpleCommand): Invocation {
    const call = this.callAt(command);
    const callees = this.callees(call);
    // A command that calls no function reads the same in every round.
    if (call?.invocation?.callees === callees) return call.invocation;
    const invocation = new Invocation(command, callees, call?.test);
    if (call) call.invocation = invocation;
    return invocation;
  }

  callers(scope: Scope): readonly Call[] {
    return this.callersByScope.get(scope) ?? NONE;
  }

  isFunction(name: string): boolean {
    return this.functions.has(name);
  }

  isBareword(name: string): boolean {
    return this.barewords.has(name);
  }

  /** Whether a function may also be called from where its arguments cannot be seen. */
  hasHiddenCallers(scope: Scope): boolean {
    const name = scope.node?.name;
    if (name === undefined) return false;
    return (
      !this.callersByScope.has(scope) ||
      this.barewords.has(name) ||
      this.isLibrary(scope.file) ||
      this.dispatchers(scope).length > 0
    );
  }

  /** The groups of calls that may run a function without naming it as their command. */
  dispatchers(scope: Scope): readonly Call[][] {
    let groups = this.dispatchersByScope.get(scope);
    if (!groups)
      this.dispatchersByScope.set(scope, (groups = scope.node ? this.findDispatchers(scope.node.name) : NONE));
    return groups;
  }

  private findDispatchers(name: string): Call[][] {
    const groups = [
      this.dispatchedByName.get(name),
      this.dispatchedByUser.length > 0 ? this.dispatchedByUser : undefined,
    ];
    // A name with no literal part can only be one that appears somewhere as a plain word.
    for (let length = this.barewords.has(name) ? 0 : 1; length <= name.length; length++)
      groups.push(this.dispatchedByPrefix.get(name.slice(0, length)));
    return groups.filter((calls) => calls !== undefined);
  }

  isCalled(scope: Scope): boolean {
    return this.callersByScope.has(scope) || this.dispatchers(scope).length > 0;
  }

  /** A file that is meant to be sourced, by scripts that are not here. */
  isLibrary(file: SourceFile): boolean {
    return cached(this.libraries, file, () => {
      const { top } = flowOf(file);
      if (this.callersByScope.has(top)) return this.isIncomplete;
      if (CANNOT_BE_RUN.test(file.text)) return true;
      const calls = top.calls.filter((call) => !call.subshell);
      const setsVariables = [...top.tracks.values()].some(({ definitions }) => definitions.length > 0);
      const onlyDefines =
        calls.every(({ command }) => LIBRARY_COMMANDS.has(command?.name ?? "")) &&
        !top.calls.some((call) => this.callees(call)[0]?.node);
      return (
        (onlyDefines && (flowOf(file).functions.length > 0 || setsVariables) && !this.runsPipeline(top)) ||
        calls.some(({ command }) => command?.name === "return")
      );
    });
  }

  private runsPipeline(top: Scope): boolean {
    return top.file.tree.body.statements.some(
      ({ type }) => type === "Pipeline" || type === "Subshell" || type === "Background",
    );
  }

  /** What each file that mentions a variable does with it. */
  mentionsOf(name: string): readonly Mentions[] {
    return (this.mentionsByName ??= this.indexMentions()).get(name) ?? NONE;
  }

  private indexMentions(): Map<string, Mentions[]> {
    const byName = new Map<string, Mentions[]>();
    for (const { names } of this.flows) names.forEach((mentions, name) => append(byName, name, mentions));
    return byName;
  }

  /** In the files that can see `file`. */
  definitions(name: string, file: SourceFile): readonly Definition[] {
    return this.worldOf(file).definitions(name);
  }

  isDefined(name: string, file: SourceFile): boolean {
    return this.definitions(name, file).length > 0;
  }
}
