/** A run over files or standard input. */
import { openSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type * as V8 from "node:v8";
import { BUILT_IN } from "../../transforms/index.js";
import { discover, parseFileList, type Discovery } from "../files/discover.js";
import { decode } from "../files/encoding.js";
import { causeOf, FileError } from "../files/errors.js";
import { groupFiles } from "../files/groups.js";
import { rulesOf } from "../files/ignores.js";
import { JSON_ENVELOPE } from "../report/json.js";
import { sarifEnvelope } from "../report/sarif.js";
import { Job, type Outcome, type Settings } from "./job.js";
import type { Options } from "./options.js";
import { loadTransforms } from "./plugins.js";
import { runGroups, threadsFor } from "./pool.js";
import { Printer } from "./printer.js";
import { Review } from "./review.js";
import { save } from "./save.js";
import { isTerminal, readAll, STDERR, STDIN, STDOUT, usesColour, write } from "./streams.js";
import { UsageError } from "./usage-error.js";
import { version } from "./version.js";

const STANDARD_INPUT = "stdin";
const MANY_FILES = 10;

/** Returns the exit status. */
export async function run(options: Options): Promise<number> {
  const readsScript = options.targets[0] === "-";
  const writes = options.write || options.interactive;
  const output = readsScript && writes ? STDERR : STDOUT;
  const format = options.format ?? (writes ? undefined : "diff");
  const settings: Settings = {
    transforms: options.transforms,
    unsafe: options.unsafe,
    ignoreShellcheck: options.ignoreShellcheck,
    shell: options.shell,
    format,
    writes,
    toTerminal: isTerminal(output),
    coloured: usesColour(output),
  };
  const chosen = await loadTransforms(options.transforms);
  const job = new Job(settings, chosen);
  const { paths, errors, notes } = readsScript
    ? { paths: [STANDARD_INPUT], errors: [], notes: [] }
    : await findScripts(options, job);
  // A bad config stops the run before any file is touched.
  for (const path of paths) job.configs.at(dirname(resolve(path)));

  const envelope =
    format === "json"
      ? JSON_ENVELOPE
      : format === "sarif"
        ? sarifEnvelope(chosen.length > 0 ? chosen : BUILT_IN, version())
        : undefined;
  const printer = new Printer(paths, output, envelope);
  for (const note of notes) printer.note(note);
  for (const { path, message } of errors) printer.problem({ path, message });
  if (readsScript) printer.add(fixStandardInput(job, writes));
  else await fixPaths(paths, options, settings, job, printer);
  printer.finish();

  const { totals } = printer;
  if (printer.isRead || writes)
    write(
      STDERR,
      `${options.stats ? totals.statistics() : ""}${totals.summary(writes, format !== undefined && format !== "diff")}\n`,
    );
  return totals.errors > 0 ? 2 : options.check && totals.changedFiles > 0 ? 1 : 0;
}

function readList(source: string | undefined): string[] {
  if (source === undefined) return [];
  try {
    return parseFileList(source === "-" ? readAll(STDIN) : readFileSync(source));
  } catch (error) {
    throw new UsageError(`--files-from ${source}: ${causeOf(error)}`);
  }
}

function findScripts({ targets, filesFrom, excludes }: Options, job: Job): Promise<Discovery> {
  const patterns = excludes.map((pattern) => pattern.replace(/^\.\//, "/"));
  // A pattern is relative to the working folder, and also to each named folder, which may lie outside it.
  const given =
    patterns.length > 0
      ? [...new Set([".", ...targets].map((target) => resolve(target)))].map((folder) => rulesOf(folder, patterns))
      : [];
  return discover(targets, readList(filesFrom), (folder) => {
    const { exclude } = job.configs.at(folder);
    return exclude ? [...given, exclude] : given;
  });
}

/** As a filter, shmod passes on a script that it cannot fix, so that an editor's buffer is never emptied. */
function fixStandardInput(job: Job, writes: boolean): Outcome[] {
  const bytes = readAll(STDIN);
  let outcomes: Outcome[];
  try {
    outcomes = job.run({ paths: [STANDARD_INPUT], context: [] }, undefined, decode(STANDARD_INPUT, bytes));
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    outcomes = [{ kind: "failed", path: STANDARD_INPUT, problem: { path: STANDARD_INPUT, message: error.message } }];
  }
  const [outcome] = outcomes;
  if (writes) write(STDOUT, (outcome?.kind === "done" && outcome.replacement?.after) || bytes);
  return outcomes;
}

/**
 * A run is over before V8 has finished inlining the large recursive functions, and each of its guesses about which
 * nodes will live long throws compiled code away. With less of both, it is faster.
 */
function favourShortRuns(): void {
  const { setFlagsFromString } = createRequire(import.meta.url)("node:v8") as typeof V8;
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=120 --no-allocation-site-pretenuring");
}

function answersFrom({ filesFrom }: Options): number {
  try {
    return filesFrom === "-" ? openSync("/dev/tty", "r") : STDIN;
  } catch {
    throw new UsageError("--interactive with --files-from - needs a terminal for its answers");
  }
}

async function fixPaths(
  paths: string[],
  options: Options,
  settings: Settings,
  job: Job,
  printer: Printer,
): Promise<void> {
  if (paths.length > MANY_FILES) favourShortRuns();
  const review = options.interactive ? new Review(answersFrom(options)) : undefined;
  if (!review) printer.enableProgress();
  const groups = groupFiles(paths, job.loader, (done) => printer.progress("read", done));
  const threads = review ? 1 : (options.jobs ?? threadsFor(groups));
  await runGroups(
    groups,
    threads,
    settings,
    (group) => job.run(group, review?.approve),
    async (outcomes) => {
      printer.add(settings.writes ? await save(outcomes) : outcomes);
      return !review?.hasQuit && (printer.isRead || settings.writes);
    },
  );
}
