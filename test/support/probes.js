import { parseFile } from "../../src/analysis/flow/source-file.js";
import { withProbes } from "../../src/trial/probes/insert.js";
import { ProbeLog } from "../../src/trial/probes/log.js";
import { isInstalled } from "./shell.js";

export const SHELLS = ["bash", "bash3.2", "dash", "busybox sh"].filter((shell) => isInstalled(shell.split(" ")[0]));

/** A script with every probe that it can take, under the name main.sh. */
export function probed(script) {
  const log = ProbeLog.create();
  return { log, text: withProbes(parseFile("main.sh", script, true, {}), log, () => true) };
}

/** bash quotes the word of a bad redirection as it is written, with its probe. */
export function withoutWords(errors) {
  return errors.replace(/(line \d+): .*: ambiguous redirect/g, "$1: ambiguous redirect");
}
