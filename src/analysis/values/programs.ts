/** What a program prints, as far as its signature and its arguments tell. */
import { flatParts, isExpansion, isText, type Node, type SimpleCommand, type Word } from "../../syntax/index.js";
import { LIST_OUTPUTS, SINGLE_OUTPUTS } from "../commands/signatures.js";
import { Invocation } from "../flow/invocation.js";
import { hasGlob } from "./arguments.js";
import { anyOf, filtered } from "./filters.js";
import type { Values } from "./index.js";
import * as V from "./lattice.js";
import { spreads } from "./parameters.js";

const ANY_SINGLE_OUTPUT = anyOf(...SINGLE_OUTPUTS.map(([pattern]) => pattern));
/** These copy the blanks of an argument into their output. */
const COPY_BLANKS = new Set(["tr", "sed", "date"]);
/** These print a line for each operand. */
const LINE_EACH = new Set(["dirname", "readlink", "realpath", "which", "command", "type", "stat"]);

/** Undefined if it prints nothing. */
export function programOutput(
  values: Values,
  invocation: Invocation,
  command: SimpleCommand,
  piped: V.Value | undefined,
  origin: Node,
): V.Value | undefined {
  const { name = "", signature, args } = invocation;
  let line = name;
  for (const word of args) line += ` ${outline(word, COPY_BLANKS.has(name) ? values : undefined)}`;
  const single = ANY_SINGLE_OUTPUT.test(line) ? SINGLE_OUTPUTS.find(([pattern]) => pattern.test(line))?.[1] : undefined;
  const kind = single ?? signature?.output;
  const { operands, flags } = invocation.options;
  const of = (given: number): V.Value => V.valueOf(given, origin);
  if (!single && LIST_OUTPUTS.test(line)) return of(V.LIST | V.MAYBE_EMPTY);
  if (kind && LINE_EACH.has(name) && areSeveral(values, operands)) return of(V.LIST | V.MAYBE_EMPTY);
  switch (kind) {
    case "nothing":
      return flags.includes("v") && signature?.operands === "paths" ? of(V.OUTPUT | V.MAYBE_EMPTY) : undefined;
    case "path":
      return of(pathFlags(values, invocation));
    case "word":
      if (name === "expr" && / [:|] |^expr (substr|match) /.test(line)) return of(V.LINE | V.MAYBE_EMPTY);
      return of(
        command.redirects.length > 0 || / (-q|--quiet|--show-current)\b/.test(line) ? V.WORD | V.MAYBE_EMPTY : V.WORD,
      );
    case "line":
      return of(name === "git" ? V.LINE | V.MAYBE_EMPTY : V.LINE);
    case "count":
      return of(operands.length === 0 && /^wc -\w$/.test(line) ? V.WORD | V.PADDED : V.LIST | V.PADDED);
    case "list":
      return of(
        V.LIST |
          V.MAYBE_EMPTY |
          (name === "getopt" ? V.CODE : 0) |
          (/^(ls(?!.* -\w*[lis])|find(?!.* -(printf|exec|ls)))\b/.test(line) ? V.PATH : 0),
      );
    case "lines": {
      const hereString = command.redirects.find(({ operator }) => operator === "<<<");
      const readsFile =
        operands.length > (signature?.leading && !/ -[ef] /.test(line) ? 1 : 0) && name !== "tr" && name !== "tee";
      const input = readsFile ? undefined : hereString ? values.ofWord(hereString.target) : piped;
      return input?.flags === 0 ? input : of(filtered(line, input?.flags));
    }
    default:
      return of(V.OUTPUT | V.MAYBE_EMPTY);
  }
}

/** The text of a word, with `_` for each expansion; given `values`, a blank for one that the script fills with blanks. */
function outline(word: Word, values: Values | undefined): string {
  let text = "";
  for (const part of flatParts(word)) {
    if (isText(part)) text += part.value;
    else text += values && isExpansion(part) && values.ofExpansion(part).flags & (V.TEXT | V.LIST) ? " " : "_";
  }
  return text;
}

function areSeveral(values: Values, operands: Word[]): boolean {
  const [only] = operands;
  if (!only || operands.length > 1) return operands.length > 1;
  return spreads(only) || hasGlob(only) || (only.parts.some(isExpansion) && (values.ofWord(only).flags & V.LIST) !== 0);
}

function pathFlags(values: Values, { name = "", options: { operands, flags } }: Invocation): number {
  const given = operands.reduce((all, word) => all | values.ofWord(word).flags, 0);
  // Without one of these options, readlink prints nothing for a file that is no link.
  const mayFail = ["which", "command", "type", "git"].includes(name) || (name === "readlink" && !/[fem]/.test(flags));
  const patterns = name === "dirname" || name === "basename" ? given & V.PATTERN : 0;
  return V.ONE | V.PATH | (mayFail ? V.MAYBE_EMPTY : 0) | patterns;
}
