/** Evaluates the few idioms with which scripts find their own folder, and the files in it; and names kept in variables. */
import {
  commandName,
  enclosing,
  flatParts,
  literalValue,
  print,
  type List,
  type Parameter,
  type Word,
  type WordPart,
} from "../../syntax/index.js";
import type { FileFlow } from "../flow/model.js";

// Stand-ins that no path holds.
export const SCRIPT = "\x01",
  FOLDER = "\x02",
  UNKNOWN = "\x03",
  ARGUMENT = "\x04";

const MAX_STEPS = 200,
  MAX_CHOICES = 100;

function parentOf(path: string): string {
  return path === SCRIPT ? FOLDER : path.startsWith(FOLDER) ? `${path}/..` : UNKNOWN;
}

export class PathEvaluator {
  private steps = 0;
  private followsChoices = false;
  private readonly open = new Set<string>();

  /** `argument` stands in for the script's own arguments. */
  constructor(
    private readonly flow: FileFlow,
    private readonly argument = UNKNOWN,
  ) {}

  /** The word's value, in which a variable with several values is unknown. */
  only(word: Word): string {
    return this.word(word)[0] ?? UNKNOWN;
  }

  /** Each value that the word may have. */
  all(word: Word | undefined): string[] {
    this.followsChoices = true;
    return this.word(word);
  }

  private word(word: Word | undefined): string[] {
    if (!word || ++this.steps > MAX_STEPS) return [UNKNOWN];
    return flatParts(word).reduce(
      (starts, part) => {
        const ends = this.part(part);
        return starts.flatMap((start) => ends.map((end) => start + end)).slice(0, MAX_CHOICES);
      },
      [""],
    );
  }

  private part(part: WordPart): string[] {
    if ("value" in part) return [part.value];
    if (part.type === "Substitution") return this.output(part.body);
    if (part.type !== "Parameter" || part.prefix) return [UNKNOWN];
    const isScript = part.name === "0" || part.name === "BASH_SOURCE";
    const values = isScript ? [SCRIPT] : this.variable(part);
    if (!part.operator || (isScript && part.operator.endsWith("-"))) return values;
    if (this.followsChoices && /^:?[-=]$/.test(part.operator)) return [...values, ...this.word(part.operand)];
    return part.operator === "%" && part.operand && print(part.operand) === "/*" ? values.map(parentOf) : [UNKNOWN];
  }

  private variable(parameter: Parameter): string[] {
    if (!this.followsChoices) return this.word(this.soleValue(parameter.name));
    if (/^[1-9@*]$/.test(parameter.name) && !enclosing(parameter, "FunctionDefinition")) return [this.argument];
    const words = this.open.has(parameter.name) ? [] : this.choices(parameter);
    if (words.length === 0) return [UNKNOWN];
    // An argument's number means something else in each function.
    if (!/^\d/.test(parameter.name)) this.open.add(parameter.name);
    const values = words.flatMap((word) => this.word(word));
    this.open.delete(parameter.name);
    return [...new Set(values)];
  }

  private soleValue(name: string): Word | undefined {
    const assigned = this.flow.names.get(name)?.definitions.filter(({ kind }) => kind !== "unset");
    const node = assigned?.length === 1 ? assigned[0]?.node : undefined;
    return node?.type === "Assignment" ? node.value : undefined;
  }

  /** The words that a variable is set to or loops over, or that the file passes as this argument. */
  private choices(parameter: Parameter): (Word | undefined)[] {
    const { name } = parameter;
    if (/^[1-9@*]$/.test(name)) {
      const calls = this.flow.commands.get(enclosing(parameter, "FunctionDefinition")?.name ?? "")?.calls ?? [];
      return calls.flatMap(({ node }) => (/\d/.test(name) ? [node.words[Number(name)]] : node.words.slice(1)));
    }
    const definitions = this.flow.names.get(name)?.definitions.filter(({ kind }) => kind !== "unset") ?? [];
    return definitions.flatMap(({ node }) =>
      node.type === "Assignment"
        ? [node.elements?.find((each) => each.type === "Word") ?? node.value]
        : (node.type === "For" && node.words) || [undefined],
    );
  }

  private output(body: List | undefined): string[] {
    const commands = (body?.statements ?? []).flatMap((statement) => {
      if (statement.type === "Pipeline" && this.followsChoices) return statement.commands.slice(0, 1);
      return statement.type === "AndOr" ? statement.items : [statement];
    });
    const [first, second] = commands;
    if (first?.type !== "SimpleCommand" || commands.length > 2) return [UNKNOWN];
    const operand = (): string[] =>
      this.word(first.words.slice(1).find((word) => !literalValue(word)?.startsWith("-")));
    const name = commandName(first);
    if (second)
      return name === "cd" && second.type === "SimpleCommand" && commandName(second) === "pwd" ? operand() : [UNKNOWN];
    if (name === "dirname") return operand().map(parentOf);
    if (name === "realpath" || name === "readlink") return operand();
    const lists = this.followsChoices && (name === "ls" || name === "find" || name === "run-parts");
    return lists ? operand().flatMap((path) => [path, `${path}/${UNKNOWN}`]) : [UNKNOWN];
  }
}
