/** The command lines of `sh`, `su` and `ssh`. */
import { flatParts, literalValue, print, soleExpansion, type Dialect, type Facts, type Word } from "../../src/api.js";
import { isOneArgument, isWordList, programNamed, takesValue } from "./launchers.js";
import { startOf } from "../shared/words.js";

export const SHELLS = new Map<string, Dialect>([
  ["bash", "bash"],
  ...["sh", "dash", "ash", "ksh", "mksh"].map((name) => [name, "sh"] as const),
]);

export interface ShellCall {
  /** From the shell's name on. */
  words: readonly Word[];
  /** The operand of `-c`, and the one after it, which becomes `$0`. */
  code?: Word | undefined;
  name?: Word | undefined;
  /** `$1` and so on. */
  args: readonly Word[];
  readsInput: boolean;
  /** What has to precede a first argument, other than a name. */
  opening: string;
}

export function readShell(facts: Facts, words: readonly Word[]): ShellCall {
  let flags = "";
  let at = 1;
  let areOptionsEnded = false;
  for (let word = words[at]; word && !areOptionsEnded; word = words[++at]) {
    const text = literalValue(word);
    if (text === undefined && !/[cs]/.test(flags) && isWordList(facts, word)) continue;
    if (!text || !/^[-+]/.test(text)) break;
    areOptionsEnded = /^--?$/.test(text);
    if (/^-\w+$/.test(text)) flags += text;
    if (/^[-+]\w*[oO]$|^--(rcfile|init-file)$/.test(text)) at++;
  }
  const operands = words.slice(at);
  if (flags.includes("c"))
    return { words, code: operands[0], name: operands[1], args: operands.slice(2), readsInput: false, opening: "" };
  const hasSwitch = flags.includes("s");
  const readsInput = hasSwitch || (operands.length === 0 && !areOptionsEnded && words.slice(1).every(isOneArgument));
  const opening = operands.length > 0 || areOptionsEnded ? "" : hasSwitch ? " --" : " -s --";
  return { words, args: operands, readsInput: readsInput && !flags.includes("n"), opening };
}

/** Undefined if the words do not end up at a shell. */
export function readSu(
  facts: Facts,
  words: readonly Word[],
): { code: Word | undefined; dialect: Dialect | undefined } | undefined {
  const texts = words.map(startOf);
  const after = (option: RegExp): Word | undefined => words[texts.findIndex((text) => option.test(text)) + 1 || -1];
  // `runuser -u` runs its words as they are.
  if (texts.some((text) => /^(-u|--user|--command=|-c.)/.test(text))) return undefined;
  const joined = texts.find((text) => /^(--shell=|-s.)/.test(text));
  const word = after(/^(-[flmp]*s|--shell)$/);
  const shell = word ? programNamed(facts, word) : joined?.replace(/.*[/=]/, "");
  if (shell !== undefined && !SHELLS.has(shell)) return undefined;
  const dialect = shell === undefined ? word && "sh" : SHELLS.get(shell);
  return { code: after(/^(-[flmpP]*c|--(session-)?command)$/), dialect };
}

interface RemoteCommand {
  words: readonly Word[];
  doubt: string | undefined;
  /** Why there may be a command after all, where there seems to be none. */
  inputDoubt: string | undefined;
}

const HOST_NAME = /(host|hostname|server|remote|target|node|machine|ip|addr|address|dest)\d*$/i;
const OPTIONS_NAME = /opt|arg|flag|param|key|port/i;

/** Undefined if `ssh` runs no shell. It takes options on both sides of the host. */
export function readSsh(facts: Facts, words: readonly Word[]): RemoteCommand | undefined {
  let host: Word | undefined;
  let at = 1;
  for (let word = words[at]; word; word = words[++at]) {
    const text = startOf(word);
    if (/^-[46AaCfgKkqTtvXxYy]*[GNOQsVW]/.test(text)) return undefined;
    if (text.startsWith("-")) at += takesValue(word, "BbcDEeFIiJLlmoPpRSw") ? 1 : 0;
    else if (host || /\s/.test(text)) break;
    else if (!holdsOptions(facts, word)) host = word;
  }
  const rest = words.slice(at);
  if (isServiceWithoutShell(words.slice(1, at), rest[0])) return undefined;
  const unclear = "it is not clear which word is the host";
  const isClear = host ? isEvidentHost(host) || startsCommand(facts, rest[0]) : rest.length > 0;
  return { words: rest, doubt: isClear ? undefined : unclear, inputDoubt: host ? undefined : unclear };
}

/** These servers split the command line by their own rules, and take a backslash of `printf %q` for data. */
const SERVICE_ADDRESS = /^["']?(git|dokku|aur)@|\b29418\b|gerrit|router|switch/i;
const SERVICE_COMMAND = /^(gerrit|show|configure terminal|racadm|\/(ip|system|interface|export))( |$)/;

function isServiceWithoutShell(own: readonly Word[], command: Word | undefined): boolean {
  return own.some((word) => SERVICE_ADDRESS.test(print(word))) || SERVICE_COMMAND.test(startOf(command));
}

function nameOf(word: Word): string {
  const node = soleExpansion(word);
  return node?.type === "Parameter" ? node.name : "";
}

function holdsOptions(facts: Facts, word: Word): boolean {
  const node = soleExpansion(word);
  if (!node || HOST_NAME.test(nameOf(word))) return false;
  return isWordList(facts, word) || facts.valueOf(node).mayBe("option") || OPTIONS_NAME.test(nameOf(word));
}

function isEvidentHost(word: Word): boolean {
  return isOneArgument(word) || HOST_NAME.test(nameOf(word)) || flatParts(word).some((part) => "value" in part);
}

function startsCommand(facts: Facts, word: Word | undefined): boolean {
  const text = startOf(word);
  return /[\s/]/.test(text) || (text !== "" && facts.isCommandName(text));
}
