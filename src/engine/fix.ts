/** Applies transforms to files that belong together, round after round, until nothing is left to fix. */
import type { SourceFile } from "../analysis/flow/source-file.js";
import type { Place } from "../analysis/internal-facts.js";
import { append } from "../collections.js";
import { Lines, type Position } from "../syntax/index.js";
import { applyEdits, byPosition, compose, originalOffset, type Change } from "./changes.js";
import type { Edit } from "./editor.js";
import { rereadChecked } from "./embedded/check.js";
import { isHost, type HostFile } from "./embedded/script.js";
import { Judge } from "./observation/judge.js";
import type { Judgement, Observations } from "./observation/model.js";
import { Claims, type Proposal } from "./proposal.js";
import { blame, checkInnerScripts, checkParses, parseChecked, withoutTree } from "./reparse.js";
import { Round, type RoundOptions } from "./round.js";
import { TransformError, type Basis, type Level, type Report } from "./transform.js";

/** All positions are in the original text. */
export interface Finding {
  transform: string;
  level: Level;
  /** Set for each safe fix. */
  basis?: Basis | undefined;
  /** It has no fix, and needs none: the code is meant as it stands. */
  deliberate?: boolean | undefined;
  /** The variable that is unclear or presumed, if `lists` or `singles` would settle that. */
  variable?: string | undefined;
  /** @internal Where the value comes from. */
  source?: Place | undefined;
  /** @internal What speaks for one value, where the reason is about something else. */
  evidence?: string | undefined;
  reason: string;
  message: string;
  /** Whether its fix is part of the output. */
  fixed: boolean;
  start: number;
  end: number;
  line: number;
  column: number;
  /** Empty if it has no fix, or if the fix changes text that an earlier fix wrote. */
  edits: Edit[];
  /** @internal What `--observe` says of its fix. */
  observed?: Judgement | undefined;
}

/** Where a transform has something to say, in a file's original text. */
export type Spot = Pick<Finding, "transform" | "start" | "end">;

export interface FixOptions extends RoundOptions {
  unsafe: boolean;
  /** Apply only the fixes that are proved. */
  proved?: boolean | undefined;
  /** What a run saw. Fixes that it contradicts are withheld, and `unsafe` takes only those that it agrees with. */
  observed?: Observations | undefined;
  /** After a round, only the worlds with a fix that is not `inert` are looked at again. */
  restsAfterInertFixes?: boolean | undefined;
  /** By path: picks the findings that a baseline holds, which are neither fixed nor reported. */
  baselines?: ReadonlyMap<string, { among(spots: readonly Spot[]): Spot[] }> | undefined;
  /** Chooses among safe and unsafe fixes alike. `edits` apply to `texts`, the files as they now stand. */
  approve?:
    ((path: string, finding: Finding, edits: readonly Edit[], texts: (path: string) => string) => boolean) | undefined;
}

export interface FixedFile {
  path: string;
  original: string;
  output: string;
  changes: Change[];
  findings: Finding[];
  /** Other files that a fix changed along with this one. */
  partners: string[];
  /** How many findings comments and directives silenced. */
  silenced: number;
  /** The scripts of a host file that were not read, each with a sentence for the user. */
  unread: (Position & { reason: string })[];
}

/** Real fixes settle in a few rounds; more means that a transform keeps rewriting its own output. */
const MAX_ROUNDS = 40;

interface State {
  original: SourceFile | HostFile;
  current: SourceFile | HostFile;
  /** Of the original. */
  lines?: Lines;
  changes: Change[];
  /** Those that were fixed. */
  findings: Finding[];
  /** From the last round that looked at the file. */
  left: Pick<FixedFile, "findings" | "silenced" | "unread">;
  partners: Set<string>;
}

/** @throws TransformError */
export function fixFiles(files: Iterable<SourceFile | HostFile>, options: FixOptions): FixedFile[] {
  return new Fixer(files, options).run();
}

class Fixer {
  private readonly states: Map<string, State>;
  private readonly declined = new Set<string>();

  constructor(
    files: Iterable<SourceFile | HostFile>,
    private readonly options: FixOptions,
  ) {
    this.states = new Map(
      Array.from(files, (file) => [
        file.path,
        {
          original: withoutTree(file),
          current: file,
          changes: [],
          findings: [],
          partners: new Set(),
          left: nothingLeft(),
        },
      ]),
    );
  }

