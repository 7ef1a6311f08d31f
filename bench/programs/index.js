/**
 * The programs whose runs give labels, in the form that harness.js describes. Each has 40 or more hazards. The work is
 * model-written, and was written before any rewrite was read. The lists deal them to the halves in order of name.
 */
import { INSTALLERS } from "./installers.js";
import { NETWORK } from "./network.js";
import { SYSTEM } from "./system.js";
import { TOOLS } from "./tools.js";

export const PROGRAMS = { ...INSTALLERS, ...NETWORK, ...SYSTEM, ...TOOLS };
