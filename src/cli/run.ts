/** A run over files or standard input. */
import { openSync } from "node:fs";
import { createRequire } from "node:module";
import { relative } from "node:path";
import type * as V8 from "node:v8";
import { BUILT_IN } from "../../transforms/index.js";
import type { Transform } from "../engine/transform.js";
import { discover, type Discovery } from "../project/discover.js";
import { readBytes } from "../files/disk.js";
import { causeOf } from "../files/errors.js";
import { locateListed, parseFileList } from "../files/file-list.js";
import { Baselines, vanishedFrom } from "../project/baseline/baselines.js";
import type { Group, Plan } from "../project/groups.js";
import { pathsOfKind } from "../project/libraries.js";
import { planRun } from "../project/plan.js";
import { unusedNames } from "../project/unused-names.js";
import type { RenderedOutcome } from "../report/outcome.js";
import { printablePath } from "../report/terminal.js";
import { JSON_ENVELOPE, type Envelope } from "../report/json.js";
import { sarifEnvelope } from "../report/sarif.js";
import { diffRootOf } from "./diff-root.js";
import { Filter } from "./filter.js";
import { Job, type GroupResult } from "../project/job.js";
import { onlyRecords, type Format, type Options } from "./options.js";
import { loadTransforms } from "./plugins.js";
import { runGroups, threadsFor, type Settings } from "./pool.js";
import { Printer } from "./printer.js";
import { Progress } from "./progress.js";
import { record } from "./recording.js";
import { outcomesOf } from "./render.js";
import { Review } from "./review.js";
import { save } from "./save.js";
import { isTerminal, note, readAll, STDERR, STDIN, STDOUT, usesColour, write } from "./streams.js";
import { UsageError } from "../project/usage-error.js";
import { Trials } from "./trials.js";
import { version } from "./version.js";
import { Workspace } from "../project/workspace.js";

const MANY_FILES = 10;
const STATUS_AFTER_SIGINT = 130;

/** Returns the exit status. */
export async function run(options: Options): Promise<number> {
  const chosen = await loadTransforms(options.transforms);
  const workspace = new Workspace(options);
  const filter = options.targets[0] === "-" ? new Filter(options, workspace) : undefined;
  const progress = new Progress(!options.interactive && !options.quiet);
  const discovery = filter ? undefined : await findScripts(options, workspace);
  if (discovery && options.showFiles) return showFiles(discovery, workspace, progress, options.quiet);
  const trials = new Trials(options);
  if (discovery) await trials.prepare(discovery);
  const plan = discovery && planFor(discovery, workspace, progress);
  const paths = plan?.paths ?? [(filter as Filter).path];

  const writes = options.write || options.interactive;
  const output = filter && writes ? STDERR : STDOUT;
  const settings = settingsFor(options, output, paths);
  const printer = new Printer(paths, output, envelopeFor(settings.format, chosen), settings, progress);
  if (discovery) tellOf(discovery, options, workspace, printer);

  const job = new Job(settings, chosen, workspace);
  if (plan && onlyRecords(options)) return recordOnly(plan, discovery.tops, job, printer, progress);
  const review = options.interactive ? new Review(answersFrom(options), paths.length) : undefined;
  const finished = new Set<string>();
  const deliver = (outcomes: readonly RenderedOutcome[]): boolean => {
    for (const { kind, path } of outcomes) if (kind === "done") finished.add(path);
    printer.add(outcomes);
    return printer.isRead || writes || options.updatesBaseline;
  };
  let observed: readonly Group[] = [];
  if (filter) deliver(filter.run((group) => outcomesOf(job.run(group), settings)));
  if (plan) {
    const threads = Math.min(paths.length, options.jobs ?? threadsFor(paths));
    const fix = (groups: Iterable<Group>): Promise<void> => fixGroups(groups, threads, settings, job, deliver, review);
    const runsCommand = options.verify !== undefined || options.observe.length > 0;
    const context = { settings, job, printer, progress, deliver };
    if (runsCommand) observed = await trials.run([...plan.groups()], context, fix);
    else await fix(review ? plan.groups() : plan.groupsInAnyOrder());
  }

  const { totals } = printer;
  const records = discovery && options.updatesBaseline && !review?.wasInterrupted;
  if (records) {
    // Fingerprints are of the files as they now stand. A file that could not be written keeps the entries that it had.
    const now = new Workspace(options);
    const groups = writes ? planRun(discovery, now).plan.groupsInAnyOrder() : observed;
    const select = (result: GroupResult): GroupResult => ({
      ...result,
      fixed: result.fixed.filter(({ path }) => finished.has(path)),
    });
    const recording = { job: new Job(settings, chosen, now), groups, folders: discovery.tops, select };
    for (const text of record(recording)) printer.note(text);
    totals.stale = 0;
  }
  printer.finish();
  if (settings.format === "diff" && settings.diffRoot && totals.changedFiles > 0)
    printer.note(`the diff's paths start from ${relative(".", settings.diffRoot)}, so apply it there`);
  printer.summarise(options.stats, options.proved && !options.interactive ? "waiting" : "skipped");
  if (review?.wasInterrupted) return STATUS_AFTER_SIGINT;
  return totals.errors > 0 ? 2 : options.check && totals.changedFiles > 0 ? 1 : 0;
}

