/** Choosing how pasted data is kept from being read as code. */
import {
  enclosing,
  findAll,
  isExpansion,
  walk,
  type Edit,
  type Expansion,
  type Facts,
  type Node,
  type Parameter,
  type TransformContext,
} from "../../src/api.js";
import { parseIfValid } from "../shared/parsing.js";
import { readsStatus } from "../shared/placement.js";
import { survivesQuotes } from "../shared/quoting.js";
import { refuse } from "../shared/render.js";
import { startOf } from "../shared/words.js";
import { asFirstArguments, asLastArguments } from "./arguments.js";
import { quotingEdits, referenceEdits } from "./changes.js";
import type { Task } from "./reading.js";
import type { JudgedSlot } from "./verdict.js";

export interface Fix {
  /** What it does, for the message; `%` is the subject. */
  action: string;
  edits: Edit[];
  doubt?: string | undefined;
}

const POSIX_QUOTING = "POSIX sh has no `printf %q`";
const NO_WAY_IN_SH = {
  trap: `the value may be gone or changed when the trap fires, and ${POSIX_QUOTING}; copy it to a variable of its own, and put the code in single quotes`,
  other: `${POSIX_QUOTING}; send the value on standard input, or put it in single quotes with each \`'\` as \`'\\''\``,
};

/** The pieces of what passing an argument writes. */
const ADDED_TEXT = 'bash shift; item_arg="$1" ${2:+"$3"} "$@" 456789';

/** @throws Refusal */
export function fixFor(context: TransformContext, task: Task): Fix {
  const { site, code } = task;
  if (site.kind === "file")
    refuse(
      "it becomes code of the script that is written; write it with `printf %q`, or pass it to that script",
      code.node,
    );
  if (site.launch?.isReread)
    refuse("the command in front has a shell read the words again; run the shell directly", code.node);
  if (task.slots.some((slot) => mayChangeQuoting(context.facts, slot)))
    refuse("other pasted text opens a quote or a comment; write that part out", code.node);
  const fix = site.kind === "trap" || site.kind === "string" ? deferred(context, task) : passed(context, task);
  const chosen = fix ?? quoted(context, task);
  return { ...chosen, doubt: chosen.doubt ?? site.doubt ?? inputDoubt(task) };
}

