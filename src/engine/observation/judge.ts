/** Holds each fix against what a run saw of the values that the fix would keep whole. */
import type { SourceFile } from "../../analysis/flow/source-file.js";
import { append, cached } from "../../collections.js";
import type { Span } from "../../syntax/escaping.js";
import { countBelow, enclosing, flatParts, isExpansion, sourceOf, type Word } from "../../syntax/index.js";
import { changeAt, originalOffset, type Change } from "../changes.js";
import { editorFor, type Edit } from "../editor.js";
import { isHost, type HostFile } from "../embedded/script.js";
import { withoutFix, type Proposal } from "../proposal.js";
import { fatesIn, type Fate } from "./fate.js";
import type { Observations, Shape, Sighting, Verdict } from "./model.js";
import { sitesIn, type Site } from "./sites.js";

/** A file in some round. */
export interface Version {
  original: { text: string };
  current: SourceFile | HostFile;
  changes: readonly Change[];
}

/** An expansion that a fix changes. */
interface Affected {
  site: Site;
  fate: Fate;
  sighting: Sighting | undefined;
}

/** Each fix of a word parses it again, so a longer word would take quadratic time. */
const MAX_PARTS = 200;

const PRESERVED: Partial<Record<Fate, Shape[]>> = { optional: ["vanished"], joined: ["vanished", "split"] };
const AS_SEEN = { whole: "whole", vanished: "vanish", split: "split", globbed: "glob", trimmed: "lose blanks" };

class SiteIndex {
  readonly byWord = new Map<Word, Site[]>();
  private readonly words: Word[];

  constructor(readonly file: SourceFile) {
    for (const site of sitesIn(file.tree)) append(this.byWord, site.word, site);
    this.words = [...this.byWord.keys()].sort((first, second) => first.start - second.start);
  }

  /** An edit inside an expansion does not touch the word around that. */
  wordsTouchedBy({ start, end }: Span): Word[] {
    const countBefore = (offset: number): number => countBelow(this.words, offset, (word) => word.start);
    const touched = this.words.slice(countBefore(start), countBefore(end + 1));
    for (let word = this.words[countBefore(start) - 1]; word; word = enclosing(word, "Word"))
      if (word.end >= start && this.byWord.has(word)) touched.push(word);
    return touched.filter(
      (word) =>
        word.parts.length <= MAX_PARTS &&
        !flatParts(word).some((part) => isExpansion(part) && part.start < start && end < part.end),
    );
  }
}

function unique(shapes: Shape[]): Shape[] {
  return [...new Set(shapes)];
}

function differencesOf({ fate, sighting }: Affected): Shape[] {
  return fate === "replaced" ? [] : (sighting?.differences ?? []).filter((shape) => !PRESERVED[fate]?.includes(shape));
}

/** For fixes that nothing contradicts. */
function verdictOn({ report }: Proposal, affected: readonly Affected[]): Verdict {
  const telling = affected.filter(({ fate, sighting }) => sighting || fate !== "replaced");
  if (telling.length === 0 || telling.some(({ sighting }) => !sighting)) return "unobserved";
  // The doubt about a conversion, such as who else reads its variable, is not one that shapes can settle.
  const converts = affected.some(({ fate, site }) => fate === "replaced" || site.isInString);
  if (report.level === "unsafe" && converts) return "unobserved";
  return telling.every(({ sighting }) => sighting?.shapes.length) ? "agreed" : "unreached";
}

/** For one round. */
export class Judge {
  private readonly indexes = new Map<string, SiteIndex | undefined>();

  constructor(
    private readonly observations: Observations,
    private readonly versionOf: (path: string) => Version,
  ) {}

