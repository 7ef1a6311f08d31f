/** What a value that is pasted into evaluated code becomes once it is passed as data. */
import {
  commandName,
  enclosing,
  expandSymbolically,
  findAll,
  flatParts,
  literalValue,
  print,
  spreadOf,
  type Assignment,
  type Expansion,
  type FunctionDefinition,
  type Hole,
  type Node,
  type Obstacle,
  type Parameter,
  type PossibleValue,
  type SimpleCommand,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { isEscaped } from "../shared/escaped.js";
import { MAY_BE_TEMPLATE } from "../shared/messages.js";
import { EXPANDS_TILDE, intentAmong, mayStartWithTilde, SPECIAL } from "../shared/pasted.js";
import { perRound } from "../shared/per-round.js";
import { optionalForm, survivesQuotes } from "../shared/quoting.js";
import { commandOfWord, isArgumentOf, refuse, type Filling, type Placement } from "../shared/render.js";
import { tracing } from "../shared/tracing.js";
import { TEMPLATE, TILDE, UNKNOWN_CODE } from "./hindrances.js";
import { soleCommand, type EvalSite } from "./site.js";

const RESERVED = /^(!|\[\[|\{|time|if|for|while|until|case|select|function|coproc)$|=/;

/** A hole where it stands in the code. */
interface Pasted extends Hole, Placement {
  value: PossibleValue;
  source: string;
}

const shiftsArguments = perRound((_, definition: FunctionDefinition) =>
  findAll(definition, "SimpleCommand").some((each) => commandName(each) === "shift"),
);

/** `rest=$@` keeps any quotes that the arguments hold, for the eval to act on. */
const joinsArguments = tracing((_, node) => node.type === "Parameter" && /^[@*]$/.test(node.name));

export class Holes {
  /** Makes the fix unsafe. */
  doubt: Obstacle | undefined;
  /** Whether the new code differs in more than spelling. */
  hardened = false;

  constructor(
    private readonly context: TransformContext,
    private readonly site: EvalSite,
    /** The eval runs a command string that the caller accounts for. */
    private readonly runsString: boolean,
  ) {}

  /** The eval is there to split a string that the script builds, and the author quoted this argument to keep it whole. */
  private isPassenger({ node, quoted, word, alone }: Pasted): boolean {
    const own = node.parent?.parent;
    const isArgument = quoted && own?.type === "Word" && flatParts(own).length === 1;
    if (!isArgument || !alone || word.parent?.type !== "SimpleCommand") return false;
    return this.runsString || this.site.template.holes.some((hole) => this.isOwnOptions(hole.node));
  }

  /** Each assignment that gives it several words pairs an option with a value, and none writes anything for the parser. */
  private isOwnOptions(node: Expansion): boolean {
    const { facts } = this.context;
    const value = facts.valueOf(node);
    if (node.type !== "Parameter" || !value.mayBe("list") || value.mayBe("code", "named-list", "lines")) return false;
    const lists = (facts.variableOf(node)?.assignments ?? []).filter((each) => /\s/.test(print(each)));
    const isPair = ({ value: word }: Assignment): boolean =>
      /^ ?--?[\w-]+[ =]\S+$/.test(expandSymbolically([word]).code);
    return lists.length > 0 && lists.every(isPair) && !isEscaped(facts, node);
  }

  suspect(reason: string, node: Node): void {
    this.doubt ??= { reason, node };
  }

  /** @throws Refusal if the value may be meant as code. */
  fill(hole: Hole, placement: Placement): Filling {
    const { facts, edit } = this.context;
    const { node } = hole;
    const pasted: Pasted = { ...hole, ...placement, value: facts.valueOf(node), source: edit.textOf(node) };
    const { value, source, quotes } = pasted;
    refuseWrittenCode(pasted);
    if (node.type === "Parameter" && spreadOf(node) && quotes === "none") return this.spread(node, pasted);
    if (!value.mayBe("non-numeric")) return quotes === "none" ? { raw: source } : { expansion: source };
    this.hardened = true;
    if (!value.texts) {
      this.refuseIfPurpose(pasted);
      this.suspectOrigin(pasted);
    }
    if (quotes !== "none") return { expansion: source };
    refuseSyntax(pasted);
    return this.byPosition(pasted) ?? this.byIntent(pasted);
  }

  /** Where nothing else explains the eval, expanding the value is its purpose. */
  private refuseIfPurpose({ node, quotes, word }: Pasted): void {
    if (this.site.kind !== "other") return;
    const command = soleCommand(this.site.template);
    if (command?.redirects.length === 0 && quotes !== "single") {
      const onlyAssigns = command.words.length === 0 || command.declared.length > 0;
      if (onlyAssigns || isArgumentOf(word, "echo", "printf", "set", "export", "local", "declare", "readonly"))
        refuse(TEMPLATE, node);
      if (isArgumentOf(word, "cd", "pushd", "realpath", "readlink", ".", "source") && quotes === "none")
        refuse(TILDE, node);
    }
    if (isArgumentOf(word, "eval", "set", "alias", "trap")) refuse(UNKNOWN_CODE, node);
  }

  private suspectOrigin(pasted: Pasted): void {
    const { node, quotes, word, value } = pasted;
    if (quotes === "single") return;
    const [first] = this.site.template.pieces(print(word));
    if (typeof first === "object" && first.node === node && mayStartWithTilde(this.context.facts, node))
      this.suspect(EXPANDS_TILDE, node);
    const template = this.context.facts.templateBehind(node);
    if (template) this.suspect(MAY_BE_TEMPLATE, template);
    if (word.parent?.type === "Redirect") return;
    const { origin } = value;
    const isSetting =
      origin?.type === "SimpleCommand" &&
      origin.assignments.some(({ name, value: separators }) => name === "IFS" && print(separators).includes("="));
    const mayBeExpanded =
      quotes === "double" ||
      word.parent?.type === "Assignment" ||
      soleCommand(this.site.template)?.redirects.length === 0;
    if (quotes === "none" && (value.mayBe("output") || isSetting))
      this.suspect("the value may carry its own quotes", origin ?? node);
    else if (this.site.kind === "other" && value.mayBe("unknown") && mayBeExpanded && !this.isPassenger(pasted))
      this.suspect("the value may be a template", node);
  }

  /** An assigned value, the target of a redirection and a part of a path are one word. */
  private byPosition({ node, word, value, source, alone }: Pasted): Filling | undefined {
    if (word.parent?.type === "Assignment" && !word.parent.elements) {
      // `eval a=$b` with several words in `b` runs a command, and the script may mean that.
      if (value.mayBe("list", "padded")) this.suspect("the value holds several words", value.origin ?? node);
      return { expansion: source };
    }
    const isInPath = !alone && print(word).includes("/") && !value.mayBe("list", "pattern");
    return word.parent?.type === "Redirect" || isInPath ? { expansion: source } : undefined;
  }

  private byIntent(pasted: Pasted): Filling {
    const { node, word, value, source } = pasted;
    const { facts } = this.context;
    if (value.texts && value.mayBe("words", "pattern")) return { raw: source };
    const intent = intentAmong(facts, node, word, commandOfWord(word)?.words ?? []);
    const isForeign = (value.mayBe("unknown", "argument") && !this.isOwnOptions(node)) || joinsArguments(facts, node);
    if (intent.kind === "list")
      return isForeign || !facts.hasDefaultIfs(node) ? refuse(UNKNOWN_CODE, node) : { raw: source };
    if (!intent.certain && !this.isPassenger(pasted)) this.suspect("the value may be code", node);
    if (intent.kind === "harmless")
      return isForeign || /["'\\]/.test(source) ? refuse(UNKNOWN_CODE, node) : { raw: source };
    if (intent.kind !== "optional" || (facts.contextOf(word).required && !value.mayBe("empty")))
      return { expansion: source };
    if (this.site.template.code.trim() === print(word)) refuse(UNKNOWN_CODE, node);
    return { raw: optionalForm(node, source) ?? refuse(UNKNOWN_CODE, node) };
  }

  /** `eval "$@"` is a plain call if every caller passes plain words. So is `eval "$tool ${words[*]}"`. */
  private spread(node: Parameter, { word, alone, quoted, source }: Pasted): Filling {
    const { facts } = this.context;
    const value = facts.elementsOf(node);
    const owner = enclosing(node, "FunctionDefinition");
    const calls = owner && facts.callsOf(owner);
    const isPlain = !value.mayBe("words", "pattern", "unknown", "list", "code");
    if (!alone || node.operator || node.prefix || !isPlain || (!calls && !node.subscript)) refuse(UNKNOWN_CODE, node);
    if (commandOfWord(word)?.words[0] === word) this.checkCommandNames(node, node.subscript ? undefined : calls, value);
    else if (isArgumentOf(word, "echo", "printf", "set")) refuse(TEMPLATE, node);
    const usesIfs = !quoted || spreadOf(node) === "*";
    if (value.texts?.includes("") || (usesIfs && !facts.hasDefaultIfs(node))) refuse(UNKNOWN_CODE, node);
    const isEmptyArgument = (each: Word): boolean =>
      facts.valueOf(each).mayBe("empty") && each.parts.some(({ type }) => type.endsWith("Quoted"));
    if (calls?.some((call) => call.words.some(isEmptyArgument)))
      this.suspect("an empty argument is dropped today", node);
    this.hardened = true;
    return { raw: `"${source.replace("*", "@")}"` };
  }

  /** Each list of words must start with the literal name of a command, and not with a keyword or an assignment. */
  private checkCommandNames(
    node: Parameter,
    calls: readonly SimpleCommand[] | undefined,
    { origin }: PossibleValue,
  ): void {
    const { facts } = this.context;
    const owner = enclosing(node, "FunctionDefinition");
    const shifts = owner !== undefined && shiftsArguments(facts, owner);
    const lists =
      calls?.map((call) => call.words.slice(1)) ??
      (facts.variableOf(node)?.assignments ?? []).filter(({ append }) => !append).map(({ elements }) => elements ?? []);
    if (lists.length === 0) refuse(UNKNOWN_CODE, node);
    const mayBeSyntax = (each: Node): boolean =>
      each.type !== "Word" || (RESERVED.test(print(each)) && !print(each).startsWith("-"));
    for (const words of lists) {
      const heads: readonly Node[] = shifts ? words : words.slice(0, 1);
      if (heads.some(mayBeSyntax) || !heads.some((each) => each.type === "Word" && literalValue(each) !== undefined))
        refuse(UNKNOWN_CODE, origin ?? node);
    }
  }
}

/** The script has written characters into the value for the eval to act on. */
function refuseWrittenCode({ node, quoted, quotes, word, value }: Pasted): void {
  if (!survivesQuotes(node) && !quoted) refuse(UNKNOWN_CODE, node);
  if (!(value.texts ? value.texts.some((text) => SPECIAL[quotes].test(text)) : value.mayBe("code"))) return;
  if (value.texts?.some((text) => text.startsWith("~"))) refuse(TILDE, value.origin ?? node);
  refuse(quotes === "double" || isArgumentOf(word, "echo", "printf") ? TEMPLATE : UNKNOWN_CODE, value.origin ?? node);
}

/** An unquoted value may be several commands, a keyword, an operator or a pattern. */
function refuseSyntax({ node, word, value, alone }: Pasted): void {
  if (value.mayBe("lines") && value.mayBe("words")) refuse(UNKNOWN_CODE, value.origin ?? node);
  const mayBeKeyword = value.texts
    ? value.texts.some((text) => RESERVED.test(text.trim().split(/\s/)[0] ?? ""))
    : alone || !literalValue(word)?.includes("/");
  const isCommand = commandOfWord(word)?.words[0] === word;
  if ((isCommand && mayBeKeyword) || word.parent?.type === "Test" || word.parent?.type === "CaseArm")
    refuse(UNKNOWN_CODE, node);
}
