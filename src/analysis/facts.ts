/** The questions that a transform can ask. Answers are computed on demand, and shared by all transforms in a pass. */
import { cached } from "../collections.js";
import {
  enclosing,
  type Assignment,
  type Expansion,
  type FunctionDefinition,
  type Node,
  type Parameter,
  type SimpleCommand,
  type Word,
} from "../syntax/index.js";
import { programWord } from "./commands/command-line.js";
import { destinationOf } from "./commands/destination.js";
import { isKnownCommand, signatureOf } from "./commands/signatures.js";
import type { CommandName, Scope } from "./flow/model.js";
import type { SourceFile } from "./flow/source-file.js";
import { flowOf } from "./flow/walker.js";
import { intentInCode, intentInString, intentOf } from "./intent/index.js";
import type { Intent } from "./intent/site.js";
import { internalFactsOf, type InternalFacts } from "./internal-facts.js";
import type { Program } from "./program/program.js";
import { reparsesArguments } from "./program/reparsing.js";
import { contextOf, type Role, type WordContext } from "./program/word-context.js";
import * as V from "./values/lattice.js";
import { templateBehind } from "./values/templates.js";
import { declaredHints, type DeclaredNames } from "./values/names.js";
import { separatorsAt, splitsOnlyLines } from "./values/separators.js";
import { WorldValues } from "./values/worlds.js";
import { finalValuesOf } from "./variables/final-value.js";
import { testsEmptiness } from "./variables/usage.js";
import { Variables, type Variable } from "./variables/variables.js";

const TRAITS = {
  /** Empty or unset on some path through the script. */
  empty: V.EMPTY | V.UNSET,
  /** Not proven to hold something. */
  "maybe-empty": V.ANY_EMPTY | V.FALLIBLE,
  /** Anything but a number. */
  "non-numeric": (V.KINDS & ~V.NUMBER) | V.ANY_EMPTY,
  path: V.PATH,
  /** Starts with `-`. */
  option: V.OPTION,
  /** An argument of the script. */
  argument: V.ARGUMENT,
  /** Several words, whether a list or a sentence. */
  words: V.LIST | V.TEXT,
  list: V.LIST | V.NAMED_LIST,
  pattern: V.PATTERN,
  /** Quotes, operators, `$` or backslashes that the script itself wrote. */
  code: V.CODE,
  /** Leading, trailing or repeated blanks, or line breaks. */
  padded: V.PADDED,
  /** The output of a command, of any number of lines. */
  output: V.OUTPUT,
  /** Holds line breaks that the script wrote, or that a command printed. */
  lines: V.LINES | V.OUTPUT,
  /** Whatever the environment, an unread file or an unseen caller gives it. */
  outside: V.OUTSIDE | V.PRESUMED,
  /** Unknown, and named like a list or a command. */
  "named-list": V.NAMED_LIST,
  /** Text that the script does not control, other than its arguments. */
  unknown: V.UNKNOWN | V.PRESUMED,
} as const;

export type Trait = keyof typeof TRAITS;

export interface PossibleValue {
  /** Whether any run can give it any of these traits. */
  mayBe(...traits: Trait[]): boolean;
  /** Every string that it can be, if those are few and known. */
  readonly texts: readonly string[] | undefined;
  /** The code that gives it its least safe trait. */
  readonly origin: Node | undefined;
}

export interface Context {
  readonly role: Role;
  /** The command has no use for the word being absent. */
  readonly required: boolean;
  readonly testsEmptiness: boolean;
}

