/** Names that appear in a file as text, where only code that runs later could use them. */
import { walkNamed, type Node } from "../syntax/index.js";
import type { SourceFile } from "./source-file.js";

const identifiersByFile = new WeakMap<SourceFile, Set<string>>();
const deferredByFile = new WeakMap<SourceFile, Map<string, Node>>();

/** Every run of name characters, wherever it stands. */
export function identifiersIn(file: SourceFile): ReadonlySet<string> {
  let names = identifiersByFile.get(file);
  if (!names) identifiersByFile.set(file, (names = new Set(file.text.match(/\w+/g))));
  return names;
}

/** Variables written as `'$name'` or `"\$name"`. */
export function deferredExpansionsIn(file: SourceFile): ReadonlyMap<string, Node> {
  const known = deferredByFile.get(file);
  if (known) return known;
  const found = new Map<string, Node>();
  let afterDollar = false;
  walkNamed(file.tree, (node) => {
    const text =
      "value" in node && typeof node.value === "string"
        ? node.value
        : ("unparsed" in node && node.unparsed?.text) || "";
    if (afterDollar || text.includes("$")) {
      for (const [, name = ""] of `${afterDollar ? "$" : ""}${text}`.matchAll(/\$\{?[#!]?(\w+)/g))
        if (!found.has(name)) found.set(name, node);
    }
    afterDollar = text.endsWith("$");
  });
  deferredByFile.set(file, found);
  return found;
}
