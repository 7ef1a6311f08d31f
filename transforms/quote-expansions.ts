/**
 * Quotes expansions that hold one value. It cannot see what the environment or an unread file puts in a variable,
 * and goes by use and name there.
 */
import {
  defineTransform,
  isExpansion,
  literalValue,
  print,
  spreadOf,
  type Basis,
  type Edit,
  type Expansion,
  type Intent,
  type Parameter,
  type Report,
  type TransformContext,
  type Word,
  type WordPart,
} from "../src/api.js";
import { excerpt, leftMessages, withPlace } from "./shared/messages.js";
import {
  allElements,
  optionalForm,
  quoteParts,
  survivesQuotes,
  withAt,
  wordsWithUnquotedExpansions,
} from "./shared/quoting.js";
import { withWholeMessages } from "./shared/whole-message.js";

export default defineTransform({
  name: "quote-expansions",
  summary: "Quote expansions that hold one value; pass arguments and arrays whole",
  manual: {
    description:
      'Quotes variables, arguments and command substitutions that hold one value, so that a blank or a `*` in the value no longer splits or globs. `$*` and `$@` become `"$@"`, and a word that may be absent becomes `${x:+"$x"}`.',
    before:
      '#!/bin/sh\nforce=\n[ "$2" = yes ] && force=-f\nlog=$1/run.log\nrm $force $log $1/*.tmp\n${CC:-cc} $CFLAGS $*\n',
    after:
      '#!/bin/sh\nforce=\n[ "$2" = yes ] && force=-f\nlog=$1/run.log\nrm ${force:+"$force"} "$log" "$1"/*.tmp\n${CC:-cc} $CFLAGS "$@"\n',
    declines: [
      "The value is a list or a pattern, is looped over, or is split on a changed `IFS`.",
      "`echo` is there to trim blanks or join lines.",
      "Quotes would change the expansion's own text, as in `${x:-~}`.",
      "The fix is `unsafe` where the value comes from outside and neither its uses nor its name say what it is.",
      "It is also `unsafe` where only a name, or being an argument, speaks for one value, and the author quotes elsewhere.",
    ],
  },
  run: (context) =>
    withWholeMessages(
      context,
      wordsWithUnquotedExpansions(context).flatMap((word) => reportsFor(context, word)),
    ),
});

function codesFor(node: Expansion, word: Word): number[] {
  const inArray = word.parent?.type === "Assignment" && word.parent.elements !== undefined;
  const codes = word.parent?.type === "For" ? [2231] : [];
  if (node.type !== "Parameter") return inArray ? [2207, 2046] : [...codes, 2046];
  const spread = spreadOf(node);
  codes.push(2086);
  if (inArray) codes.push(2206);
  if (spread) codes.push(spread === "*" ? 2048 : 2068);
  if (node.operator.endsWith("=")) codes.push(2223);
  return codes;
}