  private state(path: string): State {
    return this.states.get(path) as State;
  }

  run(): FixedFile[] {
    const states = [...this.states.values()];
    let disturbed: ReadonlySet<string> | undefined;
    for (let count = 1; disturbed?.size !== 0; count++) disturbed = this.runRound(count, disturbed);
    return states
      .filter(({ original }) => original.editable)
      .map(({ original, current, changes, findings, partners, left }) => ({
        path: original.path,
        original: original.text,
        output: current.text,
        changes,
        findings: findings.concat(left.findings).sort((first, second) => first.start - second.start),
        partners: [...partners],
        silenced: left.silenced,
        unread: left.unread,
      }));
  }

  /** Looks at the worlds of the `disturbed` files, or at all. Returns the files that call for another round. */
  private runRound(count: number, disturbed: ReadonlySet<string> | undefined): Set<string> {
    const round = new Round(this.options, (path, offset) => this.originalPosition(path, offset).line);
    const files = [...this.states.values()].map(({ current }) => current);
    const proposals = this.judged(this.withoutBaselined(round.propose(files, disturbed)));
    const { chosen, waiting } = this.choose(proposals);
    if (chosen[0] && count === MAX_ROUNDS)
      throw new TransformError(chosen[0].transform, chosen[0].path, `still had fixes after ${MAX_ROUNDS} rounds`);
    const next = this.disturbedBy(chosen, waiting);
    for (const proposal of chosen) this.state(proposal.path).findings.push(this.finding(proposal, true));
    this.recordLeft(proposals, new Set(chosen), round, next);
    this.apply(chosen, next.size === 0);
    return next;
  }

  private withoutBaselined(proposals: Proposal[]): Proposal[] {
    const { baselines } = this.options;
    if (!baselines?.size) return proposals;
    const byPath = new Map<string, Spot[]>();
    const spots = proposals.map((proposal) => {
      const spot = this.spotOf(proposal);
      if (!proposal.silenced) append(byPath, proposal.path, spot);
      return spot;
    });
    const baselined = new Set([...byPath].flatMap(([path, own]) => baselines.get(path)?.among(own) ?? []));
    return proposals.filter((_, index) => !baselined.has(spots[index] as Spot));
  }

  private judged(proposals: Proposal[]): Proposal[] {
    const { observed } = this.options;
    if (!observed) return proposals;
    const judge = new Judge(observed, (path) => this.state(path));
    return proposals.map((proposal) => judge.judged(proposal));
  }

  /** A fix inside a string or a host changes the text around it too, and even an inert fix may complete a proof. */
  private disturbedBy(chosen: Proposal[], waiting: Proposal[]): Set<string> {
    const { restsAfterInertFixes = false, proved } = this.options;
    if (chosen.length === 0) return new Set();
    if (!restsAfterInertFixes || proved) return new Set(this.states.keys());
    const unsettled = chosen.filter(({ report, layers }) => !report.inert || layers).concat(waiting);
    return new Set(unsettled.flatMap(({ path, edits }) => [path, ...edits.map((edit) => edit.path)]));
  }

  /** The files in `next` are sure to be looked at again. */
  private recordLeft(
    proposals: Proposal[],
    chosen: ReadonlySet<Proposal>,
    round: Round,
    next: ReadonlySet<string>,
  ): void {
    for (const path of round.seen) this.state(path).left = nothingLeft();
    for (const proposal of proposals) {
      if (chosen.has(proposal) || next.has(proposal.path) || !round.seen.has(proposal.path)) continue;
      const { left } = this.state(proposal.path);
      if (proposal.silenced) left.silenced++;
      else left.findings.push(this.finding(proposal, false));
    }
    for (const { path, offset, reason } of round.unread)
      this.state(path).left.unread.push({ ...this.originalPosition(path, offset), reason });
  }

