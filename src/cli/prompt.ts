/** Asking the user, from code that cannot wait for the event loop. */
import type * as ChildProcess from "node:child_process";
import { createRequire } from "node:module";
import { isTerminal, readLine, STDERR, write } from "./streams.js";

export const INTERRUPTED = Symbol();

const ASK = `process.stderr.write(process.argv[1]);
process.stdin.once("data", (line) => { process.stdout.write(line); process.stdin.destroy(); });`;

/** Undefined at the end of the input. The caller has to catch SIGINT to outlive a Ctrl-C. */
export function ask(question: string, input: number): string | undefined | typeof INTERRUPTED {
  if (!isTerminal(input)) {
    write(STDERR, question);
    return readLine(input);
  }
  // A caught signal does not end a blocking read. It does end a child process that reads for us.
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof ChildProcess;
  const { error, signal, stdout } = spawnSync(process.execPath, ["-e", ASK, question], {
    stdio: [input, "pipe", STDERR],
    encoding: "utf8",
  });
  if (error) throw error;
  return signal ? INTERRUPTED : stdout || undefined;
}
