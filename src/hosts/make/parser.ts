/** Sorts the lines of a makefile into rules, recipes, assignments and `define` blocks, as GNU make does. */
import type { Span } from "../../syntax/escaping.js";
import { ParseError } from "../../syntax/index.js";
import { TEMPLATE_LINE, templateAt } from "../text.js";
import { indexOutsideReferences } from "./references.js";

/** A line with its continuations, and without its line end. */
export interface Line extends Span {
  text: string;
}

export interface Assignment {
  name: string;
  operator: string;
  /** With the blanks at its end, which make keeps even before a comment. */
  value: string;
  start: number;
  isConditional: boolean;
  isExported: boolean;
  /** For a target-specific variable. */
  targets: string[] | undefined;
}

export type Setting = Pick<Assignment, "name" | "operator" | "value">;

export interface RecipeLine extends Line {
  /** The character that starts the line, which `text` leaves out. */
  prefix: string;
}

export type Branching = "if" | "else if" | "else" | "endif";

export interface Rule {
  targets: string[];
  prerequisites: string[];
  recipe: (RecipeLine | Branching)[];
}

export interface Define {
  name: string;
  body: Line[];
  prefix: string;
}

export interface Makefile {
  rules: Rule[];
  assignments: Assignment[];
  defines: Define[];
  includes: { path: string; start: number }[];
  /** The values of `!=`, which the shell runs. */
  commands: Line[];
  /** All that make expands, which is everything but comments. */
  expanded: Line[];
}

const MODIFIERS = String.raw`(?:(?:export|override|private)\s+)*`;
const DEFINE = new RegExp(String.raw`^\s*${MODIFIERS}define\s+(?![:+?!]*=)(\S+?)\s*([:+?!]*=)?\s*(?:#.*)?$`, "s");
const LEADING_MODIFIERS = new RegExp(`^${MODIFIERS}`);
const DIRECTIVE = /^([-s]?include|(un)?export|override|private|undefine|vpath|-?load)(\s|$)/;
/** GNU make's, Automake's `if`, and the dotted ones of BSD make. */
const BRANCHINGS: [Branching, RegExp][] = [
  ["if", /^(ifn?(eq|def)|if|\.\s*(if\w*|for))(?![\w.-]|\s*[:+?!]*=|\s*:)/],
  ["else if", /^(else\s+if|\.\s*elif)/],
  ["else", /^(\.\s*)?else(\s+(?![:+?!]*=|:)|$)/],
  ["endif", /^(\.\s*)?end(if|for)(\s+(?![:+?!]*=|:)|$)/],
];

export function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  let start = text.startsWith("\uFEFF") ? 1 : 0;
  for (let at = start; at <= text.length; at++) {
    at = text.indexOf("\n", at);
    if (at < 0) at = text.length;
    const end = text[at - 1] === "\r" ? at - 1 : at;
    let backslash = end;
    while (text[backslash - 1] === "\\") backslash--;
    if ((end - backslash) % 2 === 1 && at < text.length) continue;
    lines.push({ start, end, text: text.slice(start, end) });
    start = at + 1;
  }
  return lines;
}

export function part(line: Line, from: number, to = line.text.length): Line {
  return { start: line.start + from, end: line.start + to, text: line.text.slice(from, to) };
}

function joined(text: string): string {
  return unfolded(text).trim();
}

/** Continuations and the blanks around them become one blank. */
function unfolded(text: string): string {
  return text.replace(/(?<![ \t])(?:[ \t]*\\\r?\n)+[ \t]*/g, " ");
}

function wordsOf(text: string): string[] {
  return joined(text).split(/\s+/).filter(Boolean);
}

/** @throws ParseError, and TemplateError */
export function parseMakefile(source: string, lines: readonly Line[], prefix = "\t"): Makefile {
  return new Parser(source, lines, prefix).parse();
}

class Parser {
  private readonly result: Makefile = {
    rules: [],
    assignments: [],
    defines: [],
    includes: [],
    commands: [],
    expanded: [],
  };
  private readonly openConditionals: Line[] = [];
  private rule: Rule | undefined;
  private next = 0;

  constructor(
    private readonly source: string,
    private readonly lines: readonly Line[],
    private prefix: string,
  ) {}

  parse(): Makefile {
    for (let line = this.lines[0]; line; line = this.lines[++this.next]) {
      if (this.rule && line.text.startsWith(this.prefix)) this.addRecipe(this.rule, part(line, 1));
      else this.readStatement(line);
    }
    const open = this.openConditionals.at(-1);
    if (open) throw new ParseError("this conditional has no `endif`", this.source, open.start);
    return this.result;
  }

  private addRecipe(rule: Rule, line: Line): void {
    const command = { ...line, prefix: this.prefix };
    rule.recipe.push(command);
    this.result.expanded.push(command);
  }

