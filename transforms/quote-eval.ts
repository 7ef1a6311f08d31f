/** Quotes code on its way to `eval` or `sh -c`. It cannot see how many lines an unknown command prints. */
import {
  defineTransform,
  isExpansion,
  literalValue,
  spreadOf,
  type Expansion,
  type PossibleValue,
  type Report,
  type SimpleCommand,
  type TransformContext,
  type Word,
} from "../src/api.js";
import { excerpt, leftMessages } from "./shared/messages.js";
import { quoteParts, survivesQuotes, wordsWithUnquotedExpansions } from "./shared/quoting.js";

export default defineTransform({
  name: "quote-eval",
  summary: "Quote the code given to eval and sh -c",
  manual: {
    description:
      "Quotes code on its way to `eval`, `sh -c` or `trap`, so that it is not split and globbed before it is parsed.",
    before: '#!/bin/sh\neval $(ssh-agent -s)\nparsed=$(getopt -o n: -- "$@")\neval set -- $parsed\n',
    after: '#!/bin/sh\neval "$(ssh-agent -s)"\nparsed=$(getopt -o n: -- "$@")\neval set -- "$parsed"\n',
    declines: [
      "Joining lines may be the point, as in `eval export $(cat file)`.",
      "The code is split on a changed `IFS`.",
      "The fix is `unsafe` for code from the environment or an unseen caller, which may have several lines.",
    ],
  },
  run: (context) =>
    wordsWithUnquotedExpansions(context)
      .filter((word) => isCode(context, word))
      .flatMap((word) => [...reportsFor(context, word.parent as SimpleCommand, word)]),
});

function isCode({ facts }: TransformContext, word: Word): boolean {
  if (word.parent?.type !== "SimpleCommand" || facts.contextOf(word).role !== "code") return false;
  // Escapes, parentheses and a bare `$` spell out code by hand, which is for the other eval transforms to read.
  return !word.parts.some((part) => part.type === "Escape" || (part.type === "Literal" && /^\($|\$$/.test(part.text)));
}

/** Why splitting may be wanted: unquoted, line breaks become blanks, and quoted, they end commands. */
function objection(
  { facts }: TransformContext,
  command: SimpleCommand,
  word: Word,
  node: Expansion,
): string | undefined {
  const { name, args } = facts.programOf(command);
  if (!survivesQuotes(node)) return "quotes would change what it expands to";
  if (name !== "eval")
    return node.type === "Parameter" && spreadOf(node) === "@" ? "the words after the first are arguments" : undefined;
  if (!facts.hasDefaultIfs(node)) return "split on a changed IFS";
  const value = facts.valueOf(node);
  const { origin } = value;
  if (!value.mayBe("lines")) return undefined;
  // Lines that the script itself wrote were meant to be joined; a command prints one command on each.
  const isWritten = origin?.type === "Word" || origin?.type === "Assignment";
  const isPrinted =
    !isWritten && (origin?.type === "Substitution" || origin?.type === "FunctionDefinition" || value.mayBe("output"));
  const isWholeCode = args.length === 1 && word.parts.length === 1;
  const fromGetopt = value.mayBe("code") && literalValue(args[0]) === "set";
  return isPrinted && (isWholeCode || fromGetopt) ? undefined : "joining its lines may be the point";
}

/** In quotes, a line break in an argument that is only part of the code would start a command of its own. */
function mayJoinLinesFromOutside({ facts }: TransformContext, command: SimpleCommand, nodes: Expansion[]): boolean {
  const { name, args } = facts.programOf(command);
  const isPart = args.length > 1 && literalValue(args[0]) !== "set";
  const isFromOutside = (value: PossibleValue): boolean =>
    value.mayBe("outside") || (isPart && value.mayBe("argument"));
  return name === "eval" && nodes.some((node) => isFromOutside(facts.valueOf(node)));
}

function* reportsFor(context: TransformContext, command: SimpleCommand, word: Word): Generator<Report> {
  const chosen = new Set<Expansion>();
  let isWhole = true;
  const codes = [2046, 2048, 2068, 2086];
  for (const node of word.parts) {
    if (!isExpansion(node) || context.facts.intentOf(node).kind === "harmless") continue;
    const reason = objection(context, command, word, node);
    if (reason) yield { node, level: "manual", reason, message: `left ${excerpt(context, node)}: ${reason}`, codes };
    else chosen.add(node);
    isWhole &&= !reason;
  }
  // Half of a word in quotes protects nothing.
  if (chosen.size === 0 || !isWhole) return;
  const edits = quoteParts(context.edit, word, chosen);
  if (mayJoinLinesFromOutside(context, command, [...chosen])) {
    const doubt = "it comes from outside, and joining its lines may be the point";
    yield {
      node: word,
      level: "unsafe",
      reason: doubt,
      ...leftMessages(excerpt(context, word), "quote", doubt),
      edits,
      codes,
    };
    return;
  }
  const reason = "code is split and globbed before it runs";
  yield {
    node: word,
    level: "safe",
    reason,
    message: `quote ${excerpt(context, word)}: ${reason}`,
    edits,
    codes,
  };
}
