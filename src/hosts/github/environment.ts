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
  orUnknown,
  providedVariables,
  shellQuoted,
  unknownVariable,
  variablesFor,
  type HostVariable,
  type VariableFinder,
} from "../prelude.js";
import { at, textAt, type YamlNode } from "../yaml/document.js";
import { Matrix, type Inputs } from "./contexts.js";
import { expressionsIn, resultsOf, withoutBraces, type Result } from "./expressions.js";
import { namesWrittenBy, writesIn } from "./writes.js";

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

/** How many variables an output takes along to another job. */
const MAX_EXPORTED = 32;

/** What the jobs of one file share. */
export interface Surroundings {
  root: YamlNode | undefined;
  inputs: Inputs;
  /** What the callers of an action set. */
  inherited: ReadonlyMap<string, string[]>;
  /** The text of the repository's own action that a step uses. Empty if it cannot be read. */
  actionOf(step: YamlNode): string | undefined;
  /** The variable that stands for an output of another job, after those that its value uses. */
  outputOf(job: string, output: string): HostVariable[] | undefined;
}

export class Environment {
  readonly matrix: Matrix;
  /** The `env:` of the job, of the workflow and of the container, of which the first counts. */
  private readonly levels: readonly (YamlNode | undefined)[];
  /** Those that earlier steps wrote, and those that stand for an expression or for another step's variable. */
  private readonly written = new Map<string, HostVariable>();
  private readonly helpers = new Map<string, HostVariable>();
  private readonly declared = new Map<YamlNode, HostVariable>();
  /** The ids of the steps that run the repository's own code, in lower case. */
  private readonly ownSteps = new Set<string>();
  private hasUnreadWrites = false;
  private stepCount = 0;

  constructor(
    job: YamlNode,
    private readonly surroundings: Surroundings,
  ) {
    this.matrix = new Matrix(at(job, "strategy", "matrix"));
    this.levels = [at(job, "env"), at(surroundings.root, "env"), at(job, "container", "env")];
  }

  /** The variables that some text names, as a step sees them. */
  variablesIn(parts: readonly { text: string }[], step?: YamlNode): HostVariable[] {
    const outer = (name: string): HostVariable | undefined =>
      this.written.get(name) ?? this.declaredIn(this.levels, name) ?? this.helpers.get(name) ?? this.fromCallers(name);
    const find: VariableFinder = (name, from) => {
      const own = this.declaredIn([at(step, "env")], name);
      // The runner sets its own variables last.
      return PROVIDED(name) ?? (own && own !== from ? own : outer(name));
    };
    const isComputed = [at(step, "env"), ...this.levels].some((level) => textAt(level));
    return variablesFor(parts, isComputed || this.hasUnreadWrites ? orUnknown(find, parts) : find);
  }

  /** The text that `env.NAME` has in a step. That context lacks the container's variables. */
  textOf(step: YamlNode, name: string): string | undefined {
    const levels = [at(step, "env"), ...this.levels.slice(0, -1)];
    return levels.map((level) => textAt(level, name)).find((text) => text !== undefined);
  }

  /** Takes in what a step leaves to later ones. It may not run, so the earlier values stay possible. */
  record(step: YamlNode): void {
    const [run, action] = [at(step, "run"), this.surroundings.actionOf(step)];
    if (run || action !== undefined) this.ownSteps.add(textAt(step, "id")?.toLowerCase() ?? "");
    for (const name of namesWrittenBy(action ?? "")) this.add(this.written, name, ANYTHING, [], step.start);
    if (run?.type !== "scalar" || !run.text.includes("GITHUB_")) return;
    const script = applyEdits(
      run.text,
      expressionsIn(run.text).map((each) => ({ ...each, text: this.pasted(each.text) })),
    );
    const { writes, setsOthers } = writesIn(script, `step${this.stepCount++}_`);
    this.hasUnreadWrites ||= setsOthers;
    for (const { target, name, value, isCertain } of writes) {
      const key =
        target === "GITHUB_OUTPUT" ? variableName(`steps.${textAt(step, "id")}.outputs.${name}`.toLowerCase()) : name;
      const otherwise = isCertain && (target === "local" || !at(step, "if")) ? [] : [NOTHING];
      this.add(target === "GITHUB_ENV" ? this.written : this.helpers, key, value, otherwise, run.start);
    }
  }

  private add(into: Map<string, HostVariable>, name: string, value: string, otherwise: string[], origin: number): void {
    const earlier = (into.get(name) ?? this.declaredIn(this.levels, name))?.values.slice(-32) ?? otherwise;
    if (isName(name)) into.set(name, { name, values: [...earlier, value], overridable: false, origin });
  }

  /** A text of the finished job as the variable `name`, for another job. Those that it uses get names of their own. */
  exported(text: string, name: string, origin: number): HostVariable[] {
    const word = this.wordOf(text);
    const used = this.variablesIn([{ text: word }]).slice(-MAX_EXPORTED);
    const names = new Set(used.map((each) => each.name));
    const renamed = (value: string): string =>
      value.replace(/(?<=(?<!\\)\$\{?)\w+/g, (each) => (names.has(each) ? `${name}_${each}` : each));
    return [
      ...used.map((each) => ({ ...each, name: `${name}_${each.name}`, values: each.values.map(renamed) })),
      { name, values: [renamed(word)], overridable: false, origin },
    ];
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
    const texts = isName(name) ? this.surroundings.inherited.get(name) : undefined;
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
    return `\${${name}${this.surroundings.inputs.isAlwaysSet(reference) ? ":?" : ""}}`;
  }

  /** References are read in lower case, and variables are mostly written in upper case. */
  private spelling(name: string): string {
    return variableName(this.written.has(name) || this.declaredIn(this.levels, name) ? name : name.toUpperCase());
  }

  private describe(reference: string, name: string): void {
    const [context, owner = "", , output] = reference.split(".");
    if (context === "needs" && output) {
      for (const each of this.surroundings.outputOf(owner, output) ?? [unknownVariable(name)])
        this.helpers.set(each.name, each);
      return;
    }
    const input = this.surroundings.inputs.at(reference);
    const known = context === "matrix" ? this.matrix.at(reference.slice("matrix.".length)) : input;
    const isUnread = context === "steps" ? output && this.ownSteps.has(owner) : context === "matrix";
    const values = known?.texts.length ? [] : isUnread ? [ANYTHING] : usualValuesOf(reference);
    const isLeftOut = input !== undefined && !input.hasValue;
    if (!values && !isLeftOut) return;
    const all = [...(values ?? []), ...(isLeftOut ? [NOTHING] : [])];
    // It is entered first, since a default may refer to the input itself.
    this.helpers.set(name, {
      name,
      values: all,
      overridable: known !== undefined && !known.isComplete,
      origin: known?.origin ?? 0,
    });
    for (const text of known?.texts ?? []) all.push(this.wordOf(text));
  }
}

function usualValuesOf(reference: string): string[] | undefined {
  return EVENT_WORD.test(reference) ? [A_WORD, NOTHING] : /workspace$/.test(reference) ? [A_PATH] : undefined;
}

/** The last word of the name is evidence, as for any variable. */
export function variableName(reference: string): string {
  return reference.replace(/\W/g, "_");
}
