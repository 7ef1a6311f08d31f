/** `files=($(find …))` as a loop that appends whole names; `mapfile` would need bash 4. */
import {
  commandName,
  enclosing,
  findAll,
  type Assignment,
  type Edit,
  type SimpleCommand,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { startOf } from "../shared/words.js";
import { nextStatement, readsStatus, separatorBefore, standsAlone } from "../shared/placement.js";
import { refuse } from "../shared/render.js";
import { codeOf, type Listing } from "./listing.js";
import { followsJobs } from "./surroundings.js";

const WAY_OUT = "append each name in a `while read` loop";

export function fillArray(context: TransformContext, assignment: Assignment, word: Word, listing: Listing): Edit[] {
  const { facts, file, edit } = context;
  const command = checkedCommand(assignment, word);
  const isInFunction = enclosing(command, "FunctionDefinition") !== undefined;
  const line = facts.unusedName(`${assignment.name}_item`);
  const append = `${assignment.name}+=("$${line}")`;
  const ifFilled = `[ -z "$${line}" ] || ${append}`;
  const locals = [line];
  const steps: string[] = [];
  // Only a plain assignment has the status of its substitution.
  if (command.words.length === 0 && facts.hasOption("errexit", command)) {
    const lines = facts.unusedName(`${assignment.name}_lines`);
    locals.push(lines);
    steps.push(
      `${lines}=$(${codeOf(context, listing)})`,
      `while IFS= read -r ${line}; do ${ifFilled}; done <<<"$${lines}"`,
    );
  } else if (followsJobs(facts, file)) {
    steps.push(`while IFS= read -r ${line}; do ${ifFilled}; done <<<"$(${codeOf(context, listing)})"`);
  } else {
    const read = `read -r${listing.withNul ? " -d ''" : ""} ${line}`;
    const body = listing.mayPrintBlankLines ? ifFilled : append;
    steps.push(`while IFS= ${read}; do ${body}; done < <(${codeOf(context, listing, listing.withNul)})`);
  }
  if (isInFunction) steps.unshift(`local ${locals.join(" ")}`);
  const separator = separatorBefore(context, command);
  const previous = assignment.elements?.at(-2);
  if (assignment.append && !previous && command.words.length === 0)
    return [edit.replace(assignment, steps.join(separator))];
  const start = previous?.end ?? file.text.indexOf("(", assignment.start) + 1;
  return [edit.replaceRange(assignment, start, assignment.end, `)${steps.map((step) => separator + step).join("")}`)];
}

/** The assignment must be all that its command does, and the listing must come last in it. */
function checkedCommand(assignment: Assignment, word: Word): SimpleCommand {
  const command = assignment.parent as SimpleCommand;
  const isDeclaration = /^(local|declare|typeset)$/.test(commandName(command) ?? "");
  const isPlain = isDeclaration
    ? command.words.every((each) => /^(\w|-[ag]+$)/.test(startOf(each)))
    : command.words.length === 0 && command.assignments.length === 1;
  if (
    !isPlain ||
    command.end !== assignment.end ||
    command.redirects.length > 0 ||
    assignment.elements?.at(-1) !== word
  )
    refuse(`more than the list is set here; ${WAY_OUT}`, word);
  if (findAll(assignment, "Comment").length > 0) refuse(`a comment stands among the elements; ${WAY_OUT}`, word);
  const names = [...command.assignments, ...command.declared]
    .map(({ name }) => name)
    .concat(command.words.map(startOf));
  if (findAll(word, "Parameter").some(({ name }) => names.includes(name)))
    refuse(`the list depends on what is set here; ${WAY_OUT}`, word);
  if (!standsAlone(command) || (!isDeclaration && isStatusRead(command)))
    refuse(`its status is tested; ${WAY_OUT}`, word);
  return command;
}

function isStatusRead(command: SimpleCommand): boolean {
  const next = nextStatement(command);
  if (!next) return false;
  return (
    readsStatus(next) ||
    (next.type === "SimpleCommand" && next.words.length === 1 && /^(return|exit)$/.test(startOf(next.words[0])))
  );
}
