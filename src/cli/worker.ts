import type { MessagePort } from "node:worker_threads";
import type { Group } from "../files/groups.js";
import { Job, type Settings } from "./job.js";
import { loadTransforms } from "./plugins.js";

/** What a worker thread does: answers each group with its outcomes. */
export async function serveGroups(thread: { parentPort: MessagePort; workerData: Settings }): Promise<void> {
  const { parentPort, workerData: settings } = thread;
  const job = new Job(settings, await loadTransforms(settings.transforms));
  parentPort.on("message", (group: Group) => parentPort.postMessage(job.run(group)));
}
