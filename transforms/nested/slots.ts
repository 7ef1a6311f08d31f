/** The places in code where something is pasted, and where the inner shell's parser finds each. */
import { findAll, walk, type Expansion, type Node, type Parameter, type Text, type Word } from "../../src/api.js";
import { parseIfValid } from "../shared/parsing.js";
import type { Code, Range } from "./code.js";

export interface Slot extends Range {
  /** Undefined for the placeholder of `find` or `xargs`. */
  node: Expansion | undefined;
  /** The leaf of the code's tree that holds it. */
  leaf: Node | undefined;
  /** Undefined unless it is part of an ordinary word. */
  place: { word: Word; leaf: Text; quotes: "none" | "single" | "double" } | undefined;
}

export function slotsOf(code: Code, placeholder: string | undefined): Slot[] {
  const ranges = [...code.holes, ...placeholdersIn(code, placeholder)].sort(
    (first, second) => first.start - second.start,
  );
  const leaves: Node[] = [];
  if (code.template.tree && ranges.length > 0)
    walk(code.template.tree, (node) => void ("text" in node && leaves.push(node)));
  let at = 0;
  return ranges.map(({ start, end, node }) => {
    while ((leaves[at]?.end ?? Infinity) <= start) at++;
    const leaf = leaves[at];
    return { start, end, node, leaf, place: leaf && leaf.end >= end ? placeOf(leaf) : undefined };
  });
}

function placeholdersIn({ text, holes }: Code, placeholder: string | undefined): (Range & { node: undefined })[] {
  const found = [];
  for (let start = placeholder ? text.indexOf(placeholder) : -1; placeholder && start >= 0;) {
    const end = start + placeholder.length;
    if (!holes.some((hole) => hole.start < end && start < hole.end)) found.push({ start, end, node: undefined });
    start = text.indexOf(placeholder, end);
  }
  return found;
}

function placeOf(leaf: Node): Slot["place"] {
  if (leaf.type !== "Literal" && leaf.type !== "SingleQuoted") return undefined;
  const isInDoubleQuotes = leaf.parent?.type === "DoubleQuoted";
  const word = isInDoubleQuotes ? leaf.parent?.parent : leaf.parent;
  if (word?.type !== "Word" || !isOrdinary(word)) return undefined;
  return { word, leaf, quotes: isInDoubleQuotes ? "double" : leaf.type === "Literal" ? "none" : "single" };
}

/** Not arithmetic, a subscript, a delimiter or a part of `${…}`, where quotes mean something else. */
function isOrdinary(word: Word): boolean {
  const { parent } = word;
  switch (parent?.type) {
    case "Assignment":
      return parent.subscript !== word;
    case "Redirect":
      return parent.heredoc === undefined;
    default:
      return /^(SimpleCommand|For|Case|CaseArm|Test)$/.test(parent?.type ?? "");
  }
}

/** For each unquoted slot, a parameter that has its place in a second tree of the code. */
export function standInsFor({ text }: Code, slots: readonly Slot[]): Map<Slot, Parameter> {
  const unquoted = slots.filter(({ place }) => place?.quotes === "none");
  let [code, copied] = ["", 0];
  for (const [index, { start, end }] of unquoted.entries()) {
    code += `${text.slice(copied, start)}\${__slot${index}}`;
    copied = end;
  }
  const tree = unquoted.length > 0 ? parseIfValid(code + text.slice(copied)) : undefined;
  const standIns = new Map<Slot, Parameter>();
  for (const node of tree ? findAll(tree, "Parameter") : []) {
    const slot = node.name.startsWith("__slot") ? unquoted[Number(node.name.slice("__slot".length))] : undefined;
    if (slot) standIns.set(slot, node);
  }
  return standIns;
}
