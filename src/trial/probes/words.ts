/** The code with which a probe expands a word again, as it stands and as a fix would have it. */
import type { Editor } from "../../engine/editor.js";
import type { Site } from "../../engine/observation/sites.js";
import { flatParts, isText, sourceOf, spreadOf, walkNamed } from "../../syntax/index.js";
import type { Node, Parameter, Word, WordPart } from "../../syntax/index.js";

export interface Forms {
  bare: string;
  quoted: string;
}

/** Holds the output of a command substitution, which must not run again. */
export const OUTPUT = "_shmod_v";
/** For what cannot be expanded again. It is a word, and a number too. */
const STAND_IN = '"0"';
/** They have another value inside the probe. */
const VOLATILE = new Set(["?", "_", "-", "RANDOM", "SRANDOM", "BASHPID", "BASH_COMMAND", "PIPESTATUS"]);
const ASSIGNS_IN_ARITHMETIC = /\+\+|--|=/;
const BRACES_OR_EXTGLOB = /[{(]/;
const PLAIN_TEXT = /^[\w/.=:,@+-]*$/;

function isSteady({ name, subscript, operator, operand, replacement }: Parameter): boolean {
  const arithmetic = operator === ":" ? [subscript, operand, replacement] : [subscript];
  // `${x@P}` runs the substitutions in a prompt.
  return (
    !VOLATILE.has(name) &&
    operator !== "@" &&
    !arithmetic.some((word) => word && ASSIGNS_IN_ARITHMETIC.test(sourceOf(word)))
  );
}

/** Whether a copy of it, on the same line, gives the same and does nothing else. */
export function isRepeatable(root: Node): boolean {
  let repeatable = !/[\r\n]/.test(sourceOf(root));
  walkNamed(root, (node) => {
    repeatable &&=
      node.type === "Parameter" ? isSteady(node) : isText(node) || node.type === "Word" || node.type === "DoubleQuoted";
    return repeatable;
  });
  return repeatable;
}

/** In `$a{x,y}` a probe would come between a name and the rest of it. */
export function hasBraces({ parts }: Word): boolean {
  return parts.some((part) => part.type === "Literal" && BRACES_OR_EXTGLOB.test(part.text));
}

export function copyOf(edit: Editor, node: Word | WordPart): string {
  return isRepeatable(node) && !(node.type === "Word" && hasBraces(node)) ? edit.textOf(node) : STAND_IN;
}

export function isSpread(node: Node): boolean {
  return node.type === "Parameter" && spreadOf(node) !== undefined;
}

function ownForms(edit: Editor, { node }: Site): Forms {
  const bare = node.type === "Parameter" ? edit.textOf(node) : `\${${OUTPUT}}`;
  return { bare, quoted: `"${node.type === "Parameter" && spreadOf(node) === "*" ? bare.replace("*", "@") : bare}"` };
}

function between(before: string, { bare, quoted }: Forms, after: string): Forms {
  return { bare: before + bare + after, quoted: before + quoted + after };
}

/** In a text of several words, only what touches the expansion belongs to its word. */
function formsInText(own: Forms, before: WordPart[], after: WordPart[]): Forms {
  const textOf = (parts: WordPart[]): string => parts.map((part) => (isText(part) ? part.value : " ")).join("");
  const [left, right] = [textOf(before), textOf(after)];
  const isOpen = (quote: string): boolean => left.split(quote).length % 2 === 0;
  // In `eval "cat '$file'"` the code's own quotes keep it whole.
  if (isOpen("'") || isOpen('"')) return { bare: own.quoted, quoted: own.quoted };
  const code = (text = ""): string => text && (PLAIN_TEXT.test(text) ? `"${text}"` : STAND_IN);
  return between(code(left.split(/\s/).at(-1)), own, code(right.split(/\s/)[0]));
}

export function formsOf(edit: Editor, site: Site): Forms {
  const { node, word, isInString } = site;
  const isInText = isInString || word.parent?.type === "Parameter";
  const parts = isInText ? flatParts(word) : word.parts;
  const [before, after] = [parts.slice(0, parts.indexOf(node)), parts.slice(parts.indexOf(node) + 1)];
  if (isInText) return formsInText(ownForms(edit, site), before, after);
  const copies = (some: WordPart[]): string => some.map((part) => copyOf(edit, part)).join("");
  return between(copies(before), ownForms(edit, site), copies(after));
}
