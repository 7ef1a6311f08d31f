/** From an eval to the edits that remove it, or harden it where the shell has no direct form. */
import {
  commandName,
  enclosing,
  findAll,
  isExpansion,
  type Edit,
  type Obstacle,
  type Report,
  type Script,
  type SimpleCommand,
  type TransformContext,
  type WordPart,
} from "../../src/api.js";
import { leftMessages, withPlace } from "../shared/messages.js";
import { quotedContent } from "../shared/pieces.js";
import { commandAround, readsStatus, removeStatement, runBefore, standsAlone } from "../shared/placement.js";
import { attempt, Refusal, refuse } from "../shared/render.js";
import { DirectRenderer, type KnownHoles } from "./direct.js";
import { checkedCode } from "./hindrances.js";
import { soleCommand, type EvalSite } from "./site.js";

export interface EvalFix {
  edits: Edit[];
  doubt: Obstacle | undefined;
  /** The eval stays, with its data deferred. */
  keepsEval: boolean;
}

/** Replaces the words of a command and keeps its redirections. */
export function replaceWords({ edit }: TransformContext, command: SimpleCommand, text: string): Edit {
  return edit.replaceAll(command.words[0] ?? command, command.words.at(-1) ?? command, text);
}

/** @throws Refusal */
export function fixEval(context: TransformContext, site: EvalSite, known?: KnownHoles): EvalFix {
  const tree = checkedCode(context, site);
  const isPosix = context.facts.fileOf(site.command).dialect === "sh";
  const rewrite = (keepsNames: boolean): EvalFix =>
    rewriteEval(context, site, tree, new DirectRenderer(context, site, keepsNames, known));
  if (isPosix || site.kind === "other" || known) return rewrite(isPosix);
  const direct = attempt(() => foldIntoSubstitution(context, site) ?? rewrite(false));
  if (!(direct instanceof Refusal)) return direct;
  // Where bash has no direct form either, the data can still be deferred.
  const deferred = attempt(() => rewrite(true));
  if (deferred instanceof Refusal) throw direct;
  return deferred;
}

function rewriteEval(context: TransformContext, site: EvalSite, tree: Script, renderer: DirectRenderer): EvalFix {
  const { facts } = context;
  const { command } = site;
  const code = renderer
    .render(tree)
    .trim()
    .replace(/(?<!\\);$/, "");
  if (renderer.kept.length > 0) return deferData(context, site, renderer, code);
  const helpers = renderer.helpers.commands();
  if (helpers.length > 0 && (readsStatus(command) || readsStatus(tree)))
    refuse("a helper variable would reset `$?`; save it first", command);
  const last = tree.body.statements.at(-1);
  const hidesFailure =
    last?.type === "AndOr" ? last.operators.at(-1) === "&&" : last?.type === "Pipeline" && last.negated;
  if (hidesFailure && standsAlone(command) && facts.hasOption("errexit", command))
    renderer.holes.suspect("`set -e` would no longer see it fail", command);

  const text = needsBraces(command, tree) ? `{ ${code}${last?.type === "Background" ? "" : ";"} }` : code;
  if (last?.type === "Background" && text === code)
    refuse("starts a job in the background; write it without eval by hand", command);
  const edits = [
    ...runBefore(context, placeBeforeSubstitution(command) ?? command, helpers),
    replaceWords(context, command, text),
    ...unusedAssignments(context, site),
  ];
  return { edits, doubt: renderer.holes.doubt, keepsEval: false };
}

/** For an eval that is all of a substitution, the command before which its helpers can go: nothing runs in between. */
function placeBeforeSubstitution(command: SimpleCommand): SimpleCommand | undefined {
  const substitution = command.parent?.parent;
  if (substitution?.type !== "Substitution" || substitution.body?.statements.length !== 1) return undefined;
  const outer = commandAround(substitution);
  const isPlain = outer?.type === "SimpleCommand" && outer.assignments.length <= 1;
  return isPlain && standsAlone(outer) && !readsStatus(outer) ? outer : undefined;
}

function needsBraces(command: SimpleCommand, { body }: Script): boolean {
  const [first, second] = body.statements;
  const isSimple = first?.type === "SimpleCommand" && !second;
  if (command.redirects.length > 0)
    return (
      !isSimple ||
      first.redirects.length > 0 ||
      first.words.length === 0 ||
      command.start < (command.words[0]?.start ?? 0)
    );
  if ((first && !second && "redirects" in first) || command.parent?.type === "List") return false;
  const isPipeline = first?.type === "Pipeline" && !second && !first.negated;
  return !isPipeline || command.parent?.type === "Coproc";
}

