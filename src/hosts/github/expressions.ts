/** GitHub's `${{ … }}` expressions, read only as far as to tell what they can give. */
import type { TextEdit } from "../../syntax/escaping.js";

export type Result =
  | { type: "literal"; text: string }
  /** In lower case, with dots: `github.event.issue.title`. */
  | { type: "reference"; name: string }
  /** A function's text, made from some references and strings. */
  | { type: "computed"; call: string; references: string[]; strings: string[] };

const STRING = /'(?:[^']|'')*'/g;
const REFERENCE = /(?<![\w.-])[a-z_][\w-]*(?:\.[\w*-]+|\[\d+\])+|\b(?:inputs|github)\b/gi;
const BOOLEANS: Result[] = [
  { type: "literal", text: "true" },
  { type: "literal", text: "false" },
];
const MAX_DEPTH = 20;

/** Each with its braces. A `}}` inside a string does not end one. */
export function expressionsIn(text: string): TextEdit[] {
  const found: TextEdit[] = [];
  for (let start = text.indexOf("${{"); start >= 0; start = text.indexOf("${{", start + 1)) {
    let end = start;
    for (let inString = false; end < text.length && (inString || !text.startsWith("}}", end)); end++)
      if (text[end] === "'") inString = !inString;
    if (end === text.length) break;
    found.push({ start, end: end + 2, text: text.slice(start, end + 2) });
    start = end;
  }
  return found;
}

export function withoutBraces(expression: string): string {
  return expression.replace(/^\s*\$\{\{|\}\}\s*$/g, "").trim();
}

/** Splits at an operator that is outside strings and brackets. */
export function operandsOf(expression: string, operator: RegExp): string[] {
  const operands: string[] = [];
  let [start, depth] = [0, 0];
  for (const { index, 0: token } of expression.matchAll(/'[^']*'|[()[\]]|&&|\|\||[=!<>]=|[<>]/g)) {
    depth += /^[([]/.test(token) ? 1 : /^[)\]]/.test(token) ? -1 : 0;
    if (depth > 0 || token.startsWith("'") || !operator.test(token)) continue;
    operands.push(expression.slice(start, index).trim());
    start = index + token.length;
  }
  return [...operands, expression.slice(start).trim()];
}

/** `a && b || c` gives `b` or `c`. */
export function resultsOf(expression: string, depth = 0): Result[] {
  const choices = operandsOf(expression, /\|\|/).map((choice) => operandsOf(choice, /&&/));
  const results = choices.flatMap((operands) => resultsOfOperand(operands.at(-1) ?? "", depth));
  // Without an alternative, a condition that fails is the result.
  return (choices.at(-1)?.length ?? 0) > 1 ? [...results, { type: "literal", text: "" }] : results;
}

function resultsOfOperand(operand: string, depth: number): Result[] {
  if (operandsOf(operand, /[=<>]/).length > 1 || /^!|^(contains|startsWith|endsWith)\(/i.test(operand)) return BOOLEANS;
  if (/^\(.*\)$/s.test(operand) && depth < MAX_DEPTH) return resultsOf(operand.slice(1, -1), depth + 1);
  if (operand.startsWith("'")) return [{ type: "literal", text: unquoted(operand) }];
  if (/^(-?[\d.]+|true|false|null)$/.test(operand)) return [{ type: "literal", text: operand.replace("null", "") }];
  const dotted = operand.replace(/\['([\w-]+)'\]/g, ".$1").toLowerCase();
  const references: string[] = dotted.replace(STRING, "").match(REFERENCE) ?? [];
  if (references[0] === dotted) return [{ type: "reference", name: dotted }];
  // The `{0}` of `format` is no part of the text.
  const strings = (operand.match(STRING) ?? []).map((string) => unquoted(string).replace(/\{\d+\}/g, "x"));
  return [{ type: "computed", call: /^\w*(?=\()/.exec(dotted)?.[0] ?? "", references, strings }];
}

function unquoted(string: string): string {
  return string.slice(1, -1).replaceAll("''", "'");
}

export function referencesOf(results: readonly Result[]): string[] {
  return results.flatMap((each) =>
    each.type === "reference" ? each.name : each.type === "computed" ? each.references : [],
  );
}

/** The texts that an expression itself may put into its value. */
export function literalsOf(results: readonly Result[]): string[] {
  return results.flatMap((each) =>
    each.type === "literal" ? each.text : each.type === "computed" ? each.strings : [],
  );
}
