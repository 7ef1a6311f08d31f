/** A run over files or standard input. */
import { openSync } from "node:fs";
import { createRequire } from "node:module";
import { relative } from "node:path";
import type * as V8 from "node:v8";
import { BUILT_IN } from "../../transforms/index.js";
import type { Transform } from "../engine/transform.js";
import { discover, type Discovery } from "../files/discover.js";
import { readBytes } from "../files/disk.js";
import { causeOf } from "../files/errors.js";
import { parseFileList } from "../files/file-list.js";
import { planRun, type Group, type Plan } from "../files/groups.js";
import { pathsOfKind } from "../files/libraries.js";
import { Survey } from "../files/survey.js";
import { JSON_ENVELOPE, type Envelope } from "../report/json.js";
import { sarifEnvelope } from "../report/sarif.js";
import { backedOutReport } from "../report/verification.js";
import { diffRootOf } from "./diff-root.js";
import { Filter } from "./filter.js";
import { Job } from "./job.js";
import type { Format, Options } from "./options.js";
import { loadTransforms } from "./plugins.js";
import { runGroups, threadsFor, type Settings } from "./pool.js";
import { Printer } from "./printer.js";
import { Progress } from "./progress.js";
import { outcomesOf } from "./render.js";
import { Review } from "./review.js";
import { save } from "./save.js";
import { isTerminal, readAll, STDERR, STDIN, STDOUT, usesColour, write } from "./streams.js";
import { UsageError } from "./usage-error.js";
import { Fixes } from "./verify/fixes.js";
import { recover } from "./verify/recovery.js";
import { Verifier } from "./verify/verifier.js";
import { version } from "./version.js";
import { Workspace } from "./workspace.js";

const MANY_FILES = 10;

/** Returns the exit status. */
export async function run(options: Options): Promise<number> {
  const chosen = await loadTransforms(options.transforms);
  const workspace = new Workspace(options.shell);
  const filter = options.targets[0] === "-" ? new Filter(options, workspace) : undefined;
  const progress = new Progress(!options.interactive);
  const discovery = filter ? undefined : await findScripts(options, workspace);
  const verifier = options.verify === undefined ? undefined : new Verifier(options.verify, options.verifyTimeout);
  if (discovery && verifier) await checkUntouched(discovery, verifier);
  const { paths, groups } = discovery ? plan(discovery, workspace, progress) : (filter as Filter).plan();

  const writes = options.write || options.interactive;
  const output = filter && writes ? STDERR : STDOUT;
  const settings = settingsFor(options, output, paths);
  const printer = new Printer(paths, output, envelopeFor(settings.format, chosen), settings, progress);
  for (const note of discovery?.notes ?? []) printer.note(note);
  for (const { path, message } of discovery?.errors ?? []) printer.problem({ path, message });
  if (discovery) printer.totals.passedOver = pathsOfKind(discovery.found, "host").length;

  const job = new Job(settings, chosen, workspace);
  if (filter) printer.add(filter.run(groups, (group) => outcomesOf(job.run(group), settings)));
  else if (verifier) await verifyGroups(groups, verifier, settings, job, printer, progress);
  else await fixGroups(groups, options, settings, job, printer);

  printer.finish();
  const { totals } = printer;
  if (settings.format === "diff" && settings.diffRoot && totals.changedFiles > 0)
    printer.note(`the diff's paths start from ${relative(".", settings.diffRoot)}, so apply it there`);
  printer.summarise(options.stats, options.proved && !options.interactive ? "waiting" : "skipped");
  return totals.errors > 0 ? 2 : options.check && totals.changedFiles > 0 ? 1 : 0;
}

