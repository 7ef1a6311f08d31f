/** Whether what is pasted into a slot is data or code. */
import { commandName, spreadOf, type Expansion, type Facts, type Intent, type Parameter } from "../../src/api.js";
import { isEscaped } from "../shared/escaped.js";
import { MAY_BE_TEMPLATE } from "../shared/messages.js";
import { EXPANDS_TILDE, mayStartWithTilde } from "../shared/pasted.js";
import { survivesQuotes } from "../shared/quoting.js";

import type { Code } from "./code.js";
import { namesFiles, ofItem } from "./items.js";
import { launchOf } from "./launchers.js";
import { positionOf } from "./position.js";
import { isMadeUp } from "./temporary.js";
import type { Site } from "./sites.js";
import { slotsOf, standInsFor, type Slot } from "./slots.js";

export interface Verdict {
  /**
   * `code`: meant as it stands. `harmless`: a number, or already quoted. `constant`: a plain word, or a temporary name in quotes.
   * `single`, `optional` and `spread`: data. `stuck`: data in a place where no fix fits.
   */
  kind: "code" | "harmless" | "constant" | "single" | "optional" | "spread" | "stuck";
  /** Why data may be code after all, or why it is stuck. */
  doubt?: string | undefined;
  /** A path on another machine, which the user may give as `~/name`. */
  keepsTilde?: boolean;
}

export type JudgedSlot = Slot & Verdict;

const CODE: Verdict = { kind: "code" };
const HARMLESS: Verdict = { kind: "harmless" };
const SINGLE: Verdict = { kind: "single" };

