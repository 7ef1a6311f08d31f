/** One run of the user's command. */
import type * as ChildProcess from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { orNothing } from "../files/errors.js";
import { processesOf } from "./processes.js";

export interface Verdict {
  passed: boolean;
  /** Such as "exited with status 2". */
  ending: string;
  seconds: number;
  /** The last lines of its output and errors. */
  tail: string[];
}

const TAIL_BYTES = 8192,
  TAIL_LINES = 10;
/** Time for a command to clean up after SIGTERM, and for its last output to arrive. */
const GRACE_MS = 2000,
  DRAIN_MS = 200;
/** The longest delay that a timer takes. */
const FOREVER_MS = 2 ** 31 - 1;

/** Descriptor 3 closes when shmod dies, even by SIGKILL, and the watcher then ends the command's process group. */
const WATCHED = `( { trap '' TERM; read -r _ <&3; kill -s KILL 0; } >/dev/null 2>&1 & ); exec sh -c "$1" 2>&1 3<&-`;

function signalAll(pids: readonly number[], signal: NodeJS.Signals): void {
  for (const pid of pids) orNothing(() => process.kill(pid, signal));
}

function lastLines(output: Buffer): string[] {
  const text = stripVTControlCharacters(output.toString("utf8")).trimEnd();
  return text ? text.split(/\r?\n/).slice(-TAIL_LINES) : [];
}

/** Whether `event` came within the time, and before `signal`. */
async function comesInTime(event: Promise<unknown>, ms: number, signal?: AbortSignal): Promise<boolean> {
  const over = new AbortController();
  const either = signal ? AbortSignal.any([signal, over.signal]) : over.signal;
  const late = sleep(Math.min(ms, FOREVER_MS), false, { signal: either }).catch(() => false);
  return Promise.race([event.then(() => true), late]).finally(() => over.abort());
}

function shell(args: string[], options: ChildProcess.SpawnOptions): ChildProcess.ChildProcess {
  const { spawn } = createRequire(import.meta.url)("node:child_process") as typeof ChildProcess;
  return spawn("sh", ["-c", ...args], options);
}

function endingOf({ exitCode, signalCode }: ChildProcess.ChildProcess): string {
  return signalCode ? `was ended by ${signalCode}` : `exited with status ${exitCode}`;
}

/** With the user's terminal, and no time limit. What it leaves in the background is the user's. */
export async function runAttached(
  command: string,
  output: number,
  interrupt: AbortSignal,
): Promise<Pick<Verdict, "passed" | "ending">> {
  const child = shell([command], { stdio: ["inherit", output, "inherit"] });
  await once(child, "spawn");
  const exited = once(child, "exit");
  if (!(await comesInTime(exited, Infinity, interrupt))) {
    const processes = processesOf(child.pid as number).concat(child.pid as number);
    // The terminal sends Ctrl-C to the command too, which may be cleaning up.
    if (interrupt.reason === "SIGINT") await comesInTime(exited, GRACE_MS);
    signalAll(processes, "SIGTERM");
    if (!(await comesInTime(exited, GRACE_MS))) signalAll(processes, "SIGKILL");
  }
  return { passed: child.exitCode === 0, ending: endingOf(child) };
}

/** In a session of its own, which ends with it. */
export async function runCommand(command: string, limitSeconds: number, interrupt: AbortSignal): Promise<Verdict> {
  const start = performance.now();
  const child = shell([WATCHED, "sh", command], {
    detached: true,
    stdio: ["ignore", "pipe", "ignore", "pipe"],
  });
  await once(child, "spawn");
  const [pid, stdout] = [child.pid as number, child.stdout as NodeJS.ReadableStream];
  let output = Buffer.alloc(0);
  stdout.on("data", (chunk: Buffer) => (output = Buffer.concat([output, chunk]).subarray(-TAIL_BYTES)));
  const [exited, drained] = [once(child, "exit"), once(stdout, "close")];

  const isInTime = await comesInTime(exited, limitSeconds * 1000, interrupt);
  const seconds = (performance.now() - start) / 1000;
  const processes = [-pid, ...processesOf(pid)];
  if (!isInTime) {
    signalAll(processes, "SIGTERM");
    await comesInTime(exited, GRACE_MS);
  }
  signalAll([...processes, ...(isInTime ? [] : processesOf(pid))], "SIGKILL");
  await comesInTime(drained, DRAIN_MS);
  for (const stream of child.stdio) stream?.destroy();

  return {
    passed: isInTime && child.exitCode === 0,
    ending: isInTime ? endingOf(child) : `timed out after ${seconds.toFixed(1)} s`,
    seconds,
    tail: lastLines(output),
  };
}
