/** What a command substitution prints. */
import {
  commandName,
  enclosing,
  findAll,
  literalValue,
  type Compound,
  type FunctionDefinition,
  type List,
  type Node,
  type SimpleCommand,
  type Statement,
} from "../../syntax/index.js";
import { redirectsOutput } from "../commands/destination.js";
import type { Values } from "./index.js";
import * as V from "./lattice.js";
import { echoed, formatted } from "./printing.js";
import { programOutput } from "./programs.js";

/** Undefined: prints nothing. */
type Output = V.Value | undefined;

const SILENT: V.Value = V.valueOf(V.MAYBE_EMPTY, undefined, [""]);

export function outputOf(values: Values, body: List | undefined, origin: Node): V.Value {
  const output = body ? new OutputReader(values, origin).list(body) : undefined;
  return output ?? V.valueOf(V.OUTPUT | V.MAYBE_EMPTY, origin);
}

function isPrinting(node: Node): boolean {
  return (
    node.type === "SimpleCommand" &&
    /^(echo|printf)$/.test(commandName(node) ?? "") &&
    !node.redirects.some(redirectsOutput)
  );
}

/** A loop that prints and never leaves early prints once for each round. */
function printsInEachRound(body: List): boolean {
  const commands = findAll(body, "SimpleCommand").filter(
    (command) => enclosing(command, "Substitution") === enclosing(body, "Substitution"),
  );
  return (
    commands.some(isPrinting) && !commands.some((command) => /^(break|return|exit)$/.test(commandName(command) ?? ""))
  );
}

/** `2>&1 >/dev/null` prints the errors instead, and `{ …; } 2>&1` what its commands send to `>&2`. */
function mixesInErrors(node: Compound | SimpleCommand): boolean {
  const { redirects } = node;
  const at = redirects.findIndex(
    ({ descriptor, operator, target }) => descriptor + operator === "2>&" && literalValue(target) === "1",
  );
  if (at < 0 || redirects.slice(0, at).some(redirectsOutput)) return false;
  return node.type === "SimpleCommand"
    ? redirects.some(redirectsOutput)
    : findAll(node, "Redirect").some(redirectsOutput);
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
    if (outputs.length <= 1) return outputs[0];
    const isList = outputs.some(({ flags }) => flags & V.LIST) || statements.filter(isPrinting).length > 1;
    return this.of(V.OUTPUT | V.MAYBE_EMPTY | (isList ? V.LIST : 0));
  }

  private either(outputs: Output[]): Output {
    return outputs.some(Boolean)
      ? outputs.reduce<V.Value>((all, output) => V.join(all, output ?? SILENT), V.NOTHING)
      : undefined;
  }

  private statement(node: Statement, input?: V.Value): Output {
    if ("redirects" in node && node.redirects.length > 0) {
      if (mixesInErrors(node)) return this.of(V.OUTPUT | V.MAYBE_EMPTY);
      if (node.redirects.some(redirectsOutput)) return undefined;
    }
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
        const first = outputs.findIndex(Boolean);
        if (outputs.some((output, index) => output && index > first && node.operators[index - 1] === "&&"))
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
        return this.list(node.body) && this.of(V.OUTPUT | V.MAYBE_EMPTY | (printsInEachRound(node.body) ? V.LIST : 0));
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
    const invocation = values.program.invocationOf(node);
    const { name = "", functions, args } = invocation;
    if (functions.length > 0)
      return functions.reduce((all, scope) => V.join(all, this.function(scope.node)), V.NOTHING);
    if (name === "eval") return this.of(V.OUTPUT | V.MAYBE_EMPTY | V.INDIRECT);
    if (name === "echo") return echoed(values, args, this.origin);
    if (name === "printf") {
      const format = literalValue(args[0]);
      return format?.startsWith("-v") ? undefined : formatted(values, format, args.slice(1), this.origin);
    }
    return programOutput(values, invocation, node, piped, this.origin);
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
}
