/** What a variable's other uses say about it. */
import { cached } from "../../collections.js";
import { attached, flatParts, wordAround, type Node, type Parameter, type Word } from "../../syntax/index.js";
import { comparisonOf, parseTest, testUse } from "../commands/test-command.js";
import { comparedText, testedParameter } from "../flow/guards.js";
import type { Reference, Scope } from "../flow/model.js";
import { isLocalAt, isPositional } from "../flow/recorder.js";
import type { SourceFile } from "../flow/source-file.js";
import { contextOf, type WordContext } from "../program/word-context.js";
import type { Values } from "../values/index.js";
import * as V from "../values/lattice.js";
import { isPath, whatIsJoinedTo, type JoinedTo } from "./joined-text.js";

/** The first use of each kind. */
export interface Usage {
  /** Split on purpose: looped over, or turned into arguments or an array. */
  split: Node | undefined;
  /** Used where only one value makes sense. */
  single: Node | undefined;
  path: Node | undefined;
  /** Passed in quotes to a program. */
  quoted: Node | undefined;
  /** Used where the script would fail without it. */
  needed: Node | undefined;
  testedEmpty: Node | undefined;
}

const STAYS_BARE_AS_PATH = V.OUTPUT | V.INDIRECT | V.TEXT | V.NAMED_LIST | V.LIST | V.PATTERN;

const TAKES_A_STRING =
  /^(ssh|su|sudo|eval|trap|watch|which|type|command|hash|expr|export|grep|egrep|fgrep)$|log|msg|echo|print|err|warn|info|debug|die|say|note|report|fail|usage/i;

export const NO_USAGE = newUsage();

function newUsage(): Usage {
  return {
    split: undefined,
    single: undefined,
    path: undefined,
    quoted: undefined,
    needed: undefined,
    testedEmpty: undefined,
  };
}

/** The uses of a name that have one owner: a function if the name is local to it, or else a file. */
interface Owned {
  references: Reference[];
  byOrigin: Map<Node | undefined, Usage> | undefined;
}

export const usagesOf = attached((values: Values) => new Usages(values));

class Usages {
  private readonly byName = new Map<string, Map<Scope | SourceFile, Owned>>();

  constructor(private readonly values: Values) {}

  /** Only uses of the same value count, since scripts reuse names. */
  of(reference: Reference): Usage {
    const { name, scope } = reference;
    const groups = this.byName.get(name) ?? this.group(name);
    const owner = ownerOf(reference);
    const owned = groups.get(owner) as Owned;
    if (!owned.byOrigin) {
      owned.byOrigin = new Map();
      for (const each of owner === scope.file ? this.values.program.worldOf(scope.file).files : [owner])
        this.collect(groups.get(each)?.references ?? [], owned.byOrigin);
    }
    return owned.byOrigin.get(this.values.ofVariable(reference, false).origin) ?? NO_USAGE;
  }

  private group(name: string): Map<Scope | SourceFile, Owned> {
    const groups = new Map<Scope | SourceFile, Owned>();
    for (const mentions of this.values.program.mentionsOf(name)) {
      for (const reference of mentions.references) {
        const owner = ownerOf(reference);
        const owned = groups.get(owner);
        if (owned) owned.references.push(reference);
        else groups.set(owner, { references: [reference], byOrigin: undefined });
      }
    }
    this.byName.set(name, groups);
    return groups;
  }

  private collect(references: readonly Reference[], byOrigin: Map<Node | undefined, Usage>): void {
    for (const reference of references) {
      const { flags, origin } = this.values.ofVariable(reference, false);
      // Where a test has narrowed it to a plain word, a use says nothing about its other values.
      if (reference.node.type === "Parameter" && flags & ~(V.WORD | V.NUMBER | V.OPTION | V.PASSED))
        this.note(reference.node, flags, cached(byOrigin, origin, newUsage));
    }
  }

