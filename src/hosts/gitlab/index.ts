/** The shell in a GitLab CI file. `before_script` and `script` share one shell, and `after_script` has its own. */
import { cached } from "../../collections.js";
import type { Passage } from "../../engine/embedded/passage.js";
import type { EmbeddedScript, HostContent, Prelude } from "../../engine/embedded/script.js";
import { escapesMatching, type Escape } from "../../syntax/escaping.js";
import { preludeOf, variablesFor, type VariableFinder } from "../prelude.js";
import { looksLikeWindows, namesIn } from "../text.js";
import { at, entriesOf, reachedFrom, textAt, YamlDocument, type YamlNode, type YamlScalar } from "../yaml/document.js";
import { passageOf } from "../yaml/scalar.js";
import { Jobs, type Job } from "./jobs.js";
import { variablesIn } from "./variables.js";

const SHELLS = [["before_script", "script"], ["after_script"]];
const SCRIPT_KEYS = new Set(SHELLS.flat());
const NOT_JOBS = /^(default|include|stages|variables|workflow|image|services|cache|before_script|after_script|spec)$/;
const WINDOWS = /windows|nanoserver|servercore|powershell|pwsh|(?<![a-z])win(32|64|1[01]|20\d\d)?(?![a-z\d])/i;
/** Lines that stand in another file. */
const UNREAD: Prelude = { text: ". ./included\n" };

/** The lines of one shell of one job. */
interface Run {
  job: Job;
  lines: (YamlScalar | undefined)[];
  /** Only jobs of other files run it. */
  isTemplate: boolean;
}

export function readGitlab(text: string): HostContent {
  const document = new YamlDocument(text);
  const jobs = new Jobs(document);
  const finderFor = variablesIn(document.root, jobs);
  const runs = runsOf(document.root, jobs).map((run) => ({ ...run, find: finderFor(run.job) }));
  const excluded = usedAsData(document.root, runs);
  for (const run of runs)
    if (runsOnWindows(run, jobs, run.find)) for (const line of run.lines) if (line) excluded.add(line);

  const passages = new Map<YamlScalar, Passage | null>();
  const scripts = runs.flatMap(({ job, lines, isTemplate, find }): EmbeddedScript[] => {
    const own: Passage[] = [];
    const parts = lines.flatMap((line): (Passage | Prelude)[] => {
      if (!line) return [UNREAD];
      const isEditable = !excluded.has(line) && !(isTemplate && passages.has(line));
      const passage = isEditable && cached(passages, line, () => passageOf(text, line, inputsIn) ?? null);
      if (passage) own.push(passage);
      return [passage || { text: line.text, origin: line.start }, { text: "\n" }];
    });
    if (own.length === 0) return [];
    const prelude = preludeOf(variablesFor(parts, find), "-e");
    // The runner takes bash if the image has it, and sh otherwise.
    return [{ parts: [...prelude, ...parts], dialect: undefined, presumed: isTemplate || job.isIncomplete }];
  });
  return {
    scripts,
    passages: [...passages.values()].filter((passage) => passage !== null),
    outline: document.outline({ has: (scalar) => Boolean(passages.get(scalar)) }),
  };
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
function runsOnWindows({ job, lines }: Run, jobs: Jobs, find: VariableFinder): boolean {
  const image = jobs.setting(job, "image");
  const tags = jobs.linesOf(jobs.setting(job, "tags")).map((tag) => tag?.text ?? "");
  const values = tags.flatMap(namesIn).flatMap((name) => find(name)?.values ?? []);
  return (
    [...tags, ...values, ...(job.isIncomplete ? job.ancestors : [])].some((text) => WINDOWS.test(text)) ||
    /windows|nanoserver|servercore/i.test(textAt(image) ?? textAt(image, "name") ?? "") ||
    lines.some((line) => line && looksLikeWindows(line.text))
  );
}

/** `$[[ inputs.name ]]`, which GitLab fills in when it includes the file. */
function inputsIn(script: string): Escape[] {
  return escapesMatching(script, /\$\[\[.{0,1024}?\]\]/g, ([input]) => input).map((input) => ({
    ...input,
    kind: "hole",
  }));
}
