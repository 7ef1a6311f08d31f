/** The entry of the bundled command. It joins the two fronts, which know nothing of each other. */
import { main as runCommandLine } from "./cli/main.js";
import { serve } from "./server/server.js";

export { serveGroups } from "./cli/worker.js";

export function main(args: string[]): Promise<number> {
  return runCommandLine(args, serve);
}
