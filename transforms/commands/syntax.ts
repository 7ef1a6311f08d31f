/** Whether a command string needs the shell's syntax, or is only words. */
import {
  expandSymbolically,
  findAll,
  isExpansion,
  flatParts,
  literalValue,
  type Assignment,
  type Template,
  type WordPart,
} from "../../src/api.js";
import { soleCommand } from "../eval/site.js";
import type { Candidate } from "./candidates.js";

/** Commands for which `|`, `>` or `;` are ordinary arguments, often for another shell to read. */
const TAKES_OPERATORS =
  /(^|[\s/])(ssh|rsh|adb|expr|test|\[|find|watch|parallel|tmux|screen|su|eval|tr|cut|grep|egrep|sed|awk|column|sort|paste)\s/;
const OPERATOR = /(^|\s)(\|\|?|&&|;|\d?>>?|<|&>)(\s|$)|(^|\s)\d?>>?[&/]|\w;\s/;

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

/** An eval that is given the string unquoted sees its line breaks as blanks. */
export function joinsLines({ uses }: Candidate): boolean {
  return uses.some(({ kind, node }) => kind === "eval" && node.parent?.type === "Word");
}

/** Operators in a string that is only split do nothing, so they show what the author meant. */
export function meantAsSyntax({ code, tree }: Template): boolean {
  const operator = OPERATOR.exec(code.replace(/'[^']*'|"[^"]*"/g, "Q"));
  if (!tree) return false;
  if (!operator) return /^\s*\w+=\S*\s+[\w/]/.test(code) && soleCommandHasPrefix({ tree });
  const before = code.slice(0, operator.index + 1);
  const hasOperand = /\s-(?!\w*[dtF]\s*$)\S+\s|\s[^-\s]\S*\s/.test(`${before} `);
  return (
    !TAKES_OPERATORS.test(`${before} `) ||
    (hasOperand &&
      !/(^|[\s/])(ssh|rsh|adb|expr|test|\[|find|watch|parallel|tmux|screen|su|eval)\s/.test(before) &&
      operatorHasBothSides(tree))
  );
}

function soleCommandHasPrefix({ tree }: Pick<Template, "tree">): boolean {
  const [first] = tree?.body.statements ?? [];
  return first?.type === "SimpleCommand" && first.assignments.length > 0 && first.words.length > 0;
}

function operatorHasBothSides(tree: NonNullable<Template["tree"]>): boolean {
  return findAll(tree, "SimpleCommand").every(({ words }) => /^[\w./]{2,}/.test(literalValue(words[0]) ?? ""));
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
