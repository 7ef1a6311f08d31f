/** What a script passes to the other scripts that it runs. */
import { programName } from "../commands/command-line.js";
import { linesOf, type SourceFile } from "../flow/source-file.js";
import { flowOf } from "../flow/walker.js";
import { Program } from "../program/program.js";
import { argumentAt } from "./arguments.js";
import { Values } from "./index.js";
import * as V from "./lattice.js";

export type Packed = "list" | "pattern" | "words";

export interface ScriptCall {
  /** The file name of the script that is run. */
  name: string;
  line: number;
  /** For each argument, what it holds if that is more than one value. */
  packed: (Packed | undefined)[];
}

const SHELLS = /^(ba|da|k)?sh$/;

/** The calls of scripts with one of these names that pack several words, or a pattern, into an argument. */
export function packingCalls(file: SourceFile, names: ReadonlySet<string>): ScriptCall[] {
  const program = new Program([file]);
  const values = new Values(program, () => undefined);
  return flowOf(file).calls.items.flatMap(({ node }) => {
    const { name: command = "", args, options } = program.invocationOf(node);
    const script = SHELLS.test(command) ? options.operands[0] : undefined;
    const name = script ? (programName(script) ?? "") : command;
    if (!names.has(name)) return [];
    const first = script ? args.indexOf(script) + 1 : 0;
    const count = Math.min(9, args.length - first);
    const packed = Array.from({ length: count }, (_, index) =>
      packedIn(argumentAt(values, args, first, String(index + 1))),
    );
    return packed.some(Boolean) ? { name, line: linesOf(file).indexAt(node.start) + 1, packed } : [];
  });
}

function packedIn({ flags }: V.Value): Packed | undefined {
  if (flags & (V.LIST | V.NAMED_LIST)) return "list";
  return flags & V.PATTERN ? "pattern" : flags & V.TEXT ? "words" : undefined;
}
