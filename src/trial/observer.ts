/** `--observe`: the user's commands run on files with probes, which are then taken out again. */
import { resolve } from "node:path";
import { isHost } from "../engine/embedded/script.js";
import type { FixedFile } from "../engine/fix.js";
import type { Observations } from "../engine/observation/model.js";
import { fileBytes } from "../files/encoding.js";
import { FileError } from "../files/errors.js";
import { replaceFiles, type Replacement } from "../files/write.js";
import type { Group } from "../project/groups.js";
import type { GroupResult } from "../project/job.js";
import type { Unfixed } from "../project/outcome.js";
import { runAttached } from "./command.js";
import type { Voice, Work } from "./host.js";
import { Interrupt } from "./interrupt.js";
import { Journal, type Restoration } from "./journal.js";
import { without } from "./left-out.js";
import { withProbes } from "./probes/insert.js";
import { ProbeLog } from "./probes/log.js";
import { tellOf } from "./recovery.js";

export interface ObservedRun {
  command: string;
  passed: boolean;
  /** Such as "exited with status 2". */
  ending: string;
}

export interface Observed {
  /** With what was seen in their files. */
  groups: Group[];
  leftOut: Unfixed[];
  runs: ObservedRun[];
}

/** For each file, a 1 at each offset that a finding with a fix is about, or edits. */
function placesOfFixes(files: readonly FixedFile[]): Map<string, Uint8Array> {
  const places = new Map(files.map(({ path, original }) => [path, new Uint8Array(original.length + 1)]));
  for (const { path, findings } of files) {
    for (const { start, end, edits } of findings.filter(({ level }) => level !== "manual"))
      for (const span of [{ path, start, end }, ...edits]) places.get(span.path)?.fill(1, span.start, span.end + 1);
  }
  return places;
}

function probed({ fixed, loaded }: GroupResult, log: ProbeLog): Replacement[] {
  return [...placesOfFixes(fixed)].flatMap(([path, places]) => {
    const { file, decoded } = loaded.get(path) ?? {};
    if (!file || !decoded || isHost(file) || !places.includes(1)) return [];
    const text = withProbes(file, log, ({ word }) => places.subarray(word.start, word.end).includes(1));
    if (text === file.text) return [];
    return { path, before: fileBytes(path, file.text, decoded), after: fileBytes(path, text, decoded) };
  });
}

export class Observer {
  private readonly interrupt = new Interrupt();
  private journal: Journal | undefined = undefined;
  private readonly unwritten = new Set<string>();

  /** `output` is the descriptor that the commands get as their standard output. */
  constructor(
    private readonly commands: readonly string[],
    private readonly output: number,
    private readonly voice: Voice,
  ) {}

  observe(groups: readonly Group[], work: Work): Promise<Observed> {
    const log = ProbeLog.create();
    const undo = (): void => {
      log.remove();
      if (this.journal) tellOf(this.journal.restore(), "to the text from before this run", this.voice);
    };
    return this.interrupt.guard(async () => {
      const replacements: Replacement[] = [];
      for (const [index, group] of groups.entries()) {
        replacements.push(...probed(work.job.run(group), log));
        work.onGroup(index + 1);
        await this.interrupt.check();
      }
      this.write(replacements);
      await this.interrupt.check();
      const runs: ObservedRun[] = [];
      for (const command of this.commands) runs.push(await this.run(command));
      const edited = this.takeOutProbes();
      const observations = log.read();
      log.remove();
      await this.interrupt.check();
      return { ...this.informed(groups, observations, edited), runs };
    }, undo);
  }

  private write(replacements: readonly Replacement[]): void {
    if (replacements.length === 0) return;
    this.journal ??= Journal.create("probes");
    this.journal.record(
      replacements.map(({ path, before, after }) => ({ path, original: before, next: after, partners: [] })),
    );
    for (const replacement of replacements) {
      try {
        replaceFiles([replacement]);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        this.voice.note(`${error.path}: not observed: ${error.message}`);
        this.unwritten.add(replacement.path);
      }
    }
  }

  private async run(command: string): Promise<ObservedRun> {
    this.voice.note(`observing: ${command}`);
    const { passed, ending } = await runAttached(command, this.output, this.interrupt.signal);
    await this.interrupt.check();
    if (!passed) this.voice.note(`the command ${ending}; what was seen until then still counts`);
    return { command, passed, ending };
  }

  /** Returns the files that somebody has changed meanwhile. */
  private takeOutProbes(): Set<string> {
    const { journal } = this;
    this.journal = undefined;
    const { edited, left }: Restoration = journal?.restore() ?? { restored: [], edited: [], left: [] };
    const stuck = left.filter(({ isPending }) => isPending);
    tellOf({ restored: [], edited: [], left }, "", this.voice);
    if (stuck.length > 0) throw new Error("some files still hold probes, so nothing was fixed");
    return new Set([...edited, ...left.map(({ path }) => path)]);
  }

  /** What was seen in a file that has changed since belongs to another text. */
  private informed(groups: readonly Group[], observations: Observations, edited: Set<string>): Omit<Observed, "runs"> {
    const leftOut: Unfixed[] = [];
    const informed = groups.map((group) => {
      const changed = group.paths.filter((path) => edited.has(resolve(path)));
      for (const path of changed)
        leftOut.push({ kind: "skipped", path, note: "skipped, since it changed while the command ran" });
      const seen = group.paths.flatMap((path) => {
        const sightings = this.unwritten.has(path) ? undefined : observations.get(path);
        return sightings ? [[path, sightings] as const] : [];
      });
      return { ...without(group, changed), observed: new Map(seen) };
    });
    return { groups: informed.filter(({ paths }) => paths.length > 0), leftOut };
  }
}
