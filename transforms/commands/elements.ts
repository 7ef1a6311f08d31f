/** The array elements for one assignment of a string. */
import {
  childrenOf,
  expandSymbolically,
  findAll,
  flatParts,
  isExpansion,
  literalValue,
  print,
  spreadOf,
  type Assignment,
  type Expansion,
  type Hole,
  type Obstacle,
  type Template,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { parseIfValid } from "../shared/parsing.js";
import { checkPastedCode, intentAmong, isPathOfProgram } from "../shared/pasted.js";
import { literalWord } from "../shared/pieces.js";
import { nextStatement } from "../shared/placement.js";
import { allElements, optionalForm, survivesQuotes, withAt } from "../shared/quoting.js";
import { refuse, Renderer, type Filling, type Placement } from "../shared/render.js";
import { startOf } from "../shared/words.js";
import { BRACES } from "./candidates.js";
import { withLayout } from "./syntax.js";

export interface ElementOptions {
  evaluated: boolean;
  /** Each line is one element. */
  byLines: boolean;
  /** Braces are meant to expand. */
  expandsBraces: boolean;
  /** A glob may expand at the assignment, since nothing happens between that and its use. */
  allowsGlobs: boolean;
  /** Every value ends in a separator, so text may follow the old value directly. */
  endsInBlank: boolean;
  /** The names of the strings that become arrays in this fix. */
  together: readonly string[];
}

/** What follows one of these is a pattern for the program, as is a pattern that is joined to an option. */
const TAKES_PATTERN = /(^|\s)(-i?(name|path|wholename|regex|lname)|--(in|ex)clude(-dir)?|[ef]?grep( -\w+)*)\s+$/;

export class Elements extends Renderer {
  doubt: Obstacle | undefined;
  /** Holes that are now quoted, and holes from outside that are still split. */
  quoted = 0;
  loose = 0;
  /** Joined again, the elements may lack blanks or line breaks that the string had. */
  mayLoseBlanks = false;
  /** A glob or braces now expand at the assignment. */
  expands = false;
  /** Quotes in the string have become syntax. */
  readonly unquotes: boolean;
  private readonly words: Word[];
  private readonly layout: Assignment;

  constructor(
    private readonly context: TransformContext,
    private readonly assignment: Assignment,
    template: Template,
    private readonly options: ElementOptions,
  ) {
    super(options.byLines ? template : withLayout(assignment, "\n"), assignment);
    const code = options.endsInBlank ? this.withOldValueApart() : this.template.code;
    this.unquotes = options.evaluated ? /['"\\]/.test(code) : !options.byLines && quotesAreSyntax(code);
    if (options.evaluated && template.code.trim().includes("\n")) refuse("holds shell syntax", assignment);
    const syntax =
      options.evaluated || this.unquotes
        ? code
        : code.replace(options.byLines ? /[^\n]+/g : /\S+/g, (word, at: number) =>
            this.protect(word, code.slice(Math.max(0, at - 40), at)),
          );
    const parsed = parseArray(syntax);
    if (!parsed) refuse("holds shell syntax", assignment);
    this.layout = parsed;
    this.words = (parsed.elements ?? []).map((element) =>
      element.type === "Word" ? element : refuse("holds shell syntax", assignment),
    );
    for (const word of this.words) this.check(word);
  }

  /** `list="${list}$item "` */
  private withOldValueApart(): string {
    const { code } = this.template;
    const [first, second] = this.template.pieces(code);
    if (typeof first !== "object" || !second || !this.isOldValue(first.node)) return code;
    return code.replace(/^__shmod0__(?=\S)/, this.options.byLines ? "$&\n" : "$& ");
  }

  private isOldValue(node: Expansion): boolean {
    return node.type === "Parameter" && node.name === this.assignment.name;
  }

  /** Splitting gives no meaning to quotes, `$` or `~`, so such a word is quoted to stay as it is. */
  private protect(word: string, before: string): string {
    const { byLines, expandsBraces } = this.options;
    if (word.trim() !== word) refuse("its lines start or end in blanks, which would have to be kept", this.assignment);
    const isForProgram = /^(-|\w+:\/\/)/.test(word) || (!byLines && TAKES_PATTERN.test(before));
    const unbraced = expandsBraces ? word.replace(new RegExp(BRACES, "g"), "x") : word;
    const bare = isForProgram ? unbraced : unbraced.replace(/[*?]|\[[^\]'"]+\]/g, "x");
    if (literalWord(bare) !== bare) {
      if (/[*?]/.test(word) && !isForProgram) refuse("holds a glob whose timing matters", this.assignment);
      return literalWord(word);
    }
    this.expands ||= bare !== word;
    return word;
  }

  private check(word: Word): void {
    if (flatParts(word).some(isExpansion)) refuse("holds a `$` that is expanded later, or never", this.assignment);
    if (!this.options.evaluated && word.parts.some(({ type }) => type === "Escape"))
      refuse("holds a backslash that may be meant as text", this.assignment);
    const globs = word.parts.some((part) => part.type === "Literal" && /[*?(]|\[.+\]/.test(part.text));
    if (globs && !this.options.allowsGlobs) refuse("holds a glob whose timing matters", this.assignment);
  }

  private isSelf(word: Word | undefined): boolean {
    const [hole, more] = word ? this.template.pieces(print(word)) : [];
    return typeof hole === "object" && !more && this.isOldValue(hole.node);
  }

  /** It is nothing but a value from outside, which is still split. */
  get isOutsideText(): boolean {
    return this.loose > 0 && this.template.pieces(this.template.code).length === 1;
  }

  get literalWords(): string[] {
    return this.words.map((word) => literalValue(word) ?? "");
  }

  get firstWord(): string {
    return literalValue(this.words[0]) ?? "";
  }

  /** From the `=` on. */
  text(): string {
    const appends = this.isSelf(this.words[0]) && !this.assignment.append;
    if (appends && this.assignment.parent?.type === "SimpleCommand" && this.assignment.parent.words.length > 0)
      refuse("inherited from an outer variable", this.assignment);
    const nodes = childrenOf(this.layout).filter(
      (node) => node.type !== "Token" && node !== this.layout.value && (!appends || node !== this.words[0]),
    );
    const pieces = nodes.map((node) => (node.type === "Word" ? this.render(node) : print(node)));
    const text = pieces
      .filter((piece, index) => piece.trim() !== "" || piece.endsWith("\n") || !pieces[index + 1]?.match(/^\r?\n$/))
      .join("");
    // `list="$list<line break>$item"` has its line break as a separator, and not for layout.
    const keepsLines = text.includes("\n") && this.words.length > (appends ? 2 : 1);
    const opensWithBreak = /^[ \t]*\r?\n/.test(text);
    const tidy = keepsLines && opensWithBreak ? text.replace(/^[ \t]+/, "") : text.trim();
    return `${appends || this.assignment.append ? "+=" : "="}(${tidy})`;
  }

  protected data({ node }: Hole, placement: Placement): Filling {
    const { facts } = this.context;
    if (node.type === "Parameter" && this.options.together.includes(node.name)) {
      if (!placement.alone || placement.quotes !== "none") refuse("joined to other text", node);
      const isGuarded =
        facts.hasOption("nounset", node) && (this.isOldValue(node) || facts.valueOf(node).mayBe("maybe-empty"));
      return { raw: allElements(node.name, isGuarded) };
    }
    if (this.options.evaluated) checkPastedCode(facts, node, placement);
    if (node.parent?.type !== "DoubleQuoted" && !survivesQuotes(node))
      refuse("quotes would change one of its expansions", node);
    const whole = this.options.byLines ? this.asLine(node, placement) : this.asOneWord(node, placement);
    if (whole && facts.valueOf(node).mayBe("non-numeric")) this.quoted++;
    return whole ?? this.stillSplit(node);
  }

  private asLine(node: Expansion, { alone }: Placement): Filling {
    const { facts, edit } = this.context;
    const value = facts.valueOf(node);
    const source = edit.textOf(node);
    const isSpread = node.type === "Parameter" && spreadOf(node) !== undefined;
    // In a record such as `$file:$reason`, a line break would already tear the record apart.
    const mayBeSeveral = isSpread || value.mayBe("pattern") || (alone && value.mayBe("lines", "named-list"));
    if (mayBeSeveral && alone && !isSpread && !value.mayBe("pattern") && facts.hasNewlineIfs(node))
      return this.splitHere(node);
    if (mayBeSeveral) refuse("a value in it may hold several lines, or a pattern", node);
    if (!alone || !value.mayBe("maybe-empty")) return { expansion: source };
    return { raw: optionalForm(node, source) ?? refuse("a value in it may be empty", node) };
  }

  private splitHere(node: Expansion): Filling {
    this.loose++;
    return { raw: this.context.edit.textOf(node) };
  }

  /** Undefined if the value has to be split. */
  private asOneWord(node: Expansion, { quotes, word, alone }: Placement): Filling | undefined {
    const { facts, edit } = this.context;
    const source = edit.textOf(node);
    if (quotes !== "none") return { expansion: source };
    if (node.type === "Parameter" && spreadOf(node) && alone && !node.operator) {
      const guarded =
        node.subscript !== undefined && facts.hasOption("nounset", node) && facts.valueOf(node).mayBe("maybe-empty");
      return { raw: guarded ? allElements(node.name, true) : `"${withAt(node, source)}"` };
    }
    if (isPathOfProgram(node) && this.isFollowedByOption(word)) return { expansion: source };
    if (alone && this.words.length === 1 && this.replacesList(node)) return undefined;
    const intent = intentAmong(facts, node, word, this.words);
    const isAlternative = node.type === "Parameter" && node.operator.endsWith("+");
    if (intent.kind === "harmless" && !isAlternative) return alone ? { raw: source } : { expansion: source };
    if (!intent.certain) return undefined;
    this.mayLoseBlanks ||= intent.kind === "optional";
    const optional = intent.kind === "optional" ? optionalForm(node, source) : undefined;
    return optional ? { raw: optional } : intent.kind === "single" ? { expansion: source } : undefined;
  }

  /** After `sizes="1 2 4"`, `sizes=$1` takes a list too. */
  private replacesList(node: Expansion): boolean {
    const { facts } = this.context;
    const isWholeList = ({ value, append }: Assignment): boolean =>
      !append && /\S\s+\S/.test(literalValue(value) ?? "");
    if (this.assignment.append || !facts.valueOf(node).mayBe("argument", "unknown")) return false;
    return facts.variableOf(this.assignment)?.assignments.some(isWholeList) === true;
  }

  /** Then it fails whether a missing program leaves an empty word or none. */
  private isFollowedByOption(word: Word): boolean {
    const { name, parent } = this.assignment;
    const next = this.words[this.words.indexOf(word) + 1];
    if (next) return startOf(next).startsWith("-");
    const statement = parent && nextStatement(parent);
    const [later] = statement?.type === "SimpleCommand" && statement.words.length === 0 ? statement.assignments : [];
    return later?.name === name && /^(__shmod0__)? +-/.test(expandSymbolically([later.value]).code);
  }

  /** It stays unquoted, and is split at the assignment as it was at the use. */
  private stillSplit(node: Expansion): Filling {
    const { facts, edit } = this.context;
    const value = facts.valueOf(node);
    if (value.mayBe("pattern") && !this.options.allowsGlobs) refuse("holds a glob whose timing matters", node);
    if (!facts.hasDefaultIfs(node)) refuse("expanded under a changed IFS", node);
    const hasQuotedOperand = findAll(node, "Word").some(
      (inner) => inner.parent === node && /['"\\~]/.test(print(inner)),
    );
    if (hasQuotedOperand && node.type === "Parameter") refuse("quotes would change one of its expansions", node);
    const variable = node.type === "Parameter" && value.mayBe("words") ? facts.variableOf(node) : undefined;
    const isOwnList = variable !== undefined && variable.assignments.length > 0;
    if (this.options.evaluated && (value.mayBe("unknown", "lines") || !isOwnList))
      this.doubt ??= { reason: "a value that may be code is pasted into it", node };
    if (!isOwnList || variable.exposure()) this.loose++;
    this.mayLoseBlanks ||= value.mayBe("unknown", "lines", "padded", "maybe-empty");
    return { raw: edit.textOf(node) };
  }
}

function parseArray(code: string): Assignment | undefined {
  const tree = parseIfValid(`x=(${code})`);
  const [statement, more] = tree?.body.statements ?? [];
  const assignment = statement?.type === "SimpleCommand" && !more ? statement.assignments[0] : undefined;
  if (!tree || assignment?.end !== tree.end) return undefined;
  return print(assignment).endsWith(")") && findAll(tree, "Comment").length === 0 ? assignment : undefined;
}

/** In `sed 's/a b/c/'` the quotes were meant for the shell. In `-DNAME="x"` and `{"a":1}` they are meant for the program. */
function quotesAreSyntax(code: string): boolean {
  if (!/['"]/.test(code)) return false;
  const words = parseArray(code)?.elements ?? [];
  return (
    words.length > 0 &&
    words.every((word) => {
      const parts = word.type === "Word" ? word.parts : [];
      const quoted = parts.findIndex(({ type }) => type.endsWith("Quoted"));
      const before = parts.slice(0, quoted).map(print).join("");
      return quoted < 0 || (quoted === parts.length - 1 && /^(-\w|(?!-D)[\w.-]+=)?$/.test(before));
    })
  );
}
