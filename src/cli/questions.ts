/**
 * The questions about one group of files. The engine offers fixes by transform and by round, and cannot go back. So it runs on
 * guessed answers, which gives all questions in advance, and runs again where a guess was wrong.
 */
import type { Edit } from "../engine/editor.js";
import type { Finding, FixOptions } from "../engine/fix.js";
import type { Group } from "../project/groups.js";
import { keyOf, type GroupResult, type Job } from "../project/job.js";
import { assumptionKey } from "../report/assumptions.js";
import { QUOTING } from "../report/risk.js";
import type { Answers, Asked } from "./answers.js";
import { withRefusals } from "./refusals.js";

export interface Question extends Asked {
  path: string;
  finding: Finding;
  edits: readonly Edit[];
  /** The texts that the edits apply to, by path. */
  texts: Map<string, string>;
  /** How often its file had changed before. */
  round: number;
  /** Whether the last run of the engine took it. */
  wasTaken: boolean;
}

export class Questions {
  /** File by file, from top to bottom, but a fix that may build on others comes after them. */
  all: Question[] = [];
  private result: GroupResult;

  constructor(
    private readonly group: Group,
    private readonly job: Job,
    private readonly answers: Answers,
  ) {
    this.result = this.analyse(true);
  }

  /** With `guesses`, an open fix is taken if it is safe. */
  private analyse(guesses: boolean): GroupResult {
    const questions: Question[] = [];
    const repeats = new Map<string, number>();
    const versions = new Map<string, { text: string; round: number }>();
    const approve: FixOptions["approve"] = (path, finding, edits, textOf) => {
      // An answer holds only for the fix that was shown, and fixes in new text all have the place of what that replaced.
      const shown = [keyOf(path, finding), finding.level, finding.reason, ...edits.map(({ text }) => text)].join("\0");
      repeats.set(shown, (repeats.get(shown) ?? 0) + 1);
      const names = { fix: `${shown}\0${repeats.get(shown)}`, file: path, assumption: assumptionKey(path, finding) };
      const wasTaken = this.answers.to({ names, finding })?.accepts ?? (guesses && finding.level === "safe");
      const texts = new Map(edits.map((edit) => [edit.path, textOf(edit.path)]));
      const text = textOf(path);
      const last = versions.get(path) ?? { text, round: 0 };
      const round = last.text === text ? last.round : last.round + 1;
      versions.set(path, { text, round });
      questions.push({ names, path, finding, edits, texts, round, wasTaken });
      return wasTaken;
    };
    const result = this.job.run(this.group, approve);
    const ranks = new Map(this.group.paths.map((path, rank) => [path, rank]));
    const rankOf = ({ path }: Question): number => ranks.get(path) ?? 0;
    this.all = questions.sort(
      (first, second) =>
        rankOf(first) - rankOf(second) || first.round - second.round || first.finding.start - second.finding.start,
    );
    return result;
  }

  open(): Question[] {
    return this.all.filter((question) => !this.answers.to(question));
  }

  private misjudged(guesses: boolean): Question[] {
    return this.all.filter(
      (each) => each.wasTaken !== (this.answers.to(each)?.accepts ?? (guesses && each.finding.level === "safe")),
    );
  }

  /** A conversion decides which other fixes there are, so the engine runs again at once. Quotes can wait for the end. */
  next(): Question | undefined {
    const misjudged = this.misjudged(true);
    const isDue = misjudged.some(({ finding }) => finding.transform !== QUOTING) || this.open().length === 0;
    if (misjudged.length > 0 && isDue) this.result = this.analyse(true);
    return this.open()[0];
  }

  /** The files with the accepted fixes and no others. */
  settle(): GroupResult {
    if (this.misjudged(false).length > 0) this.result = this.analyse(false);
    return withRefusals(
      this.result,
      this.all.filter((question) => this.answers.to(question)?.isForGood),
    );
  }
}
