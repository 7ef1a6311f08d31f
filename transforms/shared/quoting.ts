/** Adding double quotes as a careful person would. */
import {
  findAll,
  hasPlaceholder,
  isExpansion,
  literalValue,
  print,
  spreadOf,
  type Edit,
  type Editor,
  type Expansion,
  type Parameter,
  type SourceFile,
  type Substitution,
  type TransformContext,
  type Word,
  type WordPart,
} from "../../src/api.js";
import { perRound } from "./per-round.js";

/** Text that means the same inside and outside double quotes. */
const PLAIN = /^[\w\-./:=+,@%^\u0080-\uffff]+$/;

const shared = perRound((facts, file: SourceFile) => wordsOf(facts.expansionsIn(file)));

export function wordsWithUnquotedExpansions({ facts, file }: TransformContext): readonly Word[] {
  return shared(facts, file);
}

function wordsOf(expansions: readonly Expansion[]): Word[] {
  const words: Word[] = [];
  const seen = new Set<Word>();
  for (const { parent } of expansions) {
    if (parent?.type !== "Word") continue;
    if (parent.parts.length > 1 && seen.has(parent)) continue;
    if (parent.parts.length > 1) seen.add(parent);
    words.push(parent);
  }
  return words;
}

/** Whether an expansion gives the same text inside double quotes: `${x:-'a'}`, `${x:-"\n"}` and `${x:-~}` do not. */
export function survivesQuotes(node: Expansion): boolean {
  if (node.type === "Substitution")
    return (node.opener === "$(" || !print(node).includes('\\"')) && !misleadsOldBash(node);
  if (node.type !== "Parameter" || node.operator === "") return true;
  const operand = /^:?[-=+]$/.test(node.operator) ? node.operand : node.replacement;
  if (/^:?\?$/.test(node.operator))
    return (
      !print(node).includes("'") ||
      node.operand?.parts.every((part) => part.type !== "Literal" || !part.text.includes("'")) === true
    );
  return (operand?.parts ?? []).every((part, index) => {
    if (isExpansion(part)) return survivesQuotes(part);
    if (part.type === "DoubleQuoted") return !node.replacement && !print(part).includes("\\");
    // In an assignment, a tilde is expanded after each colon too.
    return part.type === "Literal" && !part.value.includes(":~") && (index > 0 || !part.value.startsWith("~"));
  });
}

/**
 * Inside double quotes, bash 3.2 does not look for comments in `$(…)`, and takes the inner quotes for the end of the outer
 * ones when it expands braces: `"$(printf "{a,b}")"` runs twice.
 */
