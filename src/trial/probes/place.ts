/** The commands to which some differences in their arguments cannot matter, or are an error already. */
import type { Editor } from "../../engine/editor.js";
import type { Site } from "../../engine/observation/sites.js";
import { commandName, literalValue, type Word } from "../../syntax/index.js";
import { copyOf, hasBraces, isRepeatable, type Forms } from "./words.js";

export type Place = "echo" | "lone echo" | "ignored" | "redirection" | "test" | "cd" | "other";

/** The arguments of a test are copied into each of its probes. */
const MAX_TEST_WORDS = 30;

function wordsAround({ word }: Site): Word[] {
  return word.parent?.type === "SimpleCommand" ? word.parent.words : [];
}

export function placeOf(site: Site, functions: ReadonlySet<string>): Place {
  const { parent } = site.word;
  if (site.isInString) return "other";
  if (parent?.type === "Redirect") return "redirection";
  const name = parent?.type === "SimpleCommand" ? commandName(parent) : undefined;
  if (name === undefined || functions.has(name)) return "other";
  const words = wordsAround(site);
  if (name === "echo") return words.length === 2 ? "lone echo" : "echo";
  if (name === ":" || name === "true") return "ignored";
  if (name === "cd" && words.length === 2) return "cd";
  const isTest = name === "test" || (name === "[" && literalValue(words.at(-1)) === "]");
  return isTest && words.length <= MAX_TEST_WORDS ? "test" : "other";
}

/** A test does nothing but answer, so the probe asks it both ways. Status 2 is an error. */
function testIsExcused(edit: Editor, site: Site, { bare, quoted }: Forms): string {
  const [name, ...rest] = wordsAround(site);
  const args = literalValue(name) === "[" ? rest.slice(0, -1) : rest;
  const test = (own: string): string =>
    `test ${args.map((word) => (word === site.word ? own : copyOf(edit, word))).join(" ")}`;
  const isExact = args.every((word) =>
    word === site.word
      ? word.parts.every((part) => part === site.node || isRepeatable(part))
      : isRepeatable(word) && !hasBraces(word),
  );
  return `{ ${test(bare)};_1p=$?;${isExact ? `${test(quoted)};test $? = $_1p||` : ""}test $_1p = 2;}`;
}

/** A condition, which holds if the difference changes nothing, or is an error that the fix repairs. */
export function excuseAt(place: Place, edit: Editor, site: Site, forms: Forms): string | undefined {
  if (place === "test") return testIsExcused(edit, site, forms);
  return place === "cd" ? `! (cd ${forms.bare})` : undefined;
}
