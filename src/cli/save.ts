/** `--write`. */
import { setImmediate } from "node:timers/promises";
import { FileError } from "../files/errors.js";
import { replaceFiles } from "../files/write.js";
import type { RenderedOutcome } from "../report/outcome.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Holds back the signals that can be caught until `action` is done, so that they never land between two files. */
async function undisturbed(action: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const remember = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of SIGNALS) process.on(signal, remember);
  try {
    action();
  } finally {
    // Signals arrive between two turns of the event loop.
    await setImmediate();
    await setImmediate();
    for (const signal of SIGNALS) process.off(signal, remember);
    if (received) process.kill(process.pid, received);
  }
}

/** Writes a group's files, together where one fix spans several. Returns the outcomes, with failed writes marked. */
export async function save(outcomes: readonly RenderedOutcome[]): Promise<RenderedOutcome[]> {
  const byPath = new Map(outcomes.map((outcome) => [outcome.path, outcome]));
  const settled = new Set<string>();
  for (const outcome of outcomes) {
    if (outcome.kind !== "done" || !outcome.replacement || settled.has(outcome.path)) continue;
    const together = new Set([outcome.path]);
    const replacements = [];
    for (const path of together) {
      const member = byPath.get(path);
      settled.add(path);
      if (member?.kind !== "done" || !member.replacement) continue;
      replacements.push(member.replacement);
      byPath.set(path, { ...member, replacement: undefined });
      for (const partner of member.partners) together.add(partner);
    }
    try {
      await undisturbed(replaceFiles.bind(undefined, replacements));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      for (const path of together)
        byPath.set(path, { kind: "skipped", path, note: `not written, because of ${error.path}` });
      byPath.set(error.path, {
        kind: "failed",
        path: error.path,
        problem: { path: error.path, message: error.message },
      });
    }
  }
  return [...byPath.values()];
}
