/** What the place of a word says about it. */
import {
  countBelow,
  leadingText,
  literalValue,
  soleExpansion,
  spreadOf,
  type SimpleCommand,
  type Word,
} from "../../syntax/index.js";
import { isOnlyExpansions } from "../commands/command-line.js";
import type { Operands } from "../commands/signatures.js";
import { comparisonOf, parseTest, testUse, type TestUse } from "../commands/test-command.js";
import { setOperands } from "../flow/builtins.js";
import { Invocation } from "../flow/invocation.js";
import type { Program } from "./program.js";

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
  /** It is ordinary to run the command without it, as with the operand of `ls`. */
  omissible?: boolean | undefined;
  /** What a strict word or a value is used as. */
  use?: TestUse | "pattern" | undefined;
  invocation?: Invocation | undefined;
  /** Set where the word is a string, and what is judged is one of the words that it will be split into. */
  inString?: "after option" | "alone" | undefined;
}

const UNSPLIT = within(undefined, "unsplit", true);
const ITEMS = within(undefined, "items", false);
/** `${x:+--limit $x}` */
const NAMES_ITS_VALUE = /^ ?[\w-]+ $/;
const SHELLS = new Set(["sh", "bash", "dash", "ksh", "zsh", "su"]);

export function contextOf(program: Program, word: Word): WordContext {
  const { parent } = word;
  switch (parent?.type) {
    case "SimpleCommand":
      return argumentContext(program, parent, word);
    case "Redirect":
      return parent.operator.startsWith("<<")
        ? UNSPLIT
        : within(undefined, "strict", true, parent.operator.endsWith("&") ? "number" : "path");
    case "For":
      return parent.words?.length && word.start >= (parent.words[0]?.start ?? 0) ? ITEMS : UNSPLIT;
    case "Assignment":
      if (parent.elements && word !== parent.subscript) return ITEMS;
      return parent.value === word && parent.parent?.type === "SimpleCommand" && parent.parent.declared.includes(parent)
        ? within(undefined, "declaration", true)
        : UNSPLIT;
    case "Parameter": {
      // The words of `${x:+-f $x}` are split like the expansion around them.
      const outer = parent.parent;
      if (parent.operand !== word || !parent.operator.endsWith("+") || outer?.type !== "Word") return UNSPLIT;
      const { role } = contextOf(program, outer);
      return role === "unsplit" || role === "declaration" || role === "code"
        ? UNSPLIT
        : within(undefined, NAMES_ITS_VALUE.test(leadingText(word)) ? "value" : "argument", false);
    }
    default:
      return UNSPLIT;
  }
}

function hasPipedInput(command: SimpleCommand): boolean {
  return (
    (command.parent?.type === "Pipeline" && command.parent.commands[0] !== command) ||
    command.redirects.some(({ operator }) => operator.startsWith("<"))
  );
}

function within(
  invocation: Invocation | undefined,
  role: Role,
  required: boolean,
  use?: WordContext["use"],
): WordContext {
  return { role, required, omissible: false, use, invocation, inString: undefined };
}

function argumentContext(program: Program, command: SimpleCommand, word: Word): WordContext {
  const invocation = program.invocationOf(command);
  const { name, signature, functions, args } = invocation;
  if (word.start <= (invocation.word?.start ?? 0)) return within(invocation, "command", false);
  const isLast = word === args[args.length - 1];
  if (functions.length > 0) {
    // A function that reads only `$1` and `$2` has no use for a third word, and cannot tell an empty last one from none.
    let arity = 0;
    for (const scope of functions) arity = Math.max(arity, scope.arity);
    return within(invocation, args.length >= arity && arity > 0 ? "value" : "argument", isLast && arity < Infinity);
  }
  if (name === "[" || name === "test") {
    const comparison = args.length < 200 ? comparisonOf(invocation.test ?? parseTest(command), word) : undefined;
    return comparison
      ? within(invocation, "strict", true, testUse(comparison.operator))
      : within(invocation, "argument", false);
  }
  if (name === "eval" || (name === "trap" && word === args[0])) return within(invocation, "code", false);
  if (name === ":" || name === "true") return within(invocation, "ignored", true);
  if (name === "set" && setOperands(command)) return ITEMS;
  if (name === "expr" && isCalculation(args)) return within(invocation, "value", true, "number");
  const index = countBelow(args, word.start, startOf);
  if (signature && isOptionValue(invocation, index))
    return SHELLS.has(name ?? "")
      ? within(invocation, "code", true)
      : within(invocation, "value", true, name === "find" ? "pattern" : undefined);
  if (signature?.operands === "command" && isWrappedCommand(invocation, word))
    return within(invocation, "command", false);
  if (index > 0 && args.length <= 200 && isNamedAfterOption(word, args[index - 1]))
    return within(invocation, "value", true);
  if (signature?.operands === "message")
    return within(invocation, "message", args.length === 1 || (name === "printf" && (isLast || index === 0)));
  return signature ? operandContext(command, invocation, word) : within(invocation, "argument", false);
}