/** `$(eval echo \$$name)` needs neither the eval nor the subshell. */
function foldIntoSubstitution(context: TransformContext, site: EvalSite): EvalFix | undefined {
  const { command } = site;
  const substitution = command.parent?.parent;
  const echo = soleCommand(site.template);
  const word =
    echo && commandName(echo) === "echo" && echo.words.length === 2 && echo.redirects.length === 0
      ? echo.words[1]
      : undefined;
  if (
    !word ||
    substitution?.type !== "Substitution" ||
    substitution.body?.statements.length !== 1 ||
    command.redirects.length > 0
  )
    return undefined;
  if (substitution.opener === "<(" || substitution.opener === ">(") return undefined;
  const renderer = new DirectRenderer(context, site, false);
  const text = renderer.echoedRead(word);
  if (text === undefined || /^\$\{![^}]*?:?[=?]/.test(text)) return undefined;
  const helpers = renderer.helpers.commands();
  const outer = placeBeforeSubstitution(command);
  if (helpers.length > 0 && !outer) return undefined;
  const edits = [
    ...(outer ? runBefore(context, outer, helpers) : []),
    context.edit.replace(substitution, text),
    ...unusedAssignments(context, site),
  ];
  return { edits, doubt: renderer.holes.doubt, keepsEval: false };
}

function unusedAssignments(context: TransformContext, { inlined }: EvalSite): Edit[] {
  return inlined.flatMap((assignment) => {
    const variable = context.facts.variableOf(assignment);
    const statement = assignment.parent;
    const isOnlyUse =
      variable?.uses.length === 1 &&
      statement?.type === "SimpleCommand" &&
      findAll(statement, "Assignment").length === 1;
    const reason = isOnlyUse ? variable.exposure()?.reason : "used";
    // The eval that is being removed is what reaches variables by name.
    return (
      (statement &&
        (reason === undefined || reason === "may be reached by name") &&
        removeStatement(context, statement)) ||
      []
    );
  });
}

/** Only the names are pasted into the code; values are expanded when it runs. */
function deferData(
  context: TransformContext,
  { command, template }: EvalSite,
  renderer: DirectRenderer,
  code: string,
): EvalFix {
  // Code in single quotes reads better as it is, with quotes added around its holes.
  const parts = command.words.flatMap((word) => word.parts);
  // A name that is known to be one gains nothing from quotes.
  const mayBeSplit = (part: WordPart): boolean =>
    isExpansion(part) && context.facts.valueOf(part).mayBe("unknown", "argument", "path");
  const hasLooseHole = parts.some(mayBeSplit) && !parts.some(({ type }) => type === "SingleQuoted");
  if (!renderer.holes.hardened && !hasLooseHole)
    refuse("POSIX sh has no other way to use a computed name; check that the name is trusted", command);
  if (enclosing(command, "Substitution")?.opener === "`")
    refuse("its quotes would need three backslashes each; write the backticks as `$(…)` first", command);
  // A substitution that is deferred would give the eval its status.
  if (
    template.holes.some(
      ({ node }) => node.type === "Substitution" && !renderer.kept.includes(context.edit.textOf(node)),
    )
  ) {
    refuse("output is pasted into the code; assign it to a variable first", command);
  }
  const pieces = code
    .split(/\0(\d+)\0/)
    .map((piece, index) => (index % 2 === 0 ? { text: piece } : { expansion: renderer.kept[Number(piece)] ?? "" }));
  return {
    edits: [replaceWords(context, command, `eval "${quotedContent(pieces)}"`)],
    doubt: renderer.holes.doubt,
    keepsEval: true,
  };
}

/** The finding for an eval: its fix, or why it stays. */
export function evalReport(
  context: TransformContext,
  site: EvalSite,
  reason: string,
  fix: () => EvalFix = () => fixEval(context, site),
): Report {
  const node = site.command;
  // A directive that allows splitting says nothing about an eval that splits nothing.
  const codes = node.words.some(({ parts }) => parts.some(isExpansion)) ? [2294, 2086] : [2294];
  const explained = (obstacle: Obstacle): string => {
    const isElsewhere = obstacle.node.start < node.start || obstacle.node.start >= node.end;
    return isElsewhere ? `${obstacle.reason} (see ${withPlace(context, "the value", obstacle.node)})` : obstacle.reason;
  };
  const result = attempt(fix);
  if (result instanceof Refusal)
    return {
      node,
      level: "manual",
      reason: result.obstacle.reason,
      message: `left \`eval\`: ${explained(result.obstacle)}`,
      codes,
    };
  const { edits, doubt, keepsEval } = result;
  if (doubt)
    return {
      node,
      level: "unsafe",
      reason: doubt.reason,
      ...leftMessages("`eval`", keepsEval ? "harden" : "remove", explained(doubt)),
      edits,
      codes,
    };
  return {
    node,
    level: "safe",
    reason,
    message: `${keepsEval ? "harden" : "remove"} \`eval\`: ${reason}`,
    edits,
    codes,
  };
}
