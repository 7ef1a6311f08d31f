/** The edits that turn a string into an array, at every assignment and use. */
import {
  commandName,
  enclosing,
  literalValue,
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
import { nextStatement } from "../shared/placement.js";
import { allElements } from "../shared/quoting.js";
import { commandOfWord, refuse } from "../shared/render.js";
import { BRACES, checkVariable, wordOf, type Candidate, type Conversion, type Use } from "./candidates.js";
import { Elements, type ElementOptions } from "./elements.js";
import { isEvaluated, takesOperators } from "./syntax.js";
import { withoutTidying } from "./tidying.js";

/** One assignment, converted. */
interface Converted {
  assignment: Assignment;
  template: Template;
  elements: Elements;
  edit: Edit;
}

/** @throws Refusal */
export function toArray(context: TransformContext, given: Candidate): Conversion {
  const [candidate, removals] = withoutTidying(context, given);
  const options = elementOptions(context, candidate);
  const exposure = checkVariable(context, candidate, options.byLines);
  checkDialects(context, candidate);
  const assignments = convertAssignments(context, candidate, options);
  checkQuotes(context, candidate, assignments);
  checkGain(candidate, assignments, options);
  const changedMessage = checkPrinting(context, candidate, assignments, options);
  const evals = convertEvals(context, candidate);
  return {
    edits: [
      ...assignments.map(({ edit }) => edit),
      ...removals,
      ...convertDeclarations(context, candidate),
      ...convertUses(context, candidate),
      ...evals.flatMap(({ edits }) => edits),
    ],
    doubt: [
      exposure,
      ...assignments.map(({ elements }) => elements.doubt),
      changedMessage,
      ...evals.map(({ doubt }) => doubt),
    ].find(Boolean),
  };
}

function checkDialects({ facts }: TransformContext, { variable }: Candidate): void {
  const posix = [...variable.assignments, ...variable.uses].find((node) => facts.fileOf(node).dialect === "sh");
  if (posix) refuse("shared with a POSIX script", posix);
  const constant = variable.assignments.find(
    (each) =>
      each.parent?.type === "SimpleCommand" &&
      commandName(each.parent) === "readonly" &&
      enclosing(each, "FunctionDefinition"),
  );
  if (constant) refuse("bash 3.2 would make a read-only array local to its function", constant);
}

function elementOptions(context: TransformContext, candidate: Candidate): ElementOptions {
  return {
    evaluated: isEvaluated(candidate),
    byLines: isListOfLines(context, candidate),
    expandsBraces: bracesAreMeantToExpand(context, candidate),
    allowsGlobs: isUsedAtOnce(candidate) && !context.facts.hasOption("noglob", candidate.variable.uses[0] as Node),
  };
}

/** It is only ever split, and always with `IFS` set to a line break. */
function isListOfLines({ facts }: TransformContext, { uses }: Candidate): boolean {
  return uses.every(
    ({ kind, node }) => kind === "self" || kind === "emptiness" || (kind === "words" && facts.hasNewlineIfs(node)),
  );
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
  return nextStatement(statement) === user;
}

function convertAssignments(
  context: TransformContext,
  { definitions }: Candidate,
  options: ElementOptions,
): Converted[] {
  const endsInSeparator = definitions.every(({ template }) =>
    (options.byLines ? /(^|\n)$/ : /(^|\s)$/).test(template.code),
  );
  return definitions.map(({ assignment, template }) => {
    if (assignment.append && !endsInSeparator && (options.byLines ? /^[^\n]/ : /^\S/).test(template.code))
      refuse("joined to other text", assignment);
    const elements = new Elements(context, assignment, template, options);
    if (elements.firstWord === "eval") refuse("holds shell syntax", assignment);
    const edit = context.edit.replace(assignment, assignment.name + elements.text());
    const isOneHole = template.code.trim() === template.code && template.pieces(template.code).length === 1;
    if (elements.loose > 0 && isOneHole) refuse("also set to text from outside", assignment);
    return { assignment, template, elements, edit };
  });
}

/** Quotes in the string become this shell's syntax, which is wrong if they were written for a later reading. */
function checkQuotes({ facts }: TransformContext, candidate: Candidate, assignments: Converted[]): void {
  const quoting = assignments.find(({ elements }) => elements.unquotes);
  const splits = candidate.uses.filter(({ kind }) => kind === "words");
  if (!quoting || !splits[0]) return;
  if (isEvaluated(candidate)) refuse("both evaluated and split", splits[0].node);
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
  { uses, definitions }: Candidate,
  assignments: Converted[],
  { expandsBraces }: ElementOptions,
): void {
  const hasSeveralWords = definitions.some(
    ({ template: { code, holes } }) => /\s/.test(code) || holes.length > 0 || (expandsBraces && BRACES.test(code)),
  );
  const quotesNothing = assignments.every(({ elements }) => elements.quoted === 0);
  const stillSplit = assignments.reduce((count, { elements }) => count + elements.loose, 0);
  const mainUses = uses.filter(({ kind }) => kind === "words" || kind === "eval").length;
  if (!hasSeveralWords || (quotesNothing && stillSplit >= mainUses))
    refuse("built from lists that come from outside", definitions[0]?.assignment as Node);
}

/** Joined again, the elements may differ from the string. That is a doubt for a person's message, and wrong for a program. */
function checkPrinting(
  { facts }: TransformContext,
  { uses }: Candidate,
  assignments: Converted[],
  options: ElementOptions,
): Obstacle | undefined {
  const losesQuotes = assignments.some(({ elements }) => elements.unquotes);
  const expands = assignments.some(({ template }) => /[*?[{]/.test(template.code));
  const isPadded = (node: Parameter): boolean => facts.valueOf(node).mayBe("padded");
  const read = uses.find(({ kind, node }) => kind === "printed" && (isPadded(node) || losesQuotes || expands));
  if (read) refuse("used as text", read.node);
  const shown = uses.find(
    ({ kind, node }) =>
      kind === "message" && !goesToErrors(node) && (isPadded(node) || (options.evaluated && losesQuotes)),
  );
  return shown && { reason: "a message would print it with other blanks or quotes", node: shown.node };
}

function goesToErrors(node: Node): boolean {
  const { redirects = [] } = enclosing(node, "SimpleCommand") ?? {};
  return redirects.some(({ operator, target }) => operator === ">&" && literalValue(target) === "2");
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

function convertEvals(context: TransformContext, { uses, variable }: Candidate): EvalFix[] {
  const commands = new Set(uses.flatMap((use) => (use.kind === "eval" ? use.command : [])));
  return [...commands].map((command) =>
    fixEval(context, evalSite(context.facts, command), ({ node }, { quotes, alone }) => {
      if (node.type !== "Parameter" || node.name !== variable.name) return undefined;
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
