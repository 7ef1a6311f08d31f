/**
 * Turns a template back into shell code. What a hole becomes depends on where the parser found it: in a word, inside
 * quotes, or as part of a variable's name.
 */
import {
  childrenOf,
  commandName,
  enclosing,
  hasPlaceholder,
  print,
  type Assignment,
  type DoubleQuoted,
  type Hole,
  type Node,
  type Obstacle,
  type Parameter,
  type SimpleCommand,
  type Template,
  type Text,
  type Word,
} from "../../src/api.js";
import { beforeText, quotedContent, quotedWord, type Piece } from "./pieces.js";

export const PLACEHOLDER = "holds a placeholder, which a build step may fill with anything";

/** Thrown to give up on a rewrite. It is no Error, since it is always caught and a stack trace would be wasted. */
export class Refusal {
  constructor(readonly obstacle: Obstacle) {}
}

export function refuse(reason: string, node: Node): never {
  throw new Refusal({ reason, node });
}

/** Runs a rewrite, and returns its obstacle if it refuses. */
export function attempt<Result>(rewrite: () => Result): Result | Refusal {
  try {
    return rewrite();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

export interface Placement {
  /** The quotes around the hole in the template's code. */
  quotes: "none" | "single" | "double";
  /** The template's word that holds it. */
  word: Word;
  /** The hole is all of that word. */
  alone: boolean;
}

/** Code for a hole: one value that will be quoted, or `raw` code to stand outside any quotes. */
export type Filling = { expansion: string } | { raw: string };

export abstract class Renderer {
  constructor(
    protected readonly template: Template,
    protected readonly origin: Node,
  ) {}

  protected abstract data(hole: Hole, placement: Placement): Filling;

  /** For `$name` with a hole in its name. */
  protected read(node: Parameter): string {
    return refuse("a variable is read by a computed name", this.holesIn(node.name)[0]?.node ?? this.origin);
  }

  /** For `name=value` with a hole in its name. */
  protected write(node: Assignment): string {
    return refuse("a variable is set by a computed name", this.holesIn(node.name)[0]?.node ?? this.origin);
  }

  protected holesIn(text: string): Hole[] {
    return this.template.pieces(text).filter((piece) => typeof piece !== "string");
  }

  protected hasHole(text: string): boolean {
    return this.holesIn(text).length > 0;
  }

  render(node: Node): string {
    const text = print(node);
    if (node.type === "Word" && hasPlaceholder(text)) refuse(PLACEHOLDER, this.origin);
    if (!this.hasHole(text)) return text;
    if (node.type === "Word" && this.isDescriptor(node))
      refuse("data is pasted into the code's own syntax", this.origin);
    if (
      node.type === "Word" &&
      node.parent?.type !== "Parameter" &&
      !("expression" in (node.parent ?? {})) &&
      !isSubscript(node)
    )
      return this.word(node);
    if (node.type === "Parameter" && this.hasHole(node.name)) return this.read(node);
    if (node.type === "Assignment" && this.hasHole(node.name)) return this.write(node);
    if (node.type === "DoubleQuoted")
      return `"${quotedContent(this.quotedPieces(node, enclosing(node, "Word") as Word))}"`;
    if (node.type === "Literal" || node.type === "ArithmeticName") return this.operandText(node, text);
    const isBackticks = node.type === "Substitution" && node.opener === "`";
    if (isBackticks || node.type === "FunctionDefinition" || node.type === "Heredoc" || "text" in node)
      return refuse("data is pasted into the code's own syntax", this.origin);
    return childrenOf(node)
      .map((child) => this.withoutIndent(node, this.render(child)))
      .join("");
  }

  /** Double quotes drop a line continuation, and leave the next line's indent between the words. */
  private withoutIndent(parent: Node, text: string): string {
    const isGap = parent.type === "SimpleCommand" && /^[ \t]{2,}$/.test(text);
    return isGap && print(this.origin).includes("\\\n") ? " " : text;
  }

  /** In `exec $fd>file` the value is a descriptor's number, which only counts as one if it is there before parsing. */
  private isDescriptor(word: Word): boolean {
    const { source } = enclosing(word, "Script") ?? { source: "" };
    const isDigits = this.template
      .pieces(print(word))
      .every((piece) => typeof piece !== "string" || /^(\d+|[{}])$/.test(piece));
    const isMoved = word.parent?.type === "Redirect" && word.parent.operator.endsWith("&") && print(word).endsWith("-");
    return isMoved || (isDigits && /[<>]/.test(source.charAt(word.end)));
  }

  /** Text inside `${…}` or arithmetic, where quotes cannot simply be added. */
  private operandText(node: Node, text: string): string {
    const word = enclosing(node, "Word") as Word;
    return this.template.pieces(text).reduceRight<string>((after, piece) => {
      if (typeof piece === "string") return piece + after;
      const filling = this.data(piece, { quotes: "double", word, alone: false });
      return ("raw" in filling ? filling.raw : beforeText(filling.expansion, after)) + after;
    }, "");
  }

  private textPieces(node: Text, quotes: Placement["quotes"], word: Word): (Piece | { raw: string })[] {
    const pieces = this.template.pieces(node.value);
    const alone =
      word.parts.length === 1 &&
      pieces.length === 1 &&
      (node.parent?.type !== "DoubleQuoted" || node.parent.parts.length === 1);
    return pieces.map((piece) =>
      typeof piece === "string" ? { text: piece } : this.data(piece, { quotes, word, alone }),
    );
  }

  protected quotedPieces(node: DoubleQuoted | Text, word: Word): Piece[] {
    const pieces =
      node.type !== "DoubleQuoted"
        ? this.textPieces(node, "single", word)
        : node.parts.flatMap((part) =>
            "value" in part ? this.textPieces(part, "double", word) : [{ expansion: this.render(part) }],
          );
    return pieces.map((piece) => ("raw" in piece ? { expansion: piece.raw } : piece));
  }

  /** A word as pieces, as if it were all in double quotes; right for the value of an assignment. */
  protected valuePieces(word: Word): Piece[] {
    return word.parts.flatMap((part): Piece[] => {
      if (part.type === "DoubleQuoted" || part.type === "SingleQuoted") return this.quotedPieces(part, word);
      if (!("value" in part)) return [{ expansion: this.render(part) }];
      return this.textPieces(part, "none", word).map((piece) => ("raw" in piece ? { expansion: piece.raw } : piece));
    });
  }

  protected word(word: Word): string {
    const isValue = word.parent?.type === "Assignment" && word.parent.value === word;
    let result = "";
    let run: Piece[] = [];
    const flush = (): void => {
      const [only] = run;
      if (only)
        result +=
          isValue && run.length === 1 && "expansion" in only && word.parts[0]?.type === "Literal"
            ? only.expansion
            : quotedWord(run);
      run = [];
    };
    const raw = (text: string): void => {
      flush();
      const name = /\$[A-Za-z_]\w*$/.exec(result)?.[0] ?? "";
      result = result.slice(0, result.length - name.length) + beforeText(name, text) + text;
    };
    for (const part of word.parts) {
      if (part.type === "DoubleQuoted" || part.type === "SingleQuoted")
        run.push(...this.quotedPieces(part, word), ...(print(part).length === 2 ? [{ text: "" }] : []));
      else if (part.type === "Escape") run.push({ text: part.value });
      else if (part.type !== "Literal") raw(this.unquoted(part));
      else {
        for (const piece of this.textPieces(part, "none", word)) {
          if ("raw" in piece) raw(piece.raw);
          else if ("text" in piece && /[*?[\]{}~(|)]/.test(piece.text)) raw(piece.text);
          else run.push(piece);
        }
      }
    }
    flush();
    return result;
  }

  /** An expansion of the template's own that has no quotes around it. */
  protected unquoted(part: Node): string {
    return this.render(part);
  }
}

function isSubscript(word: Word): boolean {
  return word.parent?.type === "Assignment" && word.parent.subscript === word;
}

export function commandOfWord(word: Word): SimpleCommand | undefined {
  return word.parent?.type === "SimpleCommand" ? word.parent : undefined;
}

export function isArgumentOf(word: Word, ...names: string[]): boolean {
  const command = commandOfWord(word);
  return command !== undefined && command.words[0] !== word && names.includes(commandName(command) ?? "");
}
