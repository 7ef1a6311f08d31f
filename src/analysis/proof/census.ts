/** All that a script can do to its own variables, as far as it consists of constructs that are understood. */
import { append } from "../../collections.js";
import {
  attached,
  walkNamed,
  type Assignment,
  type Node,
  type Script,
  type SimpleCommand,
  type Word,
} from "../../syntax/index.js";
import { tryParse } from "../../syntax/try-parse.js";
import { effectOf, isBuiltin } from "./builtins.js";

/** A word whose value is assigned, the words of a loop, or something that is not followed. */
export type Write = { assigns: Word } | { loopsOver: Word[] } | "unknown";

export interface Census {
  /** Of the statements that are understood. */
  writes: Map<string, Write[]>;
  functions: Set<string>;
  /** Where the first top-level statement starts that is not understood. From there on anything may happen. */
  understoodUntil: number;
}

/** Setting one of these changes how the shell reads or expands words. */
const STEERS_THE_SHELL = /^(IFS|GLOBIGNORE|POSIXLY_CORRECT|PS4|BASH_\w+)$/;

export const censusOf = attached(({ body }: Script): Census => {
  const census: Census = { writes: new Map(), functions: new Set(), understoodUntil: Infinity };
  const gap = body.statements.find((statement) => !takeIn(census, statement));
  return { ...census, understoodUntil: gap?.start ?? Infinity };
});

/** Returns whether all of the code is understood. */
function takeIn(census: Census, code: Node): boolean {
  let isUnderstood = true;
  walkNamed(code, (node) => (isUnderstood &&= takeInNode(census, node)));
  return isUnderstood;
}

function takeInNode(census: Census, node: Node): boolean {
  switch (node.type) {
    case "SimpleCommand":
      return takeInCommand(census, node);
    case "Assignment":
      return isSeparatorOfRead(node) || record(census, node.name, writeOf(node));
    case "For":
      return record(census, node.name, node.words && !node.select ? { loopsOver: node.words } : "unknown");
    case "Parameter":
      return !node.operator.endsWith("=") || (!node.prefix && record(census, node.name, "unknown"));
    case "ArithmeticName":
      // A number is as good as any value that is proved.
      return !STEERS_THE_SHELL.test(node.name);
    case "Redirect":
      return !node.descriptor.startsWith("{");
    case "FunctionDefinition":
      census.functions.add(node.name);
      return !isBuiltin(node.name);
    case "Substitution":
    case "Heredoc":
      return node.unparsed === undefined;
    default:
      return ONLY_HOLD_OTHERS.has(node.type);
  }
}

const ONLY_HOLD_OTHERS = new Set(
  `Script List AndOr Pipeline Background Group Subshell If While ArithmeticFor Case CaseArm ArithmeticCommand Conditional Test
  TestGroup Word DoubleQuoted Arithmetic Literal Escape SingleQuoted AnsiQuoted`.split(/\s+/),
);

function takeInCommand(census: Census, command: SimpleCommand): boolean {
  const effect = effectOf(command);
  if (!effect?.sets.every((name) => record(census, name, "unknown"))) return false;
  const handler = effect.runsLater === undefined ? undefined : tryParse(effect.runsLater);
  return effect.runsLater === undefined || (handler !== undefined && takeIn(census, handler));
}

function writeOf({ value, elements, subscript, append }: Assignment): Write {
  return elements || subscript || append ? "unknown" : { assigns: value };
}

function record({ writes }: Census, name: string, write: Write): boolean {
  append(writes, name, write);
  return !STEERS_THE_SHELL.test(name);
}

/** `IFS=: read …` holds for that command alone. */
export function isSeparatorOfRead({ name, parent }: Assignment): boolean {
  const [first] = parent?.type === "SimpleCommand" ? (parent.words[0]?.parts ?? []) : [];
  return name === "IFS" && first?.type === "Literal" && first.text === "read";
}
