/**
 * Whether an author quotes. Only values that are not known for certain count, so that applying the proved fixes first
 * does not make a careless script look careful.
 */
import { cached } from "../../collections.js";
import { attached, soleExpansion, wordAround, type Word } from "../../syntax/index.js";
import type { SourceFile } from "../flow/source-file.js";
import { flowOf } from "../flow/walker.js";
import { contextOf } from "../program/word-context.js";
import { Values } from "../values/index.js";
import * as V from "../values/lattice.js";
import { spreads } from "../values/parameters.js";
import { Site } from "./site.js";

const MIN_QUOTED = 8;
const QUOTED_SHARE = 0.9;
const MAX_SAMPLE = 500;

/** How an argument that is one uncertain value is written; undefined for any other word. */
function spellingOf(values: Values, word: Word | undefined): "quoted" | "bare" | undefined {
  const node = soleExpansion(word);
  if (!word || !node || word.parent?.type !== "SimpleCommand" || node.type === "Arithmetic" || spreads(word))
    return undefined;
  const { role } = contextOf(values.program, word);
  if (role !== "argument" && role !== "value" && role !== "path") return undefined;
  const { flags } = values.ofExpansion(node);
  if (!(flags & (V.UNKNOWN | V.ARGUMENT | V.PRESUMED)) || flags & (V.LIST | V.NAMED_LIST | V.PATTERN)) return undefined;
  return node.parent === word ? "bare" : "quoted";
}

export function quotesOtherWords({ values, context }: Site): boolean {
  const { args = [] } = context.invocation ?? {};
  return args.slice(0, 50).some((word) => spellingOf(values, word) === "quoted");
}

const answers = attached<Values, Map<SourceFile, boolean>>(() => new Map());

export function quotesNearlyAll({ values, file }: Site): boolean {
  if (!file) return false;
  return cached(answers(values), file, () => {
    const spellings = flowOf(file)
      .expansions.slice(0, MAX_SAMPLE)
      .map((node) => spellingOf(values, wordAround(node)))
      .filter(Boolean);
    const quoted = spellings.filter((spelling) => spelling === "quoted").length;
    return quoted >= MIN_QUOTED && quoted >= QUOTED_SHARE * spellings.length;
  });
}
