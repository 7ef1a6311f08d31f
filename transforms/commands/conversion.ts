/** Choosing the new form of a string, and the finding that says what became of it. */
import type { Assignment, Edit, Obstacle, Report, TransformContext } from "../../src/api.js";
import { withPlace } from "../shared/messages.js";
import { perRound } from "../shared/per-round.js";
import { attempt, Refusal, refuse } from "../shared/render.js";
import { toArrays } from "./array.js";
import { byHand } from "./by-hand.js";
import { candidatesIn, mayBeSeveralWords, type Candidate, type Conversion } from "./candidates.js";
import { familyOf } from "./family.js";
import { isRunAsCommand } from "./function-body.js";
import { toFunction } from "./function.js";
import { wantsFunction } from "./syntax.js";

export type Form = "an array" | "a function";

/** Undefined for a list in POSIX sh, which has no other form. */
function formOf(context: TransformContext, candidate: Candidate): Form | undefined {
  const isPosix = context.file.dialect === "sh";
  if (wantsFunction(candidate, isPosix, isRunAsCommand(context, candidate))) return "a function";
  return isPosix ? undefined : "an array";
}

function convert(context: TransformContext, candidate: Candidate, form: Form): Conversion | Refusal {
  if (form === "a function") return attempt(() => checkApart(toFunction(context, candidate), candidate));
  const together = (family: Candidate[]): Conversion | Refusal =>
    attempt(() => checkApart(toArrays(context, family), candidate));
  const family = familyOf(context, candidate);
  const whole = together(family);
  if (family.length === 1 || (!(whole instanceof Refusal) && !whole.doubt)) return whole;
  const alone = together([candidate]);
  return alone instanceof Refusal && !(whole instanceof Refusal) ? whole : alone;
}

const outcomeOf = perRound((_, candidate: Candidate, context: TransformContext, form: Form) =>
  convert(context, candidate, form),
);

/** Whether no fix, safe or not, gives a string another form. */
export function staysString(context: TransformContext, candidate: Candidate): boolean {
  const form = formOf(context, candidate);
  return !form || outcomeOf(context.facts, candidate, context, form) instanceof Refusal;
}

/** In `o="-a $(tool $o)"` one place to change lies inside another. */
function checkApart(conversion: Conversion, { variable }: Candidate): Conversion {
  const inOrder = (first: Edit, second: Edit): number =>
    Number(first.path > second.path) - Number(first.path < second.path) ||
    first.start - second.start ||
    first.end - second.end;
  const edits = conversion.edits.toSorted(inOrder);
  const outer = edits.find(
    ({ path, end }, index) => edits[index + 1]?.path === path && (edits[index + 1]?.start ?? end) < end,
  );
  if (!outer) return conversion;
  const culprit = variable.assignments.find(({ start }) => start === outer.start) ?? variable.assignments[0];
  return refuse("used inside one of its own assignments", culprit as Assignment);
}

export function conversionReports(context: TransformContext, form: Form): Report[] {
  return candidatesIn(context)
    .filter((candidate) => formOf(context, candidate) === form)
    .map((candidate) => reportOn(context, candidate, form));
}

function reportOn(context: TransformContext, candidate: Candidate, form: Form): Report {
  const { facts, file } = context;
  const { variable, uses } = candidate;
  const node = variable.assignments.find(
    (each) => facts.fileOf(each) === file && mayBeSeveralWords(facts, each),
  ) as Assignment;
  // A directive that allows splitting says nothing about a string that is only evaluated.
  const isSplit = uses.some(
    ({ kind, node: use }) => kind === "words" || (kind === "eval" && use.parent?.type === "Word"),
  );
  const codes = isSplit || variable.traps.length > 0 ? [2086, 2089, 2090] : [2294];
  const left = ({ reason, node: evidence }: Obstacle): string =>
    `left \`${variable.name}\` a string: ${withPlace(context, reason, evidence)}; ${byHand(context, candidate, node, form, reason)}`;
  const result = outcomeOf(facts, candidate, context, form);
  if (result instanceof Refusal)
    return { node, level: "manual", reason: result.obstacle.reason, message: left(result.obstacle), codes };
  const { edits, doubt, along = [] } = result;
  const action = `make \`${variable.name}\` ${form}${along.map((name) => `, and \`${name}\``).join("")}`;
  if (doubt) {
    const fixMessage = `${action}, despite a doubt: ${withPlace(context, doubt.reason, doubt.node)}`;
    return { node, level: "unsafe", reason: doubt.reason, message: left(doubt), fixMessage, edits, codes };
  }
  const reason = "words kept in a string";
  return { node, level: "safe", reason, message: `${action}: ${reason}`, edits, codes };
}