/** With `q="'"`, the quotes in `sh -c "echo $q$x$q"` are not where the tree has them. */
function mayChangeQuoting(facts: Facts, { kind, node, place }: JudgedSlot): boolean {
  if (kind !== "code" || !node) return false;
  const quote = place?.quotes === "single" ? "'" : place?.quotes === "double" ? '"' : "";
  const isClosed = (text: string): boolean => {
    const tree = /['"`\\#]|<</.test(text) ? parseIfValid(`: ${quote}${text}${quote} :`) : null;
    return (
      tree === null ||
      (tree !== undefined && tree.heredocs.length + findAll(tree, "Comment").length === 0 && !text.endsWith("\\"))
    );
  };
  return facts.valueOf(node).texts?.every(isClosed) === false;
}

function passed(context: TransformContext, task: Task): Fix | undefined {
  const { site, chosen } = task;
  const canQuote = context.file.dialect === "bash" && site.dialect === "bash" && !site.launch?.placeholder;
  // Other users can see a command's arguments, but not its input.
  if (site.kind === "input" && canQuote) return undefined;
  const edits = asLastArguments(context, task) ?? (canQuote ? undefined : asFirstArguments(context, task));
  if (!edits) return undefined;
  const placeholder = site.launch?.placeholder;
  if (placeholder !== undefined && ADDED_TEXT.includes(placeholder))
    refuse("`xargs` would replace its placeholder in the new code too; use `-I {}`", task.code.node);
  const isSecret =
    site.kind === "input" &&
    chosen.some(({ node }) => node?.type === "Parameter" && /pass|secret|token|key/i.test(node.name));
  return {
    action: "pass % as an argument",
    edits,
    doubt: isSecret ? "an argument shows in the list of processes" : undefined,
  };
}

function deferred(context: TransformContext, task: Task): Fix | undefined {
  const { site, code, slots, chosen } = task;
  if (!chosen.every((slot) => canDefer(context.facts, task, slot))) return undefined;
  // Escaped for double quotes, `${x:+"$x"}` is past reading.
  if (site.kind === "string" && chosen.some(({ kind }) => kind === "optional")) return undefined;
  const constants = slots.filter(
    (slot) =>
      site.kind === "trap" && slot.kind === "constant" && !chosen.includes(slot) && canDefer(context.facts, task, slot),
  );
  const deferrable = [...chosen, ...constants].sort((first, second) => first.start - second.start);
  const edits = referenceEdits(context, code, deferrable, ({ node }) => context.edit.textOf(node as Expansion));
  return { action: `expand % when the ${site.kind === "trap" ? "trap fires" : "string is evaluated"}`, edits };
}

/** Whether a slot would expand to the same when the code runs. */
export function canDefer(facts: Facts, { site, code, slots }: Task, { node }: JudgedSlot): boolean {
  if (node?.type !== "Parameter" || !survivesQuotes(node) || /[=?]/.test(node.operator)) return false;
  const lasts = (each: Parameter): boolean =>
    site.kind === "trap"
      ? facts.isFinal(each)
      : site.evaluatedAt?.every((use) => facts.isUnchangedAt(each, use)) === true;
  let isFixed = true;
  walk(node, (each) => void (isFixed &&= !isExpansion(each) || (each.type === "Parameter" && lasts(each))));
  const maySetIt = (slot: JudgedSlot): boolean =>
    slot.kind === "code" &&
    slot.node !== undefined &&
    (facts.valueOf(slot.node).texts ?? []).some((text) => text.includes(node.name));
  return isFixed && !slots.some(maySetIt) && !(code.template.tree && mentionsAsWord(code.template.tree, node.name));
}

/** As in `unset name` and `read name`. */
function mentionsAsWord(tree: Node, name: string): boolean {
  return (
    findAll(tree, "Word").some((word) => startOf(word) === name) ||
    findAll(tree, "Assignment").some((each) => each.name === name)
  );
}

function quoted(context: TransformContext, { site, code, chosen }: Task): Fix {
  if (context.file.dialect !== "bash") refuse(NO_WAY_IN_SH[site.kind === "trap" ? "trap" : "other"], code.node);
  if (context.facts.isFunction("printf"))
    refuse("`printf` is a function here; quote the value with `builtin printf %q`", code.node);
  if (site.launch?.placeholder !== undefined)
    refuse("the placeholder is replaced after any quoting; run `sh -c` with it as an argument", code.node);
  if (chosen.some(({ leaf }) => leaf && isInBackticks(leaf)))
    refuse("backticks in the code would remove the quoting; write them as `$(…)`", code.node);
  const edits = quotingEdits(context, code, chosen);
  const action = "quote % with `printf %q`";
  if (site.dialect === "sh") return { action, edits, doubt: "`printf %q` may print `$'…'`, which only bash reads" };
  const resetsStatus = code.holes.some(({ node, start }) => start > (chosen[0]?.start ?? 0) && readsStatus(node));
  return { action, edits, doubt: resetsStatus ? "the substitution would reset `$?`" : undefined };
}

function isInBackticks(node: Node): boolean {
  const substitution = enclosing(node, "Substitution");
  return substitution !== undefined && (substitution.opener === "`" || isInBackticks(substitution));
}

const TAKES_OVER_INPUT =
  /^(cat|read|passwd|ed|bc|s?ftp|telnet|[gf]disk|python\d?|perl|node|mysql|psql|sqlite3|sqlplus)$/;

/** A shell shares its input with the commands that it runs, so the lines after such a command may not be shell code. */
function inputDoubt({ site, code, chosen }: Task): string | undefined {
  const end = chosen.at(-1)?.start ?? 0;
  const takesOver = (node: Node): boolean =>
    node.type === "SimpleCommand" &&
    node.end < end &&
    TAKES_OVER_INPUT.test(startOf(node.words[0])) &&
    !node.redirects.some(({ operator }) => operator.startsWith("<")) &&
    (/^(cat|python\d?|perl|node|bc)$/.test(startOf(node.words[0]))
      ? node.words.length === 1
      : !node.words.some((word) => /^-[ce]$/.test(startOf(word))));
  return site.kind === "input" && code.template.tree?.body.statements.some(takesOver)
    ? "an earlier command may read these lines as its input"
    : undefined;
}
