/** A simple command read against its signature: which program runs, and which words are its operands. */
import {
  flatParts,
  isExpansion,
  leadingText,
  literalValue,
  NONE,
  soleExpansion,
  withItem,
  type SimpleCommand,
  type Word,
} from "../../syntax/index.js";
import { PLAIN_LONG_OPTION, signatureOf, type Operands, type Signature } from "./signatures.js";

interface Options {
  operands: Word[];
  /** Which arguments are the values of options. */
  valued: number[];
  /** The letters of its literal short options. */
  flags: string;
  /** What the operands are with these options; undefined if the signature does not cover one of them. */
  form: Operands | undefined;
}

export class CommandLine {
  /** Without its folder, and past wrappers such as `sudo`. */
  readonly name: string | undefined;
  /** The word that names it. */
  readonly word: Word | undefined;
  readonly signature: Signature | undefined;
  readonly args: Word[];
  private read: Options | undefined = undefined;
  private foundText: boolean | undefined = undefined;

  constructor(command: SimpleCommand, isFunction: boolean) {
    const { words } = command;
    const { name, index } = isFunction ? { name: literalValue(words[0]), index: 0 } : programWord(command);
    this.name = name;
    this.word = words[index];
    this.signature = isFunction ? undefined : signatureOf(name);
    this.args = words.slice(index + 1);
  }

  /** Whether its arguments hold any literal text. */
  get hasText(): boolean {
    return (this.foundText ??= !this.args.every(isOnlyExpansions));
  }

  get options(): Options {
    return (this.read ??= readOptions(this.args, this.signature));
  }
}

/** Quoted or not. */
export function isOnlyExpansions(word: Word): boolean {
  return flatParts(word).every(isExpansion);
}

function trailingPath(word: Word): string | undefined {
  const last = flatParts(word).at(-1);
  return last?.type === "Literal" && last.value.includes("/") ? last.value : undefined;
}

/** `$GREP` and `${SED_BIN}` are taken for the programs that they are named after. */
export function programName(word: Word | undefined): string | undefined {
  if (!word) return undefined;
  const text = literalValue(word) ?? trailingPath(word);
  if (text !== undefined) return text.includes("/") ? text.slice(text.lastIndexOf("/") + 1) : text;
  const variable = soleExpansion(word);
  if (variable?.type !== "Parameter") return undefined;
  const name = variable.name.toLowerCase().replace(/_?(binary|bin|cmd|prog|path)$/, "");
  const signature = signatureOf(name);
  return signature &&
    !["file", "command", "source", "test", "time", "env", "install", "patch", "configure"].includes(name)
    ? name
    : undefined;
}

/** The word that names the program, past wrappers that have no options. */
export function programWord({ words }: SimpleCommand): { name: string | undefined; index: number } {
  let index = 0;
  let name = programName(words[0]);
  while (signatureOf(name)?.operands === "command" && name !== "xargs") {
    const next = words[index + 1];
    if (!next || /^-|=/.test(leadingText(next))) break;
    name = programName(words[++index]);
  }
  return { name, index };
}

function readOptions(args: Word[], signature: Signature | undefined): Options {
  const options: Options = { operands: NONE, valued: [], flags: "", form: signature };
  let optionsEnded = signature?.operands === "message";
  for (let at = 0; at < args.length; at++) {
    const word = args[at] as Word;
    const written = optionsEnded ? "" : leadingText(word);
    const isWhole = written !== "" && literalValue(word) === written;
    const text = at === 0 && isWhole && signature?.mayLackDash && !written.startsWith("-") ? `-${written}` : written;
    if (!text.startsWith("-") || (isWhole && text === "-")) {
      options.operands = withItem(options.operands, word);
      optionsEnded ||= signature?.optionsFirst === true && !isOnlyExpansions(word);
    } else if (isWhole && ENDS_OPTIONS.has(text)) optionsEnded = true;
    else {
      const { letters, isCovered, wantsValue } = readOption(signature ?? {}, text);
      options.flags += letters;
      if (!isCovered) options.form = undefined;
      if (wantsValue && isWhole && at + 1 < args.length) options.valued.push(++at);
    }
  }
  if (options.form && signature?.variants) options.form = withVariants(signature, options.flags);
  return options;
}

/** What follows find's `-exec` is another command's. */
const ENDS_OPTIONS = new Set(["--", "-exec", "-execdir"]);

/** In a cluster such as `-xf`, the first letter that takes a value takes the rest of the word, or else the next word. */
export function readOption(
  { switches = "", valued = "", valuedWords }: Signature,
  text: string,
): { letters: string; isCovered: boolean; wantsValue: boolean } {
  if (valuedWords?.includes(text)) return { letters: "", isCovered: true, wantsValue: true };
  if (text.startsWith("--")) return { letters: "", isCovered: PLAIN_LONG_OPTION.test(text), wantsValue: false };
  let end = 1;
  while (end < text.length && switches.includes(text.charAt(end))) end++;
  const takesValue = end < text.length && valued.includes(text.charAt(end));
  return {
    letters: takesValue ? text.slice(1, end + 1) : text.slice(1),
    isCovered: takesValue || (end === text.length && end > 1),
    wantsValue: takesValue && end === text.length - 1,
  };
}

function withVariants(signature: Signature, flags: string): Operands {
  let form: Operands = signature;
  for (const [letters, variant] of Object.entries(signature.variants ?? {}))
    if ([...letters].some((letter) => flags.includes(letter))) form = { ...form, ...variant };
  return form;
}
