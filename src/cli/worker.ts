import type { MessagePort } from "node:worker_threads";
import { keepWorkingFolderExact } from "../files/disk.js";
import type { Group } from "../project/groups.js";
import { Job } from "../project/job.js";
import { loadTransforms } from "./plugins.js";
import type { Settings } from "./pool.js";
import { outcomesOf } from "./render.js";
import { Workspace } from "../project/workspace.js";

/** What a worker thread does: answers each group with its outcomes. */
export async function serveGroups(thread: { parentPort: MessagePort; workerData: Settings }): Promise<void> {
  const { parentPort, workerData: settings } = thread;
  keepWorkingFolderExact();
  const job = new Job(settings, await loadTransforms(settings.transforms), new Workspace(settings));
  parentPort.on("message", (group: Group) => parentPort.postMessage(outcomesOf(job.run(group), settings)));
}
