/** Names that appear in a file as text, where only code that runs later could use them. */
import { attached, countBelow, walkNamed, type Node } from "../../syntax/index.js";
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

/** The names that literal text gives a value to, as in `echo "LIBS=-lm"`. */
export const assignedInText = attached((file: SourceFile): ReadonlySet<string> => {
  const pairs = flowOf(file).texts.filter(({ value }) => value.includes("="));
  return new Set(pairs.flatMap(({ value }) => value.match(/(?<![\w$/.-])[A-Za-z_]\w*(?==)/g) ?? []));
});
