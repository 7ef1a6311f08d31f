/** How builtins set variables. */
import {
  flatParts,
  isDeclarationCommand,
  isName,
  leadingText,
  literalValue,
  walkNamed,
  type Node,
  type SimpleCommand,
  type Word,
} from "../../syntax/index.js";
import type { Attribute, Call, DefinitionKind } from "./model.js";
import { isPositional, POSITIONALS, trackedName, type Recorder } from "./recorder.js";
import { expandSymbolically, type Hole } from "./symbolic.js";

const ATTRIBUTE_FLAGS: Record<string, Attribute> = {
  x: "exported",
  i: "integer",
  a: "array",
  A: "associative",
  r: "readonly",
  n: "nameref",
  l: "transformed",
  u: "transformed",
};
const SHORT_OPTIONS: Record<string, string> = { a: "allexport", e: "errexit", f: "noglob", u: "nounset" };

const OTHER_SETTERS = new Set("read mapfile readarray getopts printf unset let shift set shopt eval trap".split(" "));

export const LOADS_CODE: ReadonlySet<string> = new Set(["eval", ".", "source"]);
const COMMAND_LINE = /^\s*([\w./-]+)(\s[^;]*)?$/;

const TAKE_NAMES = new Set(["read", "unset", "mapfile", "readarray"]);

export function setsVariables(name: string): boolean {
  return isDeclarationCommand(name) || OTHER_SETTERS.has(name);
}

export function recordBuiltin(recorder: Recorder, call: Call, name: string, operands: Word[]): void {
  const { node } = call;
  switch (name) {
    case "local":
    case "declare":
    case "typeset":
    case "export":
    case "readonly":
      return recordDeclaration(recorder, call, name, operands);
    case "read":
      return recordRead(recorder, call, operands);
    case "mapfile":
    case "readarray":
      return defineWord(recorder, call, splitOptions(operands, "dnOsuCc").rest[0], "line");
    case "getopts":
      recorder.define("OPTARG", "argument", node);
      recorder.scope.arity = Infinity;
      return defineWord(recorder, call, operands[1], "option");
    case "printf":
      if (literalValue(operands[0]) === "-v") defineWord(recorder, call, operands[1], "printed");
      else
        for (const variable of printedTo([literalValue(operands[0]) ?? ""])) recorder.define(variable, "unknown", node);
      return;
    case "unset":
      if (literalValue(operands[0]) === "-f") return;
      for (const word of operands) recordUnset(recorder, call, word);
      return;
    case "let":
      for (const word of operands) {
        const target = /^(?:\+\+|--)?([A-Za-z_]\w*)/.exec(leadingText(word))?.[1];
        if (target) recorder.define(target, "arithmetic", node);
      }
      return;
    case "shift":
      recorder.scope.arity = Infinity;
      return definePositionals(recorder, "shift", node);
    case "set":
      recordOptions(recorder.flow.options, operands.map(literalValue), node);
      if (setOperands(node)) definePositionals(recorder, "set", node);
      return;
    case "shopt":
      return recordShellOptions(recorder, call, operands);
    case "eval":
      return recordCode(recorder, call, operands);
    case "trap":
      return recordCode(recorder, call, operands.slice(0, 1));
    default:
  }
}

export function recordOptions(options: Map<string, Node>, texts: (string | undefined)[], node: Node): void {
  for (const [index, text] of texts.entries()) {
    const isOperand = text !== undefined && /^\w/.test(text) && !/^[-+]\w*o$/.test(texts[index - 1] ?? "");
    if (text === "--" || (isOperand && node.type === "SimpleCommand")) return;
    if (!text?.startsWith("-")) continue;
    for (const letter of text) {
      const option = letter === "o" ? texts[index + 1] : SHORT_OPTIONS[letter];
      if (option) options.set(option, node);
    }
  }
}

/** `shopt -so nounset` is `set -o nounset`. */
function recordShellOptions({ flow }: Recorder, { node }: Call, operands: Word[]): void {
  const { flags, rest } = splitOptions(operands, "");
  if (flags.includes("s")) for (const word of rest) flow.options.set(literalValue(word) ?? "", node);
}

