/** Records a simple command that has a name, and what it does to the flow. */
import {
  commandName,
  isName,
  leadingText,
  literalValue,
  NONE,
  withItem,
  type SimpleCommand,
  type Word,
} from "../../syntax/index.js";
import { programName } from "../commands/command-line.js";
import { parseTest, type Comparison } from "../commands/test-command.js";
import { recordBuiltin, setsVariables } from "./builtins.js";
import type { Call, CommandName, FileFlow } from "./model.js";
import type { Recorder } from "./recorder.js";

const STEERING = new Set(["command", "builtin", "break", "continue", "return", ".", "source"]);

export function isSourceCommand(name: string | undefined): boolean {
  return name === "." || name === "source";
}

export function recordCall(recorder: Recorder, node: SimpleCommand, exits: (name: string) => boolean): void {
  const { flow, scope, loop, branch, subshell } = recorder;
  const text = commandName(node);
  const command = text === undefined ? undefined : (flow.commands.get(text) ?? newCommand(recorder, text, exits));
  const call: Call = {
    scope,
    time: ++recorder.time,
    loop,
    node,
    command,
    branch,
    subshell,
    test: command?.effect === "tests" ? parseTest(node) : undefined,
    invocation: undefined,
  };
  // What a call changes is seen after it, and not at the call itself.
  recorder.time++;
  scope.calls = withItem(scope.calls, call);
  flow.calls.add(call, node.start);
  for (const { name, value } of node.assignments) {
    const mentions = recorder.mentions(name);
    mentions.prefixed = withItem(mentions.prefixed, value);
  }
  if (!command) return recordComputedCall(flow, call);
  command.calls = withItem(command.calls, call);
  if (call.test) for (const comparison of call.test.comparisons) recordNameTest(recorder, comparison);
  if (command.effect === "builtin") recordEffects(recorder, call, command.name);
  if (command.exits) recorder.dead = true;
}

/** `-v name` reads a variable without a `$`. */
export function recordNameTest(
  recorder: Recorder,
  { operator, operands }: Pick<Comparison, "operator" | "operands">,
): void {
  const word = operator === "-v" ? operands[0] : undefined;
  const name = literalValue(word);
  if (word && name && isName(name)) recorder.refer(name, word);
}

function recordComputedCall(flow: FileFlow, call: Call): void {
  flow.computedCalls.push(call);
  // `$SED` and `$dir/tool` name programs, not functions.
  const word = call.node.words[0] as Word;
  if (programName(word) === undefined) flow.dispatches.push({ call, prefix: leadingText(word), exact: false });
}

function newCommand({ flow }: Recorder, name: string, exits: (name: string) => boolean): CommandName {
  const effect =
    name === "[" || name === "test" ? "tests" : STEERING.has(name) || setsVariables(name) ? "builtin" : "none";
  const command: CommandName = { name, calls: NONE, effect, exits: exits(name) };
  flow.commands.set(name, command);
  return command;
}

function recordEffects(recorder: Recorder, call: Call, name: string): void {
  const { words } = call.node;
  const wrapped = name === "command" || name === "builtin";
  const builtin = wrapped ? (literalValue(words[1]) ?? "") : name;
  if (isSourceCommand(name)) recorder.flow.sourceCalls.push(call);
  else if (isSourceCommand(builtin)) recorder.flow.opaqueCalls.add(call);
  if (setsVariables(builtin)) recordBuiltin(recorder, call, builtin, words.slice(wrapped ? 2 : 1));
  if (builtin === "break" || builtin === "continue") recorder.endRound(words.length > 1 ? Infinity : 1);
  if (name === "return") recorder.mayHaveReturned = true;
  if (name === "return" || name === "break" || name === "continue") recorder.dead = true;
}