function misleadsOldBash(node: Substitution): boolean {
  const text = print(node);
  if (text.includes("#") && findAll(node, "Comment").some((comment) => /['"`()]/.test(print(comment)))) return true;
  if (!/\{[^]*(,|\.\.)[^]*\}/.test(text)) return false;
  const exposed = `"${text}"`.replace(/\\.|\$\{[^{}]*\}/gs, "x").replace(/"[^"]*"|'[^']*'/g, "x");
  return /\{[^]*(,|\.\.)[^]*\}/.test(exposed);
}

/** A change of case, a replacement, or cutting off a folder or an extension. */
function leavesSomething({ operator, operand, replacement }: Parameter): boolean {
  if (operator.startsWith("/")) return Boolean(literalValue(replacement));
  return /^[\^,]/.test(operator) || (/^[#%]/.test(operator) && /^(\*\/|\.[\w*.]+)$/.test(literalValue(operand) ?? ""));
}

/** `${x:+"$x"}`, for an expansion that is empty exactly when its variable is. */
export function optionalForm(node: Expansion, text: string): string | undefined {
  if (node.type !== "Parameter" || node.prefix === "#" || spreadOf(node)) return undefined;
  const head = `${node.prefix}${node.name}${node.subscript ? `[${print(node.subscript)}]` : ""}`;
  if (node.subscript && !/^[\w$]+$/.test(print(node.subscript))) return undefined;
  if (node.operator === "" || leavesSomething(node)) return `\${${head}:+"${text}"}`;
  return node.operator.endsWith("-") && literalValue(node.operand) === ""
    ? `\${${head}:+"${head === node.name && head.length === 1 ? `$${head}` : `\${${head}}`}"}`
    : undefined;
}

/** `"${name[@]}"`. Before bash 4.4, `set -u` takes an empty array for an unset one. */
export function allElements(name: string, guarded: boolean): string {
  return guarded ? `\${${name}[@]+"\${${name}[@]}"}` : `"\${${name}[@]}"`;
}

/** `$*` as `$@`, and `${a[*]}` as `${a[@]}`. */
export function withAt(node: Parameter, text: string): string {
  if (spreadOf(node) !== "*") return text;
  return node.operator === "*" ? `${text.slice(0, -2)}@}` : text.replace("*", "@");
}

function endsInBareName(part: WordPart | undefined): boolean {
  const last = part?.type === "DoubleQuoted" ? part.parts.at(-1) : part;
  return last?.type === "Parameter" && !last.braced && /^[A-Za-z_]/.test(last.name);
}

/** Whether the quote between two parts can go without the first swallowing the start of the second. */
function canAbut(left: WordPart | undefined, right: WordPart | undefined): boolean {
  const text = right && print(right.type === "DoubleQuoted" ? (right.parts[0] ?? right) : right);
  const leftText = left?.type === "DoubleQuoted" ? print(left).slice(0, -1) : "";
  return !leftText.endsWith("$") && !(endsInBareName(left) && /^[\w[]/.test(text ?? ""));
}

/**
 * Quotes some expansions of a word, each with the plain text around it: `"$dir/$name.log"`. Globs, braces, a tilde
 * and the name of an option stay outside: `"$dir"/*.c`, `--out="$file"`.
 */
export function quoteParts(edit: Editor, word: Word, chosen: ReadonlySet<WordPart>): Edit[] {
  const { parts } = word;
  if (parts.length === 1 && chosen.has(parts[0] as WordPart))
    return [edit.insertBefore(parts[0] as WordPart, '"'), edit.insertAfter(parts[0] as WordPart, '"')];
  const hasBraces = parts.some((part) => part.type === "Literal" && /[{[(]/.test(part.text));
  const isNumber = (part: WordPart): boolean =>
    part.type === "Arithmetic" || (part.type === "Parameter" && /^[$#?!]$/.test(part.name) && !part.operator);
  const staysBare = (part: WordPart | undefined): boolean =>
    part !== undefined && isExpansion(part) && !chosen.has(part) && !isNumber(part);
  const joins = (part: WordPart | undefined, index: number): boolean => {
    if (!part || chosen.has(part)) return part !== undefined;
    if (isNumber(part)) return true;
    if (part.type !== "Literal" || hasBraces || !PLAIN.test(part.text) || hasPlaceholder(part.text)) return false;
    // Text beside an expansion that stays bare stays with it: `"$dir"/$pattern`.
    if ([parts[index - 1], parts[index + 1]].some(staysBare)) return false;
    return index > 0 || !/^-|=$/.test(part.text);
  };
  const edits: Edit[] = [];
  for (let first = 0; first < parts.length; first++) {
    if (!joins(parts[first], first)) continue;
    let last = first;
    while (joins(parts[last + 1], last + 1)) last++;
    const run = parts.slice(first, last + 1);
    const [before, head, tail, after] = [parts[first - 1], parts[first], parts[last], parts[last + 1]];
    first = last;
    if (!head || !tail || !run.some((part) => chosen.has(part))) continue;
    // An adjoining string is extended, unless its quotes are escaped for backticks, or are only there to end a name.
    const isOpen = (part: WordPart | undefined): boolean =>
      part?.type === "DoubleQuoted" && !part.translated && part.parts.length > 0 && print(part).startsWith('"');
    if (isOpen(before) && canAbut(before, head)) {
      edits.push(edit.replaceRange(word, head.start - 1, head.start, ""));
    } else edits.push(edit.insertBefore(head, '"'));
    if (isOpen(after) && canAbut(tail, after)) {
      edits.push(edit.replaceRange(word, tail.end, tail.end + 1, ""));
    } else edits.push(edit.insertAfter(tail, '"'));
  }
  return edits;
}
