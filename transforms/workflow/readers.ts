/** What still reads a value as code once a variable holds it. Moving it to `env:` would then end no injection. */
import {
  enclosing,
  findAll,
  literalValue,
  print,
  type Node,
  type Redirect,
  type SimpleCommand,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { PRINTS, PROGRAM_FILE, readerOfArgument, readerOfInput } from "./programs.js";

const EVALUATING_TEST = /^-(eq|ne|lt|le|gt|ge|v)$/;
/** Each line there sets a variable for later steps, and `BASH_ENV` is one that runs code. */
const READ_BY_LINE = /GITHUB_(ENV|PATH)\b/;
const REPEATS = ["For", "While", "ArithmeticFor"] as const;
/** From one variable or command to the next, a value is followed this far. */
const MAX_STEPS = 8;

export class Readers {
  private uses: Map<string, Node[]> | undefined;
  /** The last use of each that is read as code. */
  private readonly byVariable = new Map<string, { start: number; reader: string | undefined } | undefined>();
  private hasFunctions = false;

  /** `hasLines`: the values that are asked about may hold line breaks. */
  constructor(
    private readonly context: TransformContext,
    private readonly hasLines: boolean,
  ) {}

  /** The name of what runs the text that holds a node. */
  of(node: Node, steps = 0): string | undefined {
    const { parent } = node;
    if (!parent || steps > MAX_STEPS) return undefined;
    switch (parent.type) {
      case "Arithmetic":
      case "ArithmeticCommand":
      case "ArithmeticFor":
        return "arithmetic";
      case "Test":
        return EVALUATING_TEST.test(parent.operator) ? `\`[[ ${parent.operator} ]]\`` : undefined;
      case "Parameter":
        return node === parent.subscript || parent.operator === ":" ? "arithmetic" : this.of(parent, steps);
      case "Assignment":
        return node === parent.subscript || isInteger(parent.parent)
          ? "arithmetic"
          : this.ofVariable(parent.name, parent, steps);
      case "For":
        return this.ofVariable(parent.name, parent, steps);
      case "Redirect":
        return parent.operator.startsWith("<<") ? this.ofInput(parent.parent, steps) : undefined;
      case "SimpleCommand":
        return node.type === "Word"
          ? (named(readerOfArgument(parent, node)) ?? this.ofOutput(parent, steps))
          : undefined;
      case "Word":
      case "DoubleQuoted":
      case "Heredoc":
        return this.of(parent, steps);
      default:
        return undefined;
    }
  }

  /** `setter` gives the variable its value. */
  private ofVariable(name: string, setter: Node, steps: number): string | undefined {
    if (!this.byVariable.has(name)) {
      // It is entered first, since a variable may be added to.
      this.byVariable.set(name, undefined);
      const read = this.usesOf(name).map((use) => ({ start: use.start, reader: this.of(use, steps + 1) }));
      this.byVariable.set(
        name,
        read
          .filter(({ reader }) => reader)
          .sort((first, second) => first.start - second.start)
          .at(-1),
      );
    }
    const last = this.byVariable.get(name);
    const mayRunEarlier = REPEATS.some((type) => enclosing(setter, type));
    return last && (last.start > setter.start || mayRunEarlier || this.hasFunctions) ? last.reader : undefined;
  }

  private usesOf(name: string): readonly Node[] {
    if (!this.uses) {
      const { tree } = this.context.file;
      this.uses = new Map();
      this.hasFunctions = findAll(tree, "FunctionDefinition").length > 0;
      for (const use of [...findAll(tree, "Parameter"), ...findAll(tree, "ArithmeticName")])
        if (!this.uses.get(use.name)?.push(use)) this.uses.set(use.name, [use]);
    }
    return this.uses.get(name) ?? [];
  }

  private ofInput(command: Node | undefined, steps: number): string | undefined {
    if (command?.type !== "SimpleCommand") return undefined;
    return named(readerOfInput(command)) ?? this.ofOutput(command, steps + 1);
  }

  /** What a command prints goes to a file, to the next command, or into a word. */
  private ofOutput(command: SimpleCommand, steps: number): string | undefined {
    const { name = "", args } = this.context.facts.programOf(command);
    if (!PRINTS.test(name) || steps > MAX_STEPS) return undefined;
    const files = [...outputsOf(command), ...outputsOf(command.parent?.parent), ...(name === "tee" ? args : [])];
    const program = files
      .map(print)
      .find((path) => PROGRAM_FILE.test(path) || (this.hasLines && READ_BY_LINE.test(path)));
    if (program) return named(program);
    const { parent } = command;
    const next = parent?.type === "Pipeline" ? parent.commands[parent.commands.indexOf(command) + 1] : undefined;
    if (next) return this.ofInput(next, steps);
    const substitution = enclosing(command, "Substitution");
    return substitution && this.of(substitution, steps + 1);
  }
}

function named(text: string | undefined): string | undefined {
  return text && `\`${text}\``;
}

function outputsOf(node: Node | undefined): Word[] {
  const redirects: readonly Redirect[] = node && "redirects" in node ? node.redirects : [];
  return redirects.filter(({ operator }) => operator.includes(">")).map(({ target }) => target);
}

function isInteger(command: Node | undefined): boolean {
  return command?.type === "SimpleCommand" && command.words.some((word) => /^-\w*i/.test(literalValue(word) ?? ""));
}
