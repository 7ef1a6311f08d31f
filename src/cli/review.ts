/** `--interactive`: one question for each fix, in the manner of `git add -p`. */
import { applyEdits, compose } from "../engine/changes.js";
import type { FixOptions } from "../engine/fix.js";
import { terminalDiff } from "../report/diff.js";
import { hunksOf } from "../report/hunks.js";
import { palette } from "../report/terminal.js";
import { headline } from "../report/text.js";
import { ask, INTERRUPTED } from "./prompt.js";
import { STDERR, usesColour, write } from "./streams.js";

const HELP = `y - apply this fix
n - skip this fix
a - apply this fix and the later safe ones in the file
d - skip this fix and all later ones in the file
q - quit, keeping the fixes accepted so far, as Ctrl-C does
? - print this help
`;

export class Review {
  hasQuit = false;
  wasInterrupted = false;
  private readonly rest = new Map<string, "accept" | "skip">();
  private readonly colours = palette(usesColour(STDERR));

  constructor(private readonly input: number) {
    process.on("SIGINT", () => this.interrupt());
  }

  private interrupt(): void {
    if (!this.wasInterrupted) write(STDERR, "\nshmod: interrupted; the fixes accepted so far are kept\n");
    this.hasQuit = this.wasInterrupted = true;
  }

  readonly approve: NonNullable<FixOptions["approve"]> = (path, finding, edits, texts) => {
    if (this.rest.get(path) === "accept" && finding.level === "safe") return true;
    if (this.hasQuit || this.rest.get(path) === "skip") return false;
    write(STDERR, `\n${headline(path, finding, this.colours)}\n`);
    for (const file of new Set(edits.map((edit) => edit.path))) {
      const own = edits.filter((edit) => edit.path === file);
      write(
        STDERR,
        terminalDiff(file, hunksOf(texts(file), applyEdits(texts(file), own), compose([], own)), this.colours),
      );
    }
    for (;;) {
      const line = ask(this.colours.bold(`Apply this ${finding.level} fix [y,n,a,d,q,?]? `), this.input);
      if (line === INTERRUPTED) this.interrupt();
      const answer = typeof line === "string" ? line.trim().toLowerCase().charAt(0) : "q";
      if (answer === "q") this.hasQuit = true;
      if (answer === "a" || answer === "d") this.rest.set(path, answer === "a" ? "accept" : "skip");
      if (/[ynadq]/.test(answer)) return answer === "y" || answer === "a";
      write(STDERR, HELP);
    }
  };
}
