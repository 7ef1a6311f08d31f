/** A command string that has to stay one, since it gains a pipe on some path, is shown, or is exported. Its data is still data. */
import { enclosing, print, type Assignment, type Parameter, type TransformContext } from "../../src/api.js";
import { candidatesIn, type Candidate } from "../commands/candidates.js";
import { staysString } from "../commands/conversion.js";
import { commandRunBy } from "../commands/function-body.js";
import { goesToOutput } from "../commands/uses.js";
import { parseIfValid } from "../shared/parsing.js";
import { passesOnOptions } from "../shared/pasted.js";
import { Code } from "./code.js";
import type { Task } from "./reading.js";
import type { Site } from "./sites.js";
import { isData, judge, type JudgedSlot } from "./verdict.js";

/** One for each assignment that pastes what is clearly data. */
export function keptStringsIn(context: TransformContext): Task[] {
  const { facts, file } = context;
  if (facts.commandsNamed("eval", file).length === 0 || facts.internal.isReadByZsh(file)) return [];
  return candidatesIn(context)
    .filter((candidate) => isOnlyRunByEval(context, candidate) && staysString(context, candidate))
    .flatMap((candidate) =>
      candidate.variable.assignments
        .filter((assignment) => facts.fileOf(assignment) === file && !assignment.elements)
        .map((assignment) => taskFor(context, candidate, assignment)),
    )
    .filter(({ chosen }) => chosen.length > 0);
}

/** No piece leaves a quote open for the next, and nothing but an eval makes words of it. */
function isOnlyRunByEval(context: TransformContext, { uses, definitions }: Candidate): boolean {
  const runs = uses.filter(({ kind }) => kind !== "self" && kind !== "message" && kind !== "emptiness");
  return (
    runs.length > 0 &&
    runs.every((use) => use.kind === "eval" && commandRunBy(context, use) !== undefined) &&
    definitions.every(({ template }) => parseIfValid(`x ${template.code}`) !== undefined)
  );
}

function taskFor(context: TransformContext, candidate: Candidate, assignment: Assignment): Task {
  const { facts, file } = context;
  const { uses, variable } = candidate;
  const evals = uses.filter((use) => use.kind === "eval");
  const messages = uses.filter(({ kind }) => kind === "message");
  // A value that is expanded later is missing from a message, from another process, and from each round but the last.
  const mayWait = messages.length === 0 && !variable.exposure() && !isInLoop(assignment);
  const site: Site = {
    kind: "string",
    command: (evals[0] as (typeof evals)[0]).command,
    code: [assignment.value],
    dialect: file.dialect,
    evaluatedAt: mayWait ? evals.map(({ node }): Parameter => node) : undefined,
  };
  const code = new Code(site.code);
  const isOldValue = ({ node }: JudgedSlot): boolean => node?.type === "Parameter" && node.name === assignment.name;
  const slots = judge(facts, site, code).map((slot): JudgedSlot =>
    isOldValue(slot) ? { ...slot, kind: "code" } : slot,
  );
  // `printf %q` takes the place of the author's quotes, which would then be missing from the script's output.
  const isPrinted = messages.some(({ node }) => goesToOutput(node));
  // Nor is it worth that where the eval runs code from outside anyway.
  const runsOutsideCode = slots.some(
    (slot) => slot.kind === "code" && slot.node && !isOldValue(slot) && facts.valueOf(slot.node).mayBe("unknown"),
  );
  const fillsQuotes = ({ place, start }: JudgedSlot): boolean =>
    place !== undefined &&
    code.extentAt(start).end >= place.word.end &&
    /^(["'])[\w./:=@-]*\1$/.test(print(place.word));
  const isClear = (slot: JudgedSlot): boolean =>
    slot.node !== undefined &&
    !slot.doubt &&
    !passesOnOptions(slot.node) &&
    (slot.place?.quotes === "none" || (!isPrinted && !runsOutsideCode && fillsQuotes(slot)));
  const data = slots.filter(isData);
  // To quote a number while the path beside it stays would only look like a fix.
  const leavesQuotedData = data.some((slot) => slot.place?.quotes !== "none" && !isClear(slot));
  return { site, code, slots, chosen: leavesQuotedData ? [] : data.filter(isClear) };
}

function isInLoop(node: Assignment): boolean {
  return (enclosing(node, "For") ?? enclosing(node, "While") ?? enclosing(node, "ArithmeticFor")) !== undefined;
}
