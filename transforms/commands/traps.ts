/** Uses of a string in the single-quoted code of a trap. */
import {
  findAll,
  isPlainParameter,
  type Edit,
  type Parameter,
  type SimpleCommand,
  type TransformContext,
  type Variable,
} from "../../src/api.js";
import { parseIfValid } from "../shared/parsing.js";
import { allElements } from "../shared/quoting.js";
import { refuse } from "../shared/render.js";
import { startOf } from "../shared/words.js";

/** These do not take their words as a list. */
const NEEDS_A_STRING = /^(\[|test|eval|trap|ssh|su|export|local)$/;

function isSplitIntoWords(node: Parameter): boolean {
  const word = node.parent;
  if (word?.type !== "Word" || word.parts.length > 1 || !isPlainParameter(node)) return false;
  const owner = word.parent;
  return owner?.type === "For" || (owner?.type === "SimpleCommand" && !NEEDS_A_STRING.test(startOf(owner.words[0])));
}

/** Where a trap's code reads a name, by offsets into that code. Empty unless the code is one string in single quotes. */
function readsIn({ words }: SimpleCommand, name: string): Parameter[] {
  const [part, more] = words[1]?.parts ?? [];
  const tree = part?.type === "SingleQuoted" && !more ? parseIfValid(part.value) : undefined;
  return tree ? findAll(tree, "Parameter").filter((node) => node.name === name) : [];
}

export function isSplitInTrap({ traps, name }: Variable): boolean {
  return traps.some((trap) => readsIn(trap, name).some(isSplitIntoWords));
}

/** @throws Refusal */
export function convertTraps({ facts, edit }: TransformContext, { traps, name }: Variable): Edit[] {
  return traps.flatMap((trap) => {
    const [, code] = trap.words;
    const reads = readsIn(trap, name);
    if (!code || reads.length === 0 || !reads.every(isSplitIntoWords)) refuse("named in code that runs later", trap);
    const text = allElements(name, facts.hasOption("nounset", trap));
    return reads.map(({ start, end }) => edit.replaceRange(code, code.start + 1 + start, code.start + 1 + end, text));
  });
}
