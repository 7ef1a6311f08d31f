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
import { NUMBER, OPTION, PASSED, WORD } from "../values/lattice.js";
import { isPath, whatIsJoinedTo } from "./joined-text.js";

/** The first use of each kind. */
export interface Usage {
  /** Split on purpose: looped over, or turned into arguments or an array. */
  split: Node | undefined;
  /** Used where only one value makes sense. */
  single: Node | undefined;
  path: Node | undefined;
  /** Used where the script would fail without it. */
  needed: Node | undefined;
  testedEmpty: Node | undefined;
}

const TAKES_A_STRING =
  /^(ssh|su|sudo|eval|trap|watch|which|type|command|hash|expr|export|grep|egrep|fgrep)$|log|msg|echo|print|err|warn|info|debug|die|say|note|report|fail|usage/i;

export const NO_USAGE = newUsage();

function newUsage(): Usage {
  return { split: undefined, single: undefined, path: undefined, needed: undefined, testedEmpty: undefined };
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
      if (reference.node.type === "Parameter" && flags & ~(WORD | NUMBER | OPTION | PASSED))
        this.note(reference.node, cached(byOrigin, origin, newUsage));
    }
  }

  private note(node: Parameter, usage: Usage): void {
    const word = wordAround(node);
    if (node.operator.endsWith("+") || (node.operator.endsWith("-") && node.operand?.parts.length === 0))
      usage.testedEmpty ??= node;
    if (!word || node.prefix || (node.operator && !/^:?[-?]$/.test(node.operator))) return;
    const { program } = this.values;
    const quoted = node.parent !== word;
    const joinedTo = whatIsJoinedTo(node, word);
    const context: WordContext =
      word.parent?.type === "Test"
        ? { role: "strict", required: true, use: testUse(word.parent.operator) }
        : contextOf(program, word);
    if (testsEmptiness(word, context)) usage.testedEmpty ??= node;
    if (isPath(joinedTo) && context.role !== "message" && context.use !== "pattern" && isWholePath(word))
      usage.single ??= usage.path ??= node;
    const isNeeded = isPath(joinedTo)
      ? context.role !== "message"
      : context.required && context.role === "value" && !context.invocation?.functions.length;
    if (isNeeded || (context.required && context.use === "path" && !isTestOperand(word, context)))
      usage.needed ??= node;
    if (joinedTo || flatParts(word).length > 1) return;
    if (context.role === "items" && !quoted) usage.split ??= node;
    else if (context.use === "path" && (quoted || context.role === "strict" || context.role === "value"))
      usage.single ??= usage.path ??= node;
    else if (context.use === "number") usage.single ??= node;
    else if (quoted && context.role === "argument" && word.parent?.type === "SimpleCommand") {
      const { name, args, functions, signature } = program.invocationOf(word.parent);
      const previous = args.length < 50 ? args[args.indexOf(word) - 1]?.parts[0] : undefined;
      const followsOption = previous?.type === "Literal" && previous.value.startsWith("-");
      const isProgram =
        signature !== undefined ||
        (program.opaqueCalls.size === 0 && (program.flowAt(node)?.top.file.text.startsWith("#!") ?? false));
      if (name && isProgram && functions.length === 0 && !followsOption && !TAKES_A_STRING.test(name))
        usage.single ??= node;
    }
  }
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
