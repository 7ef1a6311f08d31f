/** The edits that turn a command string into a function, at every assignment and use. */
import {
  enclosing,
  findAll,
  literalValue,
  print,
  type Edit,
  type Node,
  type Obstacle,
  type SimpleCommand,
  type SourceFile,
  type Template,
  type TransformContext,
} from "../../src/api.js";
import { fixEval } from "../eval/rewrite.js";
import { evalSite, soleCommand } from "../eval/site.js";
import { perRound } from "../shared/per-round.js";
import { separatorBefore, standsAlone } from "../shared/placement.js";
import { refuse } from "../shared/render.js";
import { startOf } from "../shared/words.js";
import type { Candidate, Conversion } from "./candidates.js";
import { checkVariable } from "./checks.js";
import { commandRunBy, FunctionBody } from "./function-body.js";
import { isEvaluated, joinsLines, meantAsSyntax, needsShell, withBackslashesKept, withLayout } from "./syntax.js";
import { wordOf } from "./uses.js";

const assignmentCounts = perRound((facts, file: SourceFile) => {
  const counts = new Map<string, number>();
  for (const { name } of facts.assignmentsIn(file)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
});

function functionName({ facts }: TransformContext, { variable, definitions }: Candidate): string {
  const { name, assignments } = variable;
  // `chart="$CHART --debug"` may well run `chart`, which would then be the function itself.
  const looksLikeProgram = /^[a-z][a-z\d]*$/.test(name) && !/(cmd|command)$/.test(name);
  const isInCode = definitions.some(
    ({ assignment, template }) =>
      print(assignment.value).split(/\W+/).includes(name) || (looksLikeProgram && runsPastedCommand(template)),
  );
  // Several functions may each have a local of this name, and functions are global.
  const owner = enclosing(assignments[0] as Node, "FunctionDefinition");
  const file = owner && facts.fileOf(owner);
  const own = assignments.filter((each) => facts.fileOf(each) === file);
  if (owner && file && assignmentCounts(facts, file).get(name) !== own.length)
    return facts.unusedName(`${owner.name.replace(/\W/g, "_")}_${name}`);
  return facts.isCommandName(name) || isInCode ? facts.unusedName(`run_${name}`) : name;
}

function runsPastedCommand(template: Template): boolean {
  const { tree } = template;
  return (tree ? findAll(tree, "SimpleCommand") : []).some(
    ({ words: [first] }) => typeof template.pieces(literalValue(first) ?? "").at(-1) === "object",
  );
}

const errorTrapIn = perRound((facts, file: SourceFile) =>
  facts
    .commandsNamed("trap", file)
    .find(({ words }) => words.slice(2).some((word) => /^err$/i.test(literalValue(word) ?? ""))),
);

/** Checks that a use runs the string, and returns the command that does. */
function checkedCall(context: TransformContext, use: Candidate["uses"][number]): SimpleCommand {
  const { node, kind } = use;
  if (kind === "self") refuse("built in steps", node);
  if (kind === "message") refuse("shown in a message", node);
  if (kind !== "words" && kind !== "eval") refuse("used as text", node);
  const call = commandRunBy(context, use) ?? refuse("an argument of another command", node);
  // An option fails as a command's name, just as a function does that was never defined.
  const needsValue = startOf(call.words[1]).startsWith("-");
  if (!needsValue && context.facts.valueOf(node).mayBe("empty")) refuse("may be empty", node);
  const outer = wordOf(node)?.parent;
  if (call.assignments.length > 0) refuse("run with its own environment", node);
  if (outer?.parent?.type === "Background") refuse("run in the background, where `$!` would change", node);
  return call;
}

/** @throws Refusal */
export function toFunction(context: TransformContext, candidate: Candidate): Conversion {
  const { facts, edit } = context;
  const { variable, uses, definitions } = candidate;
  let doubt: Obstacle | undefined = checkVariable(context, candidate, variable.exposure());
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
      uses.map(({ node }) => node).filter((node) => (facts.assignmentOf(node) ?? assignment) === assignment),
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
  const files = new Set([...variable.assignments, ...variable.uses].map((node) => facts.fileOf(node)));
  const errorTrap = isCompound && [...files].map((file) => errorTrapIn(facts, file)).find(Boolean);
  if (errorTrap) refuse("a function would not inherit the ERR trap", errorTrap);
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