function settingsFor(options: Options, output: number, paths: readonly string[]): Settings {
  const { transforms, unsafe, proved, ignoreShellcheck, shell } = options;
  const writes = options.write || options.interactive;
  const format = options.format ?? (writes ? undefined : "diff");
  const diffRoot = format === "diff" ? diffRootOf(paths) : undefined;
  const report = { format, writes, diffRoot, toTerminal: isTerminal(output), coloured: usesColour(output) };
  return { transforms, unsafe, proved, ignoreShellcheck, shell, ...report };
}

function envelopeFor(format: Format | undefined, chosen: readonly Transform[]): Envelope | undefined {
  if (format === "sarif") return sarifEnvelope(chosen.length > 0 ? chosen : BUILT_IN, version());
  return format === "json" ? JSON_ENVELOPE : undefined;
}

function readList(source: string | undefined): string[] {
  if (source === undefined) return [];
  try {
    return parseFileList(source === "-" ? readAll(STDIN) : readBytes(source));
  } catch (error) {
    throw new UsageError(`--files-from ${source}: ${causeOf(error)}`);
  }
}

async function findScripts(options: Options, workspace: Workspace): Promise<Discovery> {
  const discovery = await discover(options.targets, readList(options.filesFrom), workspace.selection(options));
  // A bad config stops the run before any file is touched.
  for (const path of pathsOfKind(discovery.found, "script")) workspace.configFor(path);
  recover(discovery.found.keys(), options.write || options.interactive);
  return discovery;
}

/** A file that the command itself writes is generated, and leaves the run. */
async function checkUntouched({ found, notes }: Discovery, verifier: Verifier): Promise<void> {
  for (const path of await verifier.checkUntouched(pathsOfKind(found, "script", "unmarked"))) {
    if (found.get(path) === "script") notes.push(`${path}: skipped, since it changed while the command ran`);
    found.delete(path);
  }
}

function plan({ found }: Discovery, workspace: Workspace, progress: Progress): Plan {
  const scripts = pathsOfKind(found, "script");
  if (scripts.length > MANY_FILES) favourShortRuns();
  return planRun(found, new Survey(workspace.loader, (done) => progress.count("read", done, scripts.length)));
}

/**
 * A run is over before V8 has finished inlining the large recursive functions, and each of its guesses about which
 * nodes will live long throws compiled code away. With less of both, it is faster.
 */
function favourShortRuns(): void {
  const { setFlagsFromString } = createRequire(import.meta.url)("node:v8") as typeof V8;
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=120 --no-allocation-site-pretenuring");
  // By default the heap may grow fourfold between full collections, and fills with the dead trees of finished files.
  setFlagsFromString("--heap-growing-percent=100");
}

function answersFrom({ filesFrom }: Options): number {
  try {
    return filesFrom === "-" ? openSync("/dev/tty", "r") : STDIN;
  } catch {
    throw new UsageError("--interactive with --files-from - needs a terminal for its answers");
  }
}

async function verifyGroups(
  groups: readonly Group[],
  verifier: Verifier,
  settings: Settings,
  job: Job,
  printer: Printer,
  progress: Progress,
): Promise<void> {
  const fixes = new Fixes(groups, job, settings, (done) => progress.count("checked", done, groups.length));
  progress.clear();
  const { outcomes, verification } = await verifier.apply(fixes);
  printer.totals.verification = verification;
  printer.add(outcomes);
  progress.clear();
  for (const fix of verification.backedOut) write(STDERR, backedOutReport(fix));
}

async function fixGroups(
  groups: readonly Group[],
  options: Options,
  settings: Settings,
  job: Job,
  printer: Printer,
): Promise<void> {
  const review = options.interactive ? new Review(answersFrom(options)) : undefined;
  const threads = review ? 1 : (options.jobs ?? threadsFor(groups));
  await runGroups(
    groups,
    threads,
    settings,
    (group) => outcomesOf(job.run(group, review?.approve), settings),
    async (outcomes) => {
      printer.add(settings.writes ? await save(outcomes) : outcomes);
      return !review?.hasQuit && (printer.isRead || settings.writes);
    },
  );
}
