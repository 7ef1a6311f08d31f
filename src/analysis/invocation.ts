/** A simple command read against its signature: which program runs, and which words are its operands. */
import { attached, flatParts, literalValue, soleExpansion, type SimpleCommand, type Word } from "../syntax/index.js";
import { leadingText } from "./flow/builtins.js";
import type { Scope } from "./flow/model.js";
import type { Program } from "./program.js";
import { signatureOf, type Signature } from "./signatures.js";

export interface Invocation {
  /** Without its folder, and past wrappers such as `sudo`. */
  name: string | undefined;
  /** The word that names it. */
  word: Word | undefined;
  signature: Signature | undefined;
  functions: readonly Scope[];
  args: Word[];
  operands: Word[];
  optionValues: Map<Word, string>;
  /** The letters of its literal short options. */
  flags: string;
}

/** `$GREP` and `${SED_BIN}` are taken for the programs that they are named after. */
function programName(word: Word | undefined): string | undefined {
  if (!word) return undefined;
  const last = flatParts(word).at(-1);
  const text = literalValue(word) ?? (last?.type === "Literal" && last.value.includes("/") ? last.value : undefined);
  if (text !== undefined) return text.slice(text.lastIndexOf("/") + 1);
  const variable = soleExpansion(word);
  if (variable?.type !== "Parameter") return undefined;
  const name = variable.name.toLowerCase().replace(/_?(binary|bin|cmd|prog|path)$/, "");
  const signature = signatureOf(name);
  return signature && !["file", "command", "source", "test", "time", "env", "install", "patch"].includes(name)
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

const invocationsIn = attached<Program, Map<SimpleCommand, Invocation>>(() => new Map());

export function invocationOf(program: Program, command: SimpleCommand): Invocation {
  const known = invocationsIn(program);
  let invocation = known.get(command);
  if (!invocation) known.set(command, (invocation = read(program, command)));
  return invocation;
}

function read(program: Program, command: SimpleCommand): Invocation {
  const { words } = command;
  const functions = program.callees(program.callAt(command)).filter((scope) => scope.node);
  const { name, index } = functions.length > 0 ? { name: literalValue(words[0]), index: 0 } : programWord(command);
  const signature = functions.length > 0 ? undefined : signatureOf(name);
  const args = words.slice(index + 1);
  const invocation: Invocation = {
    name,
    word: words[index],
    signature,
    functions,
    args,
    operands: [],
    optionValues: new Map(),
    flags: "",
  };
  let optionsEnded = signature?.operands === "message";
  for (let at = 0; at < args.length; at++) {
    const word = args[at] as Word;
    const text = leadingText(word);
    if (optionsEnded || !text.startsWith("-") || literalValue(word) === "-") invocation.operands.push(word);
    else if (literalValue(word) === "--") optionsEnded = true;
    else {
      const short = /^-\w+$/.test(text);
      if (short) invocation.flags += text.slice(1);
      const firstValued = short ? [...text].findIndex((letter) => signature?.valued?.includes(letter)) : -1;
      const next = args[at + 1];
      if (
        next &&
        literalValue(word) === text &&
        (firstValued === text.length - 1 || signature?.valuedWords?.includes(text))
      ) {
        invocation.optionValues.set(next, text);
        at++;
      }
    }
  }
  return invocation;
}
