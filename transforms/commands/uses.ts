/** How a use reads a string of words. */
import {
  commandName,
  flatParts,
  isPlainParameter,
  literalValue,
  print,
  type Assignment,
  type Facts,
  type Parameter,
  type SimpleCommand,
  type Word,
} from "../../src/api.js";
import { startOf } from "../shared/words.js";

/**
 * `words`: split by the shell. `eval`: parsed as code. `self` and `pasted`: part of its own next value, or of another
 * variable's. `message` (for a person), `whole` (for a program) and `emptiness` take it as one string. `text` takes it apart.
 */
export type Use =
  | { kind: "words" | "message" | "whole" | "emptiness" | "self" | "text"; node: Parameter }
  | { kind: "pasted"; node: Parameter; holder: Assignment }
  | { kind: "eval"; node: Parameter; command: SimpleCommand };

const REPORTS =
  /(^|_)(\w?(echo|print)\w*|log(ger|ging)?|msg|message|err|error|warn|warning|info|debug|die|say|note|notice|trace|verbose|fail|fatal|reason|display)($|_)/;

export function wordOf(node: Parameter): Word | undefined {
  const holder = node.parent?.type === "DoubleQuoted" ? node.parent.parent : node.parent;
  return holder?.type === "Word" ? holder : undefined;
}

/** `$x`, or `${x:-}`, which only guards against `set -u`. */
function isWholeValue(node: Parameter): boolean {
  return (
    isPlainParameter(node) ||
    (!node.prefix && !node.subscript && /^:?-$/.test(node.operator) && literalValue(node.operand) === "")
  );
}

export function classify(facts: Facts, node: Parameter): Use {
  const word = wordOf(node);
  if (!isWholeValue(node)) return { kind: "text", node };
  if (!word) return { kind: node.parent?.type === "Heredoc" ? "whole" : "text", node };
  const { parent } = word;
  if (parent?.type === "Assignment" && parent.value === word)
    return parent.name === node.name ? { kind: "self", node } : { kind: "pasted", node, holder: parent };
  if (parent?.type === "Parameter") return { kind: "text", node };
  const { role, testsEmptiness } = facts.contextOf(word);
  if (testsEmptiness) return { kind: "emptiness", node };
  if (parent?.type === "SimpleCommand" && commandName(parent) === "eval")
    return { kind: "eval", node, command: parent };
  if (node.parent === word && role !== "unsplit") {
    const isSplit = word.parts.length === 1 && !["declaration", "strict", "code", "ignored"].includes(role);
    return { kind: isSplit ? "words" : "text", node };
  }
  // As a command's name or as code, one string is not what the words would be.
  if (role === "command" || role === "code") return { kind: "text", node };
  return { kind: isShown(facts, node) ? "message" : "whole", node };
}

/** It is printed or logged, and no program reads that. */
export function isShown(facts: Facts, node: Parameter): boolean {
  const word = wordOf(node);
  const command = word?.parent;
  if (!word || command?.type !== "SimpleCommand") return false;
  const name = (commandName(command) ?? "").replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase();
  const isPrinted = facts.contextOf(word).role === "message";
  const runsCommand = /(^|_)(run|exec|cmd|command|call|do|try|eval)(_|$)/.test(name);
  if (!isPrinted && (!REPORTS.test(name) || runsCommand || facts.reparsesArguments(command))) return false;
  return !facts.isOutputRead(command) || goesToLog(command);
}

function goesToLog(command: SimpleCommand): boolean {
  const { parent, redirects } = command;
  const next = parent?.type === "Pipeline" ? parent.commands[parent.commands.indexOf(command) + 1] : undefined;
  if (next) return next.type === "SimpleCommand" && /^(logger|tee .*log)/i.test(print(next));
  return redirects.some(({ target }) => /log/i.test(print(target)));
}

/** A plain `echo` or `printf`, whose output a caller of the script may keep. */
export function goesToOutput(node: Parameter): boolean {
  const command = wordOf(node)?.parent;
  if (command?.type !== "SimpleCommand" || !/^(echo|printf)$/.test(startOf(command.words[0]))) return false;
  return !goesToLog(command) && !command.redirects.some(({ target }) => /^(2|\/dev\/stderr)$/.test(startOf(target)));
}

/** What stands on both sides of it in its word is a blank, or else the word's end if that will do. */
export function isSetApart(node: Parameter, mayEndWord: boolean): boolean {
  const word = wordOf(node);
  const parts = word ? flatParts(word) : [];
  const index = parts.indexOf(node);
  const isBlank = (at: number, side: RegExp): boolean => {
    const part = parts[at];
    return part ? "value" in part && side.test(part.value) : mayEndWord;
  };
  return index >= 0 && isBlank(index - 1, /\s$/) && isBlank(index + 1, /^\s/);
}
