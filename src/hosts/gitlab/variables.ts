/** The variables of a GitLab job. A pipeline's or a project's own settings override any of them. */
import { append, cached } from "../../collections.js";
import {
  ANYTHING,
  NOTHING,
  providedVariables,
  SET_NAME,
  shellQuoted,
  unknownVariable,
  type HostVariable,
  type VariableFinder,
} from "../prelude.js";
import { at, entriesOf, itemsOf, textAt, textsOf, type YamlNode } from "../yaml/document.js";
import { inherits, SHELLS, type Job, type Jobs } from "./jobs.js";
import type { Pipeline } from "./pipeline.js";

const PREDEFINED = providedVariables(
  "CI_PROJECT_DIR CI_BUILDS_DIR CI_CONFIG_PATH",
  `CI_COMMIT_SHA CI_COMMIT_SHORT_SHA CI_COMMIT_BEFORE_SHA CI_COMMIT_REF_NAME CI_COMMIT_REF_SLUG CI_DEFAULT_BRANCH
  CI_PROJECT_ID CI_PROJECT_NAME CI_PROJECT_PATH CI_PROJECT_PATH_SLUG CI_PROJECT_NAMESPACE CI_PROJECT_URL CI_REPOSITORY_URL
  CI_PIPELINE_ID CI_PIPELINE_IID CI_PIPELINE_URL CI_PIPELINE_SOURCE CI_JOB_ID CI_JOB_URL CI_JOB_TOKEN CI_JOB_NAME_SLUG
  CI_REGISTRY CI_REGISTRY_IMAGE CI_REGISTRY_USER CI_REGISTRY_PASSWORD CI_API_V4_URL CI_SERVER_URL CI_SERVER_HOST
  CI_SERVER_PORT CI_SERVER_PROTOCOL GITLAB_USER_LOGIN GITLAB_USER_EMAIL`,
);

const WRITES_FILE = />|\btee\b/;

/** Returns the finder for each job. */
export function variablesIn({ root, otherVariables }: Pipeline, jobs: Jobs): (job: Job) => VariableFinder {
  const ofOtherFiles = alternativesIn(otherVariables);
  const reported = dotenvNames(root, jobs);
  const ofWorkflow = alternativesIn(itemsOf(at(root, "workflow", "rules")).map((rule) => at(rule, "variables")));
  return ({ entries, variables }) => {
    const rules = itemsOf(jobs.resolved(entries.get("rules"))).flatMap((rule) => itemsOf(jobs.resolved(rule)));
    const matrix = itemsOf(jobs.resolved(at(entries.get("parallel"), "matrix")));
    const ofJob = alternativesIn([...rules.map((rule) => at(rule, "variables")), ...matrix]);
    const known = new Map<string, HostVariable | null>();
    const describe = (name: string): HostVariable | null => {
      const isInherited = inherits(entries, "variables", name);
      const global = isInherited && at(root, "variables", name);
      const usual = variables.get(name) ?? (isInherited ? ofOtherFiles.get(name) : undefined);
      const nodes = [usual ?? [], ofJob.get(name) ?? [], ofWorkflow.get(name) ?? []].flat();
      const fromReports = reported.has(name) ? [ANYTHING] : [];
      if (!nodes[0]) return PREDEFINED(name) ?? (reported.has(name) ? unknownVariable(name) : null);
      const isAlwaysSet =
        variables.has(name) || global || (matrix.length > 0 && matrix.every((each) => at(each, name)));
      return {
        name,
        values: [
          ...nodes.flatMap((node) => wordsOf(jobs.resolved(node))),
          ...(isAlwaysSet ? [] : [NOTHING]),
          ...fromReports,
        ],
        overridable: true,
        origin: nodes[0].start,
      };
    };
    return (name) => (/^[A-Za-z_]/.test(name) && cached(known, name, () => describe(name))) || undefined;
  };
}

/** A job with a `dotenv` report hands variables on to later ones. */
function dotenvNames(root: YamlNode | undefined, jobs: Jobs): Set<string> {
  const reporting = [...entriesOf(root)].flatMap(([name, node]) => {
    const job = node.type === "map" ? jobs.named(name) : undefined;
    return job && at(jobs.setting(job, "artifacts"), "reports", "dotenv") ? job : [];
  });
  const lines = reporting.flatMap((job) => SHELLS.flat().flatMap((key) => jobs.linesOf(jobs.setting(job, key))));
  const writing = lines.flatMap((line) => (line && WRITES_FILE.test(line.text) ? line.text : []));
  return new Set(writing.flatMap((text) => text.match(SET_NAME) ?? []));
}

function alternativesIn(maps: readonly (YamlNode | undefined)[]): Map<string, YamlNode[]> {
  const byName = new Map<string, YamlNode[]>();
  for (const map of maps) for (const [name, value] of entriesOf(map)) append(byName, name, value);
  return byName;
}

function wordsOf(node: YamlNode | undefined): string[] {
  if (node?.type !== "map") return node ? textsOf(node).map(wordOf) : [ANYTHING];
  const texts = [textAt(node, "value") ?? "", ...textsOf(at(node, "options"))];
  return texts.map(textAt(node, "expand") === "false" ? shellQuoted : wordOf);
}

/** GitLab expands `$NAME` and `${NAME}`, and `$$` is a dollar. */
function wordOf(text: string): string {
  const pieces = text.match(/\$\[\[.*?\]\]|\$\$|\$\{\w+\}|\$\w+|[^$]+|\$/g) ?? [""];
  return pieces
    .map((piece) =>
      piece.startsWith("$[") ? ANYTHING : /^\$[{\w]/.test(piece) ? `"${piece}"` : shellQuoted(piece.replace("$$", "$")),
    )
    .join("");
}
