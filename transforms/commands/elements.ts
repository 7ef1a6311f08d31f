/** The array elements for one assignment of a string. */
import {
  childrenOf,
  findAll,
  flatParts,
  isExpansion,
  literalValue,
  print,
  spreadOf,
  type Assignment,
  type Hole,
  type Obstacle,
  type Template,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { parseIfValid } from "../shared/parsing.js";
import { literalWord } from "../shared/pieces.js";
import { optionalForm, survivesQuotes, withAt } from "../shared/quoting.js";
import { refuse, Renderer, type Filling, type Placement } from "../shared/render.js";
import { BRACES } from "./candidates.js";
import { withLayout } from "./syntax.js";

/** `"${name[@]}"`. Before bash 4.4, `set -u` takes an empty array for an unset one. */
export function allElements(name: string, guarded: boolean): string {
  return guarded ? `\${${name}[@]+"\${${name}[@]}"}` : `"\${${name}[@]}"`;
}

export interface ElementOptions {
  evaluated: boolean;
  /** Braces are meant to expand. */
  expandsBraces: boolean;
  /** A glob may expand at the assignment, since nothing happens between that and its use. */
  allowsGlobs: boolean;
}

export class Elements extends Renderer {
  doubt: Obstacle | undefined;
  /** Holes that are now quoted, and holes from outside that are still split. */
  quoted = 0;
  loose = 0;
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
    super(withLayout(assignment, "\n"), assignment);
    const { code } = this.template;
    this.unquotes = options.evaluated ? /['"\\]/.test(code) : quotesAreSyntax(code);
    if (options.evaluated && template.code.trim().includes("\n")) refuse("holds shell syntax", assignment);
    const syntax = options.evaluated || this.unquotes ? code : code.replace(/\S+/g, (word) => this.protect(word));
    const parsed = parseArray(syntax);
    if (!parsed) refuse("holds shell syntax", assignment);
    this.layout = parsed;
    this.words = (parsed.elements ?? []).map((element) =>
      element.type === "Word" ? element : refuse("holds shell syntax", assignment),
    );
    for (const word of this.words) this.check(word);
  }

  /** Splitting gives no meaning to quotes, `$` or `~`, so such a word is quoted to stay as it is. */
  private protect(word: string): string {
    const bare = word
      .replace(/[*?]|\[[^\]]+\]/g, "x")
      .replace(this.options.expandsBraces ? new RegExp(BRACES, "g") : /^$/g, "x");
    if (literalWord(bare) === bare) return word;
    if (/[*?]/.test(word) && !/^\w+:\/\//.test(word)) refuse("holds a glob whose timing matters", this.assignment);
    return literalWord(word);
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
    return (
      typeof hole === "object" && !more && hole.node.type === "Parameter" && hole.node.name === this.assignment.name
    );
  }

  get isEmpty(): boolean {
    return this.words.length === 0;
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
    const tidy = text.includes("\n") ? text.replace(/^[ \t]+/, "") : text.trim();
    return `${appends || this.assignment.append ? "+=" : "="}(${tidy})`;
  }

  protected data({ node }: Hole, { quotes, word, alone }: Placement): Filling {
    const { facts, edit } = this.context;
    const source = edit.textOf(node);
    if (node.type === "Parameter" && node.name === this.assignment.name) {
      if (!alone || quotes !== "none") refuse("joined to other text", node);
      return { raw: allElements(node.name, facts.hasOption("nounset", node)) };
    }
    const value = facts.valueOf(node);
    if (value.mayBe("code") && this.options.evaluated)
      refuse("another string with shell syntax is pasted into it", node);
    const isQuotedHere = node.parent?.type === "DoubleQuoted";
    if (!isQuotedHere && !survivesQuotes(node)) refuse("quotes would change one of its expansions", node);
    if (quotes !== "none") {
      this.quoted++;
      return { expansion: source };
    }
    if (node.type === "Parameter" && spreadOf(node) && alone && !node.operator) {
      const guarded = node.subscript !== undefined && facts.hasOption("nounset", node) && value.mayBe("maybe-empty");
      this.quoted++;
      return { raw: guarded ? allElements(node.name, true) : `"${withAt(node, source)}"` };
    }
    const index = this.words.indexOf(word);
    const intent = facts.intentInString(node, this.firstWord, literalValue(this.words[index - 1]) ?? "");
    if (intent.kind === "harmless" && !(node.type === "Parameter" && node.operator.endsWith("+")))
      return alone ? { raw: source } : { expansion: source };
    const optional = intent.kind === "optional" ? optionalForm(node, source) : undefined;
    if (intent.certain && (intent.kind === "single" || optional)) {
      this.quoted++;
      return optional ? { raw: optional } : { expansion: source };
    }
    // It stays unquoted, and is split at the assignment as it was at the use.
    if (value.mayBe("pattern") && !this.options.allowsGlobs) refuse("holds a glob whose timing matters", node);
    if (!facts.hasDefaultIfs(node)) refuse("expanded under a changed IFS", node);
    if (
      findAll(node, "Word").some((inner) => inner.parent === node && /['"\\~]/.test(print(inner))) &&
      node.type === "Parameter"
    )
      refuse("quotes would change one of its expansions", node);
    const isOwnList =
      node.type === "Parameter" && value.mayBe("words") && (facts.variableOf(node)?.assignments.length ?? 0) > 0;
    if (this.options.evaluated && (value.mayBe("unknown", "lines") || !isOwnList))
      this.doubt ??= { reason: "a value that may be code is pasted into it", node };
    if (!isOwnList || (node.type === "Parameter" && facts.variableOf(node)?.exposure())) this.loose++;
    return { raw: source };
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
