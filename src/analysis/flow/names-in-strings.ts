/** Names that appear in a file as text, where only code that runs later could use them. */
import { attached, commandName, countBelow, isText, walkNamed, wordAround, type Node } from "../../syntax/index.js";
import type { SourceFile } from "./source-file.js";
import { flowOf } from "./walker.js";

/** Variables written as `'$name'` or `"\$name"`. */
export const namesInStrings = attached((file: SourceFile): ReadonlyMap<string, Node> => {
  const places = placesToSearch(file);
  const found = new Map<string, Node>();
  let afterDollar = false;
  walkNamed(file.tree, (node) => {
    if (!afterDollar && (places[countBelow(places, node.start, Number)] ?? Infinity) >= node.end) return false;
    const text =
      "value" in node && typeof node.value === "string"
        ? node.value
        : ("unparsed" in node && node.unparsed?.text) || "";
    if (afterDollar || text.includes("$")) {
      for (const [, name = ""] of `${afterDollar ? "$" : ""}${text}`.matchAll(/\$\{?[#!]?(\w+)/g))
        if (!found.has(name)) found.set(name, node);
    }
    afterDollar = text.endsWith("$");
    return true;
  });
  return found;
});

/** Each `$` that starts no expansion, and each redirection whose here-document lies outside its command. */
function placesToSearch(file: SourceFile): number[] {
  const { text, tree } = file;
  const isExpanded = new Uint8Array(text.length);
  for (const { start } of flowOf(file).expansions) isExpanded[start] = 1;
  const places = tree.heredocs.map(({ parent }) => parent?.start ?? 0);
  for (let at = text.indexOf("$"); at >= 0; at = text.indexOf("$", at + 1)) if (!isExpanded[at]) places.push(at);
  return places.sort((first, second) => first - second);
}

/** The words of a file's literal text that could be names, each also with its `=` if it has one. Sentences do not count. */
export const wordsInText = attached((file: SourceFile): ReadonlySet<string> => {
  const words = new Set<string>();
  walkNamed(file.tree, (node) => {
    if (!isText(node)) return;
    const command = wordAround(node)?.parent;
    if (command?.type === "SimpleCommand" && command.words[0] === wordAround(node)) return;
    const isSentence = command?.type === "SimpleCommand" && /^(echo|printf)$/.test(commandName(command) ?? "");
    for (const [whole, name = ""] of node.value.matchAll(/(?<![\w$/.-])([A-Za-z_]\w*)=?/g)) {
      if (!isSentence) words.add(name);
      if (whole !== name) words.add(whole);
    }
  });
  return words;
});
