/** The variables that the steps of a job see. Each expression in a value is written as a variable of its own. */
import { cached } from "../../collections.js";
import { applyEdits } from "../../syntax/escaping.js";
import { isName } from "../../syntax/index.js";
import {
  A_LIST,
  A_PATH,
  A_WORD,
  ANYTHING,
  NOTHING,
  providedVariables,
  shellQuoted,
  type HostVariable,
  type VariableFinder,
} from "../prelude.js";
import { at, textAt, type YamlNode, type YamlScalar } from "../yaml/document.js";
import type { Inputs, Matrix } from "./contexts.js";
import { expressionsIn, resultsOf, withoutBraces, type Result } from "./expressions.js";
import { writesIn } from "./writes.js";

const PROVIDED = providedVariables(
  `GITHUB_WORKSPACE GITHUB_ENV GITHUB_OUTPUT GITHUB_PATH GITHUB_STATE GITHUB_STEP_SUMMARY GITHUB_EVENT_PATH
  GITHUB_ACTION_PATH RUNNER_TEMP RUNNER_TOOL_CACHE RUNNER_WORKSPACE`,
  `GITHUB_SHA GITHUB_REF GITHUB_REF_NAME GITHUB_REF_TYPE GITHUB_REPOSITORY GITHUB_REPOSITORY_OWNER GITHUB_EVENT_NAME
  GITHUB_JOB GITHUB_RUN_ID GITHUB_RUN_NUMBER GITHUB_RUN_ATTEMPT GITHUB_SERVER_URL GITHUB_API_URL GITHUB_ACTOR RUNNER_OS
  RUNNER_ARCH`,
);
/** Fields of an event that are one word, if the event has them. */
const EVENT_WORD =
  /^github\.(head_ref|base_ref|event\.(?!inputs|client_payload).*\b(\w*(sha|url|id|ref)|number|login|tag_name|full_name|head_branch))$/;

export class Environment {
  /** Those that earlier steps wrote, and those that stand for an expression or for another step's variable. */
  private readonly written = new Map<string, HostVariable>();
  private readonly helpers = new Map<string, HostVariable>();
  private readonly declared = new Map<YamlNode, HostVariable>();
  private stepCount = 0;

  /** `levels` are the `env:` of the job and of the workflow. `inherited` is what the callers of an action set. */
  constructor(
    private readonly levels: readonly (YamlNode | undefined)[],
    private readonly inputs: Inputs,
    private readonly matrix: Matrix,
    private readonly inherited: ReadonlyMap<string, string[]>,
  ) {}

  finderFor(step: YamlNode | undefined): VariableFinder {
    const outer = (name: string): HostVariable | undefined =>
      this.written.get(name) ??
      this.declaredIn(this.levels, name) ??
      this.helpers.get(name) ??
      PROVIDED(name) ??
      this.fromCallers(name);
    return (name, from) => {
      const own = this.declaredIn([at(step, "env")], name);
      return own && own !== from ? own : outer(name);
    };
  }

  /** The text that `env:` gives a variable for a step. */
  textOf(step: YamlNode, name: string): string | undefined {
    return [at(step, "env"), ...this.levels].map((level) => textAt(level, name)).find((text) => text !== undefined);
  }

  /** Takes in what a step leaves to later ones. It may not run, so the earlier values stay possible. */
  record(step: YamlNode, run: YamlScalar): void {
    if (!run.text.includes("GITHUB_")) return;
    const script = applyEdits(
      run.text,
      expressionsIn(run.text).map((each) => ({ ...each, text: this.pasted(each.text) })),
    );
    for (const { target, name, value, isCertain } of writesIn(script, `step${this.stepCount++}_`)) {
      const key =
        target === "GITHUB_OUTPUT" ? variableName(`steps.${textAt(step, "id")}.outputs.${name}`.toLowerCase()) : name;
      const into = target === "GITHUB_ENV" ? this.written : this.helpers;
      const earlier =
        (into.get(key) ?? this.declaredIn(this.levels, key))?.values.slice(-32) ??
        (isCertain && (target === "local" || !at(step, "if")) ? [] : [NOTHING]);
      if (isName(key)) into.set(key, { name: key, values: [...earlier, value], overridable: false, origin: run.start });
    }
  }

