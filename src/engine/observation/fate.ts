/** What a fix does to the expansions of one word, read from the text that it leaves there. */
import { applyEdits, type TextEdit } from "../../syntax/escaping.js";
import { commandName, enclosing, parse, ParseError, sourceOf, spreadOf, walkNamed } from "../../syntax/index.js";
import type { Word } from "../../syntax/index.js";
import { givesValue, isSplit, type Site } from "./sites.js";

/**
 * `whole`: the value becomes one word. `optional`: one word, or none if it is empty. `joined`: one word of an `eval`,
 * which joins its words anyway. `replaced`: an array, a function or a loop stands for it.
 */
export type Fate = "untouched" | "whole" | "optional" | "joined" | "replaced";

type Value = Site["node"];

/** Undefined for a fragment, such as the head of a loop. */
function valuesIn(text: string): Value[] | undefined {
  const values: Value[] = [];
  try {
    walkNamed(parse(text), (node) => void (givesValue(node) && values.push(node)));
    return values;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** The same for `$x` and `${x:?}`, for `$*` and `$@`, and for both ways to write a command substitution. */
function identityOf(node: Value): string {
  if (node.type === "Substitution") return sourceOf(node).replace(/^\$\(|\)$|[`\\"]/g, "");
  return spreadOf(node) ? `${node.name.replace("*", "@")}[@]` : node.name;
}

function isBare({ parent }: Value): boolean {
  return parent?.type === "Word" && isSplit(parent);
}

function standsAmongWords({ parent }: Value): boolean {
  return (
    parent?.type === "DoubleQuoted" && parent.parts.some((part) => part.type === "Literal" && /\s/.test(part.text))
  );
}

/** As in `eval "cat \"\$file\""`, where the parser sees only text. */
function mentions(text: string, node: Value): boolean {
  if (node.type === "Substitution") return text.includes(sourceOf(node));
  return [...text.matchAll(/\$\{?(\w+|[@*])(\[?)/g)].some(([, name, subscript]) => name === node.name && !subscript);
}

/** `edits` are sorted, and each touches the word. */
export function fatesIn(source: string, word: Word, edits: readonly TextEdit[]): (site: Site) => Fate {
  const start = Math.min(word.start, edits[0]?.start ?? Infinity);
  const before = source.slice(start, Math.max(word.end, edits.at(-1)?.end ?? 0));
  const after = applyEdits(
    before,
    edits.map((edit) => ({ start: edit.start - start, end: edit.end - start, text: edit.text })),
  );
  const onlyQuotes = before.replaceAll('"', "") === after.replaceAll('"', "");
  const isEvaluated = word.parent?.type === "SimpleCommand" && commandName(word.parent) === "eval";
  const values = valuesIn(after) ?? [];
  return ({ node, isInString }) => {
    if (isInString && onlyQuotes) return "untouched";
    const same = values.filter((each) => identityOf(each) === identityOf(node));
    if (same.length === 0) return mentions(after, node) ? "whole" : "replaced";
    const kept = same.filter((each) => !isBare(each) && !(isInString && standsAmongWords(each)));
    if (kept.length === 0) return "untouched";
    if (isEvaluated && onlyQuotes) return "joined";
    return kept.every((each) => enclosing(each, "Parameter")?.operator.endsWith("+")) ? "optional" : "whole";
  };
}
