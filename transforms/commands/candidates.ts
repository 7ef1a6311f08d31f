/** Variables that keep a command or a list in a string, and how each of their uses reads it. */
import {
  commandName,
  expandSymbolically,
  flatParts,
  hasPlaceholder,
  isPlainParameter,
  literalValue,
  print,
  soleExpansion,
  spreadOf,
  type Assignment,
  type Edit,
  type Editor,
  type Obstacle,
  type Parameter,
  type Report,
  type SimpleCommand,
  type SourceFile,
  type Template,
  type TransformContext,
  type Variable,
  type Word,
  type WordPart,
} from "../../src/api.js";
import { withPlace } from "../shared/messages.js";
import { perRound } from "../shared/per-round.js";
import { attempt, commandOfWord, PLACEHOLDER, Refusal, refuse } from "../shared/render.js";

/** `words`: split by the shell. `eval`: parsed as code. `message`, `printed` (for a program to read) and `emptiness` look at the string as a whole. */
export type Use =
  | { kind: "words" | "message" | "printed" | "emptiness" | "self" | "text"; node: Parameter }
  | { kind: "eval"; node: Parameter; command: SimpleCommand };

export interface Candidate {
  variable: Variable;
  uses: Use[];
  definitions: { assignment: Assignment; template: Template }[];
}

export const BRACES = /\{[^{}\s]*(,|\.\.)[^{}\s]*\}/;
const BLANK_OR_BRACES = new RegExp(`\\s|${BRACES.source}`);
const REPORTS = /(^|_)(log|msg|message|err|error|warn|warning|info|debug|die|say|note|trace|verbose|fail|fatal)($|_)/i;

function mayBeSeveralWords({ facts }: TransformContext, { value, elements, name }: Assignment): boolean {
  if (elements) return false;
  const copied = soleExpansion(value);
  if (copied?.type === "Parameter" && copied.name !== name)
    return spreadOf(copied) !== undefined && copied.subscript !== undefined && facts.valueOf(copied).mayBe("list");
  return flatParts(value).some(holdsSeveralWords);
}

function holdsSeveralWords(part: WordPart): boolean {
  return "value" in part && BLANK_OR_BRACES.test(part.value);
}

/** Only an unquoted use or an eval splits a string. This is far cheaper to ask than what each use is for. */
function maySplit(node: Parameter): boolean {
  const command = wordOf(node)?.parent;
  return node.parent?.type === "Word" || (command?.type === "SimpleCommand" && commandName(command) === "eval");
}

export function wordOf(node: Parameter): Word | undefined {
  const holder = node.parent?.type === "DoubleQuoted" ? node.parent.parent : node.parent;
  return holder?.type === "Word" ? holder : undefined;
}

/** `$x`, or `${x:-}`, which only guards against `set -u`. */
function isWholeValue(node: Parameter): boolean {
  return (
    isPlainParameter(node) ||
    (!node.prefix && !node.subscript && /^:?-$/.test(node.operator) && literalValue(node.operand) === "")
  );
}

function classify({ facts }: TransformContext, node: Parameter): Use {
  const word = wordOf(node);
  if (!isWholeValue(node)) return { kind: "text", node };
  if (!word) return { kind: node.parent?.type === "Heredoc" ? "message" : "text", node };
  const { parent } = word;
  if (parent?.type === "Assignment" && parent.value === word && parent.name === node.name)
    return { kind: "self", node };
  const { role, testsEmptiness } = facts.contextOf(word);
  if (testsEmptiness) return { kind: "emptiness", node };
  if (parent?.type === "SimpleCommand" && commandName(parent) === "eval")
    return { kind: "eval", node, command: parent };
  const isSplit = node.parent === word && !["unsplit", "declaration", "strict", "code", "ignored"].includes(role);
  if (isSplit) return { kind: word.parts.length === 1 && parent?.type !== "Parameter" ? "words" : "text", node };
  const isMessage =
    parent?.type === "SimpleCommand" &&
    (role === "message" || (role !== "command" && REPORTS.test(commandName(parent) ?? "")));
  if (!isMessage) return { kind: "text", node };
  return { kind: !facts.isOutputRead(parent) ? "message" : role === "message" ? "printed" : "text", node };
}

const shared = perRound((facts, file: SourceFile, edit: Editor) => findCandidates({ facts, file, edit }));

/** Each variable is a candidate in the file of its first assignment only, so that it is converted once. */
export function candidatesIn({ facts, file, edit }: TransformContext): Candidate[] {
  return shared(facts, file, edit);
}

function findCandidates(context: TransformContext): Candidate[] {
  const { facts, file } = context;
  const unquoted = new Set<Variable | undefined>();
  const candidates: Candidate[] = [];
  for (const assignment of facts.assignmentsIn(file))
    if (mayBeSeveralWords(context, assignment)) unquoted.add(facts.variableOf(assignment));
  for (const variable of unquoted) {
    if (!variable?.uses.some(maySplit)) continue;
    const first = variable.assignments.find(
      (assignment) => facts.fileOf(assignment).editable && mayBeSeveralWords(context, assignment),
    );
    if (!first || facts.fileOf(first) !== file) continue;
    if (variable.uses.some((node) => maySplit(node) && isSplitOnPurpose(context, variable, classify(context, node))))
      candidates.push(candidateOf(context, variable));
  }
  return candidates;
}

