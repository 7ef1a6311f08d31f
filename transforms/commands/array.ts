/** The edits that turn a string into an array, at every assignment and use. */
import {
  commandName,
  enclosing,
  isPlainParameter,
  type Assignment,
  type Edit,
  type Node,
  type Obstacle,
  type Parameter,
  type Template,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { fixEval, type EvalFix } from "../eval/rewrite.js";
import { evalSite } from "../eval/site.js";
import { READ_BY_ZSH } from "../shared/messages.js";
import { nextStatement } from "../shared/placement.js";
import { allElements } from "../shared/quoting.js";
import { commandOfWord, refuse } from "../shared/render.js";
import { BRACES, type Candidate, type Conversion } from "./candidates.js";
import { checkVariable } from "./checks.js";
import { Elements, type ElementOptions } from "./elements.js";
import { isRunAsCommand } from "./function-body.js";
import { isEvaluated, needsShell, takesOperators } from "./syntax.js";
import { withoutTidying } from "./tidying.js";
import { convertTraps } from "./traps.js";
import { classify, goesToOutput, isSetApart, isShown, wordOf, type Use } from "./uses.js";

/** One assignment, converted. */
interface Converted {
  assignment: Assignment;
  template: Template;
  elements: Elements;
  edit: Edit;
}

/** For a string, or for several that are evaluated as one. @throws Refusal */
export function toArrays(context: TransformContext, family: readonly Candidate[]): Conversion {
  const names = family.map(({ variable }) => variable.name);
  const conversions = [...family.map((member) => toArray(context, member, names)), ...convertEvals(context, family)];
  return {
    edits: conversions.flatMap(({ edits }) => edits),
    doubt: conversions.find(({ doubt }) => doubt)?.doubt,
    along: names.slice(1),
  };
}

function toArray(context: TransformContext, given: Candidate, together: readonly string[]): Conversion {
  const isShared = (use: Use): boolean => use.kind === "pasted" && together.includes(use.holder.name);
  const uses = given.uses.map((use): Use => (isShared(use) ? { kind: "self", node: use.node } : use));
  const [candidate, removals] = withoutTidying(context, { ...given, uses });
  const options = elementOptions(context, candidate, together);
  const exposure = checkVariable(context, candidate, candidate.variable.exposureBesideTraps(), options.byLines);
  checkDialects(context, candidate);
  const assignments = convertAssignments(context, candidate, options);
  checkQuotes(context, candidate, assignments, options);
  if (together.length === 1) checkGain(candidate, assignments, options);
  const changedMessage = checkJoining(context, candidate, assignments);
  return {
    edits: [
      ...assignments.map(({ edit }) => edit),
      ...removals,
      ...convertDeclarations(context, candidate),
      ...convertUses(context, candidate),
      ...convertTraps(context, candidate.variable),
    ],
    doubt: [exposure, ...assignments.map(({ elements }) => elements.doubt), changedMessage].find(Boolean),
  };
}

function checkDialects({ facts }: TransformContext, { variable }: Candidate): void {
  const posix = [...variable.assignments, ...variable.uses].find((node) => facts.fileOf(node).dialect === "sh");
  if (posix) refuse("shared with a POSIX script", posix);
  const inZsh = [...variable.assignments, ...variable.uses].find((node) =>
    facts.internal.isReadByZsh(facts.fileOf(node)),
  );
  if (inZsh) refuse(READ_BY_ZSH, inZsh);
  const constant = variable.assignments.find(
    (each) =>
      each.parent?.type === "SimpleCommand" &&
      commandName(each.parent) === "readonly" &&
      enclosing(each, "FunctionDefinition"),
  );
  if (constant) refuse("bash 3.2 would make a read-only array local to its function", constant);
}

function elementOptions(context: TransformContext, candidate: Candidate, together: readonly string[]): ElementOptions {
  const byLines = isListOfLines(context, candidate);
  return {
    evaluated: isEvaluated(candidate) || together.length > 1,
    byLines,
    expandsBraces: bracesAreMeantToExpand(context, candidate),
    allowsGlobs: isUsedAtOnce(candidate) && !context.facts.hasOption("noglob", candidate.variable.uses[0] as Node),
    endsInBlank: candidate.definitions.every(({ template }) => (byLines ? /(^|\n)$/ : /(^|\s)$/).test(template.code)),
    together,
  };
}

/** It is only ever split, with `IFS` set to a line break. Where its lines hold no words of their own, a blank may be in `IFS` too. */
function isListOfLines({ facts }: TransformContext, { uses, definitions }: Candidate): boolean {
  const splits = uses.filter(({ kind }) => kind !== "self" && kind !== "emptiness");
  if (splits.some(({ kind }) => kind !== "words") || splits.every(({ node }) => facts.hasDefaultIfs(node)))
    return false;
  const hasPlainLines = definitions.every(
    ({ assignment, template: { code, holes } }) =>
      !/[ \t]/.test(code) &&
      holes.every(
        ({ node }) =>
          (node.type === "Parameter" && node.name === assignment.name) || !facts.valueOf(node).mayBe("words"),
      ),
  );
  return splits.every(({ node }) => facts.hasNewlineIfs(node) || (hasPlainLines && facts.internal.hasBlankIfs(node)));
}

/** They are in a list of names such as `{a,b}.txt`, and not in JSON, a regex or a command's options. */
function bracesAreMeantToExpand({ facts }: TransformContext, { uses, definitions }: Candidate): boolean {
  const isOneValue = ({ kind, node }: Use): boolean =>
    kind === "words" && facts.contextOf(wordOf(node) as Word).role === "value";
  const looksLikeData = (code: string): boolean => /['"\\:]/.test(code);
  const hasRepetition = (code: string): boolean => /\{\d+,\d*\}/.test(code);
  const hasOptions = (code: string): boolean => /\s/.test(code.trim()) && /(^|\s)-/.test(code);
  return (
    !uses.some(isOneValue) &&
    !definitions.some(({ template: { code } }) => looksLikeData(code) || hasRepetition(code) || hasOptions(code))
  );
}

/** The only use is in the statement right after the only assignment, and not in a loop's body or a function there. */
function isUsedAtOnce({ definitions, uses }: Candidate): boolean {
  const statement = definitions[0]?.assignment.parent;
  const user = uses[0] && wordOf(uses[0].node)?.parent;
  if (definitions.length > 1 || uses.length > 1 || statement?.parent?.type !== "List") return false;
  return user !== undefined && nextStatement(statement) === user;
}

function convertAssignments(
  context: TransformContext,
  { definitions }: Candidate,
  options: ElementOptions,
): Converted[] {
  return definitions.map(({ assignment, template }) => {
    if (assignment.append && !options.endsInBlank && (options.byLines ? /^[^\n]/ : /^\S/).test(template.code))
      refuse("joined to other text", assignment);
    const elements = new Elements(context, assignment, template, options);
    if (elements.firstWord === "eval" || (options.together.length > 1 && needsShell(template)))
      refuse("holds shell syntax", assignment);
    const edit = context.edit.replace(assignment, assignment.name + elements.text());
    return { assignment, template, elements, edit };
  });
}

/** Quotes in the string become this shell's syntax, which is wrong if they were written for a later reading. */
function checkQuotes(
  { facts }: TransformContext,
  { uses }: Candidate,
  assignments: Converted[],
  { evaluated }: ElementOptions,
): void {
  const quoting = assignments.find(({ elements }) => elements.unquotes);
  const splits = uses.filter(({ kind, node }) => kind === "words" && !(evaluated && isShown(facts, node)));
  if (!quoting || !splits[0]) return;
  if (evaluated) refuse("both evaluated and split", splits[0].node);
  for (const { node } of splits) {
    const word = wordOf(node);
    const command = word && commandOfWord(word);
    const isParsedLater =
      command?.words[0] === word
        ? assignments.some(({ elements }) =>
            elements.literalWords.some((text, at) => takesOperators(text) || (at === 0 && facts.isFunction(text))),
          )
        : !command || facts.reparsesArguments(command) || facts.contextOf(word).role === "message";
    if (isParsedLater) refuse("its quotes may be for code that parses it later", node);
  }
}

/** An array that only passes on lists from outside protects nothing. */
function checkGain(
  { uses, definitions, variable }: Candidate,
  assignments: Converted[],
  { expandsBraces }: ElementOptions,
): void {
  const hasSeveralWords = definitions.some(
    ({ template: { code, holes } }) => /\s/.test(code) || holes.length > 0 || (expandsBraces && BRACES.test(code)),
  );
  const quotesNothing = assignments.every(({ elements }) => elements.quoted === 0);
  const stillSplit = assignments.reduce((count, { elements }) => count + elements.loose, 0);
  const mainUses = uses.filter(({ kind }) => kind === "words" || kind === "eval").length + variable.traps.length;
  const copy = assignments.find(({ elements }) => elements.isOutsideText);
  // `mode=$(ask); mode="-m $mode"` is a value first, and a list only later.
  const isWrapped = definitions.some(({ assignment, template }) => {
    const last = template.pieces(template.code).at(-1);
    return (
      template.code.startsWith("-") &&
      typeof last === "object" &&
      isPlainParameter(last.node) &&
      last.node.name === assignment.name
    );
  });
  if (copy && (quotesNothing || isWrapped)) refuse("also set to text from outside", copy.assignment);
  const hasOwnWords = definitions.some(({ template }) =>
    template.pieces(template.code).some((piece) => typeof piece === "string" && piece.trim() !== ""),
  );
  const onlyPassesOn = stillSplit >= mainUses || (stillSplit > 0 && !hasOwnWords);
  if (!hasSeveralWords || (quotesNothing && onlyPassesOn))
    refuse("built from lists that come from outside", definitions[0]?.assignment as Node);
}

/** Joined again, the elements may differ from the string. A person does not mind that, and a program may. */
function checkJoining(context: TransformContext, candidate: Candidate, assignments: Converted[]): Obstacle | undefined {
  const { facts } = context;
  const changesWords = assignments.some(({ elements }) => elements.unquotes || elements.expands);
  const isPadded = (node: Parameter): boolean =>
    facts.valueOf(node).mayBe("padded") || assignments.some(({ elements }) => elements.mayLoseBlanks);
  const ignoresBlanks = (use: Use): boolean =>
    use.kind === "pasted"
      ? isSetApart(use.node, true) && isOnlySplit(context, use.holder)
      : isSetApart(use.node, false) && wordOf(use.node)?.parent?.type !== "SimpleCommand";
  const read = candidate.uses
    .filter(({ kind }) => kind === "whole" || kind === "pasted")
    .find((use) => changesWords || (isPadded(use.node) && !ignoresBlanks(use)));
  if (read) refuse("used as text", read.node);
  // A command is shown so that a person can follow the run. A list may be the script's result.
  const printed = candidate.uses.find(
    ({ kind, node }) => kind === "message" && goesToOutput(node) && facts.valueOf(node).mayBe("padded"),
  );
  if (!printed || isRunAsCommand(context, candidate)) return undefined;
  return { reason: "a message would print it with other blanks", node: printed.node };
}

function isOnlySplit({ facts }: TransformContext, holder: Assignment): boolean {
  const variable = facts.variableOf(holder);
  const minds = (node: Parameter): boolean => ["whole", "pasted", "text"].includes(classify(facts, node).kind);
  return variable !== undefined && variable.uses.length > 0 && !variable.uses.some(minds);
}

/** In bash 3.2 a bare `local name` is an empty string, which would become the first element. */
function convertDeclarations({ edit }: TransformContext, { variable }: Candidate): Edit[] {
  return variable.resets.filter(({ type }) => type === "Word").map((word) => edit.replace(word, `${variable.name}=()`));
}

function convertUses(context: TransformContext, { uses }: Candidate): Edit[] {
  return uses
    .filter(({ kind }) => kind !== "eval" && kind !== "self")
    .map((use) => context.edit.replace(use.node, useText(context, use)));
}

function convertEvals(context: TransformContext, family: readonly Candidate[]): EvalFix[] {
  const evaluated = family.flatMap(({ uses }) => uses.filter((use) => use.kind === "eval"));
  const nodes = new Set<Node>(evaluated.map(({ node }) => node));
  return [...new Set(evaluated.map(({ command }) => command))].map((command) =>
    fixEval(context, evalSite(context.facts, command), ({ node }, { quotes, alone }) => {
      if (node.type !== "Parameter" || !nodes.has(node)) return undefined;
      return quotes === "none" && alone ? { raw: elementsAt(context, node) } : refuse("used as text", node);
    }),
  );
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
