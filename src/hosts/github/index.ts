/** The shell in a GitHub workflow or composite action: the `run:` of each step. */
import { cached } from "../../collections.js";
import type { Passage } from "../../engine/embedded/passage.js";
import type { EmbeddedScript, HostContent } from "../../engine/embedded/script.js";
import type { Escape } from "../../syntax/escaping.js";
import { ON_ONE_LINE, preludeOf, variablesFor } from "../prelude.js";
import type { Neighbours } from "../text.js";
import {
  at,
  entriesOf,
  itemsOf,
  reachedFrom,
  YamlDocument,
  type YamlMap,
  type YamlNode,
  type YamlScalar,
} from "../yaml/document.js";
import { passageOf } from "../yaml/scalar.js";
import { givenTo, type Given } from "./callers.js";
import { Inputs, Matrix } from "./contexts.js";
import { Environment } from "./environment.js";
import { expressionsIn, withoutBraces } from "./expressions.js";
import { Runner, type StepShell } from "./shell.js";
import { hostStepOf, type Workflow } from "./step.js";

interface Step {
  node: YamlMap;
  run: YamlScalar;
  shell: StepShell | undefined;
  matrix: Matrix;
  environment: Environment;
}

const IN_QUOTED_VALUE = /\w=["'][^"'\n]*$/;

export function readWorkflow(text: string, neighbours: Neighbours): HostContent {
  const document = new YamlDocument(text);
  const { root } = document;
  const given = givenTo(root, neighbours);
  const inputs = new Inputs(root, given.inputs);
  const jobs = [...entriesOf(at(root, "jobs")).values(), ...itemsOf(at(root, "runs"))];
  const steps = jobs.flatMap((job) => stepsOf(job, document, inputs, given));
  const excluded = notOnlyShell(root, steps);
  const workflow: Workflow = { text, inputs, sharedNames: sharedNamesOf(root, jobs, steps) };

  const passages = new Map<YamlScalar, Passage | null>();
  const scripts: EmbeddedScript[] = [];
  for (const step of steps) {
    const { node, run, matrix, environment } = step;
    const passage =
      !excluded.has(run) &&
      cached(passages, run, () => passageOf(text, run, (script) => masksIn(script, matrix)) ?? null);
    if (passage) scripts.push(scriptOf(step, passage, workflow));
    environment.record(node, run);
  }
  return {
    scripts,
    passages: [...passages.values()].filter((passage) => passage !== null),
    outline: document.outline({ has: (scalar) => Boolean(passages.get(scalar)) }),
  };
}

function stepsOf(job: YamlNode, document: YamlDocument, inputs: Inputs, given: Given): Step[] {
  const matrix = new Matrix(at(job, "strategy", "matrix"));
  const environment = new Environment([at(job, "env"), at(document.root, "env")], inputs, matrix, given.variables);
  const runner = new Runner(job, document.root, matrix);
  return itemsOf(at(job, "steps")).flatMap((node) => {
    const run = at(node, "run");
    document.spend(run?.type === "scalar" ? run.text.length + 8 : 8, node);
    if (node.type !== "map" || run?.type !== "scalar") return [];
    return { node, run, matrix, environment, shell: runner.shellOf(node) };
  });
}

/** An anchor may share a script with a step of another language, or with a setting. */
function notOnlyShell(root: YamlNode | undefined, steps: readonly Step[]): Set<YamlNode> {
  const nodes = new Set(steps.map(({ node }) => node));
  const excluded = reachedFrom(itemsOf(root), (map, key) => key === "run" && nodes.has(map));
  for (const { run, shell } of steps) if (!shell) excluded.add(run);
  return excluded;
}

function sharedNamesOf(root: YamlNode | undefined, jobs: readonly YamlNode[], steps: readonly Step[]): Set<string> {
  const declared = [root, ...jobs].flatMap((owner) => [...entriesOf(at(owner, "env")).keys()]);
  const written = steps.flatMap(({ run }) => (run.text.includes("GITHUB_ENV") && run.text.match(/\w+(?==|<<)/g)) || []);
  return new Set([...declared, ...written].map((name) => name.toUpperCase()));
}

function scriptOf({ node, run, shell, environment }: Step, passage: Passage, workflow: Workflow): EmbeddedScript {
  const variables = variablesFor([passage], environment.finderFor(node));
  return {
    parts: [...preludeOf(variables, shell?.options), ...(run.style === "BLOCK_LITERAL" ? [] : [ON_ONE_LINE]), passage],
    dialect: shell?.dialect,
    // Any action that ran before may have replaced a variable of the job, through `$GITHUB_ENV`.
    presumed: variables.some(({ origin }) => origin > 0),
    step: hostStepOf(node, workflow, environment),
  };
}

/** In `files="${{ matrix.files }}"`, the variable becomes a list if the matrix has one there. */
function masksIn(script: string, matrix: Matrix): Escape[] {
  return expressionsIn(script).flatMap((expression): Escape[] => {
    const { start, end, text } = expression;
    const key = /^matrix\.([\w.-]+)$/.exec(withoutBraces(text).toLowerCase())?.[1];
    const hasBlanks = key !== undefined && matrix.at(key).texts.some((value) => /\s/.test(value));
    const isList = hasBlanks && IN_QUOTED_VALUE.test(script.slice(Math.max(0, start - 200), start));
    return [{ start, end, text, kind: "hole", holds: isList ? "list" : undefined }];
  });
}
