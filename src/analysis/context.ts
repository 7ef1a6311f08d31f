/** What the place of a word says about it. */
import { isExpansion, literalValue, soleExpansion, type Node, type SimpleCommand, type Word } from "../syntax/index.js";
import { setOperands } from "./flow/builtins.js";
import { invocationOf, type Invocation } from "./invocation.js";
import type { Program } from "./program.js";
import { FILE_TESTS, NUMBER_TESTS, parseTest } from "./test-command.js";

export type Role =
  | "unsplit" // assignments, `[[ ]]`, `case`, here-strings, arithmetic
  | "declaration" // `export a=$b`, which some POSIX shells split
  | "ignored" // arguments of `:`
  | "strict" // several words are an error: redirections, tests, `cd`
  | "value" // one value is expected, though more words would be taken as further arguments
  | "path" // one of any number of paths
  | "message"
  | "command"
  | "code" // arguments of `eval`, `sh -c` and `trap`
  | "items" // `for`, `set --` and array elements
  | "argument";

export interface WordContext {
  role: Role;
  /** Dropping the word when it is empty would be an error, or make no difference. */
  required: boolean;
  /** What a strict word or a value is used as. */
  use?: "path" | "number" | "emptiness" | "lone" | "pattern" | undefined;
  invocation?: Invocation | undefined;
  /** Set where the word is a string, and what is judged is one of the words that it will be split into. */
  inString?: "after option" | "alone";
}

const UNSPLIT: WordContext = { role: "unsplit", required: true };
const ITEMS: WordContext = { role: "items", required: false };
const SHELLS = new Set(["sh", "bash", "dash", "ksh", "zsh", "su"]);

export function contextOf(program: Program, word: Word): WordContext {
  const { parent } = word;
  switch (parent?.type) {
    case "SimpleCommand":
      return argumentContext(program, parent, word);
    case "Redirect":
      return parent.operator.startsWith("<<")
        ? UNSPLIT
        : { role: "strict", required: true, use: parent.operator.endsWith("&") ? "number" : "path" };
    case "For":
      return parent.words?.length && word.start >= (parent.words[0]?.start ?? 0) ? ITEMS : UNSPLIT;
    case "Assignment":
      if (parent.elements && word !== parent.subscript) return ITEMS;
      return parent.value === word && parent.parent?.type === "SimpleCommand" && parent.parent.declared.includes(parent)
        ? { role: "declaration", required: true }
        : UNSPLIT;
    case "Parameter": {
      // The words of `${x:+-f $x}` are split like the expansion around them.
      const outer = parent.parent;
      if (parent.operand !== word || !parent.operator.endsWith("+") || outer?.type !== "Word") return UNSPLIT;
      const { role } = contextOf(program, outer);
      return role === "unsplit" || role === "declaration" || role === "code"
        ? UNSPLIT
        : { role: "argument", required: false };
    }
    default:
      return UNSPLIT;
  }
}

export function testUse(operator: string): WordContext["use"] {
  if (operator === "") return "lone";
  return FILE_TESTS.test(operator)
    ? "path"
    : NUMBER_TESTS.test(operator)
      ? "number"
      : operator === "-n" || operator === "-z"
        ? "emptiness"
        : undefined;
}

function hasPipedInput(command: SimpleCommand): boolean {
  return (
    (command.parent?.type === "Pipeline" && command.parent.commands[0] !== command) ||
    command.redirects.some(({ operator }) => operator.startsWith("<"))
  );
}

function argumentContext(program: Program, command: SimpleCommand, word: Word): WordContext {
  const invocation = invocationOf(program, command);
  const { name, signature, functions, args } = invocation;
  const context = (role: Role, required: boolean, use?: WordContext["use"]): WordContext => ({
    role,
    required,
    use,
    invocation,
  });
  if (word.start <= (invocation.word?.start ?? 0)) return context("command", false);
  const isLast = word === args.at(-1);
  if (functions.length > 0) {
    // A function that reads only `$1` and `$2` has no use for a third word, and cannot tell an empty last one from none.
    const arity = Math.max(...functions.map((scope) => scope.arity));
    return context(args.length >= arity && arity > 0 ? "value" : "argument", isLast && arity < Infinity);
  }
  if (name === "eval" || (name === "trap" && word === args[0])) return context("code", false);
  if (name === ":" || name === "true") return context("ignored", true);
  if (name === "set" && setOperands(command)) return ITEMS;
  if (name === "[" || name === "test") {
    const comparison =
      args.length < 200 ? parseTest(command)?.comparisons.find(({ operands }) => operands.includes(word)) : undefined;
    return comparison ? context("strict", true, testUse(comparison.operator)) : context("argument", false);
  }
  // In `expr $a + $b`, every other word is an operator.
  const isOperator = (each: Word, index: number): boolean =>
    index % 2 === 0 || /^[-+*/%]$/.test(literalValue(each) ?? "");
  if (name === "expr" && args.length > 2 && args.length % 2 === 1 && args.every(isOperator))
    return context("value", true, "number");
  const option = invocation.optionValues.get(word);
  if (option)
    return SHELLS.has(name ?? "")
      ? context("code", true)
      : context("value", true, name === "find" ? "pattern" : undefined);
  if (isNamedAfterOption(args, word)) return context("value", true);
  if (signature?.operands === "message")
    return context("message", args.length === 1 || (name === "printf" && (isLast || word === args[0])));
  return signature ? operandContext(command, invocation, word) : context("argument", false);
}

