/** Files that source one another, linked: who calls whom, and which files can see each other. */
import { isName, literalValue, type Node, type SimpleCommand, type Word } from "../syntax/index.js";
import { append, cached } from "./collections.js";
import { leadingText } from "./flow/builtins.js";
import type { Attribute, Call, ComputedWrite, Definition, FileFlow, Reference, Scope } from "./flow/model.js";
import { flowOf } from "./flow/walker.js";
import type { SourceFile } from "./source-file.js";
import { isSourceCommand, sourcedPaths, type SourceResolver } from "./sourcing.js";

const NONE: readonly never[] = [];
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
  private readonly calleesByCall = new Map<Call, readonly Scope[]>();
  private readonly callersByScope = new Map<Scope, Call[]>();
  /** The entry scripts from which each file is reached. */
  private readonly roots = new Map<SourceFile, Set<SourceFile>>();
  private readonly barewords = new Set<string>();
  /** For `put name value`, the word after each plain word. */
  readonly passedAfter = new Map<string, Word[]>();
  private readonly dispatchPrefixes = new Set<string>();
  private readonly flowsByName = new Map<string, FileFlow[]>();
  private readonly relatives = new Map<SourceFile, Set<SourceFile>>();
  private readonly libraries = new Map<SourceFile, boolean>();

  /** `isIncomplete`: a script that may source some of the files could not be read. */
  constructor(
    readonly files: readonly SourceFile[],
    resolve?: SourceResolver,
    private readonly isIncomplete = false,
  ) {
    this.flows = files.map(flowOf);
    for (const flow of this.flows) {
      this.flowByTree.set(flow.top.file.tree, flow);
      for (const scope of flow.functions) append(this.functions, scope.node?.name ?? "", scope);
      for (const word of flow.barewords) this.barewords.add(word);
    }
    this.linkSources(resolve);
    for (const flow of this.flows) for (const call of flow.calls.values()) this.linkCall(call);
  }

  private link(call: Call, callees: readonly Scope[]): void {
    this.calleesByCall.set(call, callees);
    for (const callee of callees) append(this.callersByScope, callee, call);
  }

  private linkSources(resolve: SourceResolver | undefined): void {
    const byPath = new Map(this.flows.map((flow) => [flow.top.file.path, flow.top]));
    const sourced = new Map<SourceFile, SourceFile[]>();
    for (const { top, calls } of this.flows) {
      let paths: ReturnType<typeof sourcedPaths> | undefined;
      for (const call of calls.values()) {
        if (call.opaque) this.opaqueCalls.add(call);
        if (!isSourceCommand(call.name)) continue;
        const path = resolve && (paths ??= sourcedPaths(top.file)).get(call.node);
        const link = path && resolve(top.file.path, path);
        const target = link && byPath.get(link.path);
        if (!target || !link.certain) this.opaqueCalls.add(call);
        if (!target) continue;
        this.link(call, [target]);
        append(sourced, top.file, target.file);
      }
    }
    const entries = this.flows.filter(({ top }) => !this.callersByScope.has(top));
    // Files that only source each other have no entry, so the first of them stands in.
    for (const [index, { top }] of [...entries, ...this.flows].entries()) {
      if (index >= entries.length && this.roots.has(top.file)) continue;
      const reached = new Set([top.file]);
      for (const file of reached) {
        cached(this.roots, file, () => new Set()).add(top.file);
        for (const next of sourced.get(file) ?? NONE) reached.add(next);
      }
      for (const file of reached) {
        const relatives = cached(this.relatives, file, () => new Set());
        for (const other of reached) relatives.add(other);
      }
    }
  }

  private linkCall(call: Call): void {
    const { words } = call.node;
    if (call.name === undefined && words[0]) {
      const prefix = leadingText(words[0]);
      if (prefix) this.dispatchPrefixes.add(prefix);
    }
    const candidates = this.functions.get(call.name ?? "");
    const callees =
      candidates && this.files.length > 1
        ? candidates.filter(({ file }) => this.related(file, call.scope.file))
        : candidates;
    if (callees?.length) this.link(call, callees);
    else if (call.name !== undefined && call.name !== "xargs" && call.name !== "complete") return;
    for (let index = 1; index < words.length; index++) {
      const text = literalValue(words[index]);
      if (!text || !(isName(text) || this.functions.has(text))) continue;
      this.barewords.add(text);
      if (callees?.length && index + 1 < words.length) append(this.passedAfter, text, words[index + 1] as Word);
    }
  }

  /** Whether one run of the shell can load both files. */
  related(first: SourceFile, second: SourceFile): boolean {
    return first === second || (this.relatives.get(first)?.has(second) ?? false);
  }

  relativesOf(file: SourceFile): ReadonlySet<SourceFile> {
    return this.relatives.get(file) ?? new Set([file]);
  }

  /** Undefined for a node of another tree, such as a template's. */
  flowAt(node: Node): FileFlow | undefined {
    while (node.parent) node = node.parent;
    return this.flowByTree.get(node);
  }

  callAt(command: SimpleCommand): Call | undefined {
    return this.flowAt(command)?.calls.get(command);
  }

  /** The functions, or the sourced file, that a command runs. */
  callees(call: Call | undefined): readonly Scope[] {
    return (call && this.calleesByCall.get(call)) ?? NONE;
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

  /** A name with no literal part can only be one that appears somewhere as a plain word. */
  mayAssign({ prefix, suffix }: ComputedWrite, name: string): boolean {
    return prefix || suffix ? name.startsWith(prefix) && name.endsWith(suffix) : this.isBareword(name);
  }

  /** Whether a function may also be called from where its arguments cannot be seen. */
  hasHiddenCallers(scope: Scope): boolean {
    const name = scope.node?.name;
    if (name === undefined) return false;
    if (!this.callersByScope.has(scope) || this.barewords.has(name) || this.isLibrary(scope.file)) return true;
    for (const prefix of this.dispatchPrefixes) if (name.startsWith(prefix)) return true;
    return false;
  }

  /** A file that is meant to be sourced, by scripts that are not here. */
  isLibrary(file: SourceFile): boolean {
    return cached(this.libraries, file, () => {
      const { top } = flowOf(file);
      if (this.callersByScope.has(top)) return this.isIncomplete;
      const calls = top.calls.filter((call) => !call.subshell);
      const onlyDefines =
        calls.every(({ name }) => LIBRARY_COMMANDS.has(name ?? "")) &&
        !top.calls.some((call) => this.callees(call)[0]?.node);
      return (
        (onlyDefines && flowOf(file).functions.length + top.definitions.size > 0 && !this.runsPipeline(top)) ||
        calls.some(({ name }) => name === "return")
      );
    });
  }

  private runsPipeline(top: Scope): boolean {
    return top.file.tree.body.statements.some(
      ({ type }) => type === "Pipeline" || type === "Subshell" || type === "Background",
    );
  }

  /** The files that mention a variable and can see `file`. */
  private flowsWith(name: string, file: SourceFile): readonly FileFlow[] {
    if (this.flows.length === 1) return this.flows;
    const all = cached(this.flowsByName, name, () =>
      this.flows.filter(
        (flow) =>
          flow.definitions.has(name) ||
          flow.references.has(name) ||
          flow.attributes.has(name) ||
          flow.prefixed.has(name),
      ),
    );
    return all.filter((flow) => this.related(flow.top.file, file));
  }

  private gather<Item>(name: string, file: SourceFile, pick: (flow: FileFlow) => Item[] | undefined): readonly Item[] {
    const flows = this.flowsWith(name, file);
    return flows.length === 1 && flows[0] ? (pick(flows[0]) ?? NONE) : flows.flatMap((flow) => pick(flow) ?? []);
  }

  definitions(name: string, file: SourceFile): readonly Definition[] {
    return this.gather(name, file, (flow) => flow.definitions.get(name));
  }

  references(name: string, file: SourceFile): readonly Reference[] {
    return this.gather(name, file, (flow) => flow.references.get(name));
  }

  attributes(name: string, file: SourceFile): readonly { attribute: Attribute; node: Node }[] {
    return this.gather(name, file, (flow) => flow.attributes.get(name));
  }

  /** The `set` command, or the script of the `#!` line, that turns an option on in a file or a relative. */
  option(name: string, file: SourceFile): Node | undefined {
    return this.flows.find((flow) => flow.options.has(name) && this.related(flow.top.file, file))?.options.get(name);
  }
}