export interface Facts {
  /** What an unquoted expansion is for. */
  intentOf(node: Expansion): Intent;
  /** The same, for an expansion in a string that is later split; `command` and `previous` are words of the string. */
  intentInString(node: Expansion, command: string, previous: string): Intent;
  /** The same, for an expansion that is pasted into code. `standIn` has its place, unquoted, in a tree of that code. */
  intentInCode(node: Expansion, standIn: Parameter): Intent;
  contextOf(word: Word): Context;
  valueOf(node: Word | Expansion): PossibleValue;
  /** Any one element of `${name[@]}`, or any one argument, before they are joined. */
  elementsOf(node: Parameter): PossibleValue;
  /** For a value that was read by name: an assignment of text such as `'$prefix/lib'`, which may be that value. */
  templateBehind(node: Expansion): Assignment | undefined;
  /** Whether a node's file, or one loaded with it, makes a variable read-only. */
  isReadonly(name: string, node: Node): boolean;
  /** Whether a command may hand its arguments to `eval` or to another shell, so that quotes inside them are syntax. */
  reparsesArguments(command: SimpleCommand): boolean;
  /** Undefined for positional and special parameters. */
  variableOf(node: Assignment | Parameter): Variable | undefined;
  /** The assignment that always gives a parameter its value, if there is exactly one. */
  assignmentOf(node: Parameter): Assignment | undefined;
  /** Whether a parameter would still have the same value if it stood at `later`. */
  isUnchangedAt(node: Parameter, later: Parameter): boolean;
  /** Whether a parameter is a global that nothing can change or hide between here and the end of the run. */
  isFinal(node: Parameter): boolean;
  /** Whether `IFS` splits on blanks at an expansion. */
  hasDefaultIfs(node: Expansion): boolean;
  /** Whether `IFS` is just a line break at an expansion. */
  hasNewlineIfs(node: Expansion): boolean;
  /** Whether `set` turns an option on anywhere in a node's file, or in a file loaded with it. */
  hasOption(option: "errexit" | "nounset" | "noglob" | "allexport", node: Node): boolean;
  /** A file's commands with this literal name, in execution order. */
  commandsNamed(name: string, file: SourceFile): readonly SimpleCommand[];
  /** A file's simple commands that have a name. Much faster than walking the tree. */
  commandsIn(file: SourceFile): readonly SimpleCommand[];
  /** A file's commands that run a program, named as `programOf` names it. */
  commandsRunning(program: string, file: SourceFile): SimpleCommand[];
  /** The program that a command runs, without its folder and past wrappers such as `sudo`, and its arguments. */
  programOf(command: SimpleCommand): { name: string | undefined; args: readonly Word[] };
  /** Whether a command's output is piped or captured, and not just shown. */
  isOutputRead(command: SimpleCommand): boolean;
  /** A file's expansions, in execution order. Much faster than walking the tree. */
  expansionsIn(file: SourceFile): readonly Expansion[];
  /** A file's assignments to variables, other than those for one command only. */
  assignmentsIn(file: SourceFile): Iterable<Assignment>;
  isFunction(name: string): boolean;
  /** Every call of a function; undefined if some cannot be seen. */
  callsOf(node: FunctionDefinition): readonly SimpleCommand[] | undefined;
  /** Whether a function of this name could hide a command or another function. */
  isCommandName(name: string): boolean;
  /** `base`, or `base` with a number, such that it appears in none of the files. */
  unusedName(base: string): string;
  /** @throws for a node that belongs to none of the files, such as one of a template. */
  fileOf(node: Node): SourceFile;
  /** "line 12", or "lib.sh:12" if the node is in another file than `from`. Lines are those of the original text. */
  placeOf(node: Node, from: SourceFile): string;
  /** @internal */
  readonly internal: InternalFacts;
}

/** The line to name for an offset, which is its line before any edits. */
export type LineFinder = (file: SourceFile, offset: number) => number;

