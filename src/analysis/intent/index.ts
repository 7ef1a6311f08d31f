/** Weighs the evidence on what an unquoted expansion is for: position, value, other uses, signature, then name. */
import { literalValue, spreadOf, wordAround, type Expansion, type Parameter } from "../../syntax/index.js";
import { readOption } from "../commands/command-line.js";
import { signatureOf } from "../commands/signatures.js";
import { contextOf, type WordContext } from "../program/word-context.js";
import { isProved } from "../proof/index.js";
import type { Values } from "../values/index.js";
import * as V from "../values/lattice.js";
import { countOf } from "./count.js";
import { isInert } from "./inertness.js";
import { presenceOf } from "./emptiness.js";
import { HARMLESS, single, Site, type Intent } from "./site.js";
import { ofSpread } from "./spread.js";

export function intentOf(values: Values, node: Expansion): Intent {
  const word = node.parent;
  if (word?.type !== "Word" || node.type === "Arithmetic" || node.type === "BadParameter") return HARMLESS;
  if (node.type === "Substitution" && node.opener !== "$(" && node.opener !== "`") return HARMLESS;
  const context = contextOf(values.program, word);
  if (context.role === "unsplit") return HARMLESS;
  if (context.role === "declaration" && values.program.flowAt(node)?.top.file.dialect !== "sh") return HARMLESS;
  const intent = decide(new Site(values, node, word, context));
  const { kind, certain } = intent;
  // Where the position proves it, no doubt about the value matters.
  const form = certain && kind === "optional" ? kind : "single";
  const mayBeProved = context.role === "strict" ? kind !== "harmless" : certain && kind === form;
  if (!mayBeProved || !isProved(values.program, node, word, form)) return intent;
  const reason = context.role === "strict" ? "quotes change no run that works here" : intent.reason;
  return { kind: form, certain: true, proved: true, inert: intent.inert, reason };
}

/** For an expansion inside a string that is later split into words; `command` and `previous` are words of that string. */
export function intentInString(values: Values, node: Expansion, command: string, previous: string): Intent {
  const word = wordAround(node);
  if (!word) return HARMLESS;
  const signature = signatureOf(command.slice(command.lastIndexOf("/") + 1));
  const followsOption = /^-[\w-]+$/.test(previous) && previous !== "--";
  const isValue = followsOption && signature !== undefined && readOption(signature, previous).wantsValue;
  const context: WordContext = {
    role: isValue ? "value" : "argument",
    required: false,
    // A short option of an unknown command is as likely to be a switch.
    inString: isValue || (followsOption && previous.length > 2) ? "after option" : "alone",
  };
  return decide(new Site(values, node, word, context));
}

/** For an expansion that is pasted into code; `standIn` has its place, unquoted, in a tree of that code. */
export function intentInCode(values: Values, node: Expansion, standIn: Parameter): Intent {
  const word = wordAround(standIn);
  if (!word) return HARMLESS;
  const own = contextOf(values.program, word);
  // Pasted text is parsed, so a blank ends the word even where an expansion would not be split.
  const context: WordContext =
    own.role === "unsplit" || own.role === "declaration" ? { ...own, role: "value" } : { ...own, inString: "alone" };
  return decide(new Site(values, node, word, context, standIn));
}

function decide(site: Site): Intent {
  const { node, context, value } = site;
  // `${x:+-f "$x"}` is a list of words, each of which is judged on its own.
  if (node.type === "Parameter" && node.operator.endsWith("+")) return HARMLESS;
  if (node.type === "Parameter" && spreadOf(node) && context.role !== "declaration") {
    const spread = ofSpread(site, node);
    return { ...spread, inert: isInert(site, spread) };
  }
  const mayVanish = context.role === "strict" && site.has(V.ANY_EMPTY);
  if ((value.flags & V.KINDS) === V.NUMBER && !mayVanish) return HARMLESS;
  if (isPipeOfCoprocess(site)) return HARMLESS;
  // `if $found` runs `true` or `false`.
  if (
    context.role === "command" &&
    value.texts?.some(Boolean) &&
    value.texts.every((text) => /^(true|false|:|)$/.test(text))
  )
    return HARMLESS;
  if (context.role === "declaration") {
    return site.file?.dialect === "sh"
      ? { ...single("some POSIX shells split it after `export` and `local`"), inert: true }
      : HARMLESS;
  }
  const count = countOf(site);
  if (count.kind !== "single") return count;
  const intent = withPresence(site, count);
  return { ...intent, inert: isInert(site, intent) };
}

function withPresence(site: Site, intent: Intent): Intent {
  const presence = presenceOf(site);
  if (presence === "optional") return { ...intent, kind: "optional" };
  return presence === "shifts" && intent.certain
    ? single("one value, whose absence would shift the other operands")
    : intent;
}

/** `>&${worker[1]}`: a coprocess keeps the numbers of its two descriptors in an array. */
function isPipeOfCoprocess({ node, word, context }: Site): boolean {
  const isDescriptor = word.parent?.type === "Redirect" && context.use === "number";
  return isDescriptor && node.type === "Parameter" && /^[01]$/.test(literalValue(node.subscript) ?? "");
}
