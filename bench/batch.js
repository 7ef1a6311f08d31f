/**
 * The programs of the first-contact figure, each with 40 or more hazards. They have the form that harness.js describes,
 * but the work comes as `setup`, and a `first` and a `second` half. It is model-written. A new figure needs a new batch,
 * whose work is written before any fixer sees the programs.
 */
import { MACHINES } from "./batch/machines.js";
import { SERVERS } from "./batch/servers.js";
import { TOOLS } from "./batch/tools.js";

export const BATCH = Object.fromEntries(
  Object.entries({ ...MACHINES, ...SERVERS, ...TOOLS })
    .sort(([one], [other]) => one.localeCompare(other))
    .map(([name, { setup, first, second, ...rest }]) => [
      name,
      { ...rest, work: [setup, first, second].join("\n"), watchedWork: [setup, first].join("\n") },
    ]),
);