  /** The proposal with its judgement: as it was, made optional, or without its fix. */
  judged(proposal: Proposal): Proposal {
    const { report, layers } = proposal;
    if (report.level === "manual") return proposal;
    const affected = layers ? [] : this.affectedBy(proposal);
    const shapes = unique(affected.flatMap(({ sighting }) => sighting?.shapes ?? []));
    const differences = unique(affected.flatMap(differencesOf));
    if (differences.length === 0) return { ...proposal, observed: { verdict: verdictOn(proposal, affected), shapes } };

    const onlyVanished = differences.every((shape) => shape === "vanished");
    const isProved = report.level === "safe" && report.basis === "proved";
    const optional = onlyVanished && !isProved && this.madeOptional(proposal, affected);
    if (optional) return { ...optional, observed: { verdict: "agreed", shapes } };
    const observed = { verdict: "contradicted" as const, shapes };
    // What a proved fix changes is one of the documented repairs.
    if (isProved) return { ...proposal, observed };
    const seen = differences.map((shape) => AS_SEEN[shape]).join(" and ");
    const culprit = affected.find((each) => differencesOf(each).length > 0)?.site.node;
    const left = withoutFix(proposal, `a run saw it ${seen}`);
    const subject = culprit?.type === "Parameter" ? `\`${sourceOf(culprit)}\`` : "the command's output";
    const message = `withheld, since a run saw ${subject} ${seen}: ${report.fixMessage ?? report.message ?? report.reason}`;
    return { ...left, report: { ...left.report, message }, observed };
  }

  private madeOptional(proposal: Proposal, affected: readonly Affected[]): Proposal | undefined {
    const [only] = affected;
    const index = this.indexOf(proposal.path);
    if (!index || !only?.sighting?.optional || only.site.isInString || affected.length > 1) return undefined;
    const { node } = only.site;
    const onlyQuotesIt = proposal.edits.every(
      ({ start, end, text }) => text === '"' && start === end && (start === node.start || start === node.end),
    );
    if (!onlyQuotesIt) return undefined;
    const edits = [editorFor(() => index.file).replace(node, only.sighting.optional)];
    const reason = "a run saw it vanish";
    const message = `keep optional \`${sourceOf(node)}\`: ${reason}`;
    const report = { ...proposal.report, reason, message, fixMessage: message, edits, inert: false };
    return { ...proposal, report, edits };
  }

  private indexOf(path: string): SiteIndex | undefined {
    const { current } = this.versionOf(path);
    return isHost(current) ? undefined : cached(this.indexes, path, () => new SiteIndex(current));
  }

  private affectedBy({ edits }: Proposal): Affected[] {
    const byWord = new Map<Word, Edit[]>();
    for (const edit of edits)
      for (const word of this.indexOf(edit.path)?.wordsTouchedBy(edit) ?? []) append(byWord, word, edit);
    return [...byWord].flatMap(([word, own]) => {
      const { path } = own[0] as Edit;
      const index = this.indexOf(path) as SiteIndex;
      const fateOf = fatesIn(index.file.text, word, own);
      return (index.byWord.get(word) ?? [])
        .map((site) => ({ site, fate: fateOf(site), sighting: this.sightingOf(path, site) }))
        .filter(({ fate }) => fate !== "untouched");
    });
  }

  /** An expansion that an earlier fix moved is looked for in the text which that fix replaced. */
  private sightingOf(path: string, { node }: Site): Sighting | undefined {
    const sightings = this.observations.get(path);
    const { original, changes } = this.versionOf(path);
    const change = changeAt(changes, node.start);
    if (!change || node.start >= change.newEnd) return sightings?.get(originalOffset(changes, node.start).offset);
    const [replaced, text] = [original.text.slice(change.oldStart, change.oldEnd), sourceOf(node)];
    const found: Sighting[] = [];
    for (let at = replaced.indexOf(text); at >= 0; at = replaced.indexOf(text, at + 1)) {
      const sighting = sightings?.get(change.oldStart + at);
      if (sighting) found.push(sighting);
    }
    return found.find(({ differences }) => differences.length > 0) ?? found[0];
  }
}
