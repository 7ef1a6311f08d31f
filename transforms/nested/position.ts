/** What the inner shell does with the text at a slot. */
import { enclosing, type Facts, type SimpleCommand, type Word } from "../../src/api.js";
import { startOf } from "../shared/words.js";
import type { Code } from "./code.js";
import { isLauncher, launchesOf, launchOf } from "./launchers.js";
import { readShell, SHELLS } from "./shells.js";
import type { Slot } from "./slots.js";

export type Position =
  | "word" // an ordinary word, or part of one
  | "command"
  | "maybe command" // as `$b` in `$a $b`, where `$a` may be `sudo` or nothing
  | "syntax" // a name, a pattern, a descriptor: it does not work in quotes
  | "second shell"
  | "comment"
  | "unprotected"; // arithmetic, an operand of `${…}`, a here-document, or code that does not parse

const READS_CODE = /^(eval|trap|alias|ssh|su|runuser|sg|watch|screen|tmux|parallel|script)$/;

export function positionOf(facts: Facts, code: Code, slot: Slot): Position {
  const { leaf, place } = slot;
  if (!leaf) return slot.start === 0 ? "command" : "unprotected";
  if (!place) return leaf.type === "Comment" ? "comment" : leaf.type === "Token" ? "syntax" : "unprotected";
  if (enclosing(leaf, "Heredoc") || enclosing(leaf, "Parameter") || enclosing(leaf, "Arithmetic")) return "unprotected";
  const { word, quotes } = place;
  if (quotes === "none" && isSyntax(code, slot, word)) return "syntax";
  return word.parent?.type === "SimpleCommand" ? inCommand(facts, code, slot, word, word.parent) : "word";
}

function isSyntax({ text }: Code, { start, end }: Slot, word: Word): boolean {
  const { parent } = word;
  if (
    parent?.type === "CaseArm" ||
    (parent?.type === "Test" && parent.operands[1] === word && /=/.test(parent.operator))
  )
    return true;
  const before = word.parts
    .map((part) => (part.type === "Literal" ? text.slice(part.start, Math.min(part.end, start)) : ""))
    .join("");
  const isUser = /(^|[=:])~[^/]*$/.test(before);
  const isInPattern = /\{(?!\})[^}]*$|\[[^\]]*$|\([^)]*$/.test(before);
  const isDescriptor = start === word.start && end === word.end && /[<>]/.test(text.charAt(end));
  return isUser || isInPattern || isDescriptor;
}

function inCommand(facts: Facts, code: Code, slot: Slot, word: Word, { words }: SimpleCommand): Position {
  const launch = launchesOf(facts, words).find((each) => each.words.includes(word)) ?? launchOf(facts, words);
  const index = launch.words.indexOf(word);
  const { program = "" } = launch;
  if (index < 0) return "word";
  const isBare = slot.place?.quotes === "none";
  if (index === 0) return isBare && !code.text.slice(slot.end, word.end).includes("/") ? "command" : "word";
  if (READS_CODE.test(program) || launch.isReread) return "second shell";
  if (SHELLS.has(program) && readShell(facts, launch.words).code === word) return "second shell";
  const mayRunIt =
    isBare && slot.start === word.start && launch.words.slice(0, index).every((each) => mayBePrefix(facts, code, each));
  return mayRunIt ? "maybe command" : "word";
}

/** An option, or a pasted word that is not known to be an ordinary program. */
function mayBePrefix(facts: Facts, { template }: Code, word: Word): boolean {
  const [first, second] = template.pieces(startOf(word));
  if (typeof first !== "object" || second)
    return typeof first === "string" ? first.startsWith("-") : first === undefined;
  const { texts } = facts.valueOf(first.node);
  const runsCommands = (name: string): boolean =>
    name === "" || isLauncher(name) || SHELLS.has(name) || READS_CODE.test(name);
  if (!texts) return first.node.type !== "Parameter" || !/^(rm|cp|mv|cat|rmdir)$/i.test(first.node.name);
  return texts.some((text) => runsCommands(text.trim().split(/\s/)[0]?.replace(/.*\//, "") ?? ""));
}
