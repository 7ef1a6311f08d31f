/** The edit's own proof: which words read the same once double quotes stand in them. */
import { literalValue, sourceOf, type Node, type Parameter, type Word, type WordPart } from "../../syntax/index.js";

/** Text that nothing splits, globs, expands or unescapes. */
export const INERT_TEXT = /^[\w./:=+,@%-]*$/;
/** The wildcards stay outside the quotes. */
const TEXT_WITH_WILDCARDS = /^[\w./:=+,@%*?-]*$/;
const SCALAR = /^([A-Za-z_]\w*|\d|[#?$])$/;
const DEFAULTS = /^:?[-=]$/;
const TRIMS = /^(##?|%%?)$/;
const FILE_OPERATORS = new Set(["<", ">", ">>", ">|", "<>"]);

export function takesQuotes(word: Word): boolean {
  return word.parts.every(partTakesQuotes) && !isInNestedQuoting(word);
}

/** After `>&`, quotes change how a `-` is read. */
export function isFileRedirection(node: Node | undefined): boolean {
  return node?.type === "Redirect" && FILE_OPERATORS.has(node.operator);
}

function partTakesQuotes(part: WordPart): boolean {
  switch (part.type) {
    case "Literal":
      return TEXT_WITH_WILDCARDS.test(part.text);
    case "DoubleQuoted":
      return !part.translated && part.parts.length > 0 && part.parts.every(partTakesQuotes);
    case "Parameter":
      return parameterTakesQuotes(part);
    case "Substitution":
      return (
        (part.opener === "$(" && !sourceOf(part).includes("$'")) ||
        (part.opener === "`" && !sourceOf(part).includes("\\"))
      );
    case "Arithmetic":
      return !/["'\\]/.test(sourceOf(part));
    default:
      return false;
  }
}

/** Inside `${…}`, quotes, backslashes and `~` mean something else once the whole is quoted. */
function parameterTakesQuotes({ name, prefix, subscript, operator, operand }: Parameter): boolean {
  if (!SCALAR.test(name) || prefix === "!" || (subscript && !/^\d$/.test(literalValue(subscript) ?? ""))) return false;
  if (operator === "") return true;
  const text = literalValue(operand) ?? (operand ? undefined : "");
  if (text === undefined || operand?.parts.some((part) => part.type !== "Literal")) return false;
  return DEFAULTS.test(operator) ? INERT_TEXT.test(text) : TRIMS.test(operator) && TEXT_WITH_WILDCARDS.test(text);
}

/** Shells disagree on quotes in backticks that are themselves in quotes, in `${…}` or in a here-document. */
function isInNestedQuoting(word: Word): boolean {
  let isInBackticks = false;
  for (let node: Node | undefined = word; node; node = node.parent) {
    const opensBackticks = node.type === "Substitution" && node.opener === "`";
    const quotes = node.type === "DoubleQuoted" || node.type === "Heredoc" || node.type === "Parameter";
    if (isInBackticks && (opensBackticks || quotes)) return true;
    isInBackticks ||= opensBackticks;
  }
  return false;
}
