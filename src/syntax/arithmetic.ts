/** Arithmetic and subscripts. Like the shell's own parser, this finds their extent and does not check their grammar. */
import type { Word } from "./nodes.js";
import { characterSet, isDigit, nameEnd, type Scanner } from "./scanner.js";
import { finishWord, readSpecial } from "./words.js";

const OPENERS = { ")": "(", "]": "[", "}": "" };
const NUMBER_CHARACTERS = characterSet("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_#@");
const ASSIGNS = /\s*(?:\[[^\]]{0,80}\])?\s*(?:\+\+|--|(?:[-+*/%&|^]|<<|>>)?=(?!=))/y;

/** Reads up to the `closer` that nothing inside has opened. */
export function readArithmetic(scanner: Scanner, closer: keyof typeof OPENERS): Word {
  const start = scanner.position;
  const mark = scanner.stack.length;
  let open = 0;
  scanner.enter();
  for (;;) {
    const character = scanner.char();
    if (character === "" || (character === closer && open-- === 0)) break;
    if (character === OPENERS[closer]) open++;
    if (readSpecial(scanner, "none") || readName(scanner)) continue;
    let end = scanner.position + 1;
    if (isDigit(scanner.code())) while (NUMBER_CHARACTERS[scanner.code(end)] === 1) end++;
    scanner.text("Literal", end);
  }
  scanner.depth--;
  return finishWord(scanner, start, mark);
}

function readName(scanner: Scanner): boolean {
  const { source, position: start } = scanner;
  const end = nameEnd(scanner, start);
  if (end === start) return false;
  ASSIGNS.lastIndex = end;
  const assigned = ASSIGNS.test(source) || source.endsWith("++", start) || source.endsWith("--", start);
  const name = scanner.joined(start, end);
  scanner.stack.push({
    type: "ArithmeticName",
    start,
    end,
    parent: undefined,
    text: source.slice(start, end),
    name,
    assigned,
  });
  scanner.token(end);
  return true;
}

/** `((a) | b)` is two subshells: only a closing `))` makes it arithmetic. Consumes nothing otherwise. */
export function readDoubleParentheses(scanner: Scanner, opener: "((" | "$(("): Word | undefined {
  if (scanner.match(opener) < 0) return undefined;
  return scanner.attempt(() => {
    scanner.accept(opener);
    const expression = readArithmetic(scanner, ")");
    return scanner.accept("))") ? expression : undefined;
  });
}
