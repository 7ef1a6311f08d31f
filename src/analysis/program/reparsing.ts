/** Whether a command's arguments may be parsed as shell code once more. */
import type { SimpleCommand } from "../../syntax/index.js";
import { isKnownCommand, runsCode } from "../commands/signatures.js";
import { Program } from "./program.js";

const MAX_FUNCTIONS = 50;

/** A function does if it, or one that it calls, runs such a command. A command that is not known may be such a function. */
export function reparsesArguments(program: Program, command: SimpleCommand): boolean {
  const { name, functions } = program.invocationOf(command);
  if (functions.length === 0) {
    if (name === undefined || runsCode(name)) return true;
    return program.opaqueCalls.size > 0 && !isKnownCommand(name);
  }
  const scopes = new Set(functions);
  for (const { calls } of scopes) {
    for (const call of calls) {
      if (scopes.size > MAX_FUNCTIONS || runsCode(program.invocationOf(call.node).name ?? "")) return true;
      for (const callee of program.callees(call)) scopes.add(callee);
    }
  }
  return false;
}
