/** Whether a command string needs the shell's syntax, or is only words. */
import {
  expandSymbolically,
  findAll,
  flatParts,
  isExpansion,
  literalValue,
  type Assignment,
  type Node,
  type Redirect,
  type SimpleCommand,
  type Template,
  type WordPart,
} from "../../src/api.js";
import { soleCommand } from "../eval/site.js";
import { literalWord } from "../shared/pieces.js";
import type { Candidate } from "./candidates.js";

/** Commands for which `|`, `>` or `;` are ordinary arguments, often for another shell to read. */
const TAKES_OPERATORS = new Set("ssh rsh adb expr test [ watch parallel tmux screen su eval -exec -execdir".split(" "));

export function takesOperators(word: string): boolean {
  return TAKES_OPERATORS.has(word.split("/").at(-1) ?? "");
}

export function isEvaluated({ uses }: Candidate): boolean {
  return uses.some(({ kind }) => kind === "eval");
}

/** The string's template with each continued line written as `lineBreak`, so that its layout survives. */
export function withLayout({ value }: Assignment, lineBreak: string): Template {
  const parts = flatParts(value);
  let text = "";
  const laidOut = parts.map((part, index): WordPart => {
    if (!("value" in part)) {
      text += "x";
      return part;
    }
    const next = parts[index + 1];
    const isBetweenWords = /\s$/.test(text) || (next?.type === "Literal" && /^\s/.test(next.value));
    const isInQuotes = (): boolean => /['"]/.test(text.replace(/'[^']*'|"[^"]*"/g, ""));
    text += part.value;
    return part.type === "Escape" && part.value === "" && isBetweenWords && !isInQuotes()
      ? { ...part, value: lineBreak }
      : part;
  });
  return expandSymbolically([{ ...value, parts: laidOut }]);
}

/**
 * Splitting hands on the backslashes of `sed s,\\\\,/,` as they are, so as code such a word needs quotes. Undefined if
 * there is none, or if the string has anything else that the author may have meant for the shell.
 */
export function withBackslashesKept({ value }: Assignment): Template | undefined {
  const text = literalValue(value) ?? "";
  const [first] = flatParts(value).filter((part) => "value" in part);
  if (!first || !text.includes("\\") || /['"`$*?[;&|<>()\n]|\\( |$)/.test(text)) return undefined;
  const code = text.replace(/\S+/g, literalWord);
  return expandSymbolically([{ ...value, parts: [{ ...first, value: code }] }]);
}

/** An eval that is given the string unquoted sees its line breaks as blanks. */
export function joinsLines({ uses }: Candidate): boolean {
  return uses.some(({ kind, node }) => kind === "eval" && node.parent?.type === "Word");
}

/** Operators in a string that is only split do nothing, so they show what the author meant. */
export function meantAsSyntax(template: Template): boolean {
  const { code, tree } = template;
  const sole = soleCommand(template);
  if (!tree || (sole && sole.redirects.length + sole.assignments.length === 0)) return false;
  const commands = findAll(tree, "SimpleCommand");
  const passesThemOn = commands[0]?.words.some((word) => takesOperators(literalValue(word) ?? ""));
  // In `grep a|b`, `--format=<%ae>` and `cut -d | -f 2`, the character is part of an argument.
  const startsWord = ({ start }: Node): boolean => start === 0 || code[start - 1] === " " || code[start - 1] === "\t";
  const isCommand = (command: SimpleCommand): boolean =>
    /^[\w./]{2,}/.test(literalValue(command.words[0]) ?? "") && startsWord(command);
  const isRedirect = (redirect: Redirect): boolean =>
    startsWord(redirect) && !/^-./.test(literalValue(redirect.target) ?? "");
  return (
    commands.length > 0 &&
    !passesThemOn &&
    commands.every((command) => isCommand(command) && command.redirects.every(isRedirect))
  );
}

/** For evaluated code: anything beyond words whose values are already fixed. */
export function needsShell(template: Template): boolean {
  if (template.code.trim() === "") return false;
  const command = soleCommand(template);
  if (!command || command.redirects.length > 0 || command.assignments.length > 0 || command.declared.length > 0)
    return true;
  return command.words.some(
    (word) =>
      flatParts(word).some(isExpansion) ||
      word.parts.some((part) => part.type === "Literal" && /[*?]|\[.*\]/.test(part.text)),
  );
}

/** A function, not an array, is the right form. */
export function wantsFunction(candidate: Candidate, isPosix: boolean, isCommand: boolean): boolean {
  if (!isCommand) return false;
  return (
    isPosix ||
    candidate.definitions.some(({ template }) =>
      isEvaluated(candidate) ? needsShell(template) : meantAsSyntax(template),
    )
  );
}
