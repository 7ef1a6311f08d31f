/** The shell in a GitHub workflow or composite action: the `run:` of each step. */
import { cached } from "../../collections.js";
import type { Passage } from "../../engine/embedded/passage.js";
import type { EmbeddedScript, HostContent } from "../../engine/embedded/script.js";
import type { Escape } from "../../syntax/escaping.js";
import { ON_ONE_LINE, preludeOf } from "../prelude.js";
import { Skipped } from "../skipped.js";
import type { Neighbours } from "../text.js";
import {
  at,
  entriesOf,
  itemsOf,
  reachedFrom,
  textAt,
  YamlDocument,
  type YamlMap,
  type YamlNode,
  type YamlScalar,
} from "../yaml/document.js";
import { passageOf } from "../yaml/scalar.js";
import { jobsOf, type Matrix } from "./contexts.js";
import { Environment, type Surroundings } from "./environment.js";
import { expressionsIn, withoutBraces } from "./expressions.js";
import { Runner, type StepShell } from "./shell.js";
import { hostStepOf, type Workflow } from "./step.js";
import { surroundingsOf } from "./surroundings.js";
import { namesWrittenBy } from "./writes.js";

interface Step {
  node: YamlMap;
  /** Undefined for a step that uses an action. */
  run: YamlScalar | undefined;
  shell: StepShell;
  environment: Environment;
}

const IN_QUOTED_VALUE = /\w=["'][^"'\n]*$/;

export function readWorkflow(text: string, neighbours: Neighbours): HostContent {
  const document = new YamlDocument(text);
  const { root } = document;
  const surroundings = surroundingsOf(root, neighbours);
  const steps = jobsOf(root).flatMap((job) => stepsOf(job, document, surroundings));
  const excluded = notOnlyShell(root, steps);
  const workflow: Workflow = { text, inputs: surroundings.inputs, sharedNames: sharedNamesOf(surroundings, steps) };

  const passages = new Map<YamlScalar, Passage | null>();
  const scripts: EmbeddedScript[] = [];
  const skipped = new Skipped("step");
  for (const { node, run, shell, environment } of steps) {
    if (run && !shell.dialect && shell.doubt) skipped.add(run.start, shell.doubt);
    const masksOf = (script: string): Escape[] => masksIn(script, environment.matrix);
    const passage = run && !excluded.has(run) && cached(passages, run, () => passageOf(text, run, masksOf) ?? null);
    if (passage && shell.dialect) {
      const variables = environment.variablesIn([passage], node);
      scripts.push({
        parts: [
          ...preludeOf(variables, shell.options),
          ...(run.style === "BLOCK_LITERAL" ? [] : [ON_ONE_LINE]),
          passage,
        ],
        dialect: shell.dialect,
        step: hostStepOf(node, workflow, environment, shell.isWrapped),
      });
    }
    environment.record(node);
  }
  return {
    scripts,
    passages: [...passages.values()].filter((passage) => passage !== null),
    outline: document.outline({ has: (scalar) => Boolean(passages.get(scalar)) }),
    notes: skipped.notes(),
  };
}

function stepsOf(job: YamlNode, document: YamlDocument, surroundings: Surroundings): Step[] {
  const environment = new Environment(job, surroundings);
  const steps = itemsOf(at(job, "steps"));
  for (const step of steps) document.spend((textAt(step, "run")?.length ?? 0) + 8, step);
  const runner = new Runner(job, document.root, environment.matrix);
  return steps.flatMap((node): Step[] => {
    const run = at(node, "run");
    if (node.type !== "map") return [];
    return [
      run?.type === "scalar"
        ? { node, run, environment, shell: runner.shellOf(node) }
        : { node, run: undefined, environment, shell: {} },
    ];
  });
}

/** An anchor may share a script with a step of another language, or with a setting. */
function notOnlyShell(root: YamlNode | undefined, steps: readonly Step[]): Set<YamlNode> {
  const nodes = new Set(steps.map(({ node }) => node));
  const excluded = reachedFrom(itemsOf(root), (map, key) => key === "run" && nodes.has(map));
  for (const { run, shell } of steps) if (run && !shell.dialect) excluded.add(run);
  return excluded;
}

function sharedNamesOf(surroundings: Surroundings, steps: readonly Step[]): Set<string> {
  const { root, inherited } = surroundings;
  const owners = [root, ...jobsOf(root).flatMap((job) => [job, at(job, "container")])];
  const declared = owners.flatMap((owner) => [...entriesOf(at(owner, "env")).keys()]);
  const written = steps.flatMap(({ node, run }) => namesWrittenBy(run?.text ?? surroundings.actionOf(node) ?? ""));
  return new Set([...declared, ...written, ...inherited.keys()].map((name) => name.toUpperCase()));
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
