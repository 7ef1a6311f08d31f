/**
 * Whether quoting a word leaves every other answer of the analysis as it is, so that the result need not be analysed again.
 * The evidence is blind to the quotes that shmod itself would add; these are the places where they do change the facts.
 */
import type { SimpleCommand } from "../../syntax/index.js";
import { isOnlyExpansions, programName } from "../commands/command-line.js";
import { destinationOf } from "../commands/destination.js";
import { runsCode } from "../commands/signatures.js";
import * as V from "../values/lattice.js";
import { separatorsAt } from "../values/separators.js";
import { Site, type Intent } from "./site.js";

const MAX_WORDS = 30;
/** Bare, such a value may be more or fewer arguments than one. */
const MAY_NOT_BE_ONE = V.TEXT | V.OUTPUT | V.MAYBE_EMPTY | V.EXPECTED | V.NOT_FOUND;

export function isInert(site: Site, { kind }: Intent): boolean {
  const command = site.word.parent;
  if (site.context.role === "strict" && !site.context.invocation?.callees.length) return true;
  if (separatorsAt(site.values, site.node) === "other" || sharesWordWithOptional(site)) return false;
  // A bare item is a sign of a list for the value's other uses.
  if (site.context.role === "items") return site.joinedTo !== undefined && command?.type === "For";
  if (command?.type !== "SimpleCommand") return kind !== "spread";
  const isSpread = kind === "spread";
  return !movesArguments(site, command, isSpread) && !runsOtherCode(command) && !feedsList(site, command, isSpread);
}

/** In `$a$b`, quotes around one make it needless to keep the other optional. */
function sharesWordWithOptional(site: Site): boolean {
  return site.word.parts.length > 1 && isOnlyExpansions(site.word);
}

/** Quoted, it is known which argument of a function each later word is. */
function movesArguments(site: Site, command: SimpleCommand, isSpread: boolean): boolean {
  const isFollowed = Boolean(site.context.invocation?.callees.length);
  const isUncertain = (site.values.ofWord(site.word).flags & MAY_NOT_BE_ONE) !== 0;
  return isFollowed && (isSpread || (isUncertain && site.word !== command.words.at(-1)));
}

/** Only once its other words are fixed is it known which word of `ssh $host "…"` is the code. */
function runsOtherCode({ words }: SimpleCommand): boolean {
  return words.slice(0, MAX_WORDS).some((word) => runsCode(programName(word) ?? ""));
}

/** A listing can be rewritten once its operands are one word each. */
function feedsList(site: Site, command: SimpleCommand, isSpread: boolean): boolean {
  const isListing = /^(ls|find)$/.test(site.context.invocation?.name ?? "");
  return (isListing || isSpread) && destinationOf(command).kind !== "out";
}
