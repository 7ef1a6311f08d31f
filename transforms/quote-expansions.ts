/**
 * Quotes expansions that hold one value. It cannot see what the environment or an unread file puts in a variable,
 * and goes by use and name there.
 */
import {
  defineTransform,
  isExpansion,
  spreadOf,
  type Edit,
  type Expansion,
  type Intent,
  type Report,
  type TransformContext,
  type Word,
  type WordPart,
} from "../src/api.js";
import { excerpt, leftMessages, withPlace } from "./shared/messages.js";
import { optionalForm, quoteParts, survivesQuotes, withAt, wordsWithUnquotedExpansions } from "./shared/quoting.js";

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
    ],
  },
  *run(context) {
    for (const word of wordsWithUnquotedExpansions(context)) yield* reportsFor(context, word);
  },
});

function codesFor(node: Expansion, word: Word): number[] {
  const inArray = word.parent?.type === "Assignment" && word.parent.elements !== undefined;
  if (node.type !== "Parameter") return inArray ? [2207, 2046] : [2046];
  const spread = spreadOf(node);
  return [
    2086,
    ...(inArray ? [2206] : []),
    ...(spread === "*" ? [2048] : spread ? [2068] : []),
    ...(node.operator.endsWith("=") ? [2223] : []),
  ];
}

/** In `$a{x,y}` the braces are expanded first, into `$ax $ay`; in `[$a]` the value may be a range. */
function dependsOnNeighbours(node: Expansion, word: Word): boolean {
  if (word.parts.length === 1 || word.parts.length > 100) return word.parts.length > 100;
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

function* reportsFor(context: TransformContext, word: Word): Generator<Report> {
  const { facts, edit } = context;
  const plain = new Map<Expansion, Intent>();
  for (const node of word.parts) {
    if (!isExpansion(node)) continue;
    const intent = facts.intentOf(node);
    if (intent.kind === "harmless" || facts.contextOf(word).role === "code") continue;
    const codes = codesFor(node, word);
    const left = (level: "unsafe" | "manual", reason: string, edits?: Edit[]): Report => {
      const evidence = reason === intent.reason && intent.evidence !== node ? intent.evidence : undefined;
      return {
        node,
        level,
        reason,
        edits,
        codes,
        ...leftMessages(excerpt(context, node), "quote", withPlace(context, reason, evidence)),
      };
    };
    const fixed = (reason: string, verb: string, edits: Edit[]): Report =>
      intent.certain
        ? { node, level: "safe", reason, message: `${verb} ${excerpt(context, node)}: ${reason}`, edits, codes }
        : left("unsafe", intent.reason, edits);
    const quotes = (): Edit[] => quoteParts(edit, word, new Set([node]));

    if (intent.kind === "list") yield left("manual", intent.reason);
    else if (!survivesQuotes(node) || dependsOnNeighbours(node, word))
      yield left("manual", "quotes would change what it expands to");
    else if (node.type === "Parameter" && spreadOf(node)) {
      const text = edit.textOf(node);
      // One string is wanted where several words are an error.
      if (intent.kind === "spread")
        yield fixed(
          intent.reason,
          "quote",
          spreadOf(node) === "@"
            ? [edit.insertBefore(node, '"'), edit.insertAfter(node, '"')]
            : [edit.replace(node, `"${withAt(node, text)}"`)],
        );
      else
        yield fixed(intent.reason, "quote", [
          edit.replace(node, `"${spreadOf(node) === "@" && node.operator !== "*" ? text.replace("@", "*") : text}"`),
        ]);
    } else if (intent.kind === "optional") {
      const form = optionalForm(node, edit.textOf(node));
      yield form
        ? fixed("one word or nothing", "keep optional", [edit.replace(node, form)])
        : left("unsafe", intent.certain ? "may be empty, and then leaves no word" : intent.reason, quotes());
    } else if (intent.certain) plain.set(node, intent);
    else yield left("unsafe", intent.reason, quotes());
  }
  const [first] = plain;
  if (!first) return;
  const [node, { reason }] = first;
  const subject = plain.size > 1 ? word : node;
  const codes = [...plain.keys()].flatMap((each) => codesFor(each, word));
  yield {
    node: subject,
    level: "safe",
    reason,
    message: `quote ${excerpt(context, subject)}: ${reason}`,
    edits: quoteParts(edit, word, new Set(plain.keys())),
    codes,
  };
}
