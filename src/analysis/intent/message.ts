/** Arguments of `echo` and `printf`. */
import { literalValue, type SimpleCommand, type Word } from "../../syntax/index.js";
import { destinationOf } from "../commands/destination.js";
import * as V from "../values/lattice.js";
import { isPath } from "../variables/joined-text.js";
import { byChangedSeparators, likely, list, single, unclear, type Intent, type Site } from "./site.js";

/** `echo $x` squeezes blanks and joins lines, which scripts rely on. */
export function inMessage(site: Site): Intent {
  const { origin, texts } = site.value;
  const { name, args = [] } = site.context.invocation ?? {};
  const isFormat = name === "printf" && site.word === args[0];
  if (site.has(V.PATTERN) && !site.has(V.TEXT))
    return site.has(V.WRITTEN) ? list("holds a pattern", origin) : unclear("may hold a pattern", origin);
  const bySeparators = byChangedSeparators(site);
  if (bySeparators) return bySeparators;
  if (site.has(V.PADDED)) return unclear("may have blanks that splitting trims", origin);
  if (name === "printf" && !isFormat) return asPrintfArgument(site, args);
  if (!site.has(V.UNKNOWN | V.ARGUMENT | V.TEXT | V.LIST | V.ONE)) return single("holds one value", origin);
  if (texts && name === "echo" && !site.has(V.OPTION)) return single("a message", origin);
  if (site.has(V.LIST)) return unclear("echo may be joining the words of a list", origin);
  const reader = readerOf(site);
  if (reader === "trims")
    return site.has(V.PATH) && !site.has(V.UNKNOWN)
      ? likely("echo may be there to trim blanks")
      : unclear("echo may be there to trim blanks");
  if (site.has(V.OUTPUT)) return likely("echo may be joining the lines of a command's output", origin);
  if (site.has(V.NAMED_LIST) || site.usage.split) return likely("echo may be joining the words of a list", origin);
  if (reader === "counts blanks" && !site.has(V.PATH) && site.has(V.UNKNOWN | V.ARGUMENT))
    return unclear("echo squeezes blanks, which the reader may rely on");
  if (reader === "reads" && site.has(V.LINE | V.OUTSIDE) && !site.usage.single)
    return likely("echo squeezes blanks, which the reader may rely on", origin);
  return single("a message");
}

/** printf repeats its format for spare words, which is a common way to print a list. */
function asPrintfArgument(site: Site, args: Word[]): Intent {
  const { origin } = site.value;
  if (site.has(V.LIST | V.NAMED_LIST) || site.hint === "list")
    return list("printf repeats its format for each word", origin);
  if (!site.has(V.UNKNOWN | V.TEXT | V.ARGUMENT)) return single("holds one value", origin);
  const { split, single: asOne } = site.usage;
  if (split) return list("split into words", split);
  const format = literalValue(args[0]) ?? "";
  const slots = format.replaceAll("%%", "").split("%").length - 1;
  if (isPath(site.joinedTo) || asOne || (slots > 1 && slots === args.length - 1))
    return single("fills one place in the format");
  return site.has(V.UNKNOWN | V.TEXT)
    ? likely("printf repeats its format for each word", origin)
    : single("an argument of the script");
}

/** What happens to the output of this `echo`. */
export function readerOf(site: Site): "person" | "trims" | "counts blanks" | "ignores blanks" | "reads" {
  const command = site.word.parent as SimpleCommand;
  const destination = destinationOf(command);
  const alone = site.context.invocation?.args.length === 1 && site.word.parts.length === 1;
  if (destination.kind === "capture") return alone ? "trims" : "reads";
  if (destination.kind === "function") {
    const isTrimmer =
      destination.node.type === "FunctionDefinition" &&
      /trim|strip|squeeze|norm|flatten|collapse|clean/i.test(destination.node.name);
    return isTrimmer ? "trims" : "person";
  }
  if (destination.kind !== "pipe") return "person";
  if (destination.next?.type !== "SimpleCommand") return "reads";
  const { name = "", args, options } = site.values.program.invocationOf(destination.next);
  const { flags } = options;
  const texts = args.map((word) => literalValue(word) ?? "");
  if (
    name.endsWith("awk") &&
    !flags.includes("F") &&
    !texts.some((text) => /FS|\$0|print *[;}]/.test(text)) &&
    texts.some((text) => /\$(\d|NF)/.test(text))
  )
    return "ignores blanks";
  // `read` has trimmed the line, and these do not look at the blanks inside it.
  const isTrimmed =
    site.value.origin?.type === "SimpleCommand" && site.value.origin.assignments.length === 0 && !site.has(V.OUTSIDE);
  const seesNoBlanks = args.every((word) => !/\s|\\s|space|blank/.test(literalValue(word) ?? " "));
  if (
    seesNoBlanks &&
    ((isTrimmed && (name.endsWith("grep") || (name === "cut" && texts.some((text) => text.startsWith("-d"))))) ||
      (name.endsWith("grep") && flags.includes("q") && !site.has(V.LINE)))
  )
    return "ignores blanks";
  if (name === "wc") return flags === "w" ? "ignores blanks" : "counts blanks";
  return ["cut", "tr", "sed"].includes(name) &&
    texts.some((text) => (name === "sed" ? /^s(.) \1/.test(text) : text.endsWith(" ")))
    ? "counts blanks"
    : "reads";
}
