/** What a program prints, as far as the tables and its arguments tell. */
import { type Node, type SimpleCommand, type Word } from "../../syntax/index.js";
import { outputOfProgram } from "../commands/outputs.js";
import { Invocation } from "../flow/invocation.js";
import { isSeveral } from "./arguments.js";
import { filterOutput } from "./filters.js";
import { Values } from "./index.js";
import * as V from "./lattice.js";

const SHAPES = {
  word: V.WORD,
  path: V.ONE | V.PATH,
  line: V.LINE,
  list: V.LIST | V.LINES | V.MAYBE_EMPTY,
  paths: V.LIST | V.LINES | V.MAYBE_EMPTY | V.PATH,
};

/** Undefined if it prints nothing. */
export function programOutput(
  values: Values,
  invocation: Invocation,
  command: SimpleCommand,
  piped: V.Value | undefined,
  origin: Node,
): V.Value | undefined {
  const filtered = filterOutput(values, invocation, command, piped);
  if (filtered !== undefined) return filtered ? V.valueOf(filtered, origin) : V.NOTHING;
  const { name = "", args } = invocation;
  const output = outputOfProgram(name, () => args.map((word) => outline(values, word)).join(" "));
  if (!output) return V.valueOf(V.OUTPUT | V.MAYBE_EMPTY, origin);
  if (output.shape === "nothing") return undefined;
  // A script that hides a command's errors expects it to fail at times.
  const mayBeSilent =
    output.mayBeSilent || (output.shape === "word" && command.redirects.some(({ descriptor }) => descriptor === "2"));
  const flags =
    SHAPES[output.shape] |
    (mayBeSilent ? V.NOT_FOUND : 0) |
    (output.padded ? V.PADDED : 0) |
    (output.code ? V.CODE : 0);
  return V.valueOf(output.copiesOperand ? flags | copiedFlags(values, invocation) : flags, origin);
}

/** A word as the table of outputs reads it. One that becomes several arguments is repeated. */
function outline(values: Values, word: Word): string {
  const textOf = (piece: string | V.Value): string =>
    typeof piece === "string"
      ? piece.replace(/\s/g, "␣")
      : piece.flags & V.OPTION
        ? "-_"
        : piece.flags & (V.TEXT | V.LIST)
          ? "_␣_"
          : "_";
  const text = values.pieces(word).map(textOf).join("");
  return isSeveral(values, word) ? `${text} ${text} ${text}` : text;
}

/** The base name of `gcc -m64` is still a command with an option. */
function copiedFlags(values: Values, { name, options: { operands } }: Invocation): number {
  const [operand] = operands;
  if (!operand) return 0;
  const { flags } = values.ofWord(operand);
  return flags & (V.PATTERN | (flags & V.PATTERN && V.WRITTEN) | (name === "basename" ? V.NAMED_LIST : 0));
}
