/** Whether the script has already quoted a value for a shell. Quoting it again would make its quotes part of the data. */
import { literalValue, type Node, type Parameter, type SimpleCommand } from "../../src/api.js";
import { tracing } from "./tracing.js";
import { startOf } from "./words.js";

const SAYS_SO = /quot|escap|(^|_)(q|sq|shq|esc|safe)(_|$)/i;
/** A replacement that writes a backslash or a quote. */
const WRITES_ESCAPES = /\\\\|\\["']|'/;

export const isEscaped = tracing((_, node) => escapes(node));

function escapes(node: Node): boolean {
  if (node.type === "SimpleCommand") return commandEscapes(node);
  if (node.type !== "Parameter") return false;
  const writesEscapes = node.replacement?.parts.some((part) => !("value" in part) || /[\\'"]/.test(part.value));
  return node.operator === "@" || SAYS_SO.test(node.name) || (writesEscapes === true && replacesSyntax(node));
}

function replacesSyntax({ operand }: Parameter): boolean {
  return /[\s'"\\$[&;(]/.test(literalValue(operand) ?? " ");
}

function commandEscapes({ words }: SimpleCommand): boolean {
  const [name = "", ...args] = words.map(startOf);
  if (name === "printf") return args.some((text) => text.includes("%q"));
  if (/^(sed|awk|perl)$/.test(name)) return args.some((text) => WRITES_ESCAPES.test(text));
  return SAYS_SO.test(name) || name === "getopt" || args.some((text) => /@sh|--sq|quot(e|ing)/.test(text));
}
