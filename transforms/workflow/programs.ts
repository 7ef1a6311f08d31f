/** The programs that run an argument, or their input, as code. */
import { literalValue, print, type SimpleCommand, type Word } from "../../src/api.js";

/** Programs that run what they read, and the option after which an argument is code too. */
const INTERPRETERS: [name: RegExp, codeOption: RegExp][] = [
  [/^((ba|da|a|k|z)?sh|fish|su|runuser|sg|script|flock)$/, /^(-[a-z]*c|--command)$/],
  [/^(python[\d.]*|pypy3?|py)$/, /^-[A-Za-z]*c$/],
  [/^(node|nodejs|deno|bun|tsx|ts-node)$/, /^(-[ep]+|--eval|--print|eval)$/],
  [/^(perl|ruby|lua|julia|R|Rscript|osascript|groovy)$/, /^-[A-Za-z]*[eE]$/],
  [/^php$/, /^-r$/],
  [/^(pwsh|powershell|cmd)$/, /^(-c|-command|\/+c)$/i],
  [/^(psql|mysql|mariadb|mongo|mongosh)$/, /^(-[ce]|--command|--execute|--eval)$/],
  [/^nix-shell$/, /^--(run|command)$/],
];
/** Any argument of these is code, or is evaluated as arithmetic. */
const TAKES_ONLY_CODE = /^(eval|trap|let|watch|sqlite3|source|\.)$/;
/** The options that take a value, of the programs whose first operand is code. For `ssh` it is the others. */
const VALUED_OPTIONS: [name: RegExp, takesOne: RegExp][] = [
  [/^[gmn]?awk$/, /^-[vFf]$/],
  [/^g?sed$/, /^-[ef]$/],
  [/^jq$/, /^-f$/],
  [/^ssh$/, /^-[BbcDEeFIiJLlmoPpRSw]$/],
];
const TAKES_TWO = /^--(arg|argjson|slurpfile|rawfile)$/;
const DECLARES = /^(export|declare|typeset|local|readonly|unset|read)$/;
/** How many words at the start of a command are searched for a program. */
const MAX_WORDS = 64;

export const PRINTS = /^(echo|printf|cat|tee)$/;
export const PROGRAM_FILE =
  /(\.((ba|z)?sh|py|[cm]?js|ts|rb|pl|php|ps1|bashrc|\w*profile)|Makefile|Dockerfile|BASH_ENV\}?)"?$/;

/** Each word without its folder. A program may stand anywhere, as in `docker run image sh -c …`. */
function namesOf(words: readonly Word[]): string[] {
  return words.slice(0, MAX_WORDS).map((word) => {
    const text = literalValue(word) ?? /^"?\$\{?(PYTHON|NODE|SHELL)/i.exec(print(word))?.[1]?.toLowerCase() ?? "";
    return text === "shell" ? "sh" : text.replace(/^\S*\/bin\/|\.exe$/g, "");
  });
}

export function readerOfArgument({ words }: SimpleCommand, word: Word): string | undefined {
  const before = words.slice(0, words.indexOf(word));
  const names = namesOf(before);
  const [first = ""] = names;
  const previous = literalValue(before.at(-1)) ?? "";
  // A name may hold a subscript, which is evaluated.
  const isName = DECLARES.test(first)
    ? !print(word).includes("=")
    : previous === "-v" && /^(printf|test|\[)$/.test(first);
  if (isName || TAKES_ONLY_CODE.test(first)) return first;
  if (PRINTS.test(first)) return undefined;
  return names.find((name, index) => {
    if (INTERPRETERS.some(([program, option]) => program.test(name) && option.test(previous))) return true;
    const takesOne = VALUED_OPTIONS.find(([program]) => program.test(name))?.[1];
    return takesOne !== undefined && isCodeOperand(name, before.slice(index + 1).map(print), takesOne);
  });
}

/** `earlier` are the arguments before a word. */
function isCodeOperand(name: string, earlier: readonly string[], takesOne: RegExp): boolean {
  let [operands, awaited] = [0, 0];
  for (const text of earlier) {
    if (awaited > 0) awaited--;
    else if (text.startsWith("-")) awaited = TAKES_TWO.test(text) ? 2 : Number(takesOne.test(text));
    // BSD's `sed -i ''`
    else if (!/^(''|"")$/.test(text)) operands++;
    if (name === "ssh" && operands > 1) return true;
  }
  if (name === "ssh") return operands > 0 && awaited === 0;
  if (name.endsWith("sed") && earlier.at(-1) === "-e") return true;
  return operands === 0 && awaited === 0 && !earlier.some((text) => text === "-f" || text === "-e");
}

/** An interpreter runs its input unless an argument gives it a program. */
export function readerOfInput({ words }: SimpleCommand): string | undefined {
  const names = namesOf(words);
  const index = names.findIndex(
    (name) => /^(ssh|sqlite3)$/.test(name) || INTERPRETERS.some(([program]) => program.test(name)),
  );
  const name = names[index];
  if (!name || PRINTS.test(names[0] ?? "")) return undefined;
  const codeOption = INTERPRETERS.find(([program]) => program.test(name))?.[1];
  const rest = names.slice(index + 1);
  const givesProgram = (text: string): boolean =>
    text === "-m" || PROGRAM_FILE.test(text) || codeOption?.test(text) === true;
  const hasProgram = codeOption && !rest.includes("-") && !rest.includes("-s") && rest.some(givesProgram);
  return hasProgram ? undefined : name;
}
