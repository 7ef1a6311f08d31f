/** watch.js PROGRAM FILE: the command that `--observe` watches. Does the first half of the work on a copy of this folder. */
import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { BATCH } from "../batch.js";
import { transcript } from "../harness.js";

const [name, file] = process.argv.slice(2);
const { watchedWork, masks } = BATCH[name];
// The probes keep their log in the temporary folder.
const lines = transcript({ work: watchedWork, masks }, { root: process.cwd() }, undefined, [tmpdir()]);
writeFileSync(file, lines.join("\n"), "latin1");
