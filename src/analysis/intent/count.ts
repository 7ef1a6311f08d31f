/** One value or several, leaving emptiness aside. */
import { isExpansion, literalValue, print, type Node, type Word } from "../../syntax/index.js";
import { hasGlob } from "../values/arguments.js";
import * as V from "../values/lattice.js";
import { isListByConvention, namesNumber } from "../values/names.js";
import { isPath } from "../variables/joined-text.js";
import { quotesNearlyAll, quotesOtherWords } from "./habit.js";
import { inMessage } from "./message.js";
import { byChangedSeparators, likely, list, single, Site, unclear, type Intent } from "./site.js";
import { inStrictPlace } from "./strict.js";

type Rule = (site: Site) => Intent | undefined;

/**
 * The first rule with an answer decides, so this order is the order of the evidence. Within a group the order only
 * chooses the reason that is shown.
 */
const RULES: readonly Rule[] = [
  // What the code shows.
  byPosition,
  writtenAsSeveral,
  byChangedSeparators,
  asItem,
  knownToBeOne,
  splitElsewhere,
  listByConvention,
  onlyWordOfLoop,
  // A path outweighs a doubt, and a doubt every other presumption.
  joinedToPath,
  usedAsPath,
  mayBeSeveral,
  literalWords,
  // Presumptions, strongest first.
  joinedToOption,
  asCommand,
  usedAsOne,
  bySignature,
  byHabit,
  asArgumentOrByName,
];

/** Anything but one word or one thing that the script has in hand. */
const NOT_KNOWN_AS_ONE = V.UNKNOWN | V.ARGUMENT | V.PRESUMED | V.SEVERAL | V.PADDED;

export function countOf(site: Site): Intent {
  for (const rule of RULES) {
    const intent = rule(site);
    if (intent) return intent;
  }
  return ofUnknown(site);
}

function byPosition(site: Site): Intent | undefined {
  const { role } = site.context;
  if (role === "ignored") return single("the value is not used");
  return role === "strict" ? inStrictPlace(site) : role === "message" ? inMessage(site) : undefined;
}

function writtenAsSeveral(site: Site): Intent | undefined {
  const { origin } = site.value;
  const isGlobbed = site.isWrittenAs(V.PATTERN) && site.context.use !== "pattern";
  if (isGlobbed || escapesInPattern(site)) return list("holds a pattern", origin);
  return site.isWrittenAs(V.LIST) ? list("built as a list", origin) : undefined;
}

/** In a pattern, a backslash from an unquoted value escapes the next character. */
function escapesInPattern({ value, word }: Site): boolean {
  return value.texts?.some((text) => text.includes("\\")) === true && /[*?]/.test(print(word));
}

/** The words of `for`, `set --` or an array, of which a word is one. */
function itemsAround({ parent }: Word): readonly Node[] {
  if (parent?.type === "For") return parent.words ?? [];
  if (parent?.type === "Assignment") return parent.elements ?? [];
  return parent?.type === "SimpleCommand" ? parent.words.slice(2) : [];
}

function asItem(site: Site): Intent | undefined {
  if (site.context.role !== "items" || site.joinedTo) return undefined;
  const { parent } = site.word;
  const isAppended = parent?.type === "Assignment" && parent.append;
  const amongOthers = isAppended || itemsAround(site.word).length > 1;
  if (!amongOthers || site.has(V.SEVERAL) || site.hint === "list") return list("split into words on purpose");
  const isPresumed = isAppended && !site.has(V.UNKNOWN | V.PADDED);
  return (
    knownToBeOne(site) ??
    mayBeSeveral(site) ??
    usedAsOne(site) ??
    (isPresumed ? single("holds one value", site.value.origin) : likely("may be split into items on purpose"))
  );
}

