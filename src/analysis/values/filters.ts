/**
 * What `sed`, `cut`, `head` and the like make of their input. The patterns match a command's arguments after quote
 * removal, joined by blanks.
 */
import * as V from "./lattice.js";

export const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"), "s");

const COUNTS = /^[ef]?grep (\S+ )*(-\w*c\w*|--count)( |$)/;
const KEEPS_ONE_LINE = anyOf(
  /^(head|tail) (-n ?1|-1)( |$)/,
  /^[ef]?grep (\S+ )*-m ?1 /,
  /^sed (-e )?1q$/,
  /^[gmn]?awk .*print[^}]*; *exit/,
);
const MAKES_LIST = /^tr (?!-\w*d)(\S+ )+(\s|\\[nt]|\\0[14][012]|\[:(space|blank):\])$/;
const SPLITS_LINES = anyOf(
  /^[ef]?grep (\S+ )*-\w*o/,
  /^[gmn]?awk .*((for|while) ?\(|print[^}]*; *print)/,
  /^sed (-e )?p$/,
);
const KEEPS_ONE_WORD = anyOf(
  /^[gmn]?awk (?!.*-F)[^{]*\{ ?print \$([1-9]|NF) ?;?( ?exit ?;?)? ?\}/,
  /^cut (-d ? {2}-f ?\d+|-f ?\d+ -d ? )$/,
  /^tr -d (\s|\[:space:\])$/,
);
const PRINTS_OWN_TEXT = anyOf(
  /^[gmn]?awk .*(print[^}]*[,"]|\$\d ?=[^=])/,
  /^cut .*--output-delimiter/,
  /^uniq -c|^cat -[nb]/,
);
/** The part after the colon of `key: value` starts with a blank, and so does a count. */
const LEAVES_BLANKS = anyOf(/^cut (?=.*-d ?:).*-f ?2-?( |$)/, /^[gmn]?awk -F ?: .*print \$2\b/, /^uniq -c/);

/** The text that a sed script's `s` and `y` commands put in. */
function sedReplacements(script: string): string {
  const commands = script.matchAll(/[sy]([^\w\s])(?:\\.|(?!\1)[^\\])*\1((?:\\.|(?!\1)[^\\])*)\1/gs);
  return Array.from(commands, (match) => match[2]).join("");
}

/** The flags of a filter's output. It has no more lines than its input, and one field of one line is one word. */
export function filtered(command: string, input: number | undefined): number {
  if (input !== undefined && COUNTS.test(command)) return V.WORD;
  const given = input ?? V.OUTPUT;
  const written = command.startsWith("sed ") ? sedReplacements(command) : "";
  const hasBlanks = given & (V.UNKNOWN | V.TEXT | V.LIST);
  const added =
    V.MAYBE_EMPTY |
    (/\\\\|['"]/.test(written) ? V.CODE : 0) |
    (/[*?]/.test(written) ? V.PATTERN : 0) |
    (hasBlanks && LEAVES_BLANKS.test(command) ? V.PADDED : 0);
  const mayHaveLines = given & (V.OUTPUT | V.LIST);
  if (MAKES_LIST.test(command)) return V.OUTPUT | V.LIST | added;
  if (!KEEPS_ONE_LINE.test(command)) {
    if (SPLITS_LINES.test(command) || /[ \t]|\\[nt]/.test(written)) return V.OUTPUT | (given & V.LIST) | added;
    if (mayHaveLines) return (given & V.LIST ? given & (V.LIST | V.PATH) : V.OUTPUT) | added;
  }
  if (KEEPS_ONE_WORD.test(command)) return V.WORD | V.MAYBE_EMPTY;
  if (mayHaveLines) return (given & V.PATH ? V.ONE | V.PATH : V.LINE) | (given & V.PADDED) | added;
  if (PRINTS_OWN_TEXT.test(command) || !(given & V.KINDS)) return V.LINE | added;
  const kept = given & ~(V.EMPTY | V.UNSET | V.NUMBER | V.TEXT | V.OUTSIDE);
  return kept | (given & V.NUMBER ? V.WORD : 0) | (given & (V.TEXT | V.OUTSIDE) ? V.LINE : 0) | added;
}
