/** What a command substitution prints. */
import {
  flatParts,
  isPlainParameter,
  isText,
  literalValue,
  soleExpansion,
  type FunctionDefinition,
  type List,
  type Node,
  type SimpleCommand,
  type Statement,
  type Word,
} from "../../syntax/index.js";
import { redirectsOutput } from "../context.js";
import { invocationOf } from "../invocation.js";
import { LIST_OUTPUTS, SINGLE_OUTPUTS } from "../signatures.js";
import { anyOf, filtered } from "./filters.js";
import type { Values } from "./index.js";
import * as V from "./lattice.js";
import { spreads } from "./parameters.js";
import { concatenate } from "./text.js";

/** Undefined: prints nothing. */
type Output = V.Value | undefined;

const ANY_SINGLE_OUTPUT = anyOf(...SINGLE_OUTPUTS.map(([pattern]) => pattern));
const SILENT: V.Value = V.valueOf(V.MAYBE_EMPTY, undefined, [""]);

export function outputOf(values: Values, body: List | undefined, origin: Node): V.Value {
  const output = body ? new OutputReader(values, origin).list(body) : undefined;
  return output ?? V.valueOf(V.OUTPUT | V.MAYBE_EMPTY, origin);
}

/** The text of a word, with `_` for each expansion. */
function outline(word: Word): string {
  let text = "";
  for (const part of flatParts(word)) text += isText(part) ? part.value : "_";
  return text;
}

class OutputReader {
  constructor(
    private readonly values: Values,
    private readonly origin: Node,
  ) {}

  private of(flags: number): V.Value {
    return V.valueOf(flags, this.origin);
  }

  list({ statements }: List): Output {
    if (statements.length === 1) return this.statement(statements[0] as Statement);
    const outputs = statements.map((statement) => this.statement(statement)).filter((output) => output !== undefined);
    return outputs.length > 1 ? this.of(V.OUTPUT | V.MAYBE_EMPTY) : outputs[0];
  }

  private either(outputs: Output[]): Output {
    return outputs.some(Boolean)
      ? outputs.reduce<V.Value>((all, output) => V.join(all, output ?? SILENT), V.NOTHING)
      : undefined;
  }

  private statement(node: Statement, input?: V.Value): Output {
    if ("redirects" in node && node.redirects.some(redirectsOutput)) return undefined;
    switch (node.type) {
      case "SimpleCommand":
        return this.command(node, input);
      case "Pipeline":
        return node.commands.reduce<Output>((piped, command) => this.statement(command, piped), undefined);
      case "Group":
      case "Subshell":
        return this.list(node.body);
      case "AndOr": {
        const outputs = node.items.map((item) => this.statement(item));
        const printing = outputs.filter(Boolean);
        if (printing.length > 1 && node.operators[outputs.findLastIndex(Boolean) - 1] === "&&")
          return this.of(V.OUTPUT | V.MAYBE_EMPTY);
        const value = this.either(printing);
        // `cd "$dir" && pwd` is expected to print; `[ test ] && echo -v` is not.
        return value && !outputs[0] && printing.length === 1 && !(value.flags & V.PATH)
          ? V.join(value, V.valueOf(V.EMPTY, undefined, [""]))
          : value;
      }
      case "If":
        return this.either([
          ...node.clauses.map(({ body }) => this.list(body)),
          node.otherwise && this.list(node.otherwise),
        ]);
      case "Case":
        return this.either([...node.arms.map(({ body }) => this.list(body)), undefined]);
      case "For":
      case "While":
      case "ArithmeticFor":
        return this.list(node.body) && this.of(V.OUTPUT | V.MAYBE_EMPTY);
      case "Conditional":
      case "ArithmeticCommand":
      case "FunctionDefinition":
        return undefined;
      default:
        return this.of(V.OUTPUT | V.MAYBE_EMPTY);
    }
  }

