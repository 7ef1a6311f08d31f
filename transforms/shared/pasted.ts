/** What a value is for, where it is pasted among the words of a string. Arrays, functions and evals all ask here. */
import {
  commandName,
  enclosing,
  isPlainParameter,
  literalValue,
  print,
  type Expansion,
  type Facts,
  type Intent,
  type Node,
  type Word,
} from "../../src/api.js";
import { isEscaped } from "./escaped.js";
import { refuse, type Placement } from "./render.js";
import { tracing } from "./tracing.js";
import { startOf } from "./words.js";

export const EXPANDS_TILDE = "a `~` in the value is expanded today";

/** What the parser acts on, inside each kind of quotes. */
export const SPECIAL = { none: /[$`"'\\;&|<>()\n~#{]/, double: /[$`"\\]/, single: /'/ };

/** Past this, looking at the other parts of a string for each would be quadratic. */
const MAX_PARTS = 100;
const OPTION = /^--?[A-Za-z][\w-]*$/;
const SHORT_OPTION_WITH_HOLE = /^-[A-Za-z]__shmod\d+__$/;
const NAMES_OPTIONS = /(opts?|options|flags|args|params)$/i;
const FINDS_PROGRAM = /^(\$\(|`)\s*(which|command -v|type -[pP]) /;

/** `${word#*=}` or `${word#--name=}` */
function cutsOffName(node: Node): boolean {
  return node.type === "Parameter" && node.operator.startsWith("#") && print(node.operand ?? node).endsWith("=");
}

/** The user's shell expands no `~` in `--name=~/x`, nor in what is typed at a prompt. An eval does. */
export const mayStartWithTilde = tracing((facts, node) => {
  if (node.type !== "Parameter") return false;
  const { origin } = facts.valueOf(node);
  const isTyped = origin?.type === "SimpleCommand" && commandName(origin) === "read" && !enclosing(origin, "While");
  return cutsOffName(node) || isTyped;
});

export function isPathOfProgram(node: Expansion): boolean {
  return node.type === "Substitution" && FINDS_PROGRAM.test(print(node));
}

/** Refuses a value in which the script has written something for the parser to act on. */
export function checkPastedCode(facts: Facts, node: Expansion, { quotes }: Placement): void {
  const value = facts.valueOf(node);
  const isInert = quotes !== "none" && value.texts?.every((text) => !SPECIAL[quotes].test(text)) === true;
  if (value.mayBe("code") && !isInert) refuse("another string with shell syntax is pasted into it", node);
  if (isEscaped(facts, node)) refuse("a value in it is already quoted for a shell", node);
}

/** `word` holds the expansion's hole, and is one of `words`. */
export function intentAmong(facts: Facts, node: Expansion, word: Word, words: readonly Word[]): Intent {
  const index = words.indexOf(word);
  const [first = "", previous = ""] = [words[0], words[index - 1]].map(literalValue);
  const intent = facts.intentInString(node, first, previous);
  if (intent.kind !== "single" && intent.kind !== "optional") return intent;
  if (intent.kind === "optional" && isAlsoStartOfPath(node)) return { ...intent, kind: "single" };
  const text = literalValue(word) ?? "";
  const followsOption = OPTION.test(previous);
  if (!followsOption && text.startsWith("__shmod") && passesOnOptions(node)) return { ...intent, certain: false };
  // In `-k $key`, unlike `ls -l $names`, the string is there to pair an option with its value.
  const isPaired = followsOption && /^(-|__shmod)/.test(first) && /^(-|$)/.test(startOf(words[index + 1]));
  const isValue =
    SHORT_OPTION_WITH_HOLE.test(text) || (isPaired && !facts.valueOf(node).mayBe("words", "lines", "option"));
  return isValue ? { ...intent, certain: true } : intent;
}

/** `tar czf $dir.tgz $dir` has no use for an empty value. */
function isAlsoStartOfPath(node: Expansion): boolean {
  const parts = node.parent?.type === "DoubleQuoted" ? node.parent.parts : [];
  if (!isPlainParameter(node) || parts.length > MAX_PARTS) return false;
  return parts.some((part, index) => {
    const next = parts[index + 1];
    return isPlainParameter(part) && part.name === node.name && next?.type === "Literal" && /^[./]\w/.test(next.value);
  });
}

/** `-o) opts="$opts $OPTARG"`: the value of one option is a list of options for another program. */
export function passesOnOptions(node: Expansion): boolean {
  if (node.type !== "Parameter" || !NAMES_OPTIONS.test(enclosing(node, "Assignment")?.name ?? "")) return false;
  const patterns = enclosing(node, "CaseArm")?.patterns ?? [];
  const isForwarded = print(enclosing(node, "Assignment") as Node).includes("$1");
  const isNextArgument = node.name === "2" && !isForwarded && patterns.some((each) => startOf(each).startsWith("-"));
  return node.name === "OPTARG" || isNextArgument || cutsOffName(node);
}
