/**
 * Whether a word has to vanish when its value is empty. Two things decide: how strong the sign is that it can be empty, and
 * what its command does without it. Every place that asks comes here.
 */
import {
  isExpansion,
  isPlainParameter,
  leadingText,
  literalValue,
  type Word,
  type WordPart,
} from "../../syntax/index.js";
import { isKnownCommand } from "../commands/signatures.js";
import * as V from "../values/lattice.js";
import { spreads } from "../values/parameters.js";
import { MAX_PARTS } from "../variables/joined-text.js";
import { readerOf } from "./message.js";
import type { Site } from "./site.js";

/** `shown`: the script makes it empty, leaves it unset or tests it. `possible`: nothing rules it out. */
type Sign = "none" | "possible" | "shown";

/** `shifts`: it is taken to be there only because the next operand would take its place. */
export function presenceOf(site: Site): "there" | "shifts" | "optional" {
  const sign = signOfEmptiness(site);
  if (sign === "none" || hasOtherText(site)) return "there";
  if (failsQuietlyWithout(site) || letsSpareMoveUp(site)) return "optional";
  if (site.context.role === "command") return mayBePrefix(site, sign) ? "optional" : "there";
  if (sign === "shown") return !site.context.required || worksWithout(site) ? "optional" : "there";
  if (site.context.required || !mayBeLeftOut(site)) return "there";
  return wouldShiftOthers(site) ? "shifts" : "optional";
}

function signOfEmptiness(site: Site): Sign {
  if (!site.has(V.ANY_EMPTY | V.FALLIBLE)) return "none";
  const { testedEmpty, needed } = site.usage;
  // Under `set -u` a missing value stops the script, and must keep doing so.
  const stops = stopsIfUnset(site);
  const isNotFound = site.has(V.NOT_FOUND) && site.context.role !== "command" && (!needed || needed === site.node);
  const isShown = site.has(V.EMPTY) || testedEmpty !== undefined || isNotFound || (site.has(V.UNSET) && !stops);
  if (isShown) return "shown";
  const isGivenOrStops = stops && site.has(V.ARGUMENT | V.PRESUMED | V.OUTSIDE);
  return site.has(V.ANY_EMPTY) && !isGivenOrStops ? "possible" : "none";
}

/** The word would stay even if the expansion were empty. */
function hasOtherText(site: Site): boolean {
  const { word, context, values } = site;
  if (context.inString || word.parent?.type === "Parameter") return site.joinedTo !== undefined;
  const isSolid = (part: WordPart): boolean =>
    !isExpansion(part) || (part !== site.part && !(values.ofExpansion(part).flags & (V.ANY_EMPTY | V.PADDED)));
  // Taking a long word for one that may vanish is the safe answer, and keeps the work linear.
  return (word.parts.length > MAX_PARTS ? word.parts.slice(0, MAX_PARTS) : word.parts).some(isSolid);
}

function stopsIfUnset(site: Site): boolean {
  const { node, file } = site;
  return (
    node.type === "Parameter" &&
    !node.operator &&
    file !== undefined &&
    site.values.program.worldOf(file).option("nounset") !== undefined
  );
}

/** `grep $x 2>/dev/null` finds nothing for an empty value, where `grep ""` finds everything. */
function failsQuietlyWithout({ context, word: { parent } }: Site): boolean {
  const hidesErrors = parent?.type === "SimpleCommand" && parent.redirects.some(({ descriptor }) => descriptor === "2");
  return hidesErrors && context.use === "pattern" && context.invocation?.options.operands.length === 1;
}

/** `first_of $x default`: the function is given more words than it reads. */
function letsSpareMoveUp({ context: { invocation }, word }: Site): boolean {
  const { functions = [], args = [] } = invocation ?? {};
  return word !== args.at(-1) && functions.some(({ arity }) => arity > 0 && arity < args.length);
}

/** For a word that its command seems to need, the cases in which the command does something useful without it. */
function worksWithout(site: Site): boolean {
  const { role, invocation } = site.context;
  if (role === "strict") return invocation?.name === "cd" && site.has(V.EMPTY | V.UNSET);
  if (role === "message" || invocation?.functions.length) return false;
  // A filter reads its input instead, `rm` removes the rest, and GNU `expr + 1` prints 1.
  return (
    (role === "path" && invocation?.signature?.filter === true) ||
    invocation?.name === "expr" ||
    (invocation?.name === "rm" && invocation.options.operands.length > 1) ||
    site.has(V.OPTION)
  );
}

