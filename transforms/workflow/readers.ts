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

/** Programs that run what they read, and the option after which an argument is code too. */
const INTERPRETERS: [name: RegExp, codeOption: RegExp][] = [
  [/^((ba|da|a|k|z)?sh|fish|su|runuser|sg|script|flock)$/, /^(-[a-z]*c|--command)$/],
  [/^(python[\d.]*|pypy3?|py)$/, /^-[A-Za-z]*c$/],
  [/^(node|nodejs|deno|bun|tsx|ts-node)$/, /^(-[ep]+|--eval|--print|eval)$/],
  [/^(perl|ruby|lua|julia|R|Rscript|osascript|groovy)$/, /^-[A-Za-z]*[eE]$/],
  [/^php$/, /^-r$/],
  [/^(pwsh|powershell|cmd)$/, /^(-c|-command|\/+c)$/i],
  [/^(psql|mysql|mariadb|mongo|mongosh)$/, /^(-[ce]|--command|--execute|--eval)$/],
  [/^nix-shell$/, /^--(run|command)$/],
];
/** Any argument of these is code, or is evaluated as a name or as arithmetic. */
const TAKES_ONLY_CODE = /^(eval|trap|let|ssh|watch|sqlite3|source|\.)$/;
/** Their first operand is a program, and these options take a value that is not. */
const TAKES_PROGRAM: [name: RegExp, valuedOption: RegExp][] = [
  [/^[gmn]?awk$/, /^-[vFf]$/],
  [/^g?sed$/, /^-f$/],
];
const PRINTS = /^(echo|printf|cat|tee)$/;
const DECLARES = /^(export|declare|typeset|local|readonly|unset|read)$/;
const EVALUATING_TEST = /^-(eq|ne|lt|le|gt|ge|v)$/;
const PROGRAM_FILE = /(\.((ba|z)?sh|py|[cm]?js|ts|rb|pl|php|ps1|bashrc|\w*profile)|Makefile|Dockerfile|BASH_ENV\}?)"?$/;
/** From one variable or command to the next, a value is followed this far. */
const MAX_STEPS = 8;

export class Readers {
  private uses: Map<string, Node[]> | undefined;
  private readonly byVariable = new Map<string, string | undefined>();

  constructor(private readonly context: TransformContext) {}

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
          : this.ofVariable(parent.name, steps);
      case "For":
        return this.ofVariable(parent.name, steps);
      case "Redirect":
        return parent.operator.startsWith("<<") ? this.ofInput(parent.parent, steps) : undefined;
      case "SimpleCommand":
        return node.type === "Word" ? (readerOfArgument(parent, node) ?? this.ofOutput(parent, steps)) : undefined;
      case "Word":
      case "DoubleQuoted":
      case "Heredoc":
        return this.of(parent, steps);
      default:
        return undefined;
    }
  }

  private ofVariable(name: string, steps: number): string | undefined {
    if (this.byVariable.has(name)) return this.byVariable.get(name);
    // It is entered first, since a variable may be added to.
    this.byVariable.set(name, undefined);
    const reader = this.usesOf(name).reduce<string | undefined>(
      (found, use) => found ?? this.of(use, steps + 1),
      undefined,
    );
    this.byVariable.set(name, reader);
    return reader;
  }

  private usesOf(name: string): readonly Node[] {
    if (!this.uses) {
      const { tree } = this.context.file;
      this.uses = new Map();
      for (const use of [...findAll(tree, "Parameter"), ...findAll(tree, "ArithmeticName")])
        if (!this.uses.get(use.name)?.push(use)) this.uses.set(use.name, [use]);
    }
    return this.uses.get(name) ?? [];
  }

  private ofInput(command: Node | undefined, steps: number): string | undefined {
    if (command?.type !== "SimpleCommand") return undefined;
    return readerOfInput(command) ?? this.ofOutput(command, steps + 1);
  }

  /** What a command prints goes to a file, to the next command, or into a word. */
  private ofOutput(command: SimpleCommand, steps: number): string | undefined {
    const { name = "", args } = this.context.facts.programOf(command);
    if (!PRINTS.test(name) || steps > MAX_STEPS) return undefined;
    const files = [...outputsOf(command), ...outputsOf(command.parent?.parent), ...(name === "tee" ? args : [])];
    const program = files.find((word) => PROGRAM_FILE.test(print(word)));
    if (program) return `\`${print(program)}\``;
    const { parent } = command;
    const next = parent?.type === "Pipeline" ? parent.commands[parent.commands.indexOf(command) + 1] : undefined;
    if (next) return this.ofInput(next, steps);
    const substitution = enclosing(command, "Substitution");
    return substitution && this.of(substitution, steps + 1);
  }
}