/** In `$a{x,y}` the braces are expanded first, into `$ax $ay`; in `[$a]` the value may be a range; `>&$a-` moves a descriptor. */
function dependsOnNeighbours(node: Expansion, word: Word): boolean {
  if (word.parent?.type === "Redirect" && word.parent.operator.endsWith("&") && print(word).endsWith("-")) return true;
  if (word.parts.length === 1 || word.parts.length > 100) return word.parts.length > 100;
  // A quote after a bare `$` would start `$"…"`.
  if (word.parts.some((part) => part.type === "Literal" && part.end === node.start && part.text.endsWith("$")))
    return true;
  if (!word.parts.some((part) => part.type === "Literal" && /[{[(]/.test(part.text))) return false;
  const index = word.parts.indexOf(node);
  const literal = (parts: WordPart[]): string =>
    parts.map((part) => (part.type === "Literal" ? part.text : "\0")).join("");
  const [before, after] = [literal(word.parts.slice(0, index)), literal(word.parts.slice(index + 1))];
  const takesBraces =
    node.type === "Parameter" &&
    !node.braced &&
    (/^\{[^}]*(,|\.\.)/.test(after) || (/\{[^}]*$/.test(before) && /^(,[^}]*)?\}\w/.test(after)));
  return takesBraces || (/\[[^\]]*$/.test(before) && after.includes("]")) || /\([^)]*$/.test(before);
}

/** An unquoted expansion that is not harmless. */
interface Hazard {
  node: Expansion;
  word: Word;
  intent: Intent;
}

function reportsFor(context: TransformContext, word: Word): Report[] {
  const hazards = hazardsIn(context, word);
  const reports: Report[] = [];
  const plain: Hazard[] = [];
  for (const hazard of hazards) {
    const report = reportOnItsOwn(context, hazard);
    if (report) reports.push(report);
    else plain.push(hazard);
  }
  if (plain[0]) reports.push(quoteTogether(context, plain[0], plain));
  if (reports.length < 2 || !wouldBeHalfQuoted(context, hazards)) return reports;
  return reports.map((report) => (report.level === "safe" ? heldBack(context, report) : report));
}

function hazardsIn({ facts }: TransformContext, word: Word): Hazard[] {
  const hazards: Hazard[] = [];
  for (const node of word.parts) {
    if (!isExpansion(node)) continue;
    const intent = facts.intentOf(node);
    if (intent.kind !== "harmless" && facts.contextOf(word).role !== "code") hazards.push({ node, word, intent });
  }
  return hazards;
}

/** `$stem."$ext"` reads as a slip. A folder or a prefix beside what stays bare, `"$dir"/$name`, is worth its quotes. */
function wouldBeHalfQuoted({ facts }: TransformContext, hazards: readonly Hazard[]): boolean {
  const bare = hazards.find(({ intent }) => !intent.certain || intent.kind === "list");
  if (!bare || facts.valueOf(bare.node).mayBe("pattern")) return false;
  return !bare.word.parts.some((part) => part.type === "Literal" && part.text.includes("/"));
}

function heldBack(context: TransformContext, report: Report): Report {
  const reason = "another part of the word stays bare";
  return {
    ...report,
    level: "unsafe",
    inert: false,
    reason,
    ...leftMessages(excerpt(context, report.node), "quote", reason),
  };
}

/** Undefined where plain quotes are the safe fix, which is made for the word as a whole. */
function reportOnItsOwn(context: TransformContext, hazard: Hazard): Report | undefined {
  const { edit } = context;
  const { node, word, intent } = hazard;
  if (intent.kind === "list") return left(context, hazard, intent.reason, undefined);
  if (!survivesQuotes(node) || dependsOnNeighbours(node, word))
    return left(context, hazard, "quotes would change what it expands to", undefined);
  if (node.type === "Parameter" && spreadOf(node))
    return fixed(context, hazard, "quote", intent.reason, quoteSpread(context, node, intent));
  const isOptional = intent.kind === "optional";
  const form = isOptional && optionalForm(node, edit.textOf(node));
  if (form) return fixed(context, hazard, "keep optional", "one word or nothing", [edit.replace(node, form)]);
  if (intent.certain && !isOptional) return undefined;
  const reason = intent.certain ? "may be empty, and then leaves no word" : intent.reason;
  return left(context, hazard, reason, quoteParts(edit, word, new Set([node])));
}

function quoteSpread({ edit }: TransformContext, node: Parameter, { kind }: Intent): Edit[] {
  const text = edit.textOf(node);
  const isAt = spreadOf(node) === "@";
  // One string is wanted where several words are an error.
  if (kind !== "spread")
    return [edit.replace(node, `"${isAt && node.operator !== "*" ? text.replace("@", "*") : text}"`)];
  // In quotes, `${a[@]:-}` would give one empty word for no elements.
  if (node.operator.endsWith("-") && literalValue(node.operand) === "")
    return [edit.replace(node, node.subscript ? allElements(node.name, true) : '${1+"$@"}')];
  return isAt
    ? [edit.insertBefore(node, '"'), edit.insertAfter(node, '"')]
    : [edit.replace(node, `"${withAt(node, text)}"`)];
}

function quoteTogether(context: TransformContext, { node, word, intent }: Hazard, all: Hazard[]): Report {
  const nodes = all.map((each) => each.node);
  const subject = all.length > 1 ? word : node;
  const codes = all.length > 1 ? nodes.flatMap((each) => codesFor(each, word)) : codesFor(node, word);
  const edits = quoteParts(context.edit, word, new Set([...nodes, ...numbersIn(context, word)]));
  const presumed = all.find((each) => !each.intent.proved);
  const { reason } = presumed?.intent ?? intent;
  const message = `quote ${excerpt(context, subject)}: ${reason}`;
  return {
    node: subject,
    level: "safe",
    basis: basisOf(all),
    ...(presumed && assumptionOn(context, presumed.node)),
    inert: all.every((each) => each.intent.inert),
    reason,
    message,
    edits,
    codes,
  };
}

/** They need no quotes, but go inside those of their word: `"$dir/part.$n"`. */
function numbersIn({ facts }: TransformContext, { parts }: Word): WordPart[] {
  if (parts.length === 1 || parts.some((part) => part.type === "Literal" && /[{[(*?]/.test(part.text))) return [];
  return parts.filter(
    (part) =>
      part.type === "Parameter" && part.operator === "" && !spreadOf(part) && facts.intentOf(part).kind === "harmless",
  );
}

function variableOf(node: Expansion): string | undefined {
  return node.type === "Parameter" && !node.prefix && /^[A-Za-z_]/.test(node.name) ? node.name : undefined;
}

function assumptionOn({ facts }: TransformContext, node: Expansion): Pick<Report, "variable" | "source"> {
  return { variable: variableOf(node), source: facts.internal.sourceOf(node) };
}

function basisOf(hazards: readonly Hazard[]): Basis {
  return hazards.every(({ intent }) => intent.proved) ? "proved" : "presumed";
}

function fixed(context: TransformContext, hazard: Hazard, verb: string, reason: string, edits: Edit[]): Report {
  const { node, word, intent } = hazard;
  if (!intent.certain) return left(context, hazard, intent.reason, edits);
  const message = `${verb} ${excerpt(context, node)}: ${reason}`;
  return {
    node,
    level: "safe",
    basis: basisOf([hazard]),
    ...(!intent.proved && assumptionOn(context, node)),
    evidence: reason === intent.reason ? undefined : intent.reason,
    inert: intent.inert,
    reason,
    message,
    edits,
    codes: codesFor(node, word),
  };
}

/** With edits it is an unsafe fix, and without them a manual finding. */
function left(
  context: TransformContext,
  { node, word, intent }: Hazard,
  reason: string,
  edits: Edit[] | undefined,
): Report {
  const evidence = reason === intent.reason && intent.evidence !== node ? intent.evidence : undefined;
  const { message, fixMessage } = leftMessages(excerpt(context, node), "quote", withPlace(context, reason, evidence));
  return {
    node,
    level: edits ? "unsafe" : "manual",
    deliberate: (intent.kind === "list" && !intent.doubted) || undefined,
    variable: (!intent.certain || intent.doubted) && intent.kind !== "spread" ? variableOf(node) : undefined,
    reason,
    message,
    fixMessage,
    edits,
    codes: codesFor(node, word),
  };
}
