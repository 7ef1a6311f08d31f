/** Symbolic expansion: the code that `eval` or a command string stands for, with a hole for each expansion. */
import { parse, ParseError, type Expansion, type Script, type Word, type WordPart } from "../../syntax/index.js";

export interface Hole {
  node: Expansion;
  /** Inside double quotes in the original words, so not split before it is pasted. */
  quoted: boolean;
}

export interface Template {
  /** Each hole is a placeholder that reads as a variable name, so it parses wherever plain text would. */
  code: string;
  /** Undefined if the code does not parse. */
  tree: Script | undefined;
  /** Splits any piece of `code` into literal text and holes. */
  pieces(text: string): (string | Hole)[];
  holes: Hole[];
}

/** `inline` may give the word that an expansion is known to stand for. */
export function expandSymbolically(words: readonly Word[], inline?: (node: Expansion) => Word | undefined): Template {
  const holes: Hole[] = [];
  const expand = (parts: WordPart[], quoted: boolean, depth: number): string => {
    let text = "";
    for (const part of parts) {
      if ("value" in part) text += part.value;
      else if (part.type === "DoubleQuoted") text += expand(part.parts, true, depth);
      else if (part.type === "ArithmeticName") text += part.name;
      else {
        const known = depth < 4 ? inline?.(part) : undefined;
        text += known ? expand(known.parts, quoted, depth + 1) : `__shmod${holes.push({ node: part, quoted }) - 1}__`;
      }
    }
    return text;
  };
  const code = words.map((word) => expand(word.parts, false, 0)).join(" ");
  const pieces = (text: string): (string | Hole)[] =>
    !text.includes("__shmod")
      ? text
        ? [text]
        : []
      : text
          .split(/__shmod(\d+)__/)
          .map((piece, index) => (index % 2 === 0 ? piece : (holes[Number(piece)] ?? "")))
          .filter((piece) => piece !== "");
  // A backslash before a hole would escape the first character of a value that is not known.
  const isUnreadable = code.split("__shmod").length !== holes.length + 1 || /(?<!\\)(\\\\)*\\__shmod/.test(code);
  return { code, tree: isUnreadable ? undefined : tryParse(code), pieces, holes };
}

function tryParse(code: string): Script | undefined {
  try {
    return parse(code);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
