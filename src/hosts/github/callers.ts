/** What the workflows of a repository give to one of its own actions or reusable workflows. */
import { append } from "../../collections.js";
import { ParseError } from "../../syntax/index.js";
import { TemplateError } from "../errors.js";
import type { Neighbours } from "../text.js";
import { at, entriesOf, itemsOf, textAt, YamlDocument, type YamlNode } from "../yaml/document.js";
import { Matrix } from "./contexts.js";

/** The texts that callers are seen to give, by name. Inputs are in lower case. */
export interface Given {
  inputs: Map<string, string[]>;
  variables: Map<string, string[]>;
}

export function givenTo(root: YamlNode | undefined, neighbours: Neighbours): Given {
  const given: Given = { inputs: new Map(), variables: new Map() };
  const isAction = at(root, "runs") !== undefined;
  const repository = isAction || at(root, "on", "workflow_call") ? neighbours.workflows() : undefined;
  if (!repository) return given;
  const target = repository.ownPath.replace(/(^|\/)action\.ya?ml$/, "");
  for (const text of repository.texts) {
    const workflow = text.includes(`/${target}`) ? rootOf(text) : undefined;
    for (const job of entriesOf(at(workflow, "jobs")).values()) {
      const matrix = new Matrix(at(job, "strategy", "matrix"));
      for (const call of [job, ...itemsOf(at(job, "steps"))].filter((each) => usedBy(each) === target)) {
        for (const [name, value] of valuesIn(at(call, "with"), matrix)) append(given.inputs, name.toLowerCase(), value);
        // A reusable workflow does not inherit its caller's variables.
        for (const level of isAction ? [workflow, job, call] : [])
          for (const [name, value] of valuesIn(at(level, "env"), matrix)) append(given.variables, name, value);
      }
    }
  }
  return given;
}

/** The path in `./path` or `owner/repository/path@version`. */
function usedBy(call: YamlNode): string | undefined {
  const uses = textAt(call, "uses") ?? "";
  return (/^\.\/(.*?)\/?$/.exec(uses) ?? /^[^/]+\/[^/]+\/(.+)@/.exec(uses))?.[1];
}

function valuesIn(map: YamlNode | undefined, matrix: Matrix): [string, string][] {
  return [...entriesOf(map)].flatMap(([name, node]) =>
    node.type === "scalar"
      ? (matrix.expand(node.text) ?? [node.text]).map((text): [string, string] => [name, text])
      : [],
  );
}

function rootOf(text: string): YamlNode | undefined {
  try {
    return new YamlDocument(text).root;
  } catch (error) {
    if (error instanceof ParseError || error instanceof TemplateError) return undefined;
    throw error;
  }
}