function candidateOf(context: TransformContext, variable: Variable): Candidate {
  return {
    variable,
    uses: variable.uses.map((node) => classify(context, node)),
    definitions: variable.assignments.map((assignment) => ({
      assignment,
      template: expandSymbolically([assignment.value]),
    })),
  };
}

function isSplitOnPurpose({ facts }: TransformContext, variable: Variable, use: Use): boolean {
  const word = wordOf(use.node);
  if (use.kind === "eval") return facts.valueOf(use.node).mayBe("words");
  if (use.kind !== "words" || !word) return false;
  const { role } = facts.contextOf(word);
  const hasBraces = (): boolean =>
    variable.assignments.some(({ value }) =>
      flatParts(value).some((part) => part.type === "Literal" && BRACES.test(part.value)),
    );
  if (role === "message") return false;
  return (
    (facts.intentOf(use.node).kind === "list" && facts.valueOf(use.node).mayBe("words")) ||
    (role !== "value" && hasBraces())
  );
}

export interface Conversion {
  edits: Edit[];
  doubt: Obstacle | undefined;
}

/** What holds for arrays and functions alike; returns a doubt, or refuses. */
export function checkVariable(
  { facts }: TransformContext,
  candidate: Candidate,
  byLines = false,
): Obstacle | undefined {
  const { variable, uses } = candidate;
  const exposure = variable.exposure();
  if (exposure && !exposure.doubt) refuse(exposure.reason, exposure.node);
  const text = uses.find(({ kind, node }) => kind === "text" || (kind === "printed" && !facts.hasDefaultIfs(node)));
  if (text) refuse("used as text", text.node);
  for (const { kind, node } of uses) {
    if (kind === "emptiness" || kind === "self" || byLines || facts.hasDefaultIfs(node)) continue;
    if (kind !== "words" || !failsUnlessSplit(candidate, node)) refuse("expanded under a changed IFS", node);
  }
  for (const assignment of variable.assignments) {
    if (assignment.elements || assignment.subscript) refuse("already an array in places", assignment);
    if (hasPlaceholder(print(assignment))) refuse(PLACEHOLDER, assignment);
    if (expandsTilde(assignment)) refuse("holds a tilde that the assignment expands; use `$HOME`", assignment);
  }
  return exposure;
}

/** `grep -a -o` as a command's name is not found unless its blanks split it, so `IFS` has a blank wherever that works. */
function failsUnlessSplit({ definitions }: Candidate, node: Parameter): boolean {
  const word = wordOf(node) as Word;
  const isToolWithOptions = ({ holes, code }: Template): boolean =>
    holes.length === 0 && /^\w+( +-[\w=-]+)*$/.test(code);
  return commandOfWord(word)?.words[0] === word && definitions.every(({ template }) => isToolWithOptions(template));
}

function expandsTilde({ value }: Assignment): boolean {
  return value.parts.some((part, index) => part.type === "Literal" && (index === 0 ? /^~|:~/ : /:~/).test(part.value));
}

/** In `o="-a $(tool $o)"` one place to change lies inside another. */
function checkApart(conversion: Conversion, node: Assignment): Conversion {
  const edits = conversion.edits.toSorted(
    (first, second) =>
      Number(first.path > second.path) - Number(first.path < second.path) ||
      first.start - second.start ||
      first.end - second.end,
  );
  const overlaps = edits.some(
    ({ path, end }, index) => edits[index + 1]?.path === path && (edits[index + 1]?.start ?? end) < end,
  );
  return overlaps ? refuse("used inside one of its own assignments", node) : conversion;
}

export function conversionReport(
  context: TransformContext,
  { variable, uses }: Candidate,
  target: string,
  convert: () => Conversion,
): Report {
  const { facts, file } = context;
  const node = variable.assignments.find(
    (each) => facts.fileOf(each) === file && mayBeSeveralWords(context, each),
  ) as Assignment;
  // A directive that allows splitting says nothing about a string that is only evaluated.
  const isSplit = uses.some(
    ({ kind, node: use }) => kind === "words" || (kind === "eval" && use.parent?.type === "Word"),
  );
  const codes = isSplit ? [2086, 2089, 2090] : [2294];
  const left = ({ reason, node: evidence }: Obstacle): string =>
    `left \`${variable.name}\` a string: ${withPlace(context, reason, evidence)}`;
  const result = attempt(() => checkApart(convert(), node));
  if (result instanceof Refusal)
    return { node, level: "manual", reason: result.obstacle.reason, message: left(result.obstacle), codes };
  const { edits, doubt } = result;
  if (doubt)
    return {
      node,
      level: "unsafe",
      reason: doubt.reason,
      message: left(doubt),
      fixMessage: `make \`${variable.name}\` ${target}, despite a doubt: ${withPlace(context, doubt.reason, doubt.node)}`,
      edits,
      codes,
    };
  return {
    node,
    level: "safe",
    reason: "words kept in a string",
    message: `make \`${variable.name}\` ${target}: words kept in a string`,
    edits,
    codes,
  };
}