  private note(node: Parameter, flags: number, usage: Usage): void {
    const word = wordAround(node);
    if (node.operator.endsWith("+") || (node.operator.endsWith("-") && node.operand?.parts.length === 0))
      usage.testedEmpty ??= node;
    if (!word || node.prefix || (node.operator && !/^:?[-?]$/.test(node.operator))) return;
    const joinedTo = whatIsJoinedTo(node, word);
    const context: WordContext =
      word.parent?.type === "Test"
        ? { role: "strict", required: true, use: testUse(word.parent.operator) }
        : contextOf(this.values.program, word);
    if (testsEmptiness(word, context)) usage.testedEmpty ??= node;
    if (isNeeded(word, context, joinedTo)) usage.needed ??= node;
    // A list or a pattern can stand at the end of a path.
    const mayEndPath = joinedTo === "path before" && (flags & V.SEVERAL) !== 0;
    if (isPath(joinedTo) && !mayEndPath && context.role !== "message" && context.use !== "pattern" && isWholePath(word))
      usage.single ??= usage.path ??= node;
    if (!joinedTo && flatParts(word).length === 1) this.noteWholeWord(node, word, context, flags, usage);
  }

  /** Quotes that shmod would have added itself say nothing, or its own output would be new evidence. */
  private noteWholeWord(node: Parameter, word: Word, context: WordContext, flags: number, usage: Usage): void {
    const { role, use } = context;
    const isQuoted = node.parent !== word;
    const wouldBeQuoted =
      role === "strict" ||
      (role === "value" && !(flags & V.SEVERAL)) ||
      (role === "path" && !(flags & STAYS_BARE_AS_PATH));
    const isAuthorsChoice = isQuoted && (flags & (V.UNKNOWN | V.TEXT)) !== 0;
    if (role === "items" && !isQuoted) usage.split ??= node;
    else if (use === "path" && (wouldBeQuoted || isAuthorsChoice)) usage.single ??= usage.path ??= node;
    else if (use === "number") usage.single ??= node;
    else if (isQuoted && role === "argument" && this.isOperandOfProgram(word)) {
      usage.quoted ??= node;
      if (isAuthorsChoice) usage.single ??= node;
    }
  }

  /** A function, a shell or an option may well take a list in one argument. */
  private isOperandOfProgram(word: Word): boolean {
    const { program } = this.values;
    if (word.parent?.type !== "SimpleCommand") return false;
    const { name, args, functions, signature } = program.invocationOf(word.parent);
    const previous = args.length < 50 ? args[args.indexOf(word) - 1]?.parts[0] : undefined;
    const followsOption = previous?.type === "Literal" && previous.value.startsWith("-");
    const isProgram =
      signature !== undefined ||
      (program.opaqueCalls.size === 0 && program.flowAt(word)?.top.file.text.startsWith("#!") === true);
    return name !== undefined && isProgram && functions.length === 0 && !followsOption && !TAKES_A_STRING.test(name);
  }
}

function isNeeded(word: Word, context: WordContext, joinedTo: JoinedTo): boolean {
  const { role, required, use, invocation } = context;
  if (isPath(joinedTo)) return role !== "message";
  return (
    required &&
    ((role === "value" && !invocation?.functions.length) || (use === "path" && !isTestOperand(word, context)))
  );
}

function isTestOperand({ parent }: Word, { invocation }: WordContext): boolean {
  return parent?.type === "Test" || invocation?.test !== undefined;
}

function ownerOf(reference: Reference): Scope | SourceFile {
  return isPositional(reference.name) || isLocalAt(reference.name, reference) ? reference.scope : reference.scope.file;
}

/** Not a sentence or a sed script that happens to hold a slash. */
function isWholePath(word: Word): boolean {
  return flatParts(word).every(
    (part, index) =>
      !("value" in part) || (!/[\s^\\]/.test(part.value) && (index > 0 || !/^s?\/$|^s\//.test(part.value))),
  );
}

export function testsEmptiness(word: Word, context: WordContext): boolean {
  const { parent } = word;
  if (parent?.type !== "Test" && (context.role !== "strict" || parent?.type !== "SimpleCommand")) return false;
  const comparison =
    parent.type === "Test" ? parent : comparisonOf(context.invocation?.test ?? parseTest(parent), word);
  if (!comparison) return false;
  const { operator, operands } = comparison;
  if (operator === "" || operator === "-n" || operator === "-z") return testedParameter(word) !== undefined;
  return (operator === "=" || operator === "==" || operator === "!=") && comparedText(operands)?.text === "";
}
