/** Turns a string of words into an array. It cannot see users of the variable in files outside the run. */
import {
  defineTransform,
  enclosing,
  type Edit,
  type Node,
  type Obstacle,
  type Parameter,
  type TransformContext,
} from "../src/api.js";
import {
  BRACES,
  candidatesIn,
  checkVariable,
  conversionReport,
  wordOf,
  type Candidate,
  type Conversion,
  type Use,
} from "./commands/candidates.js";
import { allElements, Elements } from "./commands/elements.js";
import { isRunAsCommand } from "./commands/function-body.js";
import { isEvaluated, wantsFunction } from "./commands/syntax.js";
import { fixEval } from "./eval/rewrite.js";
import { evalSite } from "./eval/site.js";
import { nextStatement } from "./shared/placement.js";
import { refuse } from "./shared/render.js";

export default defineTransform({
  name: "command-arrays",
  summary: "Turn a command, option or word list kept in a string into an array (bash)",
  manual: {
    description:
      "Turns a string that is split into words into an array, at every assignment and use together, across sourced files. Quotes inside the string that were meant as syntax become syntax, and braces such as `{a,b}.txt` expand.",
    before:
      '#!/bin/bash\nopts="-a"\n[ -n "$1" ] && opts="$opts --exclude $1"\necho "using $opts"\nrsync $opts src/ dest/\n',
    after:
      '#!/bin/bash\nopts=(-a)\n[ -n "$1" ] && opts+=(--exclude "$1")\necho "using ${opts[*]}"\nrsync "${opts[@]}" src/ dest/\n',
    declines: [
      "The variable is exported, inherited from the environment, used as text, or reached by name.",
      "It is expanded under a changed `IFS`, or holds a glob whose timing matters, or a tilde.",
      "A file that uses it is not in the run.",
      "The fix is `unsafe` for a library's globals, where an unread sourced file may use the variable, and where a printed message would change.",
    ],
  },
  *run(context) {
    if (context.file.dialect !== "bash") return;
    for (const candidate of candidatesIn(context)) {
      if (!wantsFunction(candidate, false, isRunAsCommand(context, candidate)))
        yield conversionReport(context, candidate, "an array", () => convert(context, candidate));
    }
  },
});

/** The only use is in the statement right after the only assignment, and not in a loop's body or a function there. */
function isUsedAtOnce({ definitions, uses }: Candidate): boolean {
  const statement = definitions[0]?.assignment.parent;
  const user = uses[0] && wordOf(uses[0].node)?.parent;
  if (definitions.length > 1 || uses.length > 1 || statement?.parent?.type !== "List") return false;
  return nextStatement(statement) === user;
}

function isShown(node: Node): boolean {
  const command = enclosing(node, "SimpleCommand");
  return !command?.redirects.some(
    ({ operator, target }) => operator === ">&" && target.parts[0]?.type === "Literal" && target.parts[0].value === "2",
  );
}

function convert(context: TransformContext, candidate: Candidate): Conversion {
  const { facts, edit } = context;
  const { variable, uses, definitions } = candidate;
  let doubt: Obstacle | undefined = checkVariable(context, candidate);
  const posix = [...variable.assignments, ...variable.uses].find((node) => facts.fileOf(node).dialect === "sh");
  if (posix) refuse("shared with a POSIX script", posix);

  const evaluated = isEvaluated(candidate);
  const splits = uses.filter(({ kind }) => kind === "words");
  const roles = splits.map(({ node }) => facts.contextOf(wordOf(node) as NonNullable<ReturnType<typeof wordOf>>).role);
  const expandsBraces =
    !roles.includes("value") &&
    definitions.every(
      ({ template }) =>
        !/['"\\:]|\{\d+,\d*\}/.test(template.code) &&
        (!/\s/.test(template.code.trim()) || !/\s-/.test(` ${template.code}`)),
    );
  const options = {
    evaluated,
    expandsBraces,
    allowsGlobs: isUsedAtOnce(candidate) && !facts.hasOption("noglob", variable.uses[0] as Node),
  };
  const endsInBlank = definitions.every(({ template }) => /(^|\s)$/.test(template.code));
  const edits: Edit[] = [];
  let [quoted, loose, unquotes, several] = [0, 0, false, false];
  for (const { assignment, template } of definitions) {
    if (assignment.append && !endsInBlank && /^\S/.test(template.code)) refuse("joined to other text", assignment);
    const elements = new Elements(context, assignment, template, options);
    if (elements.firstWord === "eval") refuse("holds shell syntax", assignment);
    edits.push(edit.replace(assignment, assignment.name + elements.text()));
    quoted += elements.quoted;
    loose += elements.loose;
    unquotes ||= elements.unquotes;
    several ||= /\s/.test(template.code) || template.holes.length > 0 || (expandsBraces && BRACES.test(template.code));
    doubt ??= elements.doubt;
    if (evaluated && elements.unquotes && splits[0]) refuse("both evaluated and split", splits[0].node);
    if (elements.loose > 0 && template.code.trim() === template.code && template.pieces(template.code).length === 1)
      refuse("also set to text from outside", assignment);
  }
  const mainUses = uses.filter(({ kind }) => kind === "words" || kind === "eval");
  if (!several || (quoted === 0 && loose >= mainUses.length))
    refuse("built from lists that come from outside", definitions[0]?.assignment as Node);

  const evals = new Set<Node>();
  for (const use of uses) {
    const { kind, node } = use;
    if (kind === "message" && isShown(node) && (facts.valueOf(node).mayBe("padded") || (evaluated && unquotes)))
      doubt ??= { reason: "a message would print it with other blanks or quotes", node };
    if (use.kind === "eval") {
      if (evals.has(use.command)) continue;
      evals.add(use.command);
      const fix = fixEval(context, evalSite(facts, use.command), (hole, { quotes, alone }) => {
        if (hole.node.type !== "Parameter" || hole.node.name !== variable.name) return undefined;
        return quotes === "none" && alone ? { raw: elementsAt(context, hole.node) } : refuse("used as text", hole.node);
      });
      edits.push(...fix.edits);
      doubt ??= fix.doubt;
    } else if (kind !== "self") edits.push(edit.replace(node, useText(context, use)));
  }
  return { edits, doubt };
}

function needsGuard({ facts }: TransformContext, node: Parameter): boolean {
  const value = facts.valueOf(node);
  return (
    facts.hasOption("nounset", node) &&
    (value.mayBe("maybe-empty") || node.operator !== "" || (value.texts?.some((text) => text.trim() === "") ?? false))
  );
}

function elementsAt(context: TransformContext, node: Parameter): string {
  return allElements(node.name, needsGuard(context, node));
}

function useText(context: TransformContext, { kind, node }: Use): string {
  if (kind === "words") return elementsAt(context, node);
  const joined = `\${${node.name}[*]${needsGuard(context, node) ? "-" : ""}}`;
  return node.parent?.type === "Word" && node.parent.parent?.type === "SimpleCommand" ? `"${joined}"` : joined;
}
