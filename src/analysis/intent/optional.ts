import { isExpansion, type Word } from "../../syntax/index.js";
import * as V from "../values/lattice.js";
import { readerOf } from "./message.js";
import type { Site } from "./site.js";

/** Whether the script relies on the word vanishing when the value is empty. */
export function mustStayOptional(site: Site): boolean {
  const {
    node,
    word,
    context: { role, required, invocation },
  } = site;
  if (!site.has(V.ANY_EMPTY)) return false;
  const isSolid = (part: Word["parts"][number]): boolean =>
    !isExpansion(part) || !(site.values.ofExpansion(part).flags & (V.ANY_EMPTY | V.PADDED));
  if (site.context.inString || word.parent?.type === "Parameter" ? site.joint : word.parts.some(isSolid)) return false;
  const program = site.values.program;
  const file = program.flowAt(node)?.top.file;
  // Under `set -u` a missing value stops the script, and must keep doing so.
  const stopsIfUnset =
    node.type === "Parameter" && !node.operator && file !== undefined && program.option("nounset", file) !== undefined;
  const evident = site.has(V.EMPTY) || (!stopsIfUnset && (site.has(V.UNSET) || site.usage.testedEmpty !== undefined));
  if (required) {
    const readsInput = role === "path" && invocation?.signature?.filter === true;
    const changesFolder = role === "strict" && invocation?.name === "cd";
    // GNU `expr + 1` prints 1, so a counter may start out unset.
    return (
      ((readsInput || invocation?.name === "expr") && evident) ||
      (changesFolder && site.has(V.EMPTY)) ||
      (role !== "strict" && role !== "message" && site.has(V.OPTION) && evident && !invocation?.functions.length)
    );
  }
  if (evident) return true;
  // An empty value here would shift the other arguments, which is a failure already.
  if (
    site.context.inString === "after option" ||
    (role === "value" && invocation?.functions.length && site.has(V.PRESUMED) && word !== invocation.args.at(-1))
  )
    return false;
  if (stopsIfUnset && site.has(V.ARGUMENT | V.PRESUMED | V.OUTSIDE)) return false;
  if (role === "message")
    return (
      (site.has(V.OUTSIDE) && word === invocation?.args[0]) || (site.has(V.MAYBE_EMPTY) && readerOf(site) !== "person")
    );
  const listsFolder =
    invocation?.signature?.operands === "paths" &&
    !invocation.signature.needs &&
    site.has(V.ARGUMENT) &&
    /^\d/.test(node.type === "Parameter" ? node.name : "");
  // A setting or an argument may well be left out, whatever it is called.
  const isGiven =
    site.has(V.ARGUMENT) ||
    (site.has(V.PRESUMED) && node.type === "Parameter" && node.name === node.name.toUpperCase());
  const isSetting = role === "argument" && isGiven && !site.usage.path;
  return listsFolder || isSetting || (site.has(V.MAYBE_EMPTY) && !(role === "path" && site.usage.path));
}
