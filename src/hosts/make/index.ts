/** The shell in a makefile: recipes, canned recipes, and `$(shell …)`. */
import { Passage } from "../../engine/embedded/passage.js";
import type { EmbeddedScript, HostContent, Prelude } from "../../engine/embedded/script.js";
import { ParseError } from "../../syntax/index.js";
import { TemplateError } from "../errors.js";
import { ON_ONE_LINE, preludeOf, variablesFor, type VariableFinder } from "../prelude.js";
import { lineEndOf, type Neighbours } from "../text.js";
import { purposesOf, type Purpose } from "./defines.js";
import { makeEscaping, type Place } from "./escaping.js";
import { withIncluded } from "./includes.js";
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
import { shellCallsIn } from "./references.js";
import { shellOf, type MakeShell } from "./shell.js";
import { plainReferences, variablesInHoles, variablesOf } from "./variables.js";

/** `@`, `-` and `+`, and variables such as `$(Q)` that by convention hold `@` or nothing. */
const PREFIXES =
  /^(?:[ \t@+-]|\$[({](?:Q|AT|QUIET\w*|SILEN\w+|quiet|silent|hide|NOECHO|AM_V_\w+)[)}]|\$Q|\$[({]\w+[)}](?=(?:for|if|while|until|case)\s))*/;
/** Under `.ONESHELL` make's conditionals choose among the lines of one script. */
const AS_SHELL: Record<Branching, string> = {
  if: "if chosen; then :\n",
  "else if": "elif chosen; then :\n",
  else: "else :\n",
  endif: "fi\n",
};

export function readMakefile(text: string, neighbours: Neighbours): HostContent {
  return new Reader(text, neighbours).read();
}

class Reader {
  private readonly scripts: EmbeddedScript[] = [];
  private readonly passages: Passage[] = [];
  private readonly makefile: Makefile;
  private readonly shell: MakeShell;
  private readonly find: VariableFinder;
  private readonly findInHoles: VariableFinder;
  private readonly everywhere: Pick<Place, "lineEnd" | "isPlain">;

  constructor(
    private readonly text: string,
    neighbours: Neighbours,
  ) {
    this.makefile = parseMakefile(text, linesOf(text));
    const whole = withIncluded(this.makefile, neighbours);
    this.shell = shellOf(whole);
    this.findInHoles = variablesInHoles(whole);
    this.find = variablesOf(whole.assignments);
    this.everywhere = { lineEnd: lineEndOf(text), isPlain: plainReferences(whole.assignments) };
  }

  read(): HostContent {
    const { makefile, scripts, passages } = this;
    if (this.shell.dialect !== "other") {
      for (const rule of makefile.rules) this.addRule(rule, "$$");
      for (const [define, purpose] of purposesOf(makefile)) this.addDefine(define, purpose);
      for (const line of [...makefile.expanded, ...makefile.defines.flatMap(({ body }) => body)])
        this.addShellCalls(line);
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

  private addRule(rule: Rule, dollar: string, isFragment = false): void {
    if (this.shell.isForeign(rule)) return;
    const lines = rule.recipe.map((line) =>
      typeof line === "string" ? line : this.command(line, line.prefix, dollar),
    );
    if (!this.shell.isOneShell) {
      for (const line of lines) if (line instanceof Passage) this.addScript([ON_ONE_LINE, line], isFragment);
    } else if (lines.every((line) => line !== undefined)) {
      const parts = balanced(lines).flatMap((line) =>
        line instanceof Passage ? [line, { text: "\n" }] : [{ text: AS_SHELL[line] }],
      );
      this.addScript(parts, isFragment);
    }
  }

  private command(line: Line, prefix: string, dollar: string): Passage | undefined {
    const { text, start } = part(line, PREFIXES.exec(line.text)?.[0].length ?? 0);
    if (text.startsWith("#") && !this.shell.isOneShell) return undefined;
    return Passage.of(text, start, makeEscaping({ dollar, prefix, ...this.everywhere }));
  }

  private addDefine({ body, prefix }: Define, purpose: Purpose): void {
    if (purpose === "recipe") {
      const recipe = body.map((line) => ({ ...line, prefix }));
      return this.addRule({ targets: ["$(any)"], prerequisites: [], recipe }, "$$", true);
    }
    try {
      for (const rule of parseMakefile(this.text, body, prefix).rules) this.addRule(rule, "$$$$");
    } catch (error) {
      // It may become a makefile only once it is expanded.
      if (!(error instanceof ParseError || error instanceof TemplateError)) throw error;
    }
  }

  private addShellCalls(line: Line): void {
    for (const { start, end, open } of shellCallsIn(line.text)) {
      const escaping = makeEscaping({ dollar: "$$", prefix: undefined, ...this.everywhere, open });
      const passage = Passage.of(line.text.slice(start, end), line.start + start, escaping, { head: line.start });
      // The call may run before `SHELL` is set.
      if (passage) this.addScript([ON_ONE_LINE, passage], false, "sh");
    }
  }

  /** A fragment may share its shell with the text around its use. */
  private addScript(parts: (Passage | Prelude)[], isFragment: boolean, dialect = this.shell.dialect): void {
    const passages = parts.filter((each) => each instanceof Passage);
    if (passages.length === 0) return;
    const hasHoles = passages.some(({ references }) => references.size > 0);
    const find: VariableFinder = (name) => this.find(name) ?? (hasHoles ? this.findInHoles(name) : undefined);
    const prelude = preludeOf(variablesFor(passages, find), this.shell.options);
    for (const passage of passages) this.passages.push(passage);
    this.scripts.push({
      parts: [...(isFragment ? [{ text: "\n" }] : []), ...prelude, ...parts],
      dialect: dialect === "bash" ? "bash" : "sh",
      presumed: isFragment,
    });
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
