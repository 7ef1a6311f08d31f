/** `$@`, `$*`, and the same for arrays. */
import { commandName, literalValue, print, type Node, type Parameter } from "../../syntax/index.js";
import type { Definition, Mentions } from "../flow/model.js";
import * as V from "../values/lattice.js";
import { separatorsAt } from "../values/separators.js";
import { readerOf } from "./message.js";
import { list, single, unclear, type Intent, type Site } from "./site.js";

export function ofSpread(site: Site, node: Parameter): Intent {
  const { role } = site.context;
  const { origin } = site.value;
  const spread = (certain: boolean, reason: string, evidence?: Node): Intent => ({
    kind: "spread",
    certain,
    reason,
    evidence,
  });
  if (role === "strict" || role === "ignored")
    return site.has(V.OPTION) || site.context.use === "lone"
      ? unclear("may hold a test expression")
      : single("one word is expected here; the elements are now joined");
  if (separatorsAt(site.values, node) === "other") return list("split on a changed IFS");
  if (node.replacement && site.has(V.LIST)) return list("built as a list", node);
  const isMessage = role === "message" && site.context.invocation?.name !== "printf";
  if (isMessage && readerOf(site) === "trims") return unclear("echo may be there to trim blanks");
  if (site.has(V.PATTERN) && !(isMessage && site.has(V.TEXT))) return unclear("an element may hold a pattern", origin);
  if (site.has(V.PADDED)) return unclear("may have blanks that splitting trims", origin);
  if (
    !isMessage &&
    ((site.has(V.LIST | V.NAMED_LIST) && node.name.length === 1) ||
      site.has(V.LIST) ||
      (site.has(V.TEXT) && role === "command"))
  )
    return unclear("an element may itself be a list", origin);
  if (node.subscript && site.has(V.TEXT | V.UNKNOWN | V.ARGUMENT) && isAssignedAsString(site, node))
    return list("a string, not an array", origin);
  if (node.subscript && !node.prefix && !isEverArray(site, node))
    return spread(false, "never made an array here, so it may be a string of words");
  const setter = origin?.parent;
  if (site.has(V.TEXT) && setter?.type === "SimpleCommand" && commandName(setter) === "set")
    return spread(false, "may be split again on purpose", origin);
  if (site.word.parts.length > 1) return spread(false, "joined to text that only its first or last element gets");
  if (site.has(V.OUTPUT)) return spread(false, "an element is the output of a command, which may be a list", origin);
  if (role === "items" && site.word.parent?.type === "SimpleCommand" && site.word.parent.words.length <= 3)
    return spread(false, "may be split again on purpose");
  // `${a[@]:-}` only guards against `set -u`.
  const isGuarded = node.operator.endsWith("-") && literalValue(node.operand) === "";
  if (
    isGuarded
      ? site.values.ofElements(node).flags & V.EMPTY
      : site.has(V.EMPTY) ||
        (node.operator && node.operator !== ":" && !/^(\/[#%]|[\^,]+)$/.test(node.operator) && !site.has(V.PATH))
  )
    return spread(false, "empty elements are dropped today", origin);
  return spread(true, "passes each element whole");
}

function isAssignedAsString(site: Site, { name }: Parameter): boolean {
  const flow = site.values.program.flowAt(site.node);
  return flow !== undefined && site.values.anyDefinition(name, flow.top.file, assignsString);
}

function assignsString({ node, kind }: Definition): boolean {
  return node.type === "Assignment"
    ? !node.elements && !node.subscript && node.value.parts.length > 0
    : kind === "line" && node.type === "SimpleCommand" && commandName(node) === "read";
}

const SHELL_ARRAYS = /^(BASH_\w+|COMP_WORDS|COMPREPLY|DIRSTACK|FUNCNAME|GROUPS|MAPFILE|PIPESTATUS)$/;

/** The environment holds only strings, and `${x[@]}` of a string is the string. */
function isEverArray({ values, file }: Site, { name }: Parameter): boolean {
  if (!file || SHELL_ARRAYS.test(name)) return true;
  const isMarked = ({ attributes }: Mentions): boolean =>
    attributes.some(({ attribute }) => /^(array|associative|nameref)$/.test(attribute));
  return values.program.worldOf(file).mentionsOf(name).some(isMarked) || values.anyDefinition(name, file, readsArray);
}

function readsArray(definition: Definition): boolean {
  return (
    (definition.kind === "field" || definition.kind === "line") &&
    !assignsString(definition) &&
    /mapfile|readarray| -\w*a/.test(print(definition.node))
  );
}
