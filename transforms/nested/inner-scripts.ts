/** Code for another shell as a script of its own, with what is known of its variables and arguments. */
import {
  commandName,
  findAll,
  isExpansion,
  walk,
  type Expansion,
  type InnerScript,
  type Script,
  type TransformContext,
} from "../../src/api.js";
import { argumentsFor, environmentFor } from "./prelude.js";
import { readingsIn, type Reading } from "./reading.js";

/** The file is analysed again for each trap, up to this many characters in all. */
const TRAP_BUDGET = 1_000_000;

export function* innerScriptsIn(context: TransformContext): Generator<InnerScript> {
  const { facts, file } = context;
  let budget = TRAP_BUDGET;
  for (const reading of readingsIn(facts, file)) {
    const { tree } = reading.code.template;
    if (!tree || !standsOnItsOwn(reading)) continue;
    const script =
      reading.site.kind === "trap" ? trapScript(context, reading, tree) : shellScript(context, reading, tree);
    if (script && (reading.site.kind !== "trap" || (budget -= file.text.length) >= 0)) yield script;
  }
}

/** Pasted code may set its variables, and a placeholder is fixed first. */
function standsOnItsOwn({ site, code, slots }: Reading): boolean {
  const isOnePiece = !Array.isArray(code.source) || code.source.length === 1;
  const isReadOnce = site.kind !== "file" && !site.doubt && !site.launch?.isReread;
  return isOnePiece && isReadOnce && slots.every(({ kind, node }) => node && kind !== "code");
}

function shellScript(context: TransformContext, { site, code }: Reading, tree: Script): InnerScript | undefined {
  const args = argumentsFor(context, site, tree);
  if (args === undefined) return undefined;
  const before = [`#!/bin/${site.dialect ?? "sh"}\n`, environmentFor(context, site, tree), args];
  return { code: code.node, dialect: site.dialect ?? "sh", before };
}

/** A trap runs in the script's own shell at any moment, as a function does whose callers cannot be seen. */
function trapScript(context: TransformContext, { code }: Reading, tree: Script): InnerScript | undefined {
  const { file } = context;
  const unquoted: Expansion[] = [];
  walk(tree, (node) => void (isExpansion(node) && node.parent?.type === "Word" && unquoted.push(node)));
  if (!unquoted.some(mayBeSplit) || mayNeedLocals(tree, unquoted) || readsOtherFile(context, tree, unquoted))
    return undefined;
  const before = [file.text.startsWith("#!") ? `#!/bin/${file.dialect}\n` : "", "__trap() {\n"];
  return { code: code.node, dialect: file.dialect, before, after: ["\n}\n", file.tree] };
}

function mayBeSplit(node: Expansion): boolean {
  return node.type === "Substitution" || (node.type === "Parameter" && !/^([$?#!]|LINENO)$/.test(node.name));
}

/** The copy of the file is analysed alone, and would take a list from a sourced file for an unknown value. */
function readsOtherFile({ facts, file }: TransformContext, tree: Script, unquoted: readonly Expansion[]): boolean {
  if (facts.commandsNamed(".", file).length + facts.commandsNamed("source", file).length === 0) return false;
  const own = new Set([...facts.assignmentsIn(file), ...findAll(tree, "Assignment")].map(({ name }) => name));
  return unquoted.some((node) => node.type === "Parameter" && mayBeSplit(node) && !own.has(node.name));
}

/** The fixes for these add `local` inside a function, which is an error in a trap. */
function mayNeedLocals(tree: Script, unquoted: readonly Expansion[]): boolean {
  return (
    findAll(tree, "SimpleCommand").some((command) => commandName(command) === "eval") ||
    unquoted.some(({ type, parent }) => {
      const owner = parent?.parent;
      return type === "Substitution" && (owner?.type === "For" || (owner?.type === "Assignment" && owner.elements));
    })
  );
}
