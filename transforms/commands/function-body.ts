/** The function for one assignment of a command string. */
import {
  commandName,
  enclosing,
  findAll,
  print,
  spreadOf,
  usesBashSyntax,
  walk,
  type Assignment,
  type Facts,
  type Hole,
  type Node,
  type Obstacle,
  type Parameter,
  type Script,
  type SimpleCommand,
  type Template,
  type TransformContext,
} from "../../src/api.js";
import { evalSite } from "../eval/site.js";
import { checkPastedCode, intentAmong } from "../shared/pasted.js";
import { optionalForm, survivesQuotes } from "../shared/quoting.js";
import { commandOfWord, refuse, Renderer, type Filling, type Placement } from "../shared/render.js";
import type { Candidate } from "./candidates.js";
import { wordOf, type Use } from "./uses.js";

/** In a function these would act on the function, not on the code around the string. */
const SCOPED = new Set([
  "return",
  "break",
  "continue",
  "shift",
  "set",
  "local",
  "declare",
  "typeset",
  "getopts",
  "eval",
  "trap",
  "source",
  ".",
  "alias",
]);

/** The command that a use is the name of: the script's own, or one in the code of an eval. */
export function commandRunBy({ facts }: TransformContext, use: Use): SimpleCommand | undefined {
  if (use.kind === "words") {
    const word = wordOf(use.node);
    const command = word && commandOfWord(word);
    return command?.words[0] === word ? command : undefined;
  }
  if (use.kind !== "eval") return undefined;
  const { template } = evalSite(facts, use.command);
  return (
    template.tree &&
    findAll(template.tree, "SimpleCommand").find(({ words: [first] }) => {
      const [hole, more] = first ? template.pieces(print(first)) : [];
      return typeof hole === "object" && hole.node === use.node && !more;
    })
  );
}

export function isRunAsCommand(context: TransformContext, { uses }: Candidate): boolean {
  return uses.some((use) => commandRunBy(context, use) !== undefined);
}

/** Only the top level of the file sets it, outside any loop, and is done with that. */
function isSettled(facts: Facts, node: Parameter): boolean {
  const variable = facts.variableOf(node);
  const runsOnce = (each: Node): boolean =>
    (["FunctionDefinition", "For", "While", "ArithmeticFor"] as const).every((type) => !enclosing(each, type));
  const isOver = (each: Node): boolean =>
    facts.fileOf(each) === facts.fileOf(node) && runsOnce(each) && each.end < node.start;
  if (!variable?.assignments.length || !runsOnce(node) || node.prefix || node.subscript) return false;
  return [...variable.assignments, ...variable.resets].every(isOver) && !variable.exposure();
}

export class FunctionBody extends Renderer {
  doubt: Obstacle | undefined;
  /** Assignments that keep the values which were bound when the string was assigned. */
  readonly snapshots: string[] = [];
  /** The code reads the arguments of whatever runs it. */
  readonly readsArguments: boolean;
  private readonly tree: Script;