  /** The shell word for a value of `env:` or `args:`. */
  wordOf(text: string): string {
    let [word, from] = ["", 0];
    for (const { start, end, text: expression } of expressionsIn(text)) {
      word += `${start > from ? shellQuoted(text.slice(from, start)) : ""}"${this.pasted(expression)}"`;
      from = end;
    }
    return word && from === text.length ? word : word + shellQuoted(text.slice(from));
  }

  private declaredIn(levels: readonly (YamlNode | undefined)[], name: string): HostVariable | undefined {
    const node = levels.map((level) => at(level, name)).find(Boolean);
    if (node?.type !== "scalar" || !isName(name)) return undefined;
    const variable = cached(this.declared, node, () => ({
      name,
      values: [this.wordOf(node.text)],
      overridable: false,
      origin: node.start,
    }));
    return variable.name === name ? variable : { ...variable, name };
  }

  private fromCallers(name: string): HostVariable | undefined {
    const texts = isName(name) ? this.inherited.get(name) : undefined;
    if (!texts) return undefined;
    // Another caller may leave it out.
    const values = [NOTHING, ...texts.map((text) => this.wordOf(text))];
    return cached(this.helpers, name, () => ({ name, values, overridable: true, origin: 0 }));
  }

  /** An expansion with the value of an expression. */
  private pasted(expression: string): string {
    const results = resultsOf(withoutBraces(expression));
    const [first] = results;
    if (results.length === 1 && first?.type === "reference") return this.referenceTo(first.name);
    const name = `pasted${this.helpers.size}`;
    const values: string[] = [];
    this.helpers.set(name, { name, values, overridable: false, origin: 0 });
    // An alternative is there for when the one before it is empty.
    for (const [index, result] of results.entries()) values.push(this.wordFor(result, index < results.length - 1));
    return `\${${name}}`;
  }

  private wordFor(result: Result, isFilled: boolean): string {
    if (result.type === "literal") return shellQuoted(result.text);
    if (result.type === "computed") return result.call === "join" ? A_LIST : ANYTHING;
    return `"${this.referenceTo(result.name).replace(/(:\?)?\}$/, isFilled ? ":?}" : "$&")}"`;
  }

  private referenceTo(reference: string): string {
    if (reference.startsWith("env.")) return `\${${this.spelling(reference.slice(4))}}`;
    const name = variableName(reference.replace("github.event.inputs.", "inputs."));
    if (PROVIDED(name.toUpperCase())) return `\${${name.toUpperCase()}}`;
    if (!this.helpers.has(name)) this.describe(reference, name);
    return `\${${name}${this.inputs.isAlwaysSet(reference) ? ":?" : ""}}`;
  }

  /** References are read in lower case, and variables are mostly written in upper case. */
  private spelling(name: string): string {
    return variableName(this.written.has(name) || this.declaredIn(this.levels, name) ? name : name.toUpperCase());
  }

  private describe(reference: string, name: string): void {
    const isMatrix = reference.startsWith("matrix.");
    const known = isMatrix ? this.matrix.at(reference.slice("matrix.".length)) : this.inputs.at(reference);
    const values = known?.texts.length
      ? []
      : EVENT_WORD.test(reference)
        ? [A_WORD, NOTHING]
        : /workspace$/.test(reference)
          ? [A_PATH]
          : undefined;
    if (!values) return;
    // It is entered first, since a default may refer to the input itself.
    this.helpers.set(name, {
      name,
      values,
      overridable: known !== undefined && !known.isComplete,
      origin: known?.origin ?? 0,
    });
    for (const text of known?.texts ?? []) values.push(this.wordOf(text));
  }
}

/** The last word of the name is evidence, as for any variable. */
function variableName(reference: string): string {
  return reference.replace(/\W/g, "_");
}