  /** Of two fixes that overlap, the later waits for the next round, when it is worked out afresh. */
  private choose(proposals: Proposal[]): { chosen: Proposal[]; waiting: Proposal[] } {
    const { unsafe, proved, approve } = this.options;
    const claims = new Claims((path) => this.state(path).current.text.length);
    const chosen: Proposal[] = [];
    const waiting: Proposal[] = [];
    for (const proposal of proposals) {
      const { edits, report, transform, path, observed } = proposal;
      if (proposal.silenced) continue;
      const takesUnsafe = approve || (unsafe && (!observed || observed.verdict === "agreed"));
      if (report.level === "manual" || (report.level === "unsafe" && !takesUnsafe)) continue;
      if (proved && basisOf(report) !== "proved") continue;
      if (
        edits.every(
          ({ path, start, end, text }) =>
            end - start === text.length && this.state(path).current.text.startsWith(text, start),
        )
      )
        continue;
      const finding = approve && this.finding(proposal, true);
      const key = finding ? `${path}\0${transform}\0${finding.start}` : "";
      if (this.declined.has(key)) continue;
      // A fix that has to wait keeps its places from later ones.
      if (!claims.areFree(proposal)) {
        claims.claim(proposal);
        waiting.push(proposal);
      } else if (finding && !approve(path, finding, edits, (path) => this.state(path).current.text))
        this.declined.add(key);
      else {
        claims.claim(proposal);
        chosen.push(proposal);
      }
    }
    return { chosen, waiting };
  }

  private apply(chosen: Proposal[], isLast: boolean): void {
    checkInnerScripts(chosen);
    const byPath = new Map<string, Edit[]>();
    for (const { edits } of chosen) {
      for (const edit of edits) append(byPath, edit.path, edit);
      if (edits[0]?.path === edits.at(-1)?.path) continue;
      const paths = new Set(edits.map(({ path }) => path));
      for (const path of paths) for (const other of paths) if (other !== path) this.state(path).partners.add(other);
    }
    for (const [path, edits] of byPath) {
      const state = this.state(path);
      const { current } = state;
      const text = applyEdits(current.text, edits.sort(byPosition));
      const editsOf = (proposal: Proposal): Edit[] => proposal.edits.filter((edit) => edit.path === path);
      const culprit = (): string => blame(current.text, chosen, editsOf);
      if (isHost(current))
        state.current = rereadChecked(
          current,
          text,
          chosen.filter((proposal) => proposal.path === path),
        );
      else if (isLast) {
        checkParses(text, path, culprit);
        state.current = withoutTree({ ...current, text });
      } else state.current = { ...current, text, tree: parseChecked(text, path, culprit) };
      state.changes = compose(state.changes, edits);
    }
  }

  private finding(proposal: Proposal, fixed: boolean): Finding {
    const { transform, path, report, edits } = proposal;
    const { start, end } = this.spotOf(proposal);
    const { line, column } = this.originalPosition(path, proposal.start);
    const { level, reason, deliberate, variable } = report;
    const message = (fixed && report.fixMessage) || (report.message ?? reason);
    return {
      transform,
      level,
      basis: basisOf(report),
      deliberate,
      variable,
      reason,
      message,
      fixed,
      start,
      end,
      line,
      column,
      edits: this.originalEdits(edits),
      ...(report.source && { source: report.source }),
      ...(report.evidence && { evidence: report.evidence }),
      ...(proposal.observed && { observed: proposal.observed }),
    };
  }

  private spotOf(proposal: Proposal): Spot {
    const { changes } = this.state(proposal.path);
    const start = originalOffset(changes, proposal.start).offset;
    return { transform: proposal.transform, start, end: Math.max(start, originalOffset(changes, proposal.end).offset) };
  }

  private originalPosition(path: string, offset: number): Position {
    const state = this.state(path);
    state.lines ??= new Lines(state.original.text);
    return state.lines.positionAt(originalOffset(state.changes, offset).offset);
  }

  private originalEdits(edits: Edit[]): Edit[] {
    const result: Edit[] = [];
    for (const edit of edits) {
      const { changes, original, current } = this.state(edit.path);
      const [start, end] = [originalOffset(changes, edit.start), originalOffset(changes, edit.end)];
      if (
        !start.exact ||
        !end.exact ||
        original.text.slice(start.offset, end.offset) !== current.text.slice(edit.start, edit.end)
      )
        return [];
      result.push(changes.length > 0 ? { ...edit, start: start.offset, end: end.offset } : edit);
    }
    return result;
  }
}

function nothingLeft(): State["left"] {
  return { findings: [], silenced: 0, unread: [] };
}

function basisOf({ level, basis }: Report): Basis | undefined {
  if (level !== "safe") return undefined;
  return basis === "proved" ? basis : "presumed";
}