/** What is known before any file is fixed. */
function tellOf(
  { found, tops, notes, errors }: Discovery,
  options: Options,
  workspace: Workspace,
  printer: Printer,
): void {
  for (const text of notes) printer.note(text);
  for (const { path, message } of errors) printer.problem({ path, message });
  const whole = options.excludes.length > 0 ? [] : tops;
  for (const { path, message } of unusedNames(found, whole, workspace)) printer.note(`${path}: warning: ${message}`);
  printer.totals.passedOver = pathsOfKind(found, "host").length;
  for (const baseline of workspace.baselines?.around(pathsOfKind(found, "script"), tops) ?? [])
    for (const name of vanishedFrom(baseline, tops)) printer.totals.stale += baseline.entries.get(name)?.length ?? 0;
}

function recordOnly(plan: Plan, folders: readonly string[], job: Job, printer: Printer, progress: Progress): number {
  let done = 0;
  const select = (result: GroupResult): GroupResult => {
    for (const outcome of result.unfixed)
      if (outcome.kind === "failed") printer.problem(outcome.problem);
      else printer.note(`${outcome.path}: ${outcome.note}`);
    progress.count("checked", (done += result.fixed.length), plan.paths.length);
    return result;
  };
  for (const text of record({ job, groups: plan.groupsInAnyOrder(), folders, select })) printer.note(text);
  return printer.totals.errors > 0 ? 2 : 0;
}

function settingsFor(options: Options, output: number, paths: readonly string[]): Settings {
  const { transforms, unsafe, proved, ignoreShellcheck, shell, config, usesBaseline, quiet } = options;
  const writes = options.write || options.interactive;
  const format = options.format ?? (writes ? undefined : "diff");
  const diffRoot = format === "diff" ? diffRootOf(paths) : undefined;
  const report = { format, writes, diffRoot, toTerminal: isTerminal(output), coloured: usesColour(output) };
  return { transforms, unsafe, proved, ignoreShellcheck, shell, config, usesBaseline, quiet, ...report };
}

function envelopeFor(format: Format | undefined, chosen: readonly Transform[]): Envelope | undefined {
  if (format === "sarif") return sarifEnvelope(chosen.length > 0 ? chosen : BUILT_IN, version());
  return format === "json" ? JSON_ENVELOPE : undefined;
}

function readList(source: string | undefined): string[] {
  if (source === undefined) return [];
  try {
    return locateListed(parseFileList(source === "-" ? readAll(STDIN) : readBytes(source)));
  } catch (error) {
    throw new UsageError(`--files-from ${source}: ${causeOf(error)}`);
  }
}

async function findScripts(options: Options, workspace: Workspace): Promise<Discovery> {
  const [named, listed] = options.asFound ? [[], options.targets] : [options.targets, []];
  const discovery = await discover(named, [...listed, ...readList(options.filesFrom)], workspace.selection(options));
  // A bad config or baseline stops the run before any file is touched.
  for (const path of pathsOfKind(discovery.found, "script")) workspace.configFor(path);
  if (options.config) workspace.configFor(".");
  const baselines = options.updatesBaseline ? new Baselines() : workspace.baselines;
  baselines?.around(pathsOfKind(discovery.found, "script", "unmarked"), discovery.tops);
  return discovery;
}

function planFor(discovery: Discovery, workspace: Workspace, progress: Progress): Plan {
  const scripts = pathsOfKind(discovery.found, "script");
  if (scripts.length > MANY_FILES) favourShortRuns();
  const { plan, notes } = planRun(discovery, workspace, (done) => progress.count("read", done, scripts.length));
  discovery.notes.push(...notes);
  return plan;
}

function showFiles(discovery: Discovery, workspace: Workspace, progress: Progress, quiet: boolean): number {
  const { paths } = planFor(discovery, workspace, progress);
  progress.clear();
  write(STDOUT, paths.map((path) => `${printablePath(path)}\n`).join(""));
  if (!quiet) for (const text of discovery.notes) note(text);
  for (const { path, message } of discovery.errors) note(`${path}: ${message}`);
  return discovery.errors.length > 0 ? 2 : 0;
}

/**
 * A run is over before V8 has finished inlining the large recursive functions, and each of its guesses about which
 * nodes will live long throws compiled code away. With less of both, it is faster.
 */
function favourShortRuns(): void {
  const { setFlagsFromString } = createRequire(import.meta.url)("node:v8") as typeof V8;
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=120 --no-allocation-site-pretenuring");
  // By default the heap may grow fourfold between full collections, and fills with the dead trees of finished files.
  setFlagsFromString("--heap-growing-percent=30");
}

function answersFrom({ filesFrom }: Options): number {
  try {
    return filesFrom === "-" ? openSync("/dev/tty", "r") : STDIN;
  } catch {
    throw new UsageError("--interactive with --files-from - needs a terminal for its answers");
  }
}

async function fixGroups(
  groups: Iterable<Group>,
  threads: number,
  settings: Settings,
  job: Job,
  deliver: (outcomes: readonly RenderedOutcome[]) => boolean,
  review: Review | undefined,
): Promise<void> {
  if (review) return review.run(groups, job, async (result) => void deliver(await save(outcomesOf(result, settings))));
  await runGroups(
    groups,
    threads,
    settings,
    (group) => outcomesOf(job.run(group), settings),
    async (outcomes) => deliver(settings.writes ? await save(outcomes) : outcomes),
  );
}
