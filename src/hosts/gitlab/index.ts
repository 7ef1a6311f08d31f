/** The shell in a GitLab CI file. `before_script` and `script` share one shell, and `after_script` has its own. */
import { cached } from "../../collections.js";
import type { Passage } from "../../engine/embedded/passage.js";
import type { EmbeddedScript, HostContent, Prelude } from "../../engine/embedded/script.js";
import { escapesMatching, type Escape } from "../../syntax/escaping.js";
import { ANYTHING, orUnknown, preludeOf, variablesFor, withoutSilencing, type VariableFinder } from "../prelude.js";
import { Skipped } from "../skipped.js";
import { namesIn, type Neighbours } from "../text.js";
import { isWindowsImage, namesWindows, windowsDoubt } from "../windows.js";
import { at, entriesOf, reachedFrom, textAt, YamlDocument, type YamlNode, type YamlScalar } from "../yaml/document.js";
import { passageOf } from "../yaml/scalar.js";
import { Jobs, SHELLS, type Job } from "./jobs.js";
import { pipelineOf } from "./pipeline.js";
import { variablesIn } from "./variables.js";

const SCRIPT_KEYS = new Set(SHELLS.flat());
const NOT_JOBS = /^(default|include|stages|variables|workflow|image|services|cache|before_script|after_script|spec)$/;
const INPUT = /\$\[\[.{0,1024}?\]\]/g;
/** Lines of a file that was not read. */
const UNREAD: Prelude = { text: ". ./included\n" };

/** The lines of one shell of one job. */
interface Run {
  job: Job;
  lines: (YamlScalar | undefined)[];
  /** Only jobs of other files run it. */
  isTemplate: boolean;
}

export function readGitlab(text: string, neighbours: Neighbours, name: string): HostContent {
  const document = new YamlDocument(text);
  const pipeline = pipelineOf(document.root, neighbours, name);
  const jobs = new Jobs(document, pipeline.root);
  const finderFor = variablesIn(pipeline, jobs);
  const all = runsOf(pipeline.root, jobs);
  const runs = all.filter(({ lines }) => lines.some(isOwn)).map((run) => ({ ...run, find: finderFor(run.job) }));
  const excluded = usedAsData(pipeline.root, all);
  const skipped = new Skipped("script");
  for (const run of runs) {
    const doubt = doubtAbout(run, jobs, run.find);
    const own = doubt ? run.lines.filter(isOwn) : [];
    if (doubt && own.some((line) => !excluded.has(line))) skipped.add(own[0]?.start ?? 0, doubt);
    for (const line of own) excluded.add(line);
  }

  const passages = new Map<YamlScalar, Passage | null>();
  const scripts = runs.flatMap(({ job, lines, isTemplate, find }): EmbeddedScript[] => {
    const own: Passage[] = [];
    const parts = lines.flatMap((line): (Passage | Prelude)[] => {
      if (!line) return [UNREAD];
      const isEditable = isOwn(line) && !excluded.has(line) && !(isTemplate && passages.has(line));
      const passage = isEditable && cached(passages, line, () => passageOf(text, line, inputsIn) ?? null);
      if (passage) own.push(passage);
      return [passage || asEvidence(line), { text: "\n" }];
    });
    if (own.length === 0) return [];
    const isIncomplete = pipeline.isIncomplete || job.isIncomplete || lines.includes(undefined);
    const prelude = preludeOf(variablesFor(parts, isIncomplete ? orUnknown(find, parts) : find), "-e");
    // Another file's job may go on from these lines, and use their variables.
    const sequel = isTemplate || pipeline.isOpen ? [UNREAD] : [];
    // The runner takes bash if the image has it, and sh otherwise.
    return [{ parts: [...prelude, ...parts, ...sequel], dialect: "sh" }];
  });
  return {
    scripts,
    passages: [...passages.values()].filter((passage) => passage !== null),
    outline: document.outline({ has: (scalar) => Boolean(passages.get(scalar)) }),
    notes: skipped.notes(),
  };
}

/** It stands in the file that is being read. */
function isOwn(line: YamlScalar | undefined): line is YamlScalar {
  return line !== undefined && line.end > 0;
}

function asEvidence({ text, start }: YamlScalar): Prelude {
  return { text: withoutSilencing(text).replace(INPUT, ANYTHING), origin: start || undefined };
}

/** The jobs come first, so that a template adds only the lines that none of them runs. */
function runsOf(root: YamlNode | undefined, jobs: Jobs): Run[] {
  const names = [...entriesOf(root)].flatMap(([name, { type }]) =>
    type === "map" && !NOT_JOBS.test(name) ? name : [],
  );
  const ofJob = (name: string, isTemplate: boolean): Run[] => {
    const job = jobs.named(name);
    return SHELLS.map((keys) => ({
      job,
      isTemplate,
      lines: keys.flatMap((key) => jobs.linesOf(jobs.setting(job, key))),
    }));
  };
  return [
    ...names.filter((name) => !name.startsWith(".")).flatMap((name) => ofJob(name, false)),
    ...[...names.filter((name) => name.startsWith(".")), "default"].flatMap((name) => ofJob(name, true)),
  ];
}

/** An anchor may share a scalar between a script and, say, a variable, which a fix must not change. */
function usedAsData(root: YamlNode | undefined, runs: readonly Run[]): Set<YamlNode> {
  const settings = runs.flatMap(({ job, isTemplate }) =>
    isTemplate ? [] : [...job.entries].flatMap(([key, value]) => (SCRIPT_KEYS.has(key) ? [] : value)),
  );
  return reachedFrom([...settings, ...entriesOf(at(root, "variables")).values()]);
}

/** The shell is a setting of the runner, so the job can only hint at it. */
function doubtAbout({ job }: Run, jobs: Jobs, find: VariableFinder): string | undefined {
  const textsAt = (key: string): string[] => jobs.linesOf(jobs.setting(job, key)).map((line) => line?.text ?? "");
  const withValues = (text: string): string[] => [text, ...namesIn(text).flatMap((name) => find(name)?.values ?? [])];
  const image = jobs.setting(job, "image");
  const isNamedWindows =
    [...textsAt("tags").flatMap(withValues), ...(job.isIncomplete ? job.ancestors : [])].some(namesWindows) ||
    withValues(textAt(image) ?? textAt(image, "name") ?? "").some(isWindowsImage);
  return windowsDoubt(SHELLS.flat().flatMap(textsAt), isNamedWindows);
}

/** `$[[ inputs.name ]]`, which GitLab fills in when it includes the file. */
function inputsIn(script: string): Escape[] {
  return escapesMatching(script, INPUT, ([input]) => input).map((input) => ({
    ...input,
    kind: "hole",
  }));
}
