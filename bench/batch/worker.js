/** worker.js PROGRAM [TOOL]: measures one program. Without a tool, it only fills the cache. */
import { scratch } from "../debian.js";
import { measure, prepare } from "./columns.js";

const [name, tool] = process.argv.slice(2);
// The watched run can write to the temporary folder, so it gets one of its own.
process.env.TMPDIR = scratch();
if (tool) measure(name, tool);
else prepare(name);
