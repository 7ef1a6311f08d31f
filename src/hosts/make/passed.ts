/** Variables that a makefile sets other than by an assignment of its own. */
import type { Assignment, Line, Makefile, Setting } from "./parser.js";

export const RUNS_MAKE = /\$[({]MAKE[)}]|(?<![\w.$/-])g?make\s/;
const COMMAND = /(?:"[^"]*"|'[^']*'|[^;&|])+/g;
const ARGUMENT = /(?<![^\s"'@;(])([A-Za-z_]\w*)=/g;
const QUOTED_WORD = /(?:"[^"]*"|'[^']*'|\\.|\$\([^()]*\)|[^\s;&|"'])*/y;
const EVALUATED = /(?:\$[({]eval\s+(?:(?:export|override)\s+)*|^\s*export\s+)([A-Za-z_]\w*)\s*[:+?!]*=/g;

/** On the command line of another make, which exports them, and through `$(eval …)`. `isOwn`: they have a place in the host. */
export function passedOn({ rules, defines, expanded }: Makefile, isOwn: boolean): Assignment[] {
  const bodies = defines.flatMap(({ body }) => body);
  const commands = [...rules.flatMap(({ recipe }) => recipe.filter((line) => typeof line !== "string")), ...bodies];
  const from = (lines: readonly Line[], settingsIn: (text: string) => Setting[]): Assignment[] =>
    lines.flatMap(({ text, start }) =>
      settingsIn(text).map((each) => ({
        ...each,
        start: isOwn ? start : 0,
        isConditional: true,
        isExported: true,
        targets: undefined,
      })),
    );
  const evaluating = expanded.filter(({ text }) => text.includes("eval"));
  return [
    ...from(commands, (text) => (RUNS_MAKE.test(text) && text.match(COMMAND)?.flatMap(argumentsOfMake)) || []),
    ...from([...evaluating, ...bodies], evaluatedIn),
  ];
}

function argumentsOfMake(command: string): Setting[] {
  if (!RUNS_MAKE.test(command)) return [];
  return Array.from(command.matchAll(ARGUMENT), ({ index, 0: left, 1: name = "" }) => {
    const quote = /["']/.exec(command.charAt(index - 1))?.[0] ?? "";
    const word = new RegExp(quote ? `[^${quote}]*` : QUOTED_WORD, "y");
    word.lastIndex = index + left.length;
    return { name, operator: "=", value: word.exec(command)?.[0].replace(/["'\\]/g, "") ?? "" };
  }).filter(({ name }) => name !== "SHELL");
}

/** Like the output of a command, the value is not worked out. */
function evaluatedIn(text: string): Setting[] {
  return Array.from(text.matchAll(EVALUATED), ([, name = ""]) => ({ name, operator: "!=", value: "$(value)" }));
}
