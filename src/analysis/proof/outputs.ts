/** The command substitutions that give one word or one path. */
import { flatParts, leadingText, type Substitution, type Word } from "../../syntax/index.js";
import { fixedText } from "./builtins.js";
import type { Census } from "./census.js";

/** The whole of the arguments, joined by blanks. */
const ARGUMENTS = new Map([
  ["pwd", /^(-[LP])?$/],
  ["mktemp", /^(-d( |$))?((-t |\/tmp\/)[\w.-]*XXXXXX)?$/],
  ["id", /^-[ug]$/],
  ["uname", /^(-[mrs])?$/],
  ["date", /^(-u )?\+([\w.:-]|%[dFHjmMsSTyY])+$/],
]);
const CUT_A_PATH = new Set(["dirname", "basename"]);

export function printsOneWord(
  { opener, body }: Substitution,
  { functions }: Census,
  isKnownAndFilled: (word: Word) => boolean,
): boolean {
  const [command, more] = (opener === "$(" || opener === "`") && body ? body.statements : [];
  if (command?.type !== "SimpleCommand" || more || command.redirects.length + command.assignments.length > 0)
    return false;
  const [name, ...texts] = command.words.map(fixedText);
  if (name === undefined || functions.has(name)) return false;
  const [, operand, second] = command.words;
  if (CUT_A_PATH.has(name)) return operand !== undefined && !second && isNoOption(operand) && isKnownAndFilled(operand);
  return texts.every((text) => text && !text.includes(" ")) && ARGUMENTS.get(name)?.test(texts.join(" ")) === true;
}

function isNoOption(word: Word): boolean {
  const [first] = flatParts(word);
  return first?.type === "Parameter" ? first.name === "0" || first.name === "PWD" : /^[^-]/.test(leadingText(word));
}
