/** Text that a script writes to a file which a shell will run. */
import { flatParts, type Facts, type SimpleCommand, type SourceFile } from "../../src/api.js";
import { perRound } from "../shared/per-round.js";
import { inputOf } from "./input.js";
import { launchOf, type Launch } from "./launchers.js";
import { keyOf, startOf } from "../shared/words.js";
import { SHELLS } from "./shells.js";
import type { CodeSource } from "./code.js";

const SCRIPT_NAME = /\.((ba)?sh|bashrc|(bash_)?profile)$/;
const SHELL_LINE = /^\s*#!\s*\S*(\/|env )(ba|da|k)?sh\b/;

/** The files that a script runs with a shell, or sources. */
const scriptsRunBy = perRound(
  (facts, file: SourceFile) =>
    new Set(
      facts.commandsIn(file).flatMap(({ words }) => {
        const {
          program = "",
          words: [, script],
        } = launchOf(facts, words);
        return script && (SHELLS.has(program) || program === "." || program === "source") ? keyOf(script) : [];
      }),
    ),
);

export function writtenScript(
  facts: Facts,
  command: SimpleCommand,
  { program, words }: Launch,
): CodeSource | undefined {
  if (program !== "cat" && program !== "tee" && program !== "echo") return undefined;
  const operands = words.slice(1).filter((word) => !/^-[aenE]+$/.test(startOf(word)));
  const output = command.redirects.find(({ descriptor, operator }) => /^1?>>?$/.test(descriptor + operator));
  const target = program === "tee" ? operands[0] : output?.target;
  const code = target && (program === "echo" ? operands : inputOf(command));
  if (!target || !code) return undefined;
  const [first] = "parts" in code ? code.parts : code.slice(0, 1).flatMap(flatParts);
  const isScript =
    (first !== undefined && "value" in first && SHELL_LINE.test(first.value)) ||
    SCRIPT_NAME.test(keyOf(target)) ||
    scriptsRunBy(facts, facts.fileOf(command)).has(keyOf(target));
  return isScript ? code : undefined;
}
