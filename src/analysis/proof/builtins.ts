/** What a simple command does to the shell that runs it. A program can do nothing; a builtin must be listed here. */
import {
  flatParts,
  isExpansion,
  isName,
  isText,
  leadingText,
  literalValue,
  spreadOf,
  type SimpleCommand,
  type Word,
} from "../../syntax/index.js";
import { INERT_TEXT } from "./spelling.js";

export interface Effect {
  /** The variables that it sets or unsets, other than by its assignments. */
  sets: readonly string[];
  /** The code of a trap. */
  runsLater?: string;
}

const NO_EFFECT: Effect = { sets: [] };

const INERT =
  `: true false echo test [ cd chdir pwd pushd popd dirs exit return break continue shift exec kill umask ulimit times
  type hash disown`.split(/\s+/);

/** The rest of the builtins of bash, dash and busybox. */
const NOT_UNDERSTOOD =
  `. source eval builtin alias unalias shopt enable let mapfile readarray compgen complete compopt bind
  caller fc history help logout suspend jobs bg fg coproc time`.split(/\s+/);

const HARMLESS_OPTION = /^([-+][euxvE]*o?|errexit|nounset|xtrace|verbose|pipefail|errtrace)$/;

/** Each gets the texts of its arguments, in which one that is not literal is undefined. */
type Reader = (texts: (string | undefined)[], words: Word[]) => Effect | undefined;

const declares: Reader = (texts) => setting(texts.filter((text) => !/^-[rx]+$/.test(text ?? "")));

const READERS: Record<string, Reader> = {
  local: declares,
  declare: declares,
  typeset: declares,
  export: (texts) => (setting(texts) ? NO_EFFECT : undefined),
  readonly: declares,
  unset: (texts) => setting(texts.filter((text) => text !== "-v")),
  getopts: (texts) => ((texts[0] ?? "-").startsWith("-") ? undefined : setting(texts.slice(1, 2))),
  read: (texts) => setting(texts.filter((text) => !/^-[rs]+$/.test(text ?? ""))),
  printf: (_, [format]) => (format && /^[^-]/.test(leadingText(format)) ? NO_EFFECT : undefined),
  wait: (texts) => (texts.length === 0 ? NO_EFFECT : undefined),
  command: ([option]) => (option === "-v" || option === "-V" ? NO_EFFECT : undefined),
  set(texts) {
    const options = texts.includes("--") ? texts.slice(0, texts.indexOf("--")) : texts;
    return options.every((text) => text !== undefined && HARMLESS_OPTION.test(text)) ? NO_EFFECT : undefined;
  },
  trap([code]) {
    if (code === undefined || /^-./.test(code)) return undefined;
    return { sets: [], runsLater: code };
  },
};

const BUILTINS = new Map<string, Reader>([
  ...INERT.map((name): [string, Reader] => [name, () => NO_EFFECT]),
  ...NOT_UNDERSTOOD.map((name): [string, Reader] => [name, () => undefined]),
  ...Object.entries(READERS),
]);

export function isBuiltin(name: string): boolean {
  return BUILTINS.has(name);
}

/** Undefined if it is not understood. A function's own text is counted where it is defined. */
export function effectOf({ words: [first, ...args] }: SimpleCommand): Effect | undefined {
  if (!first || isPathOfProgram(first)) return NO_EFFECT;
  const name = fixedText(first);
  if (name === undefined) return undefined;
  const read = BUILTINS.get(name);
  return read ? read(args.map(fixedText), args) : NO_EFFECT;
}

function setting(texts: (string | undefined)[]): Effect | undefined {
  return texts.every((text): text is string => text !== undefined && isName(text)) ? { sets: texts } : undefined;
}

/** The one argument that a word always is: no expansion, glob, brace or tilde has a say. */
export function fixedText(word: Word): string | undefined {
  const expands = word.parts.some(
    (part) => part.type === "Literal" && !INERT_TEXT.test(part.text) && part.text !== "[",
  );
  return expands ? undefined : literalValue(word);
}

/** No builtin has a slash in its name. The slash must come before anything that can split the word. */
function isPathOfProgram(word: Word): boolean {
  for (const part of flatParts(word)) {
    if (isText(part) && part.value.includes("{")) return false;
    if (isText(part) && part.value.includes("/")) return true;
    if (isExpansion(part) && (part.parent === word || (part.type === "Parameter" && (spreadOf(part) || part.operator))))
      return false;
  }
  return false;
}
