/** One value or several, leaving emptiness aside. */
import { isExpansion, literalValue, print, type Node, type Word } from "../../syntax/index.js";
import { hasGlob } from "../values/arguments.js";
import * as V from "../values/lattice.js";
import { namesNumber } from "../values/names.js";
import { isPath } from "../variables/joined-text.js";
import { quotesNearlyAll, quotesOtherWords } from "./habit.js";
import { inMessage } from "./message.js";
import { isSplitByIfs, likely, list, single, Site, type Intent } from "./site.js";

type Rule = (site: Site) => Intent | undefined;

/**
 * The first rule with an answer decides, so this order is the order of the evidence. Within a group the order only
 * chooses the reason that is shown.
 */
const RULES: readonly Rule[] = [
  // What the code proves.
  byPosition,
  knownToBeSeveral,
  asItem,
  knownToBeOne,
  // Any sign of a list outweighs every presumption below.
  splitElsewhere,
  namedLikeList,
  onlyWordOfLoop,
  // Presumptions, strongest first.
  joinedToPath,
  literalWords,
  joinedToOption,
  asCommand,
  usedAsOne,
  bySignature,
  byHabit,
  asArgumentOrByName,
];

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

function inStrictPlace(site: Site): Intent {
  const { use } = site.context;
  const { origin } = site.value;
  if (site.has(V.PATTERN) && (use === "path" || use === "emptiness")) return list("holds a pattern", origin);
  if (site.has(V.PADDED) && use !== "number" && !(use === "emptiness" && site.has(V.LIST)))
    return list("splitting trims its blanks", origin);
  if (
    use === "lone" &&
    site.has(V.LIST | V.TEXT) &&
    site.value.texts?.some((text) => /(^| )(-\w\w?|!?=) /.test(text)) !== false &&
    site.has(V.OPTION | V.TEXT)
  ) {
    return list("may hold a test expression", origin);
  }
  if (site.has(V.OPTION) && site.has(V.LIST))
    return use === "emptiness" ? single("several words would be an error here") : list("built as a list", origin);
  return single("several words would be an error here");
}

function knownToBeSeveral(site: Site): Intent | undefined {
  const { origin, texts } = site.value;
  if (site.has(V.PATTERN) && site.context.use !== "pattern") return list("holds a pattern", origin);
  // In a pattern, a backslash from an unquoted value escapes the next character.
  if (site.has(V.CODE) && texts?.some((text) => text.includes("\\")) && /[*?]/.test(print(site.word)))
    return list("holds a pattern", origin);
  if (site.has(V.LIST))
    return list(origin?.type === "Substitution" ? "a list printed by a command" : "built as a list", origin);
  if (isSplitByIfs(site)) return list("split on a changed IFS");
  return site.has(V.PADDED) ? list("splitting trims its blanks", origin) : undefined;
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
  if (!amongOthers || site.has(V.TEXT | V.NAMED_LIST) || site.hint === "list")
    return list("split into words on purpose");
  const isPresumed = isAppended && !site.has(V.UNKNOWN);
  return (
    knownToBeOne(site) ??
    usedAsOne(site) ??
    (isPresumed ? single("holds one value", site.value.origin) : likely("may be split into items on purpose"))
  );
}

/** Every value that it can have is one word or one thing. */
function knownToBeOne(site: Site): Intent | undefined {
  if (site.has(V.UNKNOWN | V.ARGUMENT | V.TEXT | V.PRESUMED | V.NAMED_LIST)) return undefined;
  const { origin } = site.value;
  if (!site.has(V.KINDS)) return likely("never given a value", origin);
  if (isPath(site.joinedTo)) return single("joined to a path");
  return isSettingForList(site)
    ? likely("one word today, but named like a list or a command", origin)
    : single("holds one value", origin);
}

/** `CFLAGS=-O2` is there to be edited. */
function isSettingForList(site: Site): boolean {
  const { name, value, context, joinedTo } = site;
  if (context.role === "value" && context.invocation?.signature) return false;
  const isPlainPath = site.has(V.PATH) && context.role !== "command";
  return (
    value.texts !== undefined &&
    name === name.toUpperCase() &&
    site.hint === "list" &&
    !isPlainPath &&
    joinedTo !== "option"
  );
}