/** What the inner shell acts on, inside each kind of quotes. */
const SPECIAL = { none: /[$`"'\\;&|<>()\n]|(^|[\s=:])[~#]|\{.*(,|\.\.).*\}/, double: /[$`"\\]/, single: /'/ };
const PLAIN_WORD = /^[\w./:=+,@%-]*$/;
const PRINTS_PLAIN_WORDS = /^(id|nproc|uname|whoami|hostname|date)$/;

export function judge(facts: Facts, site: Site, code: Code): JudgedSlot[] {
  const slots = slotsOf(code, site.launch?.placeholder);
  const standIns = standInsFor(code, slots);
  return slots.map((slot) => {
    const verdict = slot.node ? ofExpansion(facts, slot, slot.node, standIns.get(slot)) : ofItem(facts, site, slot);
    const placed = inPosition(facts, site, code, slot, unlessTemplate(facts, slot, verdict));
    return { ...slot, ...withTilde(facts, site, code, slot, placed) };
  });
}

/** The shell that reads the code expands a `~` at the start of a word, and quoting the value would stop that. */
function withTilde(facts: Facts, site: Site, code: Code, { node, place, start, end }: Slot, verdict: Verdict): Verdict {
  if (!node || !isData(verdict) || place?.quotes !== "none" || place.word.start !== start) return verdict;
  const value = facts.valueOf(node);
  const isRemote = launchOf(facts, site.command.words).program === "ssh" || site.kind === "ssh";
  const { role } = facts.contextOf(place.word);
  const isPath = value.mayBe("path") || code.text[end] === "/" || role === "path" || role === "strict";
  if (isRemote && isPath && value.mayBe("argument", "unknown"))
    return node.type === "Parameter" ? { ...verdict, keepsTilde: true } : { ...verdict, doubt: EXPANDS_TILDE };
  return mayStartWithTilde(facts, node) ? { ...verdict, doubt: verdict.doubt ?? EXPANDS_TILDE } : verdict;
}

function unlessTemplate(facts: Facts, { node, place }: Slot, verdict: Verdict): Verdict {
  const mayBeFilledIn = node && isData(verdict) && place?.quotes !== "single" && facts.templateBehind(node);
  return mayBeFilledIn ? { ...verdict, doubt: MAY_BE_TEMPLATE } : verdict;
}

export function isData({ kind }: Verdict): boolean {
  return kind === "single" || kind === "optional" || kind === "spread";
}

/** The place can turn what looks like data into code, or into data that cannot be passed. */
function inPosition(facts: Facts, site: Site, code: Code, slot: Slot, verdict: Verdict): Verdict {
  if (verdict.kind === "code" || verdict.kind === "harmless") return verdict;
  const position = positionOf(facts, code, slot);
  const isFoundFile = !slot.node && namesFiles(facts, site);
  if (position === "syntax" || (position === "command" && !isFoundFile)) return CODE;
  // The start of a string that is built in steps is not there to see, but an option's value is no command.
  const isOptionValue = site.kind === "string" && /\s--?\w[\w-]*\s+$/.test(code.text.slice(0, slot.start));
  if (position === "word" || position === "command" || (position === "maybe command" && isOptionValue)) return verdict;
  if (verdict.kind === "constant" || position === "comment") return HARMLESS;
  if (position === "maybe command") return { ...verdict, doubt: "it may be the command that the word before it runs" };
  const doubt =
    position === "second shell"
      ? "it passes through two shells; send it on standard input or in the environment"
      : "it lands where quotes do not protect it; assign it to a variable at the start of the code";
  return { kind: "stuck", doubt };
}

function ofExpansion(facts: Facts, slot: Slot, node: Expansion, standIn: Parameter | undefined): Verdict {
  const quotes = slot.place?.quotes ?? "none";
  const value = facts.valueOf(node);
  if (node.type === "BadParameter" || isPlainOutput(node) || !value.mayBe("non-numeric")) return HARMLESS;
  if (isEscaped(facts, node)) return HARMLESS;
  if (value.texts ? value.texts.some((text) => SPECIAL[quotes].test(text)) : value.mayBe("code") && quotes !== "single")
    return CODE;
  // The script's own shell splits and globs an unquoted hole before the other one sees it.
  const isSplitFirst = node.parent?.type === "Word";
  if (isSplitFirst && (!survivesQuotes(node) || facts.intentOf(node).kind === "list")) return CODE;
  if (value.texts?.every((text) => PLAIN_WORD.test(text)))
    return value.texts.includes("") ? HARMLESS : { kind: "constant" };
  if (node.type === "Parameter" && node.operator.endsWith("+")) return CODE;
  const spread = node.type === "Parameter" ? spreadOf(node) : undefined;
  if (isMadeUp(facts, node, quotes === "none")) return { kind: "constant" };
  if (quotes !== "none") {
    if (spread === "@") return { kind: "stuck", doubt: "several words stand in one pair of quotes; use `$*`" };
    return value.mayBe("code") && !value.texts ? { ...SINGLE, doubt: "the value may carry its own quotes" } : SINGLE;
  }
  if (isQuotedSetting(node)) return SINGLE;
  if (!standIn) return value.mayBe("list", "pattern") ? CODE : SINGLE;
  return spread && node.type === "Parameter"
    ? ofElements(facts, node, standIn)
    : ofIntent(facts.intentInCode(node, standIn));
}

/** `ssh host make OPT="$flags"`: the author's quotes were meant to last, and only the first shell sees them. */
function isQuotedSetting({ parent }: Expansion): boolean {
  const word = parent?.parent;
  if (parent?.type !== "DoubleQuoted" || parent.parts.length > 1 || word?.type !== "Word") return false;
  const [name, value, more] = word.parts;
  return name?.type === "Literal" && /^[\w-]+=$/.test(name.value) && value === parent && !more;
}

/** `$@`, `$*` and the same for arrays, which the inner shell splits again. */
function ofElements(facts: Facts, node: Parameter, standIn: Parameter): Verdict {
  const elements = facts.elementsOf(node);
  const word = standIn.parent;
  if (word?.type !== "Word" || word.parts.length > 1 || node.operator || node.prefix || !facts.hasDefaultIfs(node))
    return CODE;
  if (
    !/^(argument|path|message|value|items)$/.test(facts.contextOf(word).role) ||
    elements.mayBe("list", "pattern", "code", "padded")
  )
    return CODE;
  const isUnclear = elements.mayBe("words", "unknown", "empty");
  return { kind: "spread", doubt: isUnclear ? "an element may be several words of code, or none" : undefined };
}

function ofIntent({ kind, certain, reason }: Intent): Verdict {
  if (kind === "list") return CODE;
  return kind === "harmless" ? HARMLESS : { kind, doubt: certain ? undefined : reason };
}

function isPlainOutput(node: Expansion): boolean {
  if (node.type !== "Substitution") return false;
  if (node.opener === "<(" || node.opener === ">(") return true;
  const [command, second] = node.body?.statements ?? [];
  return command?.type === "SimpleCommand" && !second && PRINTS_PLAIN_WORDS.test(commandName(command) ?? "");
}