/** `$SUDO make` runs `make` if the variable is empty, and `$hook` runs nothing. `$TOOL --all` could only fail. */
function mayBePrefix(site: Site, sign: Sign): boolean {
  const isShown = sign === "shown";
  const { parent } = site.word;
  if (parent?.type !== "SimpleCommand" || parent.words[0] !== site.word) return isShown;
  const next = parent.words[1];
  const text = literalValue(next);
  if (text?.startsWith("-")) return false;
  if (isShown) return true;
  if (!next || site.context.invocation?.name !== undefined) return false;
  return text === undefined ? next.parts.every(isExpansion) && !site.has(V.PATH) : isKnownCommand(text);
}

function isNeededElsewhere({ usage }: Site): boolean {
  return usage.needed !== undefined;
}

/** A setting or an argument may well be left out, whatever it is called. */
function isGiven(site: Site): boolean {
  return site.has(V.ARGUMENT) || (site.has(V.PRESUMED | V.OUTSIDE) && site.name === site.name.toUpperCase());
}

/** For a value that nothing shows to be empty, and nothing rules out. */
function mayBeLeftOut(site: Site): boolean {
  const { role, omissible, inString } = site.context;
  if (inString === "after option" || isMiddleArgumentOfFunction(site)) return false;
  if (role === "message") return wouldLeaveStrayBlank(site);
  if (role === "items") return true;
  if (isNeededElsewhere(site) || isResultThatWasAskedFor(site) || isConstantOfUnreadFile(site)) return false;
  if (isGiven(site) && (omissible || (role === "argument" && !site.usage.path))) return true;
  return site.has(V.MAYBE_EMPTY) && !(role === "path" && site.usage.path) && !isPassedQuotedElsewhere(site);
}

/** An empty value here would shift the other arguments, which is a failure already. */
function isMiddleArgumentOfFunction(site: Site): boolean {
  const { role, invocation } = site.context;
  return (
    role === "value" &&
    !site.has(V.ARGUMENT) &&
    Boolean(invocation?.functions.length) &&
    site.word !== invocation?.args.at(-1)
  );
}

/** A stray blank is tolerable only in a sentence for a person, about something that the script expects. */
function wouldLeaveStrayBlank(site: Site): boolean {
  const isExpected =
    site.context.invocation?.hasText === true && (site.has(V.ARGUMENT | V.PRESUMED) || isNeededElsewhere(site));
  return (site.has(V.MAYBE_EMPTY) && !isExpected) || (readerOf(site) !== "person" && !isNeededElsewhere(site));
}

/** `id=$(cat "$file")`, where the name says that one thing is expected. */
function isResultThatWasAskedFor(site: Site): boolean {
  return (
    site.value.origin?.type === "Substitution" &&
    !site.has(V.ARGUMENT | V.OPTION) &&
    (site.hint === "single" || site.hint === "path")
  );
}

/** `exit $EX_USAGE`, where the script never sets the variable and is loaded with a file that does. */
function isConstantOfUnreadFile({ context, values: { program }, name, file }: Site): boolean {
  return (
    context.role === "value" &&
    /^[A-Z]/.test(name) &&
    file !== undefined &&
    (program.opaqueCalls.size > 0 || program.isLibrary(file)) &&
    !program.isDefined(name, file)
  );
}

/** The author does not mind an empty argument there, so the value is expected. */
function isPassedQuotedElsewhere(site: Site): boolean {
  const { single, quoted } = site.usage;
  return (single !== undefined || (quoted !== undefined && isPlainParameter(site.node))) && !site.has(V.OPTION);
}

/** In `tool tag $image latest` the next operand would take its place. Before all operands it may stand for an option. */
function wouldShiftOthers(site: Site): boolean {
  const { role, invocation, omissible } = site.context;
  if (role !== "argument" || omissible || !invocation || invocation.args.length > 200 || site.has(V.OPTION))
    return false;
  if (!isPlainParameter(site.node) || isForgotten(site)) return false;
  const index = invocation.args.indexOf(site.word);
  const [before, after] = [invocation.args[index - 1], invocation.args[index + 1]];
  const isNamedAsOne = site.hint === "single" || site.hint === "path";
  // In `tool add $3 file` the command may take any number of operands, and the user may leave the argument out.
  const isEnclosed = isSolidOperand(before) && !site.has(V.ARGUMENT);
  return index >= 0 && isSolidOperand(after) && (isNamedAsOne || isEnclosed);
}

/** Nothing here sets it, and by its name the environment need not, so the script may always have run without it. */
function isForgotten({ name, file, values: { program } }: Site): boolean {
  return file !== undefined && name !== name.toUpperCase() && !program.isDefined(name, file);
}

function isSolidOperand(word: Word | undefined): boolean {
  return word !== undefined && !word.parts.every(isExpansion) && !spreads(word) && !leadingText(word).startsWith("-");
}