function splitElsewhere({ usage }: Site): Intent | undefined {
  return usage.split && list("split into words", usage.split);
}

/** Only the last word of a list would get what follows, so `$PLUGINS/x` is a folder whatever it is called. */
function namedLikeList(site: Site): Intent | undefined {
  return site.has(V.NAMED_LIST) && site.joinedTo !== "path after" ? list("named like a list or a command") : undefined;
}

/** `for f in $dir/$shape` would have only one round, unless something in it is a pattern or a list. */
function onlyWordOfLoop({ word, part }: Site): Intent | undefined {
  const isAlone = word.parent?.type === "For" && itemsAround(word).length === 1 && !hasGlob(word);
  return isAlone && part === word.parts.findLast(isExpansion) ? list("the loop is there to expand it") : undefined;
}

function joinedToPath({ joinedTo }: Site): Intent | undefined {
  return isPath(joinedTo) ? single("joined to a path") : undefined;
}

/** Quoting literal words always changes what the script does, so it takes clear evidence. */
function literalWords(site: Site): Intent | undefined {
  if (!site.has(V.TEXT)) return undefined;
  const { role, use, invocation } = site.context;
  const { origin } = site.value;
  if (site.hint === "list" || role === "command") return list("built as a list", origin);
  if (site.usage.path) return single("used as a path", site.usage.path);
  if (site.joinedTo === "option") return single("joined to an option");
  if (role === "value" && invocation?.signature && use !== "number") return single("the command takes one value here");
  if (site.hint === "path" && (use === "path" || site.has(V.PATH))) return single("a path with blanks", origin);
  return site.hint ? likely("holds several words", origin) : list("holds several words", origin);
}

function joinedToOption({ joinedTo, context }: Site): Intent | undefined {
  if (joinedTo === "option") return single("joined to an option");
  return joinedTo === "both sides" && context.role !== "items" ? single("joined to text on both sides") : undefined;
}

function asCommand(site: Site): Intent | undefined {
  if (site.context.role !== "command") return undefined;
  if (site.node.type === "Substitution" && site.has(V.UNKNOWN)) return list("runs a command's output");
  const { path } = site.usage;
  return path ? single("used as a path", path) : likely("may be a command with options", site.value.origin);
}

function usedAsOne({ usage }: Site): Intent | undefined {
  return usage.single && single("used as one value", usage.single);
}

function bySignature(site: Site): Intent | undefined {
  const { role } = site.context;
  if (role === "value" && !mayTakeFirstWord(site)) return single("the command takes one value here");
  return role === "path" && !site.has(V.OUTPUT | V.INDIRECT) ? single("the command takes a path here") : undefined;
}

/** Passing a command's output to a function that reads only `$1` is a way to pick its first word. */
function mayTakeFirstWord(site: Site): boolean {
  const { functions = [], name = "" } = site.context.invocation ?? {};
  return (
    functions.length > 0 &&
    (/first|head|word|field|nth/i.test(name) || (site.has(V.OUTPUT) && site.node.type === "Substitution"))
  );
}

/** Where the author quotes, a bare word is often meant, and the two weakest presumptions are not enough. */
function byHabit(site: Site): Intent | undefined {
  // A careful author leaves a number bare too.
  if (site.has(V.UNKNOWN) || namesNumber(site.name)) return undefined;
  if (quotesOtherWords(site)) return likely("left bare beside words that are quoted");
  return quotesNearlyAll(site) ? likely("left bare in a file that quotes nearly everything") : undefined;
}

function asArgumentOrByName(site: Site): Intent | undefined {
  if (site.has(V.UNKNOWN)) return undefined;
  if (mayHoldSettings(site)) return likely("given to a program that takes mostly options");
  if (!site.has(V.ARGUMENT)) return single("named like one value");
  return mayStandForFlags(site) ? likely("an argument that may hold flags") : single("an argument of the script");
}

/** `./configure $CONFIG` */
function mayHoldSettings({ context, joinedTo, name }: Site): boolean {
  return context.invocation?.signature?.operands === "settings" && !joinedTo && !/(dir|path|file|root)$/i.test(name);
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
