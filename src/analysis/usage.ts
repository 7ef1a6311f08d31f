/** What a variable's other uses say about it. */
import { flatParts, type Node, type Parameter, type Word } from "../syntax/index.js";
import { cached } from "./collections.js";
import { contextOf, testUse, type WordContext } from "./context.js";
import { comparedText, testedParameter } from "./flow/guards.js";
import type { Reference } from "./flow/model.js";
import { isPositional } from "./flow/recorder.js";
import { invocationOf } from "./invocation.js";
import { parseTest } from "./test-command.js";
import type { Values } from "./values/index.js";
import { NUMBER, OPTION, WORD } from "./values/lattice.js";
import { isLocalAt } from "./values/reaching.js";

/** The first use of each kind. */
export interface Usage {
  /** Split on purpose: looped over, or turned into arguments or an array. */
  split?: Node;
  /** Used where only one value makes sense. */
  single?: Node;
  path?: Node;
  testedEmpty?: Node;
}

const TAKES_A_STRING =
  /^(ssh|su|sudo|eval|trap|watch|which|type|command|hash|expr|export|grep|egrep|fgrep)$|log|msg|echo|print|err|warn|info|debug|die|say|note|report|fail|usage/i;

/** The word that an expansion is part of, looking through double quotes. */
export function wordAround(node: Node): Word | undefined {
  const holder = node.parent?.type === "DoubleQuoted" ? node.parent.parent : node.parent;
  return holder?.type === "Word" ? holder : undefined;
}

/** How an expansion is joined to the literal text of its word. */
export function jointOf(node: Node, word: Word): "path" | "option" | "text" | undefined {
  const parts = flatParts(word);
  if (parts.length === 1) return undefined;
  const index = parts.length < 100 ? parts.findIndex((part) => part === node) : -1;
  const textOf = (part: (typeof parts)[number]): string => ("value" in part ? part.value : "\0");
  if (index < 0) return "text";
  // Only the blank-separated piece counts, since the word may be a string that is split later.
  const before = /\S*$/.exec(parts.slice(0, index).map(textOf).join("").slice(-200))?.[0] ?? "";
  const after =
    /^\S*/.exec(
      parts
        .slice(index + 1)
        .map(textOf)
        .join(""),
    )?.[0] ?? "";
  if (/\/[^\0]*$/.test(before) || /^[^\0]*\/|^\.\w/.test(after)) return "path";
  if (/^-{0,2}[\w.-]+=/.test(before)) return "option";
  return /[^\0]/.test(before + after) ? "text" : undefined;
}

export class Usages {
  private readonly byOwner = new Map<object, Map<string, Map<Node | undefined, Usage>>>();
  private readonly referencesByScope = new Map<string, Map<object, Reference[]>>();

  constructor(private readonly values: Values) {}

  /** Only uses of the same value count, since scripts reuse names. */
  of(reference: Reference): Usage {
    const { name } = reference;
    const owner = ownerOf(reference);
    const byOrigin = cached(
      cached(this.byOwner, owner, () => new Map<string, Map<Node | undefined, Usage>>()),
      name,
      () => this.collect(reference, owner),
    );
    return byOrigin.get(this.originOf(reference)) ?? {};
  }

  private originOf(reference: Reference): Node | undefined {
    return this.values.ofVariable(reference.name, reference).origin;
  }

  private collect({ name, scope }: Reference, owner: object): Map<Node | undefined, Usage> {
    const { program } = this.values;
    const grouped = cached(this.referencesByScope, name, () => {
      const groups = new Map<object, Reference[]>();
      for (const flow of program.flows)
        for (const each of flow.references.get(name) ?? []) cached(groups, ownerOf(each), () => []).push(each);
      return groups;
    });
    const owners = owner === scope.file ? [...program.relativesOf(scope.file)] : [owner];
    const byOrigin = new Map<Node | undefined, Usage>();
    for (const reference of owners.flatMap((each) => grouped.get(each) ?? [])) {
      // Where a test has narrowed it to a plain word, a use says nothing about its other values.
      const isPlain = !(this.values.ofVariable(name, reference).flags & ~(WORD | NUMBER | OPTION));
      if (reference.node.type === "Parameter" && !isPlain)
        this.note(
          reference.node,
          cached(byOrigin, this.originOf(reference), () => ({})),
        );
    }
    return byOrigin;
  }

  private note(node: Parameter, usage: Usage): void {
    const word = wordAround(node);
    if (node.operator.endsWith("+") || (node.operator.endsWith("-") && node.operand?.parts.length === 0))
      usage.testedEmpty ??= node;
    if (!word || node.prefix || (node.operator && !/^:?[-?]$/.test(node.operator))) return;
    const { program } = this.values;
    const quoted = node.parent !== word;
    const joint = jointOf(node, word);
    const context: WordContext =
      word.parent?.type === "Test"
        ? { role: "strict", required: true, use: testUse(word.parent.operator) }
        : contextOf(program, word);
    if (testsEmptiness(word, context)) usage.testedEmpty ??= node;
    if (joint === "path" && context.role !== "message" && context.use !== "pattern" && isWholePath(word))
      usage.single ??= usage.path ??= node;
    if (joint || flatParts(word).length > 1) return;
    if (context.role === "items" && !quoted) usage.split ??= node;
    else if (context.use === "path" && (quoted || context.role === "strict" || context.role === "value"))
      usage.single ??= usage.path ??= node;
    else if (context.use === "number") usage.single ??= node;
    else if (quoted && context.role === "argument" && word.parent?.type === "SimpleCommand") {
      const { name, args, functions, signature } = invocationOf(program, word.parent);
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

function ownerOf(reference: Reference): object {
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
    parent.type === "Test" ? parent : parseTest(parent)?.comparisons.find(({ operands }) => operands.includes(word));
  if (!comparison) return false;
  const { operator, operands } = comparison;
  if (operator === "" || operator === "-n" || operator === "-z") return testedParameter(word) !== undefined;
  return /^[=!]?=$/.test(operator) && comparedText(operands)?.text === "";
}