/** The words that `set` makes the arguments, or undefined if it only sets options. */
export function setOperands({ words }: SimpleCommand): Word[] | undefined {
  for (let index = 1; index < words.length; index++) {
    const text = literalValue(words[index]);
    if (text === "--" || text === "-") return words.slice(index + 1);
    if (!text || !/^[-+]/.test(text)) return words.slice(index);
    if (text.endsWith("o")) index++;
  }
  return undefined;
}

function definePositionals(recorder: Recorder, kind: DefinitionKind, node: Node): void {
  for (const name of POSITIONALS) recorder.define(name, kind, node);
}

function splitOptions(
  words: Word[],
  valued: string,
): { flags: string; values: Partial<Record<string, Word>>; rest: Word[] } {
  const values: Partial<Record<string, Word>> = {};
  let flags = "";
  let index = 0;
  for (let word = words[0]; word && leadingText(word).startsWith("-"); word = words[++index]) {
    const text = leadingText(word);
    const letter = [...text].find((character) => valued.includes(character));
    flags += text;
    if (letter && literalValue(word)?.indexOf(letter) === text.length - 1) values[letter] = words[++index];
  }
  return { flags, values, rest: words.slice(index) };
}

/** A name with no literal part, as when a function sets the variable that its caller names, can only be a plain word. */
function recordWrite({ flow }: Recorder, { node }: Call, prefix: string, suffix: string): void {
  flow.computedWrites.push({ prefix, suffix, node, only: prefix || suffix ? undefined : "barewords" });
}

function recordComputedWrite(recorder: Recorder, call: Call, pieces: (string | Hole)[]): void {
  const [first, last] = [pieces[0], pieces.at(-1)];
  const prefix = typeof first === "string" ? first : "";
  const suffix = typeof last === "string" ? last : "";
  recordWrite(recorder, call, prefix, suffix);
  // At the top level, and in a declaration, such a name comes from the user's settings and not from a caller.
  const takesSettings = !recorder.scope.node || /^(declare|typeset|local)$/.test(call.command?.name ?? "");
  if (!prefix && !suffix && takesSettings) recorder.flow.opaqueCalls.add(call);
}

