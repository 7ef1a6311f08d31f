/** Reading the expression of `find`, and making it end each name with a NUL. */
import { literalValue, type TransformContext, type Word } from "../../src/api.js";
import { isWordList } from "../nested/launchers.js";

/** New text for some words of a command. */
export type Rewording = Map<Word, string>;

const names = (text: string): Set<string> => new Set(text.split(/\s+/).map((name) => `-${name}`));

/** These are always true, and GNU find wants them before the tests. */
const SETTINGS = names(
  "maxdepth mindepth regextype depth xdev mount follow noleaf daystart ignore_readdir_race nowarn",
);
const WITH_VALUE =
  names(`maxdepth mindepth regextype name iname path ipath wholename iwholename regex iregex lname ilname
  type xtype user group uid gid perm size links inum samefile fstype newer anewer cnewer mtime atime ctime mmin amin cmin used`);
const WITHOUT_VALUE = names("a and o or not empty executable readable writable nouser nogroup prune true false print");

export interface FindCommand {
  /** `names`: each on a line of its own. `unknown`: part of the expression is not known. `other`: it has other actions. */
  prints: "names" | "unknown" | "other";
  /** The tests, operators and actions, without their values. */
  primaries: Word[];
}

export function readFind({ facts }: TransformContext, words: readonly Word[]): FindCommand {
  const primaries: Word[] = [];
  let prints: FindCommand["prints"] = "names";
  for (let at = 1; at < words.length; at++) {
    const word = words[at] as Word;
    const text = literalValue(word);
    if (primaries.length === 0 && /^-[EHLPXsx]$/.test(text ?? "")) continue;
    if (text === undefined && primaries.length === 0) {
      if (mayHoldExpression(word, at === words.length - 1 || at > 1)) prints = "unknown";
    } else if (text === undefined) prints = "unknown";
    else if (WITH_VALUE.has(text) || /^-newer\w\w$/.test(text)) {
      primaries.push(word);
      const value = words[++at];
      if (!value || isWordList(facts, value)) prints = "unknown";
    } else if (SETTINGS.has(text) || WITHOUT_VALUE.has(text) || /^[(),!]$/.test(text)) primaries.push(word);
    else if (text.startsWith("-")) return { prints: "other", primaries };
    else if (primaries.length > 0) prints = "unknown";
  }
  return { prints, primaries };

  /** A list in first place, with more after it, is one of folders. */
  function mayHoldExpression(word: Word, mayBeLast: boolean): boolean {
    return facts.valueOf(word).mayBe("option") || (mayBeLast && isWordList(facts, word));
  }
}

/** For a `find` that prints names. */
export function withPrint0({ edit }: TransformContext, words: readonly Word[], { primaries }: FindCommand): Rewording {
  const prints = primaries.filter((word) => literalValue(word) === "-print");
  if (prints.length > 0) return new Map(prints.map((word) => [word, "-print0"]));
  const last = words.at(-1) as Word;
  const first = primaries.find((word) => !SETTINGS.has(literalValue(word) ?? ""));
  // The implied `-print` follows the whole expression; a written one would belong to the last alternative alone.
  if (!first || !hasAlternatives(primaries)) return new Map([[last, `${edit.textOf(last)} -print0`]]);
  return new Map([
    [first, `\\( ${edit.textOf(first)}`],
    [last, `${edit.textOf(last)} \\) -print0`],
  ]);
}

function hasAlternatives(primaries: readonly Word[]): boolean {
  let depth = 0;
  return primaries.map(literalValue).some((text) => {
    depth += text === "(" ? 1 : text === ")" ? -1 : 0;
    return depth === 0 && (text === "-o" || text === "-or" || text === ",");
  });
}
