/** What a job learns from outside itself: from callers, from the actions that it uses, and from the jobs that it needs. */
import { cached } from "../../collections.js";
import type { Neighbours } from "../text.js";
import { at, itemsOf, textAt, type YamlNode } from "../yaml/document.js";
import { givenTo } from "./callers.js";
import { entryNamed, Inputs } from "./contexts.js";
import { Environment, variableName, type Surroundings } from "./environment.js";
import { Repository, targetOf } from "./repository.js";

/** Outputs that jobs pass on to each other are followed this far, which also ends a circle. */
const MAX_DEPTH = 4;

export function surroundingsOf(root: YamlNode | undefined, neighbours: Neighbours): Surroundings {
  const repository = Repository.around(neighbours);
  const given = givenTo(root, repository);
  const finished = new Map<YamlNode, Environment>();
  let depth = 0;
  const finish = (job: YamlNode): Environment => {
    const environment = new Environment(job, surroundings);
    for (const step of itemsOf(at(job, "steps"))) environment.record(step);
    return environment;
  };
  const surroundings: Surroundings = {
    root,
    inputs: new Inputs(root, given.inputs),
    inherited: given.variables,
    actionOf(step) {
      const uses = textAt(step, "uses");
      return uses?.startsWith("./") ? (repository?.textOf(targetOf(uses.slice(2))) ?? "") : undefined;
    },
    outputOf(id, name) {
      const job = entryNamed(at(root, "jobs"), id);
      const output = entryNamed(at(job, "outputs"), name);
      if (!job || output?.type !== "scalar" || depth === MAX_DEPTH) return undefined;
      depth++;
      const environment = cached(finished, job, () => finish(job));
      const variables = environment.exported(output.text, variableName(`needs.${id}.outputs.${name}`), output.start);
      depth--;
      return variables;
    },
  };
  return surroundings;
}