function outputsOf(node: Node | undefined): Word[] {
  const redirects: readonly Redirect[] = node && "redirects" in node ? node.redirects : [];
  return redirects.filter(({ operator }) => operator.includes(">")).map(({ target }) => target);
}

function isInteger(command: Node | undefined): boolean {
  return command?.type === "SimpleCommand" && command.words.some((word) => /^-\w*i/.test(literalValue(word) ?? ""));
}

/** Each word without its folder. A program may stand anywhere, as in `docker run image sh -c …`. */
function namesOf({ words }: SimpleCommand): string[] {
  return words.map((word) => {
    const text = literalValue(word) ?? /^"?\$\{?(PYTHON|NODE|SHELL)/i.exec(print(word))?.[1]?.toLowerCase() ?? "";
    return text === "shell" ? "sh" : text.replace(/^\S+\/(?=\w\w)|\.exe$/g, "");
  });
}

function readerOfArgument(command: SimpleCommand, word: Word): string | undefined {
  const names = namesOf(command);
  const before = names.slice(0, command.words.indexOf(word));
  const [first = ""] = before;
  const previous = before.at(-1) ?? "";
  if (PRINTS.test(first) && previous !== "-v") return undefined;
  // A name may hold a subscript, which is evaluated.
  const isName = DECLARES.test(first)
    ? !print(word).includes("=")
    : previous === "-v" && /^(printf|test|\[)$/.test(first);
  if (isName) return `\`${first}\``;
  const reader = before.find((name, index) => {
    if (TAKES_ONLY_CODE.test(name)) return index === 0 || (name === "ssh" && before.length > index + 1);
    if (INTERPRETERS.some(([program, option]) => program.test(name) && option.test(previous))) return true;
    const valued = TAKES_PROGRAM.find(([program]) => program.test(name))?.[1];
    return valued !== undefined && isProgramOperand(command.words.slice(index + 1, before.length).map(print), valued);
  });
  return reader && `\`${reader}\``;
}

/** `earlier` are the arguments before a word. */
function isProgramOperand(earlier: readonly string[], valued: RegExp): boolean {
  const previous = earlier.at(-1) ?? "";
  if (/^(-[a-zA-Z]*e|--expression)$/.test(previous)) return true;
  const isOperand = (text: string, index: number): boolean =>
    !/^(-|''$|""$)/.test(text) && !valued.test(earlier[index - 1] ?? "");
  return !valued.test(previous) && !earlier.includes("-f") && !earlier.some(isOperand);
}

/** An interpreter runs its input unless an argument gives it a program. */
function readerOfInput(command: SimpleCommand): string | undefined {
  const names = namesOf(command);
  const index = names.findIndex(
    (name) => /^(ssh|sqlite3)$/.test(name) || INTERPRETERS.some(([program]) => program.test(name)),
  );
  const name = names[index];
  if (!name || PRINTS.test(names[0] ?? "")) return undefined;
  const codeOption = INTERPRETERS.find(([program]) => program.test(name))?.[1];
  const rest = names.slice(index + 1);
  const givesProgram = (text: string): boolean =>
    text === "-m" || PROGRAM_FILE.test(text) || codeOption?.test(text) === true;
  const hasProgram = codeOption && !rest.includes("-") && !rest.includes("-s") && rest.some(givesProgram);
  return hasProgram ? undefined : `\`${name}\``;
}