  constructor(
    private readonly context: TransformContext,
    assignment: Assignment,
    template: Template,
    private readonly name: string,
    private readonly uses: readonly Parameter[],
    private readonly evaluated: boolean,
  ) {
    super(template, assignment);
    const { tree } = template;
    if (!tree || tree.body.statements.length === 0)
      refuse(tree ? "may be empty" : "does not parse as a command", assignment);
    this.tree = tree;
    if (context.facts.fileOf(assignment).dialect === "sh" && usesBashSyntax(tree))
      refuse("holds bash syntax", assignment);
    walk(tree, (node) => this.check(node));
    this.readsArguments = findAll(tree, "Parameter").some((node) => /^[1-9@*#]/.test(node.name));
  }

  private check(node: Node): void {
    if (node.type === "SimpleCommand" && SCOPED.has(commandName(node) ?? ""))
      refuse(`holds \`${commandName(node)}\`, which a function would change`, this.origin);
    if (
      node.type === "Comment" ||
      node.type === "Background" ||
      node.type === "Unparsed" ||
      node.type === "FunctionDefinition" ||
      (node.type === "Redirect" && /^<<-?$/.test(node.operator))
    )
      refuse("holds syntax that cannot be moved", this.origin);
    if (node.type === "Parameter" && /^(FUNCNAME|LINENO|BASH_\w+)$/.test(node.name))
      refuse("holds syntax that cannot be moved", this.origin);
    if (node.type === "For" && !node.words) refuse("holds syntax that cannot be moved", this.origin);
    if (this.evaluated) return;
    // Splitting gave these no meaning, and parsing would.
    const isLive =
      node.type === "Parameter" ||
      node.type === "Substitution" ||
      node.type === "Arithmetic" ||
      (node.type === "Escape" && node.value !== "") ||
      (node.type === "Space" && /^\r?\n$/.test(node.text));
    if (isLive || (node.type === "Literal" && node.parent?.type === "Word" && /^~|\{.*,/.test(node.text)))
      refuse("holds characters that may be meant as text", this.origin);
  }

  /** `{ …; }`, with `"$@"` after the last command if callers add arguments. */
  text(takesArguments: boolean): string {
    let last: Node | undefined = this.tree.body.statements.at(-1);
    while (last?.type === "AndOr" || last?.type === "Pipeline")
      last = last.type === "AndOr" ? last.items.at(-1) : last.commands.at(-1);
    if (
      takesArguments &&
      (this.readsArguments ||
        last?.type !== "SimpleCommand" ||
        last.words.length === 0 ||
        /;\s*$/.test(this.template.code))
    )
      refuse("callers add arguments that it cannot take", this.origin);
    const code =
      this.render(this.tree)
        .trim()
        .replace(/(?<!\\);$/, "") + (takesArguments ? ' "$@"' : "");
    return `{ ${code}; }`;
  }

  /** Whether it is more than one command, so that a redirection or a pipe after the string covers only the last. */
  get isCompound(): boolean {
    const [first, second] = this.tree.body.statements;
    return second !== undefined || first?.type !== "SimpleCommand";
  }

  protected data({ node }: Hole, placement: Placement): Filling {
    const { quotes, word, alone } = placement;
    const { facts, edit } = this.context;
    const value = facts.valueOf(node);
    if (this.evaluated || quotes === "none") checkPastedCode(facts, node, placement);
    if (node.type === "Parameter" && spreadOf(node))
      refuse("holds all the arguments as they were when it was assigned", node);
    if (!survivesQuotes(node)) refuse("quotes would change one of its expansions", node);
    const assigned = new Set(
      [...findAll(this.tree, "Assignment"), ...findAll(this.tree, "For")].map(({ name }) => name),
    );
    const isStable =
      node.type === "Parameter" &&
      /^[A-Za-z_]/.test(node.name) &&
      !assigned.has(node.name) &&
      findAll(node, "Parameter").length === 1 &&
      findAll(node, "Substitution").length === 0 &&
      (this.uses.every((use) => facts.isUnchangedAt(node, use)) || isSettled(facts, node));
    const source = isStable ? edit.textOf(node) : this.snapshot(node);
    if (quotes !== "none" || word.parent?.type !== "SimpleCommand") return { expansion: source };

    const { words } = word.parent;
    const intent = intentAmong(facts, node, word, words);
    const isOwn = value.texts !== undefined || !value.mayBe("unknown", "argument");
    if (
      intent.kind === "list" ||
      (intent.kind === "harmless" && value.mayBe("non-numeric")) ||
      !intent.certain ||
      (words[0] === word && alone && !value.mayBe("path"))
    ) {
      if (this.evaluated && (!isOwn || value.mayBe("lines")))
        this.doubt ??= { reason: "a value that may be code is pasted into it", node };
      return { raw: source };
    }
    if (intent.kind !== "optional") return { expansion: source };
    return { raw: isStable ? (optionalForm(node, source) ?? source) : `\${${source.slice(1)}:+"${source}"}` };
  }

  private snapshot(node: Hole["node"]): string {
    const { facts, edit } = this.context;
    const label =
      node.type !== "Parameter" || !/^\w/.test(node.name)
        ? "output"
        : /^\d/.test(node.name)
          ? `arg${node.name}`
          : node.name;
    const source = edit.textOf(node);
    for (let count = 1; ; count++) {
      const name = facts.unusedName(`saved_${this.name}_${label}${count > 1 ? count : ""}`);
      const earlier = this.snapshots.find((each) => each.startsWith(`${name}=`));
      if (!earlier) this.snapshots.push(`${name}=${source}`);
      if (!earlier || (node.type === "Parameter" && earlier === `${name}=${source}`)) return `$${name}`;
    }
  }
}
