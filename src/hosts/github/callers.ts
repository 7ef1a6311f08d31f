/** What the workflows and actions of a repository give to one of its own actions or reusable workflows. */
import { append } from "../../collections.js";
import { at, entriesOf, itemsOf, neighbourRoot, textAt, type YamlNode } from "../yaml/document.js";
import { Inputs, jobsOf, Matrix } from "./contexts.js";
import { expressionsIn, literalsOf, referencesOf, resultsOf, withoutBraces } from "./expressions.js";
import { targetOf, type Repository } from "./repository.js";

/** The texts that callers are seen to give, by name. Inputs are in lower case. */
export interface Given {
  inputs: Map<string, string[]>;
  variables: Map<string, string[]>;
}

/** The texts that a reference is seen to have. */
type Examples = (reference: string) => readonly string[];

const MAX_TEXTS = 256;

export function givenTo(root: YamlNode | undefined, repository: Repository | undefined): Given {
  return repository ? new Callers(repository).givenTo(root, targetOf(repository.top.ownPath)) : nothingGiven();
}

function nothingGiven(): Given {
  return { inputs: new Map(), variables: new Map() };
}

class Callers {
  private readonly byTarget = new Map<string, Given>();

  constructor(private readonly repository: Repository) {}

  givenTo(root: YamlNode | undefined, target: string): Given {
    const known = this.byTarget.get(target);
    if (known) return known;
    const given = nothingGiven();
    // It is entered first, since actions may use each other.
    this.byTarget.set(target, given);
    const isAction = at(root, "runs") !== undefined;
    const isCalled = isAction || at(root, "on", "workflow_call") !== undefined;
    for (const [caller, text] of isCalled ? this.repository.all() : [])
      if (caller !== target && text.includes(`/${target}`))
        this.addCalls(neighbourRoot(text), caller, target, given, isAction);
    return given;
  }

  private addCalls(root: YamlNode | undefined, caller: string, target: string, given: Given, isAction: boolean): void {
    for (const job of jobsOf(root)) {
      for (const call of [job, ...itemsOf(at(job, "steps"))].filter((each) => usedBy(each) === target)) {
        const outer = this.givenTo(root, caller);
        const [inputs, matrix] = [new Inputs(root, outer.inputs), new Matrix(at(job, "strategy", "matrix"))];
        const variables = [root, job, call].flatMap((level) => settingsIn(at(level, "env")));
        const examples: Examples = (reference) =>
          inputs.at(reference)?.texts ?? [
            ...matrix.examplesIn(reference),
            ...variables.flatMap(([name, text]) => (`env.${name.toLowerCase()}` === reference ? text : [])),
          ];
        const add = (into: Map<string, string[]>, name: string, text: string): void => {
          for (const each of matrix.expand(text) ?? [text, ...filledIn(text, examples)])
            if ((into.get(name)?.length ?? 0) < MAX_TEXTS) append(into, name, each);
        };
        for (const [name, text] of settingsIn(at(call, "with"))) add(given.inputs, name.toLowerCase(), text);
        // A reusable workflow does not inherit its caller's variables.
        if (!isAction) continue;
        for (const [name, text] of variables) add(given.variables, name, text);
        for (const [name, texts] of outer.variables) for (const text of [...texts]) add(given.variables, name, text);
      }
    }
  }
}

/** The path in `./path` or `owner/repository/path@version`. */
function usedBy(call: YamlNode): string | undefined {
  const uses = textAt(call, "uses") ?? "";
  return (/^\.\/(.*?)\/?$/.exec(uses) ?? /^[^/]+\/[^/]+\/(.+)@/.exec(uses))?.[1];
}

function settingsIn(map: YamlNode | undefined): [string, string][] {
  return [...entriesOf(map)].flatMap(([name, node]): [string, string][] =>
    node.type === "scalar" ? [[name, node.text]] : [],
  );
}

/** A text with what the caller itself has in the place of an expression, one at a time. */
function filledIn(text: string, examples: Examples): string[] {
  return expressionsIn(text).flatMap(({ start, end, text: expression }) => {
    const results = resultsOf(withoutBraces(expression));
    const values = [...literalsOf(results), ...referencesOf(results).flatMap(examples)];
    return values.map((value) => text.slice(0, start) + value + text.slice(end));
  });
}
