/** What the transforms learn about a step, and how variables are added to its `env:`. */
import type { Definitions, HostStep } from "../../engine/embedded/script.js";
import type { PastedValue } from "../../engine/transform.js";
import type { TextEdit } from "../../syntax/escaping.js";
import { lineEndOf, restOfLine } from "../text.js";
import { at, entriesOf, outlineLine, textAt, type YamlMap, type YamlNode } from "../yaml/document.js";
import { contentEnd } from "../yaml/scalar.js";
import { canBePlain } from "../yaml/styles.js";
import type { Inputs, Matrix } from "./contexts.js";
import type { Environment } from "./environment.js";
import { expressionsIn, literalsOf, referencesOf, resultsOf, withoutBraces, type Result } from "./expressions.js";

export interface Workflow {
  text: string;
  inputs: Inputs;
  /** The names that the file uses as variables, in upper case, other than in the steps' own `env:` and scripts. */
  sharedNames: ReadonlySet<string>;
}

const MAX_DEPTH = 3;
const ENV_NAME = /(?<=\benv\.)\w+/g;

export function hostStepOf(step: YamlMap, workflow: Workflow, environment: Environment, isWrapped = false): HostStep {
  const own = entriesOf(at(step, "env"));
  return {
    valueOf: (expression) =>
      valueOf(
        resultsIn(expression, (name) => environment.textOf(step, name)),
        workflow,
        environment.matrix,
      ),
    variableFor: (expression) =>
      [...own.keys()].find((name) => /^[A-Za-z_]\w*$/.test(name) && isJust(textAt(own.get(name)), expression)),
    isTaken: (name) => workflow.sharedNames.has(name) || [...own.keys()].some((key) => key.toUpperCase() === name),
    define: (variables) =>
      isWrapped
        ? "the step's `shell:` may drop its variables"
        : (define(workflow.text, step, variables) ?? "the step's `env:` cannot be added to"),
  };
}

function isJust(text: string | undefined, expression: string): boolean {
  return text !== undefined && expressionsIn(text)[0]?.text === text && withoutBraces(text) === expression;
}

/** `env.NAME` gives what the variable was set to. */
function resultsIn(expression: string, definitionOf: (name: string) => string | undefined, depth = 0): Result[] {
  // References are in lower case, and the case of a variable counts.
  const spellings = expression.match(ENV_NAME) ?? [];
  const resolved = (reference: string): Result[] | undefined => {
    const name = spellings.find((each) => `env.${each.toLowerCase()}` === reference);
    const text = name && depth < MAX_DEPTH ? definitionOf(name) : undefined;
    if (text === undefined) return undefined;
    const inner = expressionsIn(text);
    const around = inner.reduce((rest, each) => rest.replace(each.text, ""), text);
    const results = inner.flatMap((each) => resultsIn(withoutBraces(each.text), definitionOf, depth + 1));
    return around || !text ? [...results, { type: "literal", text: around }] : results;
  };
  return resultsOf(expression).flatMap((result): Result[] => {
    if (result.type !== "computed") return (result.type === "reference" && resolved(result.name)) || [result];
    const used = result.references.flatMap((name): Result[] => resolved(name) ?? [{ type: "reference", name }]);
    return [{ ...result, references: referencesOf(used), strings: [...result.strings, ...literalsOf(used)] }];
  });
}

function valueOf(results: Result[], { inputs }: Workflow, matrix: Matrix): PastedValue {
  const references = referencesOf(results);
  const declared = references.map((reference) => inputs.at(reference));
  const last = results.at(-1);
  return {
    references,
    examples: [
      ...literalsOf(results),
      ...declared.flatMap((input) => input?.texts ?? []),
      ...references.flatMap((reference) => matrix.examplesIn(reference)),
    ],
    isChoice: declared.every((input) => input?.isComplete),
    description: declared.map((input) => input?.description ?? "").join(" "),
    call: results.find((each) => each.type === "computed")?.call,
    mayBeEmpty: last?.type === "reference" ? !inputs.isAlwaysSet(last.name) : last?.type === "literal" && !last.text,
  };
}

/** Undefined where `env:` is shared, is an expression, or has no entry to go by. */
function define(source: string, step: YamlMap, variables: ReadonlyMap<string, string>): Definitions | undefined {
  if (variables.size === 0) return { edits: [], added: [] };
  const [env, run] = [at(step, "env"), at(step, "run")];
  const isOwn = (node: YamlNode | undefined, key: string): boolean =>
    node?.path === `${step.path}/${key}` && !node.isAnchored;
  if (!run || !isOwn(run, "run") || (env && !(isOwn(env, "env") && env.type === "map" && env.last))) return undefined;
  // An entry of `env:` cannot see the others.
  const used = [...variables.values()].flatMap((expression) => expression.match(ENV_NAME) ?? []);
  if (used.some((name) => at(env, name))) return undefined;
  const values = [...variables].map(([name, expression]) => [name, `\${{ ${expression} }}`] as const);
  const inFlow = (env ?? step).inFlow;
  const entries = values.map(
    ([name, text]) => `${name}: ${canBePlain(text, inFlow) && !text.includes("\n") ? text : JSON.stringify(text)}`,
  );
  const edit = env?.type === "map" ? extended(source, env, entries) : created(source, step, run, entries);
  return edit && { edits: [edit], added: values.map(([name, text]) => outlineLine(`${step.path}/env/${name}`, text)) };
}

function extended(source: string, { last, inFlow, column }: YamlMap, entries: string[]): TextEdit | undefined {
  // With `|+`, the blank lines after the last value are part of it.
  if (!last || /^[|>]\d?\+/.test(source.slice(last.start, last.start + 3))) return undefined;
  if (inFlow) return { start: last.end, end: last.end, text: `, ${entries.join(", ")}` };
  return linesAfter(source, contentEnd(source, last), entries, column);
}

function created(source: string, { inFlow, column }: YamlMap, run: YamlNode, entries: string[]): TextEdit {
  if (inFlow) return { start: run.end, end: run.end, text: `, env: { ${entries.join(", ")} }` };
  return linesAfter(source, contentEnd(source, run), ["env:", ...entries.map((entry) => `  ${entry}`)], column);
}

function linesAfter(source: string, offset: number, lines: string[], column: number): TextEdit {
  const end = offset + restOfLine(source, offset).length;
  return { start: end, end, text: lines.map((line) => lineEndOf(source) + " ".repeat(column) + line).join("") };
}
