/** The code that an eval stands for, with its holes passed as data. */
import {
  childrenOf,
  commandName,
  enclosing,
  findAll,
  literalValue,
  print,
  spreadOf,
  type Assignment,
  type Hole,
  type Node,
  type Parameter,
  type SimpleCommand,
  type SourceFile,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { Helpers, indirectRead } from "../shared/indirection.js";
import { perRound } from "../shared/per-round.js";
import { quotedContent, quotedWord, type Piece } from "../shared/pieces.js";
import { nextStatement, readsStatus, standsAlone } from "../shared/placement.js";
import { survivesQuotes } from "../shared/quoting.js";
import { isArgumentOf, refuse, Renderer, type Filling, type Placement } from "../shared/render.js";
import { ARRAY_BY_NAME, TILDE, UNKNOWN_CODE } from "./hindrances.js";
import { Holes } from "./holes.js";
import { soleCommand, type EvalSite } from "./site.js";

const declaresIntegers = perRound((facts, file: SourceFile) =>
  ["declare", "local", "typeset"]
    .flatMap((command) => facts.commandsNamed(command, file))
    .some(({ words }) => /^-\w*i/.test(literalValue(words[1]) ?? "")),
);

const hasArrays = perRound((facts, file: SourceFile) =>
  [...facts.assignmentsIn(file)].some(({ elements, subscript }) => elements ?? subscript),
);

const holdsListOrPattern = perRound((facts, assignments: readonly Assignment[]) =>
  assignments.some(({ value, append, name }) => {
    const grows = append || findAll(value, "Parameter").some((each) => each.name === name);
    return facts.valueOf(value).mayBe("pattern") || (grows && /\s/.test(print(value))) || print(value).includes("\n");
  }),
);

export type KnownHoles = (hole: Hole, placement: Placement) => Filling | undefined;

export class DirectRenderer extends Renderer {
  readonly helpers: Helpers;
  readonly holes: Holes;
  /** Where computed names stay in the code, they are marked so that they escape the final quoting. */
  readonly kept: string[] = [];

  /** `keepsNames`: the eval stays. `known` gives the code for holes that the caller has already accounted for. */
  constructor(
    private readonly context: TransformContext,
    private readonly site: EvalSite,
    private readonly keepsNames: boolean,
    private readonly known?: KnownHoles,
  ) {
    super(site.template, site.command);
    this.helpers = new Helpers(context, site.command);
    this.holes = new Holes(context, site, known !== undefined);
  }

  protected data(hole: Hole, placement: Placement): Filling {
    return this.known?.(hole, placement) ?? this.holes.fill(hole, placement);
  }

  private checkedName(name: string): (string | Hole)[] {
    const pieces = this.template.pieces(name);
    for (const piece of pieces) {
      if (typeof piece === "string") continue;
      const value = this.context.facts.valueOf(piece.node);
      const isName = value.texts
        ? value.texts.every((text) => /^\w*$/.test(text))
        : !value.mayBe("code", "words", "pattern", "padded", "path");
      if (!isName)
        refuse("the computed name may be more than a name; split the cases apart", value.origin ?? piece.node);
    }
    return pieces;
  }

  /** The name as it stays in the code. */
  private keep(pieces: (string | Hole)[]): string {
    return pieces
      .map((piece) =>
        typeof piece === "string" ? piece : `\0${this.kept.push(this.context.edit.textOf(piece.node)) - 1}\0`,
      )
      .join("");
  }

  protected override read(node: Parameter): string {
    const name = this.checkedName(node.name);
    if (this.keepsNames) return this.keptRead(node, name);
    const [only] = name;
    const last = name.at(-1);
    // In `\$$name$suffix`, a suffix such as `/x` ends the name.
    if (
      !node.braced &&
      typeof name.at(-2) === "object" &&
      typeof last === "object" &&
      !this.context.facts.valueOf(last.node).texts
    )
      this.holes.suspect("the end of the name may be text that follows it", last.node);
    const isBare = !node.braced && name.length === 1 && typeof only === "object";
    if (isBare && this.context.facts.valueOf(only.node).mayBe("empty"))
      this.holes.suspect("the name may be empty, which `${!name}` rejects", only.node);
    const text = indirectRead(this.context, this.helpers, node, name, (part) => this.render(part), this.origin);
    return !node.operator && !node.prefix && this.forgivesUnset() ? `${text.slice(0, -1)}-}` : text;
  }

  private keptRead(node: Parameter, name: (string | Hole)[]): string {
    const children = childrenOf(node);
    const named = children.find((child) => this.hasHole(print(child)));
    return children
      .map((child) => (child === named ? print(child).replace(node.name, () => this.keep(name)) : this.render(child)))
      .join("");
  }

  /** Under `set -u` an unset variable ends only the substitution around the eval, unless `set -e` then sees it fail. */
  private forgivesUnset(): boolean {
    const { facts } = this.context;
    const { command } = this.site;
    if (command.parent?.parent?.type !== "Substitution" || !facts.hasOption("nounset", command)) return false;
    return !facts.hasOption("errexit", command) || enclosing(command, "Word")?.parent?.type !== "Assignment";
  }

  protected override unquoted(part: Node): string {
    const text = this.render(part);
    const isRead =
      part.type === "Parameter" &&
      this.hasHole(part.name) &&
      !part.prefix &&
      part.operand?.parts.every(({ type }) => type === "Literal") !== false;
    const { command } = this.site;
    const isPiped = command.parent?.type === "Pipeline" || part.parent?.parent?.parent?.type === "Pipeline";
    if (
      !isRead ||
      part.parent?.type !== "Word" ||
      !isArgumentOf(part.parent, "echo") ||
      isPiped ||
      this.reliesOnSplitting(part) ||
      print(part).includes("~")
    )
      return text;
    this.holes.hardened = true;
    return `"${text}"`;
  }

  /** A captured `echo` trims a list that the script builds, and expands a pattern that it sets. */
  private reliesOnSplitting(read: Parameter): boolean {
    const { facts } = this.context;
    const { command } = this.site;
    if (read.parent?.type !== "Word" || !facts.isOutputRead(command)) return false;
    const pieces = this.template.pieces(read.name).map((piece) => (typeof piece === "string" ? piece : ""));
    return holdsListOrPattern(facts, facts.internal.assignmentsFitting(pieces[0] ?? "", pieces.at(-1) ?? "", command));
  }

  protected override write(node: Assignment): string {
    const name = this.checkedName(node.name);
    const command = node.parent?.type === "SimpleCommand" ? node.parent : undefined;
    const isDeclared = command?.declared.includes(node) === true;
    if (node.elements || (node.subscript && (isDeclared || !this.keepsNames))) refuse(ARRAY_BY_NAME, this.origin);
    if (node.value.parts[0]?.type === "Literal" && node.value.parts[0].value.startsWith("~"))
      refuse(TILDE, this.origin);
    if (!findAll(node.value, "Parameter").every(survivesQuotes)) refuse(UNKNOWN_CODE, this.origin);
    const operator = node.append ? "+=" : "=";
    if (isDeclared) {
      this.holes.hardened = true;
      return `"${quotedContent([...this.namePieces(name), { text: operator }, ...this.valuePieces(node.value)])}"`;
    }
    if (!this.keepsNames) return this.printedTo(node, name, command);
    const subscript = node.subscript ? `[${this.keep(this.template.pieces(print(node.subscript)))}]` : "";
    return this.keep(name) + subscript + operator + this.render(node.value);
  }

  private namePieces(name: (string | Hole)[]): Piece[] {
    return name.map((piece) =>
      typeof piece === "string" ? { text: piece } : { expansion: this.context.edit.textOf(piece.node) },
    );
  }

  private printedTo(node: Assignment, name: (string | Hole)[], command: SimpleCommand | undefined): string {
    if (!command || command.words.length > 0 || command.assignments.length > 1)
      refuse("sets a computed name for one command; use `env`", this.origin);
    if (findAll(node.value, "Substitution").length > 0 && this.statusMatters())
      refuse("the status of the substitution would be lost; assign its output to a variable first", this.origin);
    if (this.mayNameElement(name))
      refuse("the name may be an array's element, which `printf -v` rejects in bash 3.2", this.origin);
    const value = this.oneArgument(node.value);
    if (node.append) value.unshift({ expansion: this.currentValue(node, name) });
    return `printf -v ${quotedWord(this.namePieces(name))} '%s' ${value.length > 0 ? quotedWord(value) : "''"}`;
  }

  /** A name that ends in a value from outside, in a script that has arrays or is called by scripts that may. */
  private mayNameElement(name: (string | Hole)[]): boolean {
    const { facts } = this.context;
    const last = name.at(-1);
    if (typeof last !== "object") return false;
    const value = facts.valueOf(last.node);
    if (value.texts || !value.mayBe("unknown", "argument")) return false;
    return (
      hasArrays(facts, facts.fileOf(this.origin)) || (name.length === 1 && value.origin?.type === "FunctionDefinition")
    );
  }

  /** An assignment joins the elements of `$@` or `${a[@]}`; as an argument, only the forms with `*` do. */
  private oneArgument(value: Word): Piece[] {
    const spreads = findAll(value, "Parameter").filter(
      (each) => spreadOf(each) === "@" && !enclosing(each, "Substitution"),
    );
    if (spreads.some((each) => each.operator === "*" || this.hasHole(print(each)) || enclosing(each, "Parameter")))
      refuse("joins the elements of an array; assign them to a variable first", this.origin);
    const sources = spreads.map(print);
    return this.valuePieces(value).map((piece) =>
      "expansion" in piece && sources.includes(piece.expansion)
        ? { expansion: piece.expansion.replace("@", "*") }
        : piece,
    );
  }

  private currentValue(node: Assignment, name: (string | Hole)[]): string {
    const read: Parameter = {
      type: "Parameter",
      start: 0,
      end: 0,
      parent: undefined,
      name: node.name,
      braced: true,
      prefix: "",
      subscript: undefined,
      operator: "-",
      operand: undefined,
      replacement: undefined,
    };
    const { facts } = this.context;
    if (declaresIntegers(facts, facts.fileOf(this.origin)))
      this.holes.suspect("`+=` adds to an integer variable, and `printf` would append", this.origin);
    return indirectRead(this.context, this.helpers, read, name, print, this.origin);
  }

  private statusMatters(): boolean {
    const { command } = this.site;
    const list = command.parent;
    if (
      list?.type !== "List" ||
      !standsAlone(command) ||
      !soleCommand(this.template) ||
      this.context.facts.hasOption("errexit", command)
    )
      return true;
    const next = nextStatement(command);
    return (
      !next ||
      readsStatus(next) ||
      (next.type === "SimpleCommand" && next.words.length === 1 && /^(return|exit)$/.test(commandName(next) ?? ""))
    );
  }

  /** The text that `echo word` prints, if the word is one read by name. */
  echoedRead(word: Word): string | undefined {
    const [part] = word.parts[0]?.type === "DoubleQuoted" ? word.parts[0].parts : word.parts;
    const isWhole =
      word.parts.length === 1 && (part?.parent?.type !== "DoubleQuoted" || part.parent.parts.length === 1);
    return isWhole &&
      part?.type === "Parameter" &&
      this.hasHole(part.name) &&
      survivesQuotes(part) &&
      !this.reliesOnSplitting(part)
      ? this.read(part)
      : undefined;
  }
}