function knownToBeOne(site: Site): Intent | undefined {
  if (site.has(NOT_KNOWN_AS_ONE) || runsWordsBehindPath(site)) return undefined;
  const { origin } = site.value;
  if (!site.has(V.KINDS) && site.hint !== "single" && site.hint !== "path")
    return likely("only ever empty here, and meant to be filled in", origin);
  if (isPath(site.joinedTo)) return single("joined to a path");
  return isSettingForList(site)
    ? likely("one word today, but named like a list or a command", origin)
    : single("holds one value", origin);
}

/** `job="manage migrate"; line=./$job; $line` */
function runsWordsBehindPath({ context, value }: Site): boolean {
  return context.role === "command" && value.texts?.some((text) => text.includes(" ")) === true;
}

/** `CFLAGS=-O2` is there to be edited. */
function isSettingForList(site: Site): boolean {
  const { name, value, context, joinedTo } = site;
  const takesOneValue = joinedTo === "option" || (context.role === "value" && context.invocation?.signature);
  const isPlainPath = site.has(V.PATH) && context.role !== "command";
  const isSetting = value.texts !== undefined && name === name.toUpperCase();
  return isSetting && site.hint === "list" && !takesOneValue && !isPlainPath;
}

function splitElsewhere({ usage }: Site): Intent | undefined {
  return usage.split && list("split into words", usage.split);
}

/** Only the last word of a list would get what follows, so `$PLUGINS/x` is a folder whatever it is called. */
function listByConvention(site: Site): Intent | undefined {
  const isList = site.has(V.NAMED_LIST) && site.joinedTo !== "path after" && isListByConvention(site.name);
  return isList ? list("by convention a list or a command") : undefined;
}

/** `for f in $dir/$shape` would have only one round, unless something in it is a pattern or a list. */
function onlyWordOfLoop({ word, part }: Site): Intent | undefined {
  const isAlone = word.parent?.type === "For" && itemsAround(word).length === 1 && !hasGlob(word);
  return isAlone && part === word.parts.findLast(isExpansion) ? list("the loop is there to expand it") : undefined;
}

/** A pattern can end a path, and blanks beside one are dropped today. */
function joinedToPath(site: Site): Intent | undefined {
  if (!isPath(site.joinedTo)) return undefined;
  const mayEndInPattern = site.joinedTo === "path before" && site.has(V.PATTERN | V.NAMED_LIST);
  return mayEndInPattern || site.has(V.PADDED) ? undefined : single("joined to a path");
}

/** The uses of one value get one verdict. */
function usedAsPath(site: Site): Intent | undefined {
  const { path } = site.usage;
  const isDoubted = site.has(V.PADDED) || (site.has(V.PATTERN) && site.context.role === "path");
  return path && !isDoubted && !runsWordsBehindPath(site) ? single("used as a path", path) : undefined;
}

function mayBeSeveral(site: Site): Intent | undefined {
  const { origin } = site.value;
  if (site.has(V.PATTERN) && site.context.use !== "pattern") return unclear("may hold a pattern", origin);
  if (site.has(V.LIST) && site.has(V.LINES)) return list("a list printed by a command", origin);
  if (site.has(V.LIST)) return unclear("may hold a list", origin);
  if (site.has(V.NAMED_LIST))
    return unclear(
      site.hint === "list" ? "named or described like a list" : "may be a copy of a variable that is named like a list",
    );
  return site.has(V.PADDED) && site.joinedTo !== "option"
    ? unclear("may have blanks that splitting trims", origin)
    : undefined;
}

/** Quoting literal words always changes what the script does, so it takes clear evidence. */
function literalWords(site: Site): Intent | undefined {
  const { role, use, invocation } = site.context;
  const { origin } = site.value;
  if (runsWordsBehindPath(site)) return list("built as a list", origin);
  if (!site.has(V.TEXT)) return undefined;
  if (site.hint === "list" || role === "command") return list("built as a list", origin);
  if (site.joinedTo === "option") return single("joined to an option");
  if (role === "value" && invocation?.signature && use !== "number") return single("the command takes one value here");
  if (site.hint === "path" && (use === "path" || site.has(V.PATH))) return single("a path with blanks", origin);
  return (site.hint ? likely : unclear)("may hold several words", origin);
}

