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
  type FunctionDefinition,
  type Hole,
  type Node,
  type Obstacle,
  type Parameter,
  type PossibleValue,
  type SourceFile,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { Helpers, indirectRead } from "../shared/indirection.js";
import { quotedContent, quotedWord, type Piece } from "../shared/pieces.js";
import { perRound } from "../shared/per-round.js";
import { nextStatement, readsStatus, standsAlone } from "../shared/placement.js";
import { optionalForm, survivesQuotes } from "../shared/quoting.js";
import { commandOfWord, isArgumentOf, refuse, Renderer, type Filling, type Placement } from "../shared/render.js";
import { TEMPLATE, TILDE, UNKNOWN_CODE } from "./hindrances.js";
import { soleCommand, type EvalSite } from "./site.js";

const SPECIAL = { none: /[$`"'\\;&|<>()\n~#{]/, double: /[$`"\\]/, single: /'/ };
const RESERVED = /^(!|\[\[|\{|time|if|for|while|until|case|select|function|coproc)$|=/;

const declaresIntegers = perRound((facts, file: SourceFile) =>
  ["declare", "local", "typeset"]
    .flatMap((command) => facts.commandsNamed(command, file))
    .some(({ words }) => /^-\w*i/.test(literalValue(words[1]) ?? "")),
);

const shiftsArguments = perRound((_, definition: FunctionDefinition) =>
  findAll(definition, "SimpleCommand").some((each) => commandName(each) === "shift"),
);

export class DirectRenderer extends Renderer {
  readonly helpers: Helpers;
  /** Makes the fix unsafe. */
  doubt: Obstacle | undefined;
  /** Whether the new code differs in more than spelling. */
  hardened = false;
  /** In POSIX sh computed names stay in the code, marked so that they escape the final quoting. */
  readonly kept: string[] = [];
  private readonly isPosix: boolean;

  /** `known` gives the code for holes that the caller has already accounted for. */
  constructor(
    private readonly context: TransformContext,
    private readonly site: EvalSite,
    private readonly known?: (hole: Hole, placement: Placement) => Filling | undefined,
  ) {
    super(site.template, site.command);
    this.helpers = new Helpers(context, site.command);
    this.isPosix = context.facts.fileOf(site.command).dialect === "sh";
  }

  private suspect(reason: string, node: Node): void {
    this.doubt ??= { reason, node };
  }

  protected data(hole: Hole, placement: Placement): Filling {
    const given = this.known?.(hole, placement);
    if (given) return given;
    const { node } = hole;
    const { quotes, word, alone } = placement;
    const { facts, edit } = this.context;
    const value = facts.valueOf(node);
    const source = edit.textOf(node);
    if (!survivesQuotes(node) && !hole.quoted) refuse(UNKNOWN_CODE, node);
    if (value.texts ? value.texts.some((text) => SPECIAL[quotes].test(text)) : value.mayBe("code")) {
      if (value.texts?.some((text) => text.startsWith("~"))) refuse(TILDE, value.origin ?? node);
      refuse(
        quotes === "double" || isArgumentOf(word, "echo", "printf") ? TEMPLATE : UNKNOWN_CODE,
        value.origin ?? node,
      );
    }
    if (node.type === "Parameter" && spreadOf(node) && quotes === "none")
      return this.spread(node, hole, placement, value);
    if (!value.mayBe("non-numeric")) return quotes === "none" ? { raw: source } : { expansion: source };
    this.hardened = true;
    if (!value.texts) this.checkPurpose(hole, placement, value);
    if (quotes !== "none") return { expansion: source };

    if (value.mayBe("lines") && value.mayBe("words")) refuse(UNKNOWN_CODE, value.origin ?? node);
    const isCommand = commandOfWord(word)?.words[0] === word;
    if (
      isCommand &&
      (value.texts
        ? value.texts.some((text) => RESERVED.test(text.trim().split(/\s/)[0] ?? ""))
        : alone || !literalValue(word)?.includes("/"))
    )
      refuse(UNKNOWN_CODE, node);
    if (word.parent?.type === "Assignment" && !word.parent.elements) {
      // `eval a=$b` with several words in `b` runs a command, and the script may mean that.
      if (value.mayBe("list", "padded")) this.suspect("the value holds several words", value.origin ?? node);
      return { expansion: source };
    }
    if (word.parent?.type === "Test" || word.parent?.type === "CaseArm") refuse(UNKNOWN_CODE, node);
    if (word.parent?.type === "Redirect" || (!alone && print(word).includes("/") && !value.mayBe("list", "pattern")))
      return { expansion: source };
    if (value.texts && value.mayBe("words", "pattern")) return { raw: source };
    const words = commandOfWord(word)?.words ?? [];
    const intent = facts.intentInString(
      node,
      literalValue(words[0]) ?? "",
      literalValue(words[words.indexOf(word) - 1]) ?? "",
    );
    if (intent.kind === "list")
      return value.mayBe("unknown", "argument") || !facts.hasDefaultIfs(node)
        ? refuse(UNKNOWN_CODE, node)
        : { raw: source };
    if (!intent.certain) this.suspect("the value may be code", node);
    if (intent.kind === "harmless")
      return /["'\\]/.test(source) || value.mayBe("unknown", "argument") ? refuse(UNKNOWN_CODE, node) : { raw: source };
    if (intent.kind !== "optional" || (facts.contextOf(word).required && !value.mayBe("empty")))
      return { expansion: source };
    return { raw: optionalForm(node, source) ?? refuse(UNKNOWN_CODE, node) };
  }

  /** Where nothing else explains the eval, expanding the value is its purpose. */
  private checkPurpose({ node }: Hole, { quotes, word }: Placement, value: PossibleValue): void {
    const command = soleCommand(this.template);
    if (this.site.kind === "other" && command?.redirects.length === 0 && quotes !== "single") {
      if (
        command.words.length === 0 ||
        command.declared.length > 0 ||
        isArgumentOf(word, "echo", "printf", "set", "export", "local", "declare", "readonly")
      )
        refuse(TEMPLATE, node);
      if (isArgumentOf(word, "cd", "pushd", "realpath", "readlink", ".", "source") && quotes === "none")
        refuse(TILDE, node);
    }
    if (isArgumentOf(word, "eval", "set", "alias", "trap") && this.site.kind === "other") refuse(UNKNOWN_CODE, node);
    if (quotes === "single" || word.parent?.type === "Redirect") return;
    const { origin } = value;
    const isSetting =
      origin?.type === "SimpleCommand" &&
      origin.assignments.some(({ name, value: separators }) => name === "IFS" && print(separators).includes("="));
    if (quotes === "none" && (value.mayBe("output") || isSetting))
      this.suspect("the value may carry its own quotes", origin ?? node);
    else if (
      this.site.kind === "other" &&
      value.mayBe("unknown") &&
      (quotes === "double" || word.parent?.type === "Assignment" || command?.redirects.length === 0)
    )
      this.suspect("the value may be a template", node);
  }

  /** `eval "$@"` is a plain call if every caller passes plain words. */
  private spread(node: Parameter, hole: Hole, { word, alone }: Placement, value: PossibleValue): Filling {
    const { facts, edit } = this.context;
    const owner = enclosing(node, "FunctionDefinition");
    const calls = node.subscript || !owner ? undefined : facts.callsOf(owner);
    if (!alone || node.operator || value.mayBe("words", "pattern", "unknown", "list") || (!calls && !node.subscript))
      refuse(UNKNOWN_CODE, node);
    if (commandOfWord(word)?.words[0] === word) {
      const mayBeSyntax = (text: string | undefined): boolean => RESERVED.test(text ?? "") && !text?.startsWith("-");
      const { origin } = value;
      const lists =
        calls?.map((call) => call.words.slice(1)) ??
        (facts.variableOf(node)?.assignments ?? [])
          .filter(({ append }) => !append)
          .map(({ elements }) => elements ?? []);
      const shifts = owner !== undefined && shiftsArguments(facts, owner);
      for (const words of lists) {
        const heads = words.slice(0, shifts ? undefined : 1).map((each) => (each.type === "Word" ? print(each) : "="));
        if (
          heads.some(mayBeSyntax) ||
          !words.some(
            (each, index) => each.type === "Word" && literalValue(each) !== undefined && (shifts || index === 0),
          )
        )
          refuse(UNKNOWN_CODE, origin ?? node);
      }
      if (lists.length === 0) refuse(UNKNOWN_CODE, node);
    } else if (isArgumentOf(word, "echo", "printf", "set")) refuse(TEMPLATE, node);
    if (value.texts?.includes("") || (!hole.quoted && !facts.hasDefaultIfs(node))) refuse(UNKNOWN_CODE, node);
    if (
      calls?.some((call) =>
        call.words.some(
          (each) => facts.valueOf(each).mayBe("empty") && each.parts.some(({ type }) => type.endsWith("Quoted")),
        ),
      )
    )
      this.suspect("an empty argument is dropped today", node);
    this.hardened = true;
    return { raw: `"${edit.textOf(node).replace("*", "@")}"` };
  }

  private checkedName(name: string): (string | Hole)[] {
    const pieces = this.template.pieces(name);
    for (const piece of pieces) {
      if (typeof piece === "string") continue;
      const value = this.context.facts.valueOf(piece.node);
      const isName = value.texts
        ? value.texts.every((text) => /^\w*$/.test(text))
        : !value.mayBe("code", "words", "pattern", "padded");
      if (!isName)
        refuse("the computed name may be more than a name; split the cases apart", value.origin ?? piece.node);
    }
    return pieces;
  }

  /** The name as it stays in POSIX code. */
  private keep(pieces: (string | Hole)[]): string {
    return pieces
      .map((piece) =>
        typeof piece === "string" ? piece : `\0${this.kept.push(this.context.edit.textOf(piece.node)) - 1}\0`,
      )
      .join("");
  }

  protected override read(node: Parameter): string {
    const name = this.checkedName(node.name);
    if (this.isPosix) {
      const index = childrenOf(node).findIndex((child) => this.hasHole(print(child)));
      return childrenOf(node)
        .map((child, at) =>
          at === index ? print(child).replace(node.name, () => this.keep(name)) : this.render(child),
        )
        .join("");
    }
    const [only] = name;
    if (
      !node.braced &&
      name.length === 1 &&
      typeof only === "object" &&
      this.context.facts.valueOf(only.node).mayBe("empty")
    ) {
      this.suspect("the name may be empty, which `${!name}` rejects", only.node);
    }
    const text = indirectRead(this.context, this.helpers, node, name, (part) => this.render(part), this.origin);
    // Under `set -u` an unset variable used to end only the substitution.
    const forgiving =
      !node.operator &&
      !node.prefix &&
      this.site.command.parent?.parent?.type === "Substitution" &&
      this.context.facts.hasOption("nounset", this.origin);
    return (forgiving && !this.context.facts.hasOption("errexit", this.origin)) ||
      (forgiving && enclosing(this.origin, "Word")?.parent?.type !== "Assignment")
      ? `${text.slice(0, -1)}-}`
      : text;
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
      print(part).includes("~")
    )
      return text;
    this.hardened = true;
    return `"${text}"`;
  }

  protected override write(node: Assignment): string {
    const name = this.checkedName(node.name);
    const command = node.parent?.type === "SimpleCommand" ? node.parent : undefined;
    if (node.elements || node.subscript) refuse("sets an array by name, which needs a nameref (bash 4.3)", this.origin);
    if (node.value.parts[0]?.type === "Literal" && node.value.parts[0].value.startsWith("~"))
      refuse(TILDE, this.origin);
    const namePieces = name.map((piece): Piece =>
      typeof piece === "string" ? { text: piece } : { expansion: this.context.edit.textOf(piece.node) },
    );
    const operator = node.append ? "+=" : "=";
    if (!findAll(node.value, "Parameter").every(survivesQuotes)) refuse(UNKNOWN_CODE, this.origin);
    if (command?.declared.includes(node)) {
      this.hardened = true;
      return `"${quotedContent([...namePieces, { text: operator }, ...this.valuePieces(node.value)])}"`;
    }
    if (this.isPosix) return this.keep(name) + operator + this.render(node.value);
    if (!command || command.words.length > 0 || command.assignments.length > 1)
      refuse("sets a computed name for one command; use `env`", this.origin);
    if (findAll(node.value, "Substitution").length > 0 && this.statusMatters())
      refuse("the status of the substitution would be lost; assign its output to a variable first", this.origin);
    const value = this.oneArgument(node.value);
    if (node.append) value.unshift({ expansion: this.currentValue(node, name) });
    return `printf -v ${quotedWord(namePieces)} '%s' ${value.length > 0 ? quotedWord(value) : "''"}`;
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
      this.suspect("`+=` adds to an integer variable, and `printf` would append", this.origin);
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
    return isWhole && part?.type === "Parameter" && this.hasHole(part.name) && survivesQuotes(part)
      ? this.read(part)
      : undefined;
  }
}
