/** `--interactive`: one question for each fix, file by file, in the manner of `git add -p`. */
import { setImmediate } from "node:timers/promises";
import { applyEdits, compose } from "../engine/changes.js";
import type { Group } from "../project/groups.js";
import type { GroupResult, Job } from "../project/job.js";
import { describeAssumption } from "../report/assumptions.js";
import { terminalDiff } from "../report/diff.js";
import { hunksOf } from "../report/hunks.js";
import { wrapped } from "../report/layout.js";
import { palette, plural, printable } from "../report/terminal.js";
import { headline } from "../report/text.js";
import { Answers, type Answer } from "./answers.js";
import { ask, INTERRUPTED } from "./prompt.js";
import { Questions, type Question } from "./questions.js";
import { STDERR, usesColour, write } from "./streams.js";

type Reply = Answer | "undo" | "quit";

const KEYS = new Map<string, [reply: Reply, help: string]>([
  ["y", [{ scope: "fix", accepts: true }, "apply this fix"]],
  ["n", [{ scope: "fix", accepts: false }, "skip this fix"]],
  ["a", [{ scope: "file", accepts: true }, "apply this fix and the later safe ones in the file"]],
  ["d", [{ scope: "file", accepts: false }, "skip this fix and all later ones in the file"]],
  ["e", [{ scope: "assumption", accepts: true }, "apply every fix that rests on this assumption, in any file"]],
  ["s", [{ scope: "assumption", accepts: false }, "skip every fix that rests on this assumption, in any file"]],
  ["r", [{ scope: "fix", accepts: false, isForGood: true }, "refuse this fix for good, with a comment above its line"]],
  ["u", ["undo", "undo the last answer"]],
  ["q", ["quit", "quit, keeping the fixes accepted so far, as Ctrl-C does"]],
]);

const HELP = `${[...KEYS].map(([key, [, help]]) => `${key} - ${help}\n`).join("")}? - print this help\n`;

export class Review {
  wasInterrupted = false;
  private hasQuit = false;
  private readonly answers = new Answers();
  /** For each answer whose files are not written yet, its group. */
  private undoable: Questions[] = [];
  /** Of the files, for the counter. */
  private readonly numbers = new Map<string, number>();
  private readonly colours = palette(usesColour(STDERR));

  constructor(
    private readonly input: number,
    private readonly files: number,
  ) {
    process.on("SIGINT", () => this.interrupt());
  }

  private interrupt(): void {
    if (!this.wasInterrupted) write(STDERR, "\nshmod: interrupted; the fixes accepted so far are kept\n");
    this.hasQuit = this.wasInterrupted = true;
  }

  /** A group is saved once a later one gets an answer, so that undo can cross from one file to the one before. */
  async run(groups: Iterable<Group>, job: Job, save: (result: GroupResult) => Promise<void>): Promise<void> {
    const unsaved: Questions[] = [];
    const saveFirst = async (count: number): Promise<void> => {
      for (const questions of unsaved.splice(0, count)) {
        this.undoable = this.undoable.filter((each) => each !== questions);
        await save(questions.settle());
      }
    };
    for (const group of groups) {
      for (const path of group.paths) this.numbers.set(path, this.numbers.size + 1);
      unsaved.push(new Questions(group, job, this.answers));
      for (let open; (open = await this.firstOpen(unsaved));)
        if (this.put(open.question, open.questions)) await saveFirst(unsaved.indexOf(open.questions));
      if (this.hasQuit) break;
      if (this.undoable.length === 0) await saveFirst(unsaved.length);
    }
    await saveFirst(unsaved.length);
  }

  private async firstOpen(
    unsaved: readonly Questions[],
  ): Promise<{ questions: Questions; question: Question } | undefined> {
    for (const questions of this.hasQuit ? [] : unsaved) {
      const question = questions.next();
      // A Ctrl-C between two questions arrives through the event loop.
      await setImmediate();
      if (this.hasQuit) break;
      if (question) return { questions, question };
    }
    return undefined;
  }

  /** Returns whether the question got an answer. */
  private put(question: Question, questions: Questions): boolean {
    this.show(question, questions);
    const reply = this.reply(question);
    if (reply === "quit") this.hasQuit = true;
    else if (reply === "undo") {
      this.answers.takeBackLast();
      this.undoable.pop();
    } else {
      this.answers.give(question, reply);
      this.undoable.push(questions);
    }
    return typeof reply === "object";
  }

  private show(question: Question, questions: Questions): void {
    const { path, finding, edits, texts, names } = question;
    const inFile = questions.all.filter((each) => each.path === path);
    const counter = `File ${this.numbers.get(path)} of ${this.files}, fix ${inFile.indexOf(question) + 1} of ${inFile.length}`;
    const title = wrapped(headline(path, finding, palette(false)), "", "  ").map(this.colours.bold);
    write(STDERR, `\n${[this.colours.dim(counter), ...title].join("\n")}\n`);
    for (const [file, text] of texts) {
      const own = edits.filter((edit) => edit.path === file);
      write(STDERR, terminalDiff(file, hunksOf(text, applyEdits(text, own), compose([], own)), this.colours));
    }
    const others = questions.open().filter((each) => each.names.assumption === names.assumption).length - 1;
    const reach = `e and s answer for ${describeAssumption(path, finding)}: ${plural(others, "more fix", "more fixes")} so far`;
    if (others > 0) write(STDERR, `${wrapped(printable(reach)).join("\n")}\n`);
  }

  private reply({ finding }: Question): Reply {
    const prompt = this.colours.bold(`Apply this ${finding.level} fix [${[...KEYS.keys()].join()},?]? `);
    for (;;) {
      const line = ask(prompt, this.input);
      if (line === INTERRUPTED) this.interrupt();
      if (typeof line !== "string") return "quit";
      const [reply] = KEYS.get(line.trim().toLowerCase().charAt(0)) ?? [];
      if (!reply) write(STDERR, HELP);
      else if (reply !== "undo" || this.undoable.length > 0) return reply;
      else write(STDERR, "Nothing to undo in the files that are not written yet.\n");
    }
  }
}