/** The first operand of `xargs -0`, `sudo -u root` or `env A=b`. */
function isWrappedCommand({ options: { operands } }: Invocation, word: Word): boolean {
  return word === operands.find((operand) => !leadingText(operand).includes("=") && !isSpread(operand));
}

function isSpread(word: Word): boolean {
  const node = soleExpansion(word);
  return node?.type === "Parameter" && spreadOf(node) !== undefined;
}

function startOf(word: Word): number {
  return word.start;
}

function isOptionValue({ options: { valued } }: Invocation, index: number): boolean {
  return valued.length > 0 && valued[countBelow(valued, index, Number)] === index;
}

/** In `expr $a + $b`, every other word is an operator. */
function isCalculation(args: Word[]): boolean {
  const fits = (word: Word, index: number): boolean => index % 2 === 0 || /^[-+*/%]$/.test(literalValue(word) ?? "");
  return args.length > 2 && args.length % 2 === 1 && args.every(fits);
}

/** `--device $BOOT_DEVICE`, `--config $CONF_FILE` and `mtu $mtu` */
function isNamedAfterOption(word: Word, previous: Word | undefined): boolean {
  const variable = soleExpansion(word);
  if (variable?.type !== "Parameter") return false;
  const [, dashes, option] = /^(-{0,2})(?:\w+-)*([a-z]{2,})$/.exec(literalValue(previous) ?? "") ?? [];
  const words = variable.name.toLowerCase().split("_");
  if (!option || /^(no|with|all)$/.test(option) || option.endsWith("s")) return false;
  return (
    words.at(-1)?.endsWith(option) === true ||
    (dashes === "--" && words.length > 1 && words.some((each) => each.length > 3 && option.startsWith(each)))
  );
}

function operandContext(command: SimpleCommand, invocation: Invocation, word: Word): WordContext {
  const { operands, form } = invocation.options;
  const index = operands.length < 200 ? operands.indexOf(word) : -1;
  if (index < 0) return within(invocation, "argument", false);
  const context = form ? inForm(command, invocation, form, index) : within(invocation, "argument", false);
  const { hasDefault, filter, leading = 0, needs = 0 } = form ?? invocation.signature ?? {};
  if ((hasDefault || (filter && hasPipedInput(command))) && index >= Math.max(leading, needs - 1))
    return { ...context, required: false, omissible: true };
  return context;
}

function inForm(command: SimpleCommand, invocation: Invocation, form: Operands, index: number): WordContext {
  const { name, options } = invocation;
  const { operands, flags } = options;
  const { leading = 0, needs = 0, takes = 0 } = form;
  // With no operand to spare, none of them can be an option or be left out.
  const needed = operands.length <= needs;
  const expected = operands.length <= needs + (form.filter && !hasPipedInput(command) ? 1 : 0);
  const argument = within(invocation, "argument", false);
  if (name === "cd" || name === "pushd")
    return operands.length === 1 ? within(invocation, "strict", true, "path") : argument;
  if (name === "." || name === "source") return index === 0 ? within(invocation, "strict", true, "path") : argument;
  if (index < leading)
    return expected
      ? within(invocation, "value", true, name?.endsWith("grep") || name === "sed" ? "pattern" : undefined)
      : argument;
  // An operand that is missing may be hidden in another.
  if (operands.length < needs) return argument;
  if (operands.length <= takes)
    return within(invocation, "value", needed || name === "basename", form.operands === "paths" ? "path" : undefined);
  if (form.operands !== "paths") return within(invocation, "argument", needed);
  if (form.target && index > 0 && index === operands.length - 1) return within(invocation, "value", needed, "path");
  const mayBeOption = !expected && index < operands.length - 1 && operands.slice(0, index + 1).every(isOnlyExpansions);
  return within(
    invocation,
    mayBeOption ? "argument" : "path",
    expected || (name === "rm" && flags.includes("f")),
    "path",
  );
}
