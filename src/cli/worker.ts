/** The entry point of a worker thread. */
import { parentPort, workerData } from "node:worker_threads";
import type { Group } from "../files/groups.js";
import { Job, type Settings } from "./job.js";
import { loadTransforms } from "./plugins.js";

const settings = workerData as Settings;
const job = new Job(settings, await loadTransforms(settings.transforms));
parentPort?.on("message", (group: Group) => parentPort?.postMessage(job.run(group)));
