/** Whether a variable can take the place of a pasted expression, and in what form. */
import { isExpansion, print, type Node, type PastedExpression, type PastedValue, type Word } from "../../src/api.js";
import { hasLines, isTame, meaningOf, obstacleToEnvironment, type Meaning } from "./meaning.js";
import type { Setting } from "./setting.js";

/** `bare` is `$NAME`, which is right inside quotes, and where the shell is to split the value as it did. */
export type Form = "bare" | "quoted" | "optional";

export interface Refusal {
  reason: string;
  /** Follows the reason in the message. */
  detail?: string;
  deliberate?: boolean;
}

export type Decision = { form: Form; doubt?: string | undefined } | ({ form?: undefined } & Refusal);

const AS_CODE: Decision = { reason: "meant as code", deliberate: true };
const AS_FLAGS: Decision = { reason: "meant as flags, which may bring their own quotes", deliberate: true };

export function decide(setting: Setting, pasted: PastedExpression, value: PastedValue): Decision {
  const decision = formOf(setting, pasted, value);
  if (!decision.form) return decision;
  const obstacle = obstacleToEnvironment(pasted.expression, value);
  if (obstacle) return { reason: obstacle };
  const reader = isTame(value)
    ? undefined
    : (hasLines(value) ? setting.readersOfLines : setting.readers).of(pasted.node);
  if (reader)
    return meaningOf(value) === "code" ? AS_CODE : { reason: "it would still be read as code", detail: `by ${reader}` };
  // Pasted words are split at blanks whatever `IFS` is, and a variable is not.
  const isSplit = decision.form === "bare" && pasted.node.parent?.type === "Word";
  if (isSplit && !setting.step.isOnlyRead("IFS"))
    return { reason: "the script changes `IFS`, so a variable would split differently" };
  const mayChangeIfs = isSplit && setting.runsUnreadCode && meaningOf(value) === "words";
  return mayChangeIfs ? { form: "bare", doubt: "code that was not read may change `IFS`" } : decision;
}

function formOf(setting: Setting, pasted: PastedExpression, value: PastedValue): Decision {
  const { node } = pasted;
  const meaning = meaningOf(value);
  const holder = node.parent;
  if (node.type === "SingleQuoted") return { form: "quoted" };
  if (node.type === "Comment") return { reason: "a line break in it would end the comment" };
  if (node.type !== "Literal" || isInArithmetic(node) || isEscaped(pasted))
    return { reason: "no variable can stand there" };
  if (holder?.type === "Heredoc" && isQuotedHeredoc(holder)) return { form: "bare" };
  if (value.call === "tojson" && holder?.type !== "Heredoc")
    return {
      form: holder?.type === "Word" ? "quoted" : "bare",
      doubt: "the shell removes the quotes of its JSON today",
    };
  if (holder?.type === "Word") return inWord(setting, holder, pasted, value, meaning);
  return { form: "bare", doubt: meaning === "code" ? "the shell may be meant to expand what it holds" : undefined };
}

function inWord(
  { facts, pastedLengths }: Setting,
  word: Word,
  pasted: PastedExpression,
  value: PastedValue,
  meaning: Meaning,
): Decision {
  if (meaning === "code") return AS_CODE;
  if (meaning === "flags") return AS_FLAGS;
  const { role, required } = facts.contextOf(word);
  const isAlone = word.start === pasted.start && word.end === pasted.end;
  const namesCommand = word.parent?.type === "SimpleCommand" && word.parent.words[0] === word;
  if (role === "code" || ((namesCommand || role === "command") && !print(word).includes("/"))) return AS_CODE;
  if (word.parent?.type === "Parameter" || isPattern(word)) return { form: "bare" };
  if (role === "unsplit" || role === "strict" || role === "declaration")
    return { form: meaning === "words" && role === "strict" ? "bare" : "quoted" };
  if (meaning === "words" || (role === "items" && !isTame(value))) return { form: "bare" };
  if (!isAlone && !mayVanish(word, pastedLengths)) return { form: "quoted" };
  // The other transforms weigh the evidence on the new variable.
  if (meaning === "unclear" && isAlone) return { form: "bare" };
  return { form: value.mayBeEmpty && !required && role !== "message" ? "optional" : "quoted" };
}

/** It has no text of its own, so nothing is left of it if all that fills it is empty. */
function mayVanish({ parts }: Word, pastedLengths: Setting["pastedLengths"]): boolean {
  return parts.every((part) => isExpansion(part) || pastedLengths.get(part) === part.end - part.start);
}

function isPattern(word: Word): boolean {
  const owner = word.parent;
  return (
    owner?.type === "CaseArm" ||
    (owner?.type === "Test" && owner.operands[1] === word && /^(==?|!=|=~)$/.test(owner.operator))
  );
}

/** There the shell evaluates a variable's value, so it would be code all the same. */
function isInArithmetic(node: Node): boolean {
  for (let above = node.parent; above && above.type !== "List"; above = above.parent)
    if (above.type.startsWith("Arithmetic") || above.type === "BadParameter") return true;
  return false;
}

function isEscaped({ node, start, end }: PastedExpression): boolean {
  return end > node.end || print(node).charAt(start - node.start - 1) === "\\";
}

export function isQuotedHeredoc(heredoc: Node): boolean {
  return heredoc.parent?.type === "Redirect" && /['"\\]/.test(print(heredoc.parent.target));
}
