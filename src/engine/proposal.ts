import type { Span, TextEdit } from "../syntax/escaping.js";
import { NONE } from "../syntax/index.js";
import type { Edit } from "./editor.js";
import type { Passage } from "./embedded/passage.js";
import type { Judgement } from "./observation/model.js";
import type { Report } from "./transform.js";

/** A report, placed in a file. */
export interface Proposal extends Span {
  transform: string;
  path: string;
  report: Report;
  /** Sorted. */
  edits: Edit[];
  silenced: boolean;
  /** What it keeps other fixes from, if that is more than its edits. */
  claims?: Span[] | undefined;
  /** Offsets that no earlier fix of the round may touch, since its escaping depends on the quotes there. */
  quotes?: number[] | undefined;
  /** The same fix in each embedded script that it came up through, innermost first. */
  layers?: Layer[] | undefined;
  observed?: Judgement | undefined;
}

export interface Layer {
  script: { text: string };
  edits: readonly TextEdit[];
  /** The edits again, in the decoded text of each passage. */
  byPassage: Map<Passage, TextEdit[]>;
  /** What it adds to the host's outline. */
  added: readonly string[];
}

/** The finding without its fix. */
export function withoutFix(proposal: Proposal, reason: string): Proposal {
  const { transform, path, start, end, silenced, report } = proposal;
  const { node, codes, message = report.reason } = report;
  const manual: Report = { node, codes, level: "manual", reason, message: `${message}; not fixed, since ${reason}` };
  return { transform, path, start, end, silenced, report: manual, edits: NONE };
}

/** Which parts of each file the fixes of a round have claimed. */
export class Claims {
  private readonly taken = new Map<string, Uint8Array>();

  constructor(private readonly lengthOf: (path: string) => number) {}

  /** Edits that merely touch conflict too, since their order would be arbitrary. */
  areFree({ path, edits, claims, quotes }: Proposal): boolean {
    return (
      edits.every((edit) => this.isFree(edit.path, edit)) &&
      (!claims || claims.every((span) => this.isFree(path, span))) &&
      (!quotes || quotes.every((offset) => !this.taken.get(path)?.[offset]))
    );
  }

  claim({ path, edits, claims }: Proposal): void {
    for (const edit of edits) this.take(edit.path, edit);
    if (claims) for (const span of claims) this.take(path, span);
  }

  private isFree(path: string, { start, end }: Span): boolean {
    const taken = this.taken.get(path);
    if (taken) for (let at = start; at <= end; at++) if (taken[at]) return false;
    return true;
  }

  private take(path: string, { start, end }: Span): void {
    let taken = this.taken.get(path);
    if (!taken) this.taken.set(path, (taken = new Uint8Array(this.lengthOf(path) + 1)));
    for (let at = start; at <= end; at++) taken[at] = 1;
  }
}