function defineWord(recorder: Recorder, call: Call, word: Word | undefined, kind: DefinitionKind): void {
  if (!word) return;
  const known = /^[A-Za-z_]\w*(?=\[|\+?=)/.exec(leadingText(word))?.[0];
  const text = literalValue(word);
  if (known) recorder.define(known, "unknown", call.node);
  else if (text === undefined) {
    const template = expandSymbolically([word]);
    recordComputedWrite(recorder, call, template.pieces(template.code.split(/\+?=/)[0] ?? ""));
  } else if (isName(text)) recorder.define(text, kind, call.node);
}

function recordUnset(recorder: Recorder, call: Call, word: Word): void {
  const text = literalValue(word);
  if (text === undefined && /^\w*$/.test(leadingText(word))) recordWrite(recorder, call, leadingText(word), "");
  else if (text && isName(text)) recorder.define(text, "unset", call.node);
}

/** The variable of `printf -v name` or `printf -vname`, if there is one. */
function printedTo([option = "", next = ""]: string[]): string[] {
  return option.startsWith("-v") ? [option.slice(2) || next].filter(isName) : [];
}

function recordRead(recorder: Recorder, call: Call, operands: Word[]): void {
  const { values, rest, flags } = splitOptions(operands, "adinNptu");
  if ("a" in values) return defineWord(recorder, call, values.a, "field");
  if (rest.length === 0) recorder.define("REPLY", "line", call.node);
  // With -N nothing is split, and the first name takes all.
  for (const word of rest)
    defineWord(recorder, call, word, word === rest.at(-1) || flags.includes("N") ? "line" : "field");
}

function recordDeclaration(recorder: Recorder, call: Call, command: string, operands: Word[]): void {
  const { flags, rest } = splitOptions(operands, "");
  if (/[fFp]/.test(flags)) {
    for (const word of rest) recorder.flow.barewords.add(literalValue(word) ?? "");
    return;
  }
  const isLocal =
    recorder.scope.node !== undefined && command !== "export" && command !== "readonly" && !flags.includes("g");
  const attributes: (Attribute | undefined)[] = [
    ...(command === "export" ? "" : flags),
    command === "export" ? "x" : command === "readonly" ? "r" : "",
  ].map((flag) => ATTRIBUTE_FLAGS[flag]);
  const declare = (name: string): boolean => {
    for (const attribute of attributes) if (attribute) recorder.mark(name, attribute, call.node);
    return isLocal && recorder.declareLocal(name);
  };
  if (attributes.includes("nameref")) recordWrite(recorder, call, "", "");
  for (const word of rest) {
    const text = literalValue(word);
    if (text && isName(text)) {
      if (declare(text)) recorder.define(text, "unset", word);
      continue;
    }
    const quotedName = /^[A-Za-z_]\w*(?==)/.exec(leadingText(word))?.[0];
    if (quotedName) declare(quotedName);
    defineWord(recorder, call, word, "unknown");
  }
  for (const assignment of call.node.declared) {
    declare(assignment.name);
    recorder.define(assignment.name, "assignment", assignment);
  }
}

/** Records what the fixed part of evaluated code reads, sets and calls. */
function recordCode(recorder: Recorder, call: Call, words: Word[]): void {
  const template = expandSymbolically(words);
  const isTrap = call.command?.name === "trap";
  if (!template.tree) {
    if (!isTrap) recorder.flow.opaqueCalls.add(call);
    return;
  }
  const write = (name: string): void => {
    const pieces = template.pieces(name);
    if (pieces.some((piece) => typeof piece !== "string")) recordComputedWrite(recorder, call, pieces);
    else if (isName(name) && !isTrap) recorder.define(name, "unknown", call.node);
    else recordWrite(recorder, call, name, name);
  };
  walkNamed(template.tree, (node) => {
    if (node.type === "Parameter" || node.type === "ArithmeticName") {
      const name = trackedName(node.name);
      recorder.refer(name, call.node);
      if (isPositional(name) || name === "#" || typeof template.pieces(name)[0] !== "string")
        recorder.scope.arity = Infinity;
    } else if ((node.type === "Assignment" && node.name) || node.type === "For") write(node.name);
    else if (node.type === "SimpleCommand") {
      const [name = "", ...rest] = node.words.map((word) => literalValue(word) ?? "");
      const [first] = template.pieces(name);
      recorder.flow.barewords.add(name);
      if (node.words.length > 0)
        recorder.flow.dispatches.push({ call, prefix: typeof first === "string" ? first : "", exact: first === name });
      if ((name === "set" && setOperands(node)) || name === "shift") definePositionals(recorder, "unknown", call.node);
      else if (TAKE_NAMES.has(name)) rest.filter(isName).forEach(write);
      else if (isDeclarationCommand(name) && rest.some((text) => typeof template.pieces(text)[0] === "object"))
        recorder.flow.opaqueCalls.add(call);
      else if (name === "printf") printedTo(rest).forEach(write);
      else if (!isTrap && (LOADS_CODE.has(name) || (typeof first === "object" && mayAssign(recorder, first))))
        recorder.flow.opaqueCalls.add(call);
    }
  });
}

/** Whether code pasted in as a command may set variables. A command line that the script spells out does not. */
function mayAssign(recorder: Recorder, { node }: Hole): boolean {
  const definitions = node.type === "Parameter" ? recorder.flow.names.get(node.name)?.definitions : undefined;
  if (!definitions?.length || definitions.length > 64) return true;
  return definitions.some(({ node: assignment, kind }) => {
    if (assignment.type !== "Assignment") return kind !== "unset";
    const [first] = flatParts(assignment.value);
    if (first?.type === "Parameter" && first.name === assignment.name) return false;
    const command = COMMAND_LINE.exec(leadingText(assignment.value))?.[1];
    return first !== undefined && (command === undefined || LOADS_CODE.has(command));
  });
}
