/** Rewrites backticks as `$(…)`, one level of nesting in each round. */
import {
  defineTransform,
  enclosing,
  findAll,
  literalValue,
  print,
  usesBashSyntax,
  type Report,
  type SimpleCommand,
  type Substitution,
  type TransformContext,
} from "../src/api.js";
import { parseIfValid } from "./shared/parsing.js";

export default defineTransform({
  name: "backticks",
  summary: "Write `cmd` as $(cmd)",
  manual: {
    description: "Writes `` `cmd` `` as `$(cmd)`, and removes the escaping that only backticks need.",
    before: '#!/bin/sh\nname=`basename "\\`pwd\\`"`\n',
    after: '#!/bin/sh\nname=$(basename "$(pwd)")\n',
    declines: [
      "The text inside does not parse, or ends in a comment or a here-document.",
      "Shells disagree on what it means, or bash 3.2 could not parse the result.",
    ],
  },
  *run(context) {
    for (const node of context.facts.expansionsIn(context.file))
      if (node.type === "Substitution" && node.opener === "`") yield convert(context, node);
  },
});

/** One that no backslash escapes. */
const ENDS_IN_DOLLAR = /(?<!\\)(\\\\)*\$$/;

function parses(text: string): boolean {
  const tree = parseIfValid(text);
  return tree !== undefined && findAll(tree, "Substitution")[0]?.end === text.length;
}

/** bash parses a whole top-level command, `$(…)` included, before it runs any of it. */
function needsExtglobEarly({ file, facts }: TransformContext, node: Substitution): boolean {
  if (!findAll(node, "Literal").some(({ text }) => /[?*+@!]\(/.test(text))) return false;
  const switches = facts
    .commandsNamed("shopt", file)
    .filter(({ words }) => words.map(literalValue).includes("extglob"));
  const isInForce = (command: SimpleCommand): boolean =>
    literalValue(command.words[1]) === "-s" &&
    command.parent === file.tree.body &&
    file.text.slice(command.end, node.start).includes("\n");
  return switches.length === 0 || !switches.every(isInForce);
}

function objection(context: TransformContext, node: Substitution, text: string): string | undefined {
  const { file } = context;
  const { body } = node;
  if (!body || !parses(text)) return "the text inside would not parse in `$(…)`";
  if (ENDS_IN_DOLLAR.test(file.text.slice(Math.max(0, node.start - 64), node.start)))
    return "a `$` stands just before it";
  if (file.dialect === "sh" && usesBashSyntax(node)) return "a POSIX shell would stop at this bash syntax in `$(…)`";
  if (/^\s*time\s[^]*[({]/.test(print(body))) return "bash cannot parse `time` with a group straight after `$(`";
  if (needsExtglobEarly(context, node)) return "`$(…)` would be parsed before `shopt` has turned extended globs on";
  if (findAll(body, "CaseArm").some((arm) => !print(arm).startsWith("(")))
    return "bash 3.2 cannot parse this `case` in `$(…)`";
  if (
    findAll(body, "Redirect").some(
      ({ operator, heredoc }) => /^<<-?$/.test(operator) && !print(heredoc ?? body).endsWith("\n"),
    )
  )
    return "the text inside would not parse in `$(…)`";
  const isAmbiguous =
    node.parent?.type === "Heredoc" ||
    (node.parent?.parent?.type === "Parameter" && enclosing(node, "DoubleQuoted") !== undefined);
  if (isAmbiguous && print(body).includes('\\"')) return 'shells disagree on `\\"` here';
  const dropsContinuation = [...findAll(body, "SingleQuoted"), ...findAll(body, "Comment")].some((leaf) =>
    /(?<!\\)\\\r?(\n|$)/.test(print(leaf)),
  );
  return dropsContinuation ? "backticks join a continued line that `$(…)` would keep" : undefined;
}

function convert(context: TransformContext, node: Substitution): Report {
  const { edit } = context;
  const code = node.body ? edit.textOf(node.body) : "";
  const opener = code.startsWith("(") ? "$( " : "$(";
  const closer = code.startsWith("(") ? " )" : ")";
  const reason = objection(context, node, opener + code + closer);
  if (reason) return { node, level: "manual", reason, message: `left backticks: ${reason}`, codes: [2006] };
  const isVerbatim = print(node) === `\`${code}\``;
  const edits = isVerbatim
    ? [
        edit.replaceRange(node, node.start, node.start + 1, opener),
        edit.replaceRange(node, node.end - 1, node.end, closer),
      ]
    : [edit.replace(node, opener + code + closer)];
  return {
    node,
    level: "safe",
    basis: context.facts.internal.isSameInParentheses(node) ? "proved" : "presumed",
    reason: "backticks nest badly",
    message: "use `$(…)`: backticks nest badly",
    edits,
    codes: [2006],
  };
}
