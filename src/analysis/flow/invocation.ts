/** A command line together with the functions that it calls. */
import { NONE, type SimpleCommand } from "../../syntax/index.js";
import { CommandLine } from "../commands/command-line.js";
import type { TestCommand } from "../commands/test-command.js";
import type { Scope } from "./model.js";
export class Invocation extends CommandLine {
  readonly functions: readonly Scope[];

  /** `test` is the command as a test, if the flow has already read it as one. */
  constructor(
    command: SimpleCommand,
    readonly callees: readonly Scope[],
    readonly test: TestCommand | undefined,
  ) {
    const isFunction = callees.length > 0 && callees[0]?.node !== undefined;
    super(command, isFunction);
    this.functions = isFunction ? callees : NONE;
  }
}
