/**
 * Whether quoting a word leaves every other answer of the analysis as it is, so that the result need not be analysed again.
 * The evidence is blind to the quotes that shmod itself would add; these are the places where they do change the facts.
 */
import { wordAround, type SimpleCommand } from "../../syntax/index.js";
import { isOnlyExpansions, programName } from "../commands/command-line.js";
import { destinationOf } from "../commands/destination.js";
import { runsCode } from "../commands/signatures.js";
import * as V from "../values/lattice.js";
import { separatorsAt } from "../values/separators.js";
import { isPath } from "../variables/joined-text.js";
import { Site, type Intent } from "./site.js";

const CUTS_NAMES = /^(cut|awk|tr|wc)$/;
const MAX_WORDS = 30;
/** Bare, such a value may be more or fewer arguments than one. */
const MAY_NOT_BE_ONE = V.TEXT | V.OUTPUT | V.MAYBE_EMPTY | V.EXPECTED | V.NOT_FOUND;

export function isInert(site: Site, { kind }: Intent): boolean {
  const command = site.word.parent;
  const { role, invocation } = site.context;
  if ((role === "strict" || role === "ignored") && !invocation?.callees.length) return true;
  if (sharesWordWithOptional(site) || isSplitForOthers(site)) return false;
  // A bare item is a sign of a list for the value's other uses.
  if (role === "items") return command?.type === "For" ? site.joinedTo !== undefined : isPath(site.joinedTo);
  if (command?.type !== "SimpleCommand") return kind !== "spread";
  const isSpread = kind === "spread";
  return !movesArguments(site, command, isSpread) && !runsOtherCode(command) && !feedsList(site, command, isSpread);
}

/** A changed `IFS` shapes what a loop, a function or the reader of an output gets. */
function isSplitForOthers({ values, node, context, word: { parent } }: Site): boolean {
  if (separatorsAt(values, node) !== "other") return false;
  if (parent?.type !== "SimpleCommand" || context.role === "items" || context.invocation?.callees.length) return true;
  return /^(capture|function)$/.test(destinationOf(parent).kind) && context.role === "message";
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
  const destination = destinationOf(command);
  if (destination.kind === "out") return false;
  if (isSpread) return true;
  if (!/^(ls|find)$/.test(site.context.invocation?.name ?? "")) return false;
  if (destination.kind === "pipe")
    return destination.next?.type !== "SimpleCommand" || !CUTS_NAMES.test(programName(destination.next.words[0]) ?? "");
  // POSIX sh has no array to keep the names in.
  return site.file?.dialect !== "sh" || wordAround(destination.node)?.parent?.type !== "Assignment";
}
