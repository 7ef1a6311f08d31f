/** What a filter prints, from what it reads. */
import { literalValue, type SimpleCommand, type Word } from "../../syntax/index.js";
import { filterNamed, HOLE, type Filter, type FilterArguments } from "../commands/filters.js";
import { Invocation } from "../flow/invocation.js";
import { isSeveral } from "./arguments.js";
import { Values } from "./index.js";
import * as V from "./lattice.js";

/** Undefined if the command is no filter. */
export function filterOutput(
  values: Values,
  invocation: Invocation,
  command: SimpleCommand,
  piped: V.Value | undefined,
): number | undefined {
  const read = filterNamed(invocation.name ?? "");
  if (!read) return undefined;
  const args = argumentsOf(values, invocation);
  const redirect = command.redirects.find(({ operator }) => operator.startsWith("<"));
  const fed = !redirect ? piped : redirect.operator === "<<<" ? values.ofWord(redirect.target) : undefined;
  const input = args.files > 0 ? undefined : fed;
  if (input?.flags === 0) return 0;
  const filter = read(args);
  const given = input?.flags ?? V.OUTPUT;
  if (!filter) return V.OUTPUT | V.MAYBE_EMPTY | (given & (V.LIST | V.NAMED_LIST));
  // A search through a list may well be after one line, though through names of files it is after all that match.
  const isSearched = (invocation.name ?? "").endsWith("grep") && given & V.LINES && !(given & V.PATH);
  return shapeOf(filter, isSearched ? V.OUTPUT : given) | addedBy(filter, given) | V.MAYBE_EMPTY;
}

function argumentsOf(values: Values, { name, args, options }: Invocation): FilterArguments {
  const { operands, flags, form, valued } = options;
  const textOf = (word: Word): string => spelled(values, word);
  const leading = name === "tr" ? operands.length : (form?.leading ?? 0);
  const afterE = valued.filter((at) => literalValue(args[at - 1])?.endsWith("e")).map((at) => args[at] as Word);
  const files = name === "tee" ? [] : operands.slice(leading);
  const others = new Set([...operands, ...afterE]);
  return {
    flags,
    options: args
      .filter((word) => !others.has(word))
      .map(textOf)
      .join(" "),
    scripts: [...operands.slice(0, leading), ...afterE].map(textOf),
    files: files.some((word) => isSeveral(values, word)) ? Infinity : files.length,
  };
}

/** A word's text, with the value of each expansion that has just one, and a blank for one that has blanks. */
function spelled(values: Values, word: Word): string {
  const textOf = (piece: string | V.Value): string => {
    if (typeof piece === "string") return piece;
    if (piece.texts?.length === 1) return piece.texts[0] as string;
    return piece.flags & (V.TEXT | V.LIST | V.NAMED_LIST) ? `${HOLE} ` : HOLE;
  };
  return values.pieces(word).map(textOf).join("");
}

function shapeOf({ lines, words, adds = "" }: Filter, given: number): number {
  if (words === "more") return V.OUTPUT | V.LIST | V.LINES;
  const readsLines = given & (V.OUTPUT | V.LINES);
  if (lines === "more") return V.OUTPUT | (given & V.LIST);
  if (lines === "same" && readsLines) return given & V.LIST ? (given & V.PATH) | V.LIST | V.LINES : V.OUTPUT;
  if (words === "one") return V.WORD;
  if (readsLines) return (given & V.PATH ? V.ONE | V.PATH : V.LINE) | (given & V.PADDED);
  if (!(given & V.KINDS)) return V.LINE;
  const kept = given & ~(V.EMPTY | V.UNSET | V.NUMBER | V.TEXT | V.OUTSIDE | (given & V.PATTERN ? 0 : V.WRITTEN));
  const isText = given & (V.TEXT | V.OUTSIDE);
  return (
    kept | (given & V.NUMBER ? V.WORD : 0) | (isText ? V.LINE : 0) | (adds.includes(HOLE) ? V.ONE | V.PRESUMED : 0)
  );
}

function addedBy({ words, adds = "" }: Filter, given: number): number {
  return (
    (/\\\\|['"]/.test(adds) ? V.CODE : 0) |
    (/[*?]/.test(adds) ? V.PATTERN | V.WRITTEN : 0) |
    (words === "cut" && given & (V.UNKNOWN | V.TEXT | V.LIST) ? V.PADDED : 0)
  );
}