  private command(node: SimpleCommand, piped: V.Value | undefined): Output {
    if (node.words.length === 0) return node.redirects.length > 0 ? this.of(V.OUTPUT | V.MAYBE_EMPTY) : undefined;
    const { values } = this;
    const invocation = invocationOf(values.program, node);
    const { name = "", signature, functions, args } = invocation;
    if (functions.length > 0)
      return functions.reduce((all, scope) => V.join(all, this.function(scope.node)), V.NOTHING);
    if (name === "eval") return this.of(V.OUTPUT | V.MAYBE_EMPTY | V.INDIRECT);
    if (name === "echo") return this.echo(args);
    if (name === "printf") return this.printf(args);
    let line = name;
    for (const word of args) line += ` ${outline(word)}`;
    const single = ANY_SINGLE_OUTPUT.test(line)
      ? SINGLE_OUTPUTS.find(([pattern]) => pattern.test(line))?.[1]
      : undefined;
    if (!single && LIST_OUTPUTS.test(line)) return this.of(V.LIST | V.MAYBE_EMPTY);
    const { operands } = invocation.options;
    switch (single ?? signature?.output) {
      case "nothing":
        return undefined;
      case "path":
        return this.path(name, operands);
      case "word":
        if (name === "expr" && / : |^expr (substr|match) /.test(line)) return this.of(V.LINE | V.MAYBE_EMPTY);
        return this.of(
          node.redirects.length > 0 || / (-q|--quiet|--show-current)\b/.test(line) ? V.WORD | V.MAYBE_EMPTY : V.WORD,
        );
      case "line":
        return this.of(name === "git" ? V.LINE | V.MAYBE_EMPTY : V.LINE);
      case "count":
        return this.of(operands.length === 0 && /^wc -\w$/.test(line) ? V.WORD | V.PADDED : V.LIST | V.PADDED);
      case "list":
        return this.of(
          V.LIST |
            V.MAYBE_EMPTY |
            (name === "getopt" ? V.CODE : 0) |
            (/^(ls(?!.* -\w*[lis])|find(?!.* -(printf|exec|ls)))\b/.test(line) ? V.PATH : 0),
        );
      case "lines": {
        const hereString = node.redirects.find(({ operator }) => operator === "<<<");
        const readsFile =
          operands.length > (signature?.leading && !/ -[ef] /.test(line) ? 1 : 0) && name !== "tr" && name !== "tee";
        const input = readsFile ? undefined : hereString ? values.ofWord(hereString.target) : piped;
        return input?.flags === 0 ? input : this.of(filtered(line, input?.flags));
      }
      default:
        return this.of(V.OUTPUT | V.MAYBE_EMPTY);
    }
  }

  private function(definition: FunctionDefinition | undefined): V.Value {
    if (!definition) return V.NOTHING;
    const value = this.values.solve(
      definition,
      () =>
        new OutputReader(this.values, definition).statement(definition.body) ??
        V.valueOf(V.OUTPUT | V.MAYBE_EMPTY, definition),
    );
    return value.flags & V.UNKNOWN
      ? V.valueOf(value.flags, this.origin, value.texts)
      : V.convert(value, V.NUMBER, V.WORD);
  }

  private path(name: string, operands: Word[]): V.Value {
    const given = operands.reduce((flags, word) => flags | this.values.ofWord(word).flags, 0);
    const mayFail = ["which", "command", "type", "git"].includes(name);
    return this.of(
      V.ONE |
        V.PATH |
        (mayFail ? V.MAYBE_EMPTY : 0) |
        (name === "dirname" || name === "basename" ? given & V.PATTERN : 0),
    );
  }

  private echo(args: Word[]): V.Value {
    const words = args.filter((word, index) => index > 0 || !/^-[neE]+$/.test(literalValue(word) ?? ""));
    const value = this.joined(words);
    return value.flags && words.some((word) => spreads(word) && !this.isLoneArgument(word))
      ? this.of((value.flags & (V.CODE | V.PATTERN)) | V.LIST | V.MAYBE_EMPTY)
      : value;
  }

  /** `"$@"` where there is never a second argument, as in `lower() { echo "$@" | tr A-Z a-z; }`. */
  private isLoneArgument(word: Word): boolean {
    const node = soleExpansion(word);
    const reference = isPlainParameter(node) ? this.values.program.referenceAt(node) : undefined;
    return reference?.name === "@" && !(this.values.reaching("2").read(reference).flags & V.KINDS);
  }

  private joined(words: Word[]): V.Value {
    const [only] = words;
    if (only && words.length === 1) {
      const isSplit = only.parts.some((part) => part.type !== "DoubleQuoted" && !("value" in part));
      const value = this.values.ofWord(only);
      return V.convert(V.convert(value, V.NUMBER, V.WORD), isSplit ? V.PADDED : 0, 0);
    }
    return concatenate(words.flatMap((word) => [" ", ...this.values.pieces(word)]).slice(1), this.origin, false);
  }

  private printf([format, ...rest]: Word[]): Output {
    const text = literalValue(format);
    if (text === "-v") return undefined;
    return formatted(this.values, text, rest, this.origin);
  }
}

/** What `printf` makes of a format and its arguments. */
export function formatted(values: Values, format: string | undefined, args: Word[], origin: Node): V.Value {
  if (format === undefined) return V.valueOf(V.OUTPUT | V.MAYBE_EMPTY, origin);
  if (format.includes("%q")) return V.valueOf(V.OUTPUT | V.CODE, origin);
  const chunks = format
    .replace(/(\\n)+$/, "")
    .replace(/\\[nt]/g, "\n")
    .split(/(%[-+ #0-9.]*[a-zA-Z])/);
  const repeats =
    args.length > (chunks.length - 1) / 2 || args.some((word) => values.ofWord(word).flags & V.LIST || spreads(word));
  if (repeats) return V.valueOf(V.LIST | V.MAYBE_EMPTY, origin);
  const pieces = chunks.map((chunk, index) => {
    const word = args[(index - 1) / 2];
    if (index % 2 === 0) return chunk;
    const padded = /^%-?[1-9]/.test(chunk) ? V.PADDED : 0;
    return word && /[sb]$/.test(chunk)
      ? V.derived(V.convert(values.ofWord(word), V.NUMBER, V.WORD), padded)
      : V.valueOf(V.WORD | padded, origin);
  });
  return V.convert(concatenate(pieces, origin, false), V.NUMBER, V.WORD);
}
