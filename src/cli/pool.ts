/** Runs groups on this thread and on workers. */
import { createRequire } from "node:module";
import type * as Os from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { statOf } from "../files/disk.js";
import type { Group } from "../project/groups.js";
import type { FixSettings } from "../project/job.js";
import type { RenderedOutcome } from "../report/outcome.js";
import type { ReportSettings } from "./render.js";

export type Settings = FixSettings & ReportSettings;

/** A worker compiles and warms up its own copy of the code, which pays off only with this much to do. */
const BYTES_PER_THREAD = 4_000_000;
const MAX_THREADS = 8;
/** Groups sent ahead to a worker, so that it does not wait while this thread is busy. */
const BACKLOG = 4;

export function threadsFor(paths: readonly string[]): number {
  if (paths.length < 2) return 1;
  const { availableParallelism } = createRequire(import.meta.url)("node:os") as typeof Os;
  // V8 keeps one more core busy with compiling and collecting garbage.
  const cores = Math.min(MAX_THREADS, availableParallelism() - 1);
  if (cores < 2) return 1;
  const sizeOf = (path: string): number => statOf(path)?.size ?? 0;
  const bytes = paths.reduce((sum, path) => sum + sizeOf(path), 0);
  return Math.max(1, Math.min(cores, Math.floor(bytes / BYTES_PER_THREAD)));
}

/** Calls `deliver` for each group, in any order, until it returns false. */
export async function runGroups(
  groups: Iterable<Group>,
  threads: number,
  settings: Settings,
  runHere: (group: Group) => RenderedOutcome[],
  deliver: (outcomes: RenderedOutcome[]) => Promise<boolean>,
): Promise<void> {
  const iterator = groups[Symbol.iterator]() as Iterator<Group, undefined>;
  const finished: RenderedOutcome[][] = [];
  let [awaited, wake] = [0, (): void => undefined];
  let failure: Error | undefined;
  const feed = (worker: Worker): void => {
    const group = iterator.next().value;
    if (!group) return;
    awaited++;
    worker.postMessage(group);
  };
  const workers: Worker[] = [];
  for (let count = 1; count < threads; count++) {
    const worker = new (await import("node:worker_threads")).Worker(new URL("../bin/worker.js", import.meta.url), {
      workerData: settings,
      resourceLimits: { stackSizeMb: 4 },
    });
    worker.on("message", (outcomes: RenderedOutcome[]) => {
      awaited--;
      finished.push(outcomes);
      feed(worker);
      wake();
    });
    worker.on("error", (error) => {
      failure = error;
      wake();
    });
    workers.push(worker);
  }
  for (let round = 0; round < BACKLOG; round++) workers.forEach(feed);
  try {
    for (;;) {
      if (failure) throw failure;
      const group = finished.length === 0 ? iterator.next().value : undefined;
      const outcomes = group ? runHere(group) : finished.shift();
      if (outcomes && !(await deliver(outcomes))) return;
      if (!outcomes && awaited === 0) return;
      if (!outcomes) await new Promise<void>((resolve) => (wake = resolve));
      else if (workers.length > 0) await setImmediate();
    }
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
