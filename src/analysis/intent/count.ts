import { print } from "../../syntax/index.js";
import * as V from "../values/lattice.js";
import type { Usage } from "../variables/usage.js";
import { inMessage } from "./message.js";
import { isSplitByIfs, likely, list, single, type Intent, type Site } from "./site.js";

/** One value or several, leaving emptiness aside. */
export function countOf(site: Site): Intent {
  const {
    context: { role },
    value: { origin },
    joinedTo,
  } = site;
  if (role === "ignored") return single("the value is not used");
  if (role === "strict") return inStrictPlace(site);
  if (role === "message") return inMessage(site);
  if (site.has(V.PATTERN) && site.context.use !== "pattern") return list("holds a pattern", origin);
  // In a pattern, a backslash from an unquoted value escapes the next character.
  if (site.has(V.CODE) && site.value.texts?.some((text) => text.includes("\\")) && /[*?]/.test(print(site.word)))
    return list("holds a pattern", origin);
  if (site.has(V.LIST))
    return list(origin?.type === "Substitution" ? "a list printed by a command" : "built as a list", origin);
  if (isSplitByIfs(site)) return list("split on a changed IFS");
  if (site.has(V.PADDED)) return list("splitting trims its blanks", origin);
  if (role === "items" && !joinedTo) return asItem(site);
  if (!site.has(V.UNKNOWN | V.ARGUMENT | V.TEXT)) return ofKnown(site);

  const { usage } = site;
  if (usage.split) return list("split into words", usage.split);
  if (joinedTo === "path") return single("joined to a path");
  if (site.has(V.TEXT)) return ofText(site, usage);
  if (joinedTo === "option") return single("joined to an option");
  if (site.has(V.NAMED_LIST) && (!usage.path || role === "command")) return list("named like a list or a command");
  if (role === "command" && site.node.type === "Substitution") return list("runs a command's output");
  if (role === "command")
    return usage.path ? single("used as a path", usage.path) : likely("may be a command with options", origin);
  if (usage.single) return single("used as one value", usage.single);
  if (role === "value" && !mayTakeFirstWord(site)) return single("the command takes one value here");
  if (!site.has(V.UNKNOWN)) return single("an argument of the script");
  if (role === "path" && !site.has(V.OUTPUT | V.INDIRECT)) return single("the command takes a path here");
  return ofUnknown(site);
}

/** Passing a command's output to a function that reads only `$1` is a way to pick its first word. */
function mayTakeFirstWord(site: Site): boolean {
  const { functions = [], name = "" } = site.context.invocation ?? {};
  return (
    functions.length > 0 &&
    (/first|head|word|field|nth/i.test(name) || (site.has(V.OUTPUT) && site.node.type === "Substitution"))
  );
}

function ofUnknown(site: Site): Intent {
  const { origin } = site.value;
  if (site.has(V.OUTPUT)) return likely("the output of a command, which may be a list", origin);
  if (!site.has(V.OUTSIDE)) return likely("a line of text, which may be a list", origin);
  return origin?.type === "FunctionDefinition"
    ? likely("passed by callers that cannot be seen", origin)
    : likely("may be set outside the script, perhaps to a list");
}

/** Every value that it can have is one word or one thing. */
function ofKnown(site: Site): Intent {
  const {
    node,
    value: { origin },
  } = site;
  if (!site.has(V.KINDS)) return likely("never given a value", origin);
  if (site.joinedTo === "path") return single("joined to a path");
  const isSetting =
    node.type === "Parameter" &&
    node.name === node.name.toUpperCase() &&
    site.hint === "list" &&
    (!site.has(V.PATH) || site.context.role === "command");
  if (isSetting && site.joinedTo !== "option")
    return likely("one word today, but named like a list or a command", origin);
  if (!site.has(V.PRESUMED)) return single("holds one value", origin);
  const { split, path } = site.usage;
  if (split) return list("split into words", split);
  return site.context.role === "command" && !path && !site.joinedTo
    ? likely("may be a command with options", origin)
    : single("named like one value");
}

/** Quoting literal words always changes what the script does, so it takes clear evidence. */
function ofText(site: Site, usage: Usage): Intent {
  const { role, use } = site.context;
  const { origin } = site.value;
  if (site.hint === "list" || role === "command") return list("built as a list", origin);
  if (usage.path) return single("used as a path", usage.path);
  if (site.joinedTo === "option") return single("joined to an option");
  if (role === "value" && site.context.invocation?.signature) return single("the command takes one value here");
  if (site.hint === "path" && (use === "path" || site.has(V.PATH))) return single("a path with blanks", origin);
  return site.hint ? likely("holds several words", origin) : list("holds several words", origin);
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

function asItem(site: Site): Intent {
  const { parent } = site.word;
  const isAppended = parent?.type === "Assignment" && parent.append;
  const siblings =
    parent?.type === "For"
      ? parent.words
      : parent?.type === "Assignment"
        ? parent.elements
        : parent?.type === "SimpleCommand"
          ? parent.words.slice(2)
          : [];
  const amongOthers = isAppended || (siblings?.length ?? 0) > 1;
  if (!amongOthers || site.has(V.TEXT | V.NAMED_LIST) || site.hint === "list")
    return list("split into words on purpose");
  if (!site.has(V.UNKNOWN | V.ARGUMENT | V.PRESUMED)) return ofKnown(site);
  const { single: asOne } = site.usage;
  if (asOne) return single("used as one value", asOne);
  return isAppended && !site.has(V.UNKNOWN)
    ? single("holds one value", site.value.origin)
    : likely("may be split into items on purpose");
}