function joinedToOption({ joinedTo, context }: Site): Intent | undefined {
  if (joinedTo === "option") return single("joined to an option");
  return joinedTo === "both sides" && context.role !== "items" ? single("joined to text on both sides") : undefined;
}

function asCommand(site: Site): Intent | undefined {
  if (site.context.role !== "command") return undefined;
  if (site.node.type === "Substitution" && site.has(V.UNKNOWN)) return unclear("runs a command's output");
  return likely("may be a command with options", site.value.origin);
}

function usedAsOne({ usage }: Site): Intent | undefined {
  return usage.single && single("used as one value", usage.single);
}

function bySignature(site: Site): Intent | undefined {
  const { role } = site.context;
  if (role === "value" && !mayPickFirstWord(site)) return single("the command takes one value here");
  return role === "path" && !site.has(V.OUTPUT | V.INDIRECT) ? single("the command takes a path here") : undefined;
}

const PICKS_A_WORD = /first|head|word|field|nth/i;

/** A function that reads only `$1` gets the first word of what a command printed, without its blanks. */
function mayPickFirstWord(site: Site): boolean {
  const { functions = [], name = "" } = site.context.invocation ?? {};
  return functions.length > 0 && (PICKS_A_WORD.test(name) || site.has(V.OUTPUT));
}

/** Where the author quotes, a bare word is often meant, and the two weakest presumptions are not enough. */
function byHabit(site: Site): Intent | undefined {
  // A careful author leaves a number bare too.
  if (site.has(V.UNKNOWN | V.NUMBER) || namesNumber(site.name)) return undefined;
  if (quotesOtherWords(site)) return likely("left bare beside words that are quoted");
  return quotesNearlyAll(site) ? likely("left bare in a file that quotes nearly everything") : undefined;
}

function asArgumentOrByName(site: Site): Intent | undefined {
  if (site.has(V.UNKNOWN)) return undefined;
  if (mayHoldSettings(site)) return likely("given to a program that takes mostly options");
  if (site.has(V.PRESUMED) && isCountedByCallee(site))
    return likely("named like one value, but the function counts its arguments");
  if (!site.has(V.ARGUMENT)) return single("named like one value");
  return mayStandForFlags(site) ? likely("an argument that may hold flags") : single("an argument of the script");
}

const NAMES_A_PLACE = /(dir|path|file|root)$/i;

/** `./configure $CONFIG` */
function mayHoldSettings({ context, joinedTo, name }: Site): boolean {
  return context.invocation?.signature?.operands === "settings" && !joinedTo && !NAMES_A_PLACE.test(name);
}

function isCountedByCallee({ context: { invocation }, word }: Site): boolean {
  return word === invocation?.args.at(-1) && invocation.functions.some(({ countsArguments }) => countsArguments);
}

/** `$CC $1 -c x.c`: among a compiler's words, or before the options of a command that is itself a variable. */
function mayStandForFlags(site: Site): boolean {
  const { invocation } = site.context;
  if (!invocation || site.hint || site.joinedTo || invocation.args.length > 200) return false;
  const { args, word, signature } = invocation;
  const isOption = (offset: number): boolean =>
    literalValue(args[args.indexOf(site.word) + offset])?.startsWith("-") === true;
  const takesFlags = signature?.operands === "flags" || (!signature && literalValue(word) === undefined);
  return takesFlags && !isOption(-1) && isOption(1);
}

function ofUnknown(site: Site): Intent {
  const { origin } = site.value;
  if (site.has(V.OUTPUT)) return likely("the output of a command, which may be a list", origin);
  if (!site.has(V.OUTSIDE)) return likely("a line of text, which may be a list", origin);
  if (origin?.type === "FunctionDefinition") return likely("passed by callers that cannot be seen", origin);
  return site.has(V.INDIRECT)
    ? likely("set by name, by eval or by a template, perhaps to a list")
    : likely("may be set outside the script, perhaps to a list");
}
