/** What Linux tells of processes. Elsewhere the answers are empty, and process groups have to do. */
import { readdirSync, readFileSync } from "node:fs";
import { append } from "../collections.js";
import { codeOf, orNothing } from "../files/errors.js";

interface Status {
  pid: number;
  isDead: boolean;
  parent: number;
  session: number;
  started: string | undefined;
}

function statusOf(pid: number): Status | undefined {
  const line = orNothing(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  // The fields after the command's name, which may hold anything. See proc(5).
  const fields = line?.slice(line.lastIndexOf(")") + 2).split(" ");
  return (
    fields && {
      pid,
      isDead: fields[0] === "Z",
      parent: Number(fields[1]),
      session: Number(fields[3]),
      started: fields[19],
    }
  );
}

/** Tells a process from a later one with the same id. */
export function startOf(pid: number): string | undefined {
  return statusOf(pid)?.started;
}

export function isRunning(pid: number, started: string | undefined): boolean {
  const status = statusOf(pid);
  if (status) return !status.isDead && status.started === started;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** A process, the session that it leads, and their descendants. `timeout` and a shell with job control leave the group. */
export function processesOf(leader: number): number[] {
  const names = orNothing(() => readdirSync("/proc")) ?? [];
  const all = names.filter((name) => /^\d+$/.test(name)).flatMap((name) => statusOf(Number(name)) ?? []);
  const children = new Map<number, number[]>();
  for (const { pid, parent } of all) append(children, parent, pid);
  const found = new Set(all.filter((each) => each.session === leader || each.pid === leader).map(({ pid }) => pid));
  for (const pid of found) for (const child of children.get(pid) ?? []) found.add(child);
  return [...found];
}