  private readStatement(line: Line): void {
    const comment = indexOutsideReferences(line.text, "#");
    const code = comment < 0 ? line : part(line, 0, comment);
    const text = joined(code.text);
    if (text === "" || this.readBranching(code, text)) return;
    const template = TEMPLATE_LINE.exec(text)?.[1];
    if (template) throw templateAt(this.source, line.start, template);
    this.rule = undefined;
    const [, defined, operator = "="] = DEFINE.exec(text) ?? [];
    if (defined) return this.readDefine(code, defined, operator);
    if (this.readAssignment(code, 0, undefined)) return void this.result.expanded.push(code);
    const colon = DIRECTIVE.test(text) ? -1 : indexOutsideReferences(code.text, ":");
    if (colon >= 0) return this.readRule(line, code, colon);
    this.result.expanded.push(code);
    for (const path of wordsOf(/^[-s]?include\s(.*)/.exec(text)?.[1] ?? ""))
      this.result.includes.push({ path, start: code.start });
    for (const name of wordsOf(/^(?:unexport|undefine)\s(.*)/.exec(text)?.[1] ?? ""))
      this.addAssignment(code, "", { name, operator: "=", value: "" });
    const mayBeValid = DIRECTIVE.test(text) || /^[.!@]|\$/.test(text) || this.openConditionals.length > 0;
    if (!mayBeValid)
      throw new ParseError(
        "not a rule, an assignment or a directive; a recipe follows a rule and starts with a tab",
        this.source,
        line.start,
      );
  }

  private readBranching(code: Line, text: string): boolean {
    const branching = BRANCHINGS.find(([, pattern]) => pattern.test(text))?.[0];
    if (!branching) return false;
    if (branching === "if") this.openConditionals.push(code);
    else if (this.openConditionals.length === 0)
      throw new ParseError(`\`${branching}\` without a conditional`, this.source, code.start);
    else if (branching === "endif") this.openConditionals.pop();
    this.rule?.recipe.push(branching);
    this.result.expanded.push(code);
    return true;
  }

  private readDefine(first: Line, name: string, operator: string): void {
    const body: Line[] = [];
    for (let depth = 1, line = this.lines[++this.next]; line; line = this.lines[++this.next]) {
      const word = line.text.startsWith(this.prefix) ? undefined : /^\s*(define|endef)(\s|#|$)/.exec(line.text)?.[1];
      depth += word === "define" ? 1 : word ? -1 : 0;
      if (depth === 0) {
        this.addAssignment(first, first.text, {
          name,
          operator,
          value: body.map(({ text }) => unfolded(text)).join("\n"),
        });
        return void this.result.defines.push({ name, body, prefix: this.prefix });
      }
      body.push(line);
    }
    throw new ParseError("this `define` has no `endef`", this.source, first.start);
  }

  private readAssignment(code: Line, from: number, targets: string[] | undefined): boolean {
    const at = indexOutsideReferences(code.text, targets ? ":=;" : ":=", from);
    const sign = at < 0 ? undefined : /^:{0,3}=/.exec(code.text.slice(at, at + 4))?.[0];
    if (!sign) return false;
    const left = joined(code.text.slice(from, at)).replace(LEADING_MODIFIERS, "");
    const mark = /[+?!]$/.exec(left)?.[0] ?? "";
    const name = left.slice(0, left.length - mark.length).trim();
    const right = part(code, at + sign.length);
    const value = unfolded(right.text).trimStart();
    this.addAssignment(code, code.text.slice(from, at), { name, operator: mark + sign, value }, targets);
    if (mark === "!") this.result.commands.push(part(right, right.text.length - right.text.trimStart().length));
    if (name === ".RECIPEPREFIX") this.prefix = value.charAt(0).replace("$", " ") || "\t";
    return true;
  }

  /** `left` is the text before the operator, with any modifiers. */
  private addAssignment({ start }: Line, left: string, setting: Setting, targets?: string[]): void {
    const [isExported, isConditional] = [/\bexport\s/.test(left), this.openConditionals.length > 0];
    this.result.assignments.push({ ...setting, start, isConditional, isExported, targets });
  }

  private readRule(line: Line, code: Line, colon: number): void {
    const targets = wordsOf(code.text.slice(0, colon));
    const rest = code.text[colon + 1] === ":" ? colon + 2 : colon + 1;
    if (this.readAssignment(code, rest, targets)) return void this.result.expanded.push(code);
    const semicolon = indexOutsideReferences(code.text, ";", rest);
    const head = semicolon < 0 ? code : part(code, 0, semicolon);
    this.rule = { targets, prerequisites: wordsOf(head.text.slice(rest)), recipe: [] };
    this.result.rules.push(this.rule);
    this.result.expanded.push(head);
    if (semicolon >= 0) this.addRecipe(this.rule, part(line, semicolon + 1));
  }
}