export function factsOf(program: Program, names: DeclaredNames, lineAt: LineFinder): Facts {
  const worlds = new WorldValues(program, declaredHints(names));
  const variables = new Variables(worlds);
  const commands = new Map<CommandName, SimpleCommand[]>();
  const areRead = new Map<readonly SimpleCommand[], boolean>();
  let commandNames: Set<string> | undefined;
  let identifiers: Set<string> | undefined;
  let scopes: Map<Node | undefined, Scope> | undefined;

  const fileOf = (node: Node): SourceFile => {
    const flow = program.flowAt(node);
    if (!flow) throw new Error(`this ${node.type} node is not part of any file`);
    return flow.top.file;
  };
  const commandsNamed = (name: string, file: SourceFile): readonly SimpleCommand[] => {
    const command = flowOf(file).commands.get(name);
    return command ? cached(commands, command, () => command.calls.map(({ node }) => node)) : [];
  };

  return {
    internal: internalFactsOf(program, worlds, lineAt),
    fileOf,
    commandsNamed,
    intentOf: (node) => intentOf(worlds.at(node), node),
    intentInString: (node, command, previous) => intentInString(worlds.at(node), node, command, previous),
    intentInCode: (node, standIn) => intentInCode(worlds.at(node), node, standIn),
    isFinal: (node) => finalValuesOf(worlds.at(node)).isFinal(node),
    contextOf(word) {
      const context: WordContext = contextOf(program, word);
      return { role: context.role, required: context.required, testsEmptiness: testsEmptiness(word, context) };
    },
    valueOf: (node) =>
      possibleValue(node.type === "Word" ? worlds.at(node).ofWord(node) : worlds.at(node).ofExpansion(node)),
    elementsOf: (node) => possibleValue(worlds.at(node).ofElements(node)),
    templateBehind: (node) => templateBehind(worlds.at(node), node),
    isReadonly: (name, node) =>
      program
        .worldOf(fileOf(node))
        .mentionsOf(name)
        .some(({ attributes }) => attributes.some(({ attribute }) => attribute === "readonly")),
    reparsesArguments: (command) => reparsesArguments(program, command),
    variableOf(node) {
      const point = node.type === "Parameter" ? program.referenceAt(node) : flowOf(fileOf(node)).assignments.get(node);
      return point && /^[A-Za-z_]/.test(node.name) ? variables.at(node.name, point.scope, point.time) : undefined;
    },
    assignmentOf(node) {
      const reference = program.referenceAt(node);
      const found = reference && worlds.at(node).reaching(reference.name).soleDefinition(reference)?.node;
      return found?.type === "Assignment" ? found : undefined;
    },
    isUnchangedAt(node, later) {
      const [from, to] = [program.referenceAt(node), program.referenceAt(later)];
      return (
        from !== undefined &&
        to !== undefined &&
        /^[\w@]/.test(from.name) &&
        !node.prefix &&
        !node.subscript &&
        worlds.around([node, later]).reaching(from.name).isUnchanged(from, to)
      );
    },
    hasDefaultIfs: (node) => separatorsAt(worlds.at(node), node) === "default",
    hasNewlineIfs: (node) => splitsOnlyLines(worlds.at(node), node),
    hasOption: (option, node) => program.worldOf(fileOf(node)).option(option) !== undefined,
    commandsRunning(name, file) {
      const { commands, computedCalls } = flowOf(file);
      const possible = [...commands.values()]
        .filter((each) => each.name.endsWith(name) || signatureOf(each.name)?.operands === "command")
        .flatMap(({ calls }) => calls);
      return [...possible, ...computedCalls]
        .map(({ node }) => node)
        .filter((node) => programWord(node).name === name)
        .sort((first, second) => first.start - second.start);
    },
    programOf(command) {
      const { name, args } = program.invocationOf(command);
      return { name, args };
    },
    isOutputRead(command) {
      const destination = destinationOf(command);
      if (destination.kind !== "function") return destination.kind !== "out";
      const name = destination.node.type === "FunctionDefinition" ? destination.node.name : "";
      const calls = commandsNamed(name, fileOf(command));
      return cached(areRead, calls, () =>
        calls.some((call) => enclosing(call, "Substitution") !== undefined || call.parent?.type === "Pipeline"),
      );
    },
    commandsIn: (file) => flowOf(file).calls.items.map(({ node }) => node),
    expansionsIn: (file) => flowOf(file).expansions,
    assignmentsIn: (file) => flowOf(file).assignments.items.map(({ node }) => node as Assignment),
    isFunction: (name) => program.isFunction(name),
    callsOf(node) {
      scopes ??= new Map(program.flows.flatMap((flow) => flow.functions).map((scope) => [scope.node, scope]));
      const scope = scopes.get(node);
      return scope && !program.hasHiddenCallers(scope) ? program.callers(scope).map((call) => call.node) : undefined;
    },
    isCommandName: (name) =>
      isKnownCommand(name) ||
      program.isFunction(name) ||
      program.isBareword(name) ||
      (commandNames ??= new Set(program.flows.flatMap((flow) => [...flow.commands.keys()]))).has(name),
    unusedName(base) {
      identifiers ??= new Set(program.files.flatMap(({ text }) => text.match(/\w+/g) ?? []));
      for (let count = 1; ; count++) {
        const name = count === 1 ? base : `${base}${count}`;
        if (!identifiers.has(name)) return name;
      }
    },
    placeOf(node, from) {
      const file = fileOf(node);
      const line = lineAt(file, node.start);
      return file === from ? `line ${line}` : `${file.path.slice(file.path.lastIndexOf("/") + 1)}:${line}`;
    },
  };
}

function possibleValue(value: V.Value): PossibleValue {
  const flags = value.flags || V.OUTSIDE | V.MAYBE_EMPTY;
  return {
    mayBe: (...traits) => traits.some((trait) => flags & TRAITS[trait]),
    texts: value.flags ? value.texts : undefined,
    origin: value.origin,
  };
}
