/** Turns a command string into a function. It cannot see which commands are installed, only which the scripts name. */
import {
  defineTransform,
  enclosing,
  print,
  type Edit,
  type Node,
  type Obstacle,
  type SimpleCommand,
  type SourceFile,
  type TransformContext,
} from "../src/api.js";
import {
  candidatesIn,
  checkVariable,
  conversionReport,
  wordOf,
  type Candidate,
  type Conversion,
} from "./commands/candidates.js";
import { commandRunBy, FunctionBody, isRunAsCommand } from "./commands/function-body.js";
import {
  isEvaluated,
  joinsLines,
  meantAsSyntax,
  needsShell,
  wantsFunction,
  withBackslashesKept,
  withLayout,
} from "./commands/syntax.js";
import { fixEval } from "./eval/rewrite.js";
import { evalSite, soleCommand } from "./eval/site.js";
import { perRound } from "./shared/per-round.js";
import { separatorBefore, standsAlone } from "./shared/placement.js";
import { refuse } from "./shared/render.js";

export default defineTransform({
  name: "command-functions",
  summary: "Turn a command string that needs shell syntax, or is in POSIX sh, into a function",
  manual: {
    description:
      'Turns a command string into a function when it holds pipes, redirections, `&&` or assignments, or when the script is POSIX sh and has no arrays. The function gets `"$@"` if callers add arguments, and a name that hides no command. A value that was bound when the string was assigned is saved in a variable if it could change before the call.',
    before: '#!/bin/sh\ndir=$1\nnewest="ls -t $dir/logs | head -n 1"\neval $newest\n',
    after: '#!/bin/sh\ndir=$1\nnewest() { ls -t "$dir/logs" | head -n 1; }\nnewest\n',
    declines: [
      "The variable is exported, inherited from the environment, used as text, reached by name, or built in steps.",
      "It is an argument of another command, such as `xargs` or `sudo`, which cannot run a function.",
      "It holds `return`, `break` or another command that a function would change.",
      "The fix is `unsafe` for a library's globals, and where an unread sourced file may use the variable.",
    ],
  },
  *run(context) {
    for (const candidate of candidatesIn(context)) {
      if (wantsFunction(candidate, context.file.dialect === "sh", isRunAsCommand(context, candidate))) {
        yield conversionReport(context, candidate, "a function", () => convert(context, candidate));
      }
    }
  },
});

const assignmentCounts = perRound((facts, file: SourceFile) => {
  const counts = new Map<string, number>();
  for (const { name } of facts.assignmentsIn(file)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
});

function functionName({ facts }: TransformContext, { variable, definitions }: Candidate): string {
  const { name, assignments } = variable;
  const isInCode = definitions.some(({ template }) => template.code.split(/[^\w-]+/).includes(name));
  // Several functions may each have a local of this name, and functions are global.
  const owner = enclosing(assignments[0] as Node, "FunctionDefinition");
  const file = owner && facts.fileOf(owner);
  const own = assignments.filter((each) => facts.fileOf(each) === file);
  if (owner && file && assignmentCounts(facts, file).get(name) !== own.length)
    return facts.unusedName(`${owner.name.replace(/\W/g, "_")}_${name}`);
  return facts.isCommandName(name) || isInCode ? facts.unusedName(`run_${name}`) : name;
}

/** Checks that a use runs the string, and returns the command that does. */
function checkedCall(context: TransformContext, use: Candidate["uses"][number]): SimpleCommand {
  const { node, kind } = use;
  if (kind === "self") refuse("built in steps", node);
  if (kind === "message" || kind === "printed" || kind === "emptiness") refuse("used as text", node);
  const call = commandRunBy(context, use) ?? refuse("an argument of another command", node);
  if (context.facts.valueOf(node).mayBe("empty")) refuse("may be empty", node);
  const outer = wordOf(node)?.parent;
  if (call.assignments.length > 0) refuse("run with its own environment", node);
  if (outer?.parent?.type === "Background") refuse("run in the background, where `$!` would change", node);
  return call;
}

function convert(context: TransformContext, candidate: Candidate): Conversion {
  const { facts, edit } = context;
  const { variable, uses, definitions } = candidate;
  let doubt: Obstacle | undefined = checkVariable(context, candidate);
  const calls = uses.map((use) => checkedCall(context, use));
  const [reset] = variable.resets.filter(({ type }) => type !== "Word");
  if (reset) refuse("unset later", reset);
  const evaluated = isEvaluated(candidate);
  const split = uses.find(({ kind }) => kind === "words");
  const name = functionName(context, candidate);
  const takesArguments = calls.some(({ words }) => words.length > 1);
  const edits: Edit[] = [];
  let [readsArguments, isCompound] = [false, false];

  for (const { assignment, template } of definitions) {
    const statement = assignment.parent;
    if (assignment.append) refuse("built in steps", assignment);
    if (
      statement?.type !== "SimpleCommand" ||
      statement.assignments.length + statement.declared.length > 1 ||
      statement.words.length > 1 ||
      statement.redirects.length > 0
    )
      refuse("assigned along with other variables", assignment);
    if (joinsLines(candidate) && template.code.trim().includes("\n"))
      refuse("its lines are joined before it runs", assignment);
    if (split && evaluated && (needsShell(template) || /['"]/.test(template.code)))
      refuse("both evaluated and split", split.node);
    const isPlain = soleCommand(template)?.redirects.length === 0 && !/-D\w+=['"]|\{"/.test(template.code);
    if (!evaluated && !isPlain && !meantAsSyntax(template))
      refuse("holds characters that may be meant as text", assignment);
    if (template.pieces(template.code).length === 1 && template.holes.length === 1)
      refuse("also set to text from outside", assignment);
    const body = new FunctionBody(
      context,
      assignment,
      (evaluated ? undefined : withBackslashesKept(assignment)) ?? withLayout(assignment, "\\\n"),
      name,
      uses.map(({ node }) => node),
      evaluated,
    );
    // Rendering the body is what finds the values to save.
    const definition = `${name}() ${body.text(takesArguments)}`;
    const commands = [...body.snapshots, definition];
    const text =
      commands.length === 1 || standsAlone(statement)
        ? commands.join(separatorBefore(context, statement))
        : `{ ${commands.join("; ")}; }`;
    edits.push(edit.replace(statement, text));
    doubt ??= body.doubt;
    readsArguments ||= body.readsArguments;
    isCompound ||= body.isCompound;
  }
  if (readsArguments && takesArguments)
    refuse("callers add arguments that it cannot take", definitions[0]?.assignment as Node);

  const invocation = readsArguments ? `${name} "$@"` : name;
  const evals = new Set<Node>();
  for (const [index, use] of uses.entries()) {
    if (use.kind !== "eval") edits.push(edit.replace(use.node, invocation));
    else if (!evals.has(use.command)) {
      evals.add(use.command);
      const site = evalSite(facts, use.command);
      const call = calls[index];
      const isWhole = call !== undefined && call.redirects.length === 0 && site.template.code.trim() === print(call);
      if (isCompound && !isWhole) refuse("pasted into other code, which would then cover all of it", use.node);
      const fix = fixEval(context, site, ({ node }) =>
        node.type === "Parameter" && node.name === variable.name ? { raw: invocation } : undefined,
      );
      edits.push(...fix.edits);
      doubt ??= fix.doubt;
    }
  }
  return { edits, doubt };
}
