/** Weighs the evidence on what an unquoted expansion is for: position, value, other uses, signature, then name. */
import { spreadOf, wordAround, type Expansion } from "../../syntax/index.js";
import { signatureOf } from "../commands/signatures.js";
import { contextOf, type WordContext } from "../program/word-context.js";
import type { Values } from "../values/index.js";
import * as V from "../values/lattice.js";
import type { Usages } from "../variables/usage.js";
import { countOf } from "./count.js";
import { mustStayOptional } from "./optional.js";
import { HARMLESS, single, Site, type Intent } from "./site.js";
import { ofSpread } from "./spread.js";

export function intentOf(values: Values, usages: Usages, node: Expansion): Intent {
  const word = node.parent;
  if (word?.type !== "Word" || node.type === "Arithmetic" || node.type === "BadParameter") return HARMLESS;
  if (node.type === "Substitution" && node.opener !== "$(" && node.opener !== "`") return HARMLESS;
  const context = contextOf(values.program, word);
  if (context.role === "unsplit") return HARMLESS;
  return decide(new Site(values, usages, node, word, context));
}

/** For an expansion inside a string that is later split into words; `command` and `previous` are words of that string. */
export function intentInString(
  values: Values,
  usages: Usages,
  node: Expansion,
  command: string,
  previous: string,
): Intent {
  const word = wordAround(node);
  if (!word) return HARMLESS;
  const signature = signatureOf(command.slice(command.lastIndexOf("/") + 1));
  const followsOption = /^-[\w-]+$/.test(previous) && previous !== "--";
  const isValue = followsOption && !previous.startsWith("--") && signature?.valued?.includes(previous.slice(-1));
  const context: WordContext = {
    role: isValue ? "value" : "argument",
    required: false,
    // A short option of an unknown command is as likely to be a switch.
    inString: isValue || (followsOption && previous.length > 2) ? "after option" : "alone",
  };
  return decide(new Site(values, usages, node, word, context));
}

function decide(site: Site): Intent {
  const { node, context, value } = site;
  // `${x:+-f "$x"}` is a list of words, each of which is judged on its own.
  if (node.type === "Parameter" && node.operator.endsWith("+")) return HARMLESS;
  if (node.type === "Parameter" && spreadOf(node) && context.role !== "declaration") return ofSpread(site, node);
  const mayVanish = context.role === "strict" && site.has(V.ANY_EMPTY);
  if ((value.flags & V.KINDS) === V.NUMBER && !mayVanish) return HARMLESS;
  // `if $found` runs `true` or `false`.
  if (
    context.role === "command" &&
    value.texts?.some(Boolean) &&
    value.texts.every((text) => /^(true|false|:|)$/.test(text))
  )
    return HARMLESS;
  if (context.role === "declaration") {
    return site.values.program.flowAt(node)?.top.file.dialect === "sh"
      ? single("some POSIX shells split it after `export` and `local`")
      : HARMLESS;
  }
  const intent = countOf(site);
  return intent.kind === "single" && mustStayOptional(site) ? { ...intent, kind: "optional" } : intent;
}
