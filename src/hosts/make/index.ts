/** The shell in a makefile: recipes, canned recipes, and `$(shell …)`. */
import { cached } from "../../collections.js";
import { Passage } from "../../engine/embedded/passage.js";
import type { EmbeddedScript, HostContent, Prelude } from "../../engine/embedded/script.js";
import {
  NOTHING,
  ON_ONE_LINE,
  orUnknown,
  preludeOf,
  SET_NAME,
  unknownVariable,
  variablesFor,
  type HostVariable,
  type VariableFinder,
} from "../prelude.js";
import { ifReadable, lineEndOf, type Neighbours } from "../text.js";
import { purposesOf, type Purpose } from "./defines.js";
import { makeEscaping, type Place } from "./escaping.js";
import { withRelatives, type Whole } from "./includes.js";
import {
  linesOf,
  parseMakefile,
  part,
  type Branching,
  type Define,
  type Line,
  type Makefile,
  type Rule,
} from "./parser.js";
import { prefixesIn } from "./prefixes.js";
import { shellCallsIn } from "./references.js";
import { shellOf, type MakeShell } from "./shell.js";
import { namesSetAround, plainReferences, variablesInHoles, variablesOf } from "./variables.js";

/** A hole at the start of a command may be empty or end in `;`, and then what follows can set variables. */
const AFTER_LEADING_HOLE = /(?:^|[;&|({]|\b(?:do|then|else)\b)[\s\\]{0,80}@H\d+@[^;&|]*/g;
/** Under `.ONESHELL` make's conditionals choose among the lines of one script. */
const AS_SHELL: Record<Branching, string> = {
  if: "if chosen; then :\n",
  "else if": "elif chosen; then :\n",
  else: "else :\n",
  endif: "fi\n",
};

/** A `canned` recipe may share its shell with the text around its use. A `call` is `$(shell …)` or `!=`. */
type Use = "recipe" | "canned" | "call";

export function readMakefile(text: string, neighbours: Neighbours, name: string): HostContent {
  const makefile = parseMakefile(text, linesOf(text));
  return new Reader(text, makefile, withRelatives(makefile, neighbours, name)).read();
}

class Reader {
  private readonly scripts: EmbeddedScript[] = [];
  private readonly passages: Passage[] = [];
  private readonly shell: MakeShell;
  private readonly find: VariableFinder;
  private readonly findInHoles: VariableFinder;
  private readonly setAroundCanned: ReadonlySet<string>;
  private readonly prefixOf: (line: string) => number;
  private readonly everywhere: Pick<Place, "lineEnd" | "isPlain">;

  constructor(
    private readonly text: string,
    private readonly makefile: Makefile,
    private readonly whole: Whole,
  ) {
    this.prefixOf = prefixesIn(whole.assignments);
    this.setAroundCanned = namesSetAround(whole);
    this.shell = shellOf(whole);
    this.findInHoles = variablesInHoles(whole.assignments);
    this.find = variablesOf(whole.assignments);
    this.everywhere = { lineEnd: lineEndOf(text), isPlain: plainReferences(whole.assignments) };
  }

  read(): HostContent {
    const { makefile, scripts, passages } = this;
    if (this.shell.dialect !== "other") {
      for (const rule of makefile.rules) this.addRule(rule, "$$");
      const purposes = purposesOf(this.whole);
      for (const define of makefile.defines) this.addDefine(define, purposes.get(define));
      for (const line of makefile.commands) this.addCall(line, line.start);
      for (const line of [...makefile.expanded, ...makefile.defines.flatMap(({ body }) => body)])
        for (const { start, end, open } of shellCallsIn(line.text))
          this.addCall(part(line, start, end), line.start, open);
    }
    return { scripts, passages, outline: this.outline() };
  }

  /** The text outside passages, and the references inside them. A `$(shell …)` in a recipe is a passage in a hole. */
  private outline(): string[] {
    const outline: string[] = [];
    let at = 0;
    for (const { start, end, references } of this.passages.toSorted((first, second) => first.start - second.start)) {
      if (start >= at) outline.push(this.text.slice(at, start));
      for (const text of references.values()) outline.push(text.replace(/(?<=[({]shell\s).*/s, ""));
      at = Math.max(at, end);
    }
    return [...outline, this.text.slice(at)];
  }

  private addRule(rule: Rule, dollar: string, use: Use = "recipe"): void {
    if (this.shell.isForeign(rule)) return;
    const lines = rule.recipe.map((line) =>
      typeof line === "string" ? line : this.command(line, line.prefix, dollar),
    );
    if (!this.shell.isOneShell) {
      for (const line of lines) if (line instanceof Passage) this.addScript([ON_ONE_LINE, line], use);
    } else if (lines.every((line) => line !== undefined)) {
      const parts = balanced(lines).flatMap((line) =>
        line instanceof Passage ? [line, { text: "\n" }] : [{ text: AS_SHELL[line] }],
      );
      this.addScript(parts, use);
    }
  }

  private command(line: Line, prefix: string, dollar: string): Passage | undefined {
    const { text, start } = part(line, this.prefixOf(line.text));
    if (text.startsWith("#") && !this.shell.isOneShell) return undefined;
    return Passage.of(text, start, makeEscaping({ dollar, prefix, ...this.everywhere }));
  }

  private addDefine({ body, prefix }: Define, purpose: Purpose | undefined): void {
    if (purpose === "recipe") {
      const recipe = body.map((line) => ({ ...line, prefix }));
      return this.addRule({ targets: ["$(any)"], prerequisites: [], recipe }, "$$", "canned");
    }
    // It may become a makefile only once it is expanded.
    const evaluated = purpose && ifReadable(() => parseMakefile(this.text, body, prefix));
    for (const rule of evaluated?.rules ?? []) this.addRule(rule, "$$$$");
  }

  private addCall({ text, start }: Line, head: number, open?: string): void {
    const escaping = makeEscaping({ dollar: "$$", prefix: undefined, ...this.everywhere, open });
    const passage = Passage.of(text, start, escaping, { head });
    if (passage) this.addScript([ON_ONE_LINE, passage], "call");
  }

  private addScript(parts: (Passage | Prelude)[], use: Use): void {
    const passages = parts.filter((each) => each instanceof Passage);
    if (passages.length === 0) return;
    const prelude = preludeOf(this.variablesOf(passages, use), this.shell.options);
    for (const passage of passages) this.passages.push(passage);
    this.scripts.push({
      parts: [...(use === "canned" ? [{ text: "\n" }] : []), ...prelude, ...parts],
      // A call may run before `SHELL` is set.
      dialect: this.shell.dialect === "bash" && use !== "call" ? "bash" : "sh",
    });
  }

  private variablesOf(passages: readonly Passage[], use: Use): HostVariable[] {
    const hasHoles = passages.some(({ references }) => references.size > 0);
    const afterHoles = new Set(
      hasHoles ? passages.flatMap(({ text }) => text.match(AFTER_LEADING_HOLE)?.join(";").match(SET_NAME) ?? []) : [],
    );
    const isSetUnseen = (name: string): boolean =>
      afterHoles.has(name) || (use === "canned" && this.setAroundCanned.has(name));
    const unseen = new Map<string, HostVariable>();
    const find: VariableFinder = (name) =>
      isSetUnseen(name)
        ? cached(unseen, name, () => unknownVariable(name))
        : (this.find(name) ?? (hasHoles ? this.findInHoles(name) : undefined));
    const variables = variablesFor(passages, this.whole.isIncomplete ? orUnknown(find, passages) : find);
    // Before make 4.4, a call does not get the exported variables.
    return use === "call" ? variables.map((each) => ({ ...each, values: [...each.values, NOTHING] })) : variables;
  }
}

/** Without the branches of conditionals that start before a recipe, or end after it. */
function balanced(lines: (Passage | Branching)[]): (Passage | Branching)[] {
  const kept: (Passage | Branching)[] = [];
  let depth = 0;
  for (const line of lines) {
    if (line === "if") depth++;
    if (line instanceof Passage || depth > 0) kept.push(line);
    if (line === "endif" && depth > 0) depth--;
  }
  return [...kept, ...Array.from({ length: depth }, (): Branching => "endif")];
}