/** `--device $BOOT_DEVICE` */
function isNamedAfterOption(args: Word[], word: Word): boolean {
  const variable = soleExpansion(word);
  if (variable?.type !== "Parameter" || args.length > 200) return false;
  const option = /^--?(?:\w+-)*(\w{2,})$/.exec(literalValue(args[args.indexOf(word) - 1]) ?? "")?.[1];
  return option !== undefined && variable.name.toLowerCase().split("_").at(-1) === option;
}

function operandContext(command: SimpleCommand, invocation: Invocation, word: Word): WordContext {
  const { name, operands, flags, signature = {} } = invocation;
  const context = (role: Role, required: boolean, use?: WordContext["use"]): WordContext => ({
    role,
    required,
    use,
    invocation,
  });
  const index = operands.length < 200 ? operands.indexOf(word) : -1;
  if (index < 0) return context("argument", false);
  const replaced = [...(signature.insteadOfLeading ?? "")].some((letter) => flags.includes(letter));
  const leading = replaced ? 0 : (signature.leading ?? 0);
  const needs = (signature.needs ?? 0) - (replaced ? 1 : 0);
  // With no operand to spare, none of them can be an option or be left out.
  const needed = operands.length <= needs;
  const expected = operands.length <= needs + (signature.filter && !hasPipedInput(command) ? 1 : 0);
  const use = signature.operands === "paths" ? "path" : undefined;
  if (name === "cd" || name === "pushd")
    return context(operands.length === 1 ? "strict" : "argument", operands.length === 1, "path");
  if (name === "." || name === "source")
    return index === 0 ? context("strict", true, "path") : context("argument", false);
  if (index < leading)
    return expected
      ? context("value", true, name?.endsWith("grep") || name === "sed" ? "pattern" : undefined)
      : context("argument", false);
  if (signature.takes !== undefined && operands.length <= signature.takes) {
    return context(
      operands.length >= Math.min(signature.takes, signature.needs ?? 1) ? "value" : "argument",
      needed || name === "basename",
      use,
    );
  }
  if (signature.operands !== "paths") return context("argument", needed);
  if (signature.target && index > 0 && index === operands.length - 1 && !flags.includes("t"))
    return context("value", needed, "path");
  const firstFixed = operands.findIndex(
    (operand) => literalValue(operand) !== undefined || !operand.parts.every(isExpansion),
  );
  const mayBeOption = !expected && index < operands.length - 1 && (firstFixed < 0 || index < firstFixed);
  return context(mayBeOption ? "argument" : "path", expected || (name === "rm" && flags.includes("f")), "path");
}

/** Where the output of a command goes: into a pipe, into a substitution, or out of the script. */
export function destinationOf(
  command: SimpleCommand,
): { kind: "pipe"; next: Node | undefined } | { kind: "capture" | "function" | "out"; node: Node } {
  let node: Node = command;
  for (; node.parent; node = node.parent) {
    if ("redirects" in node && node.redirects.some(({ descriptor, operator }) => /^1?&?>/.test(descriptor + operator)))
      break;
    const parent: Node = node.parent;
    if (parent.type === "Substitution") return { kind: "capture", node: parent };
    if (parent.type === "FunctionDefinition") return { kind: "function", node: parent };
    if (parent.type === "Pipeline" && parent.commands.at(-1) !== node) {
      const piped: Node = node;
      return { kind: "pipe", next: parent.commands[parent.commands.findIndex((each) => each === piped) + 1] };
    }
  }
  return { kind: "out", node };
}
