/** Names a finding from one commit and one release to the next. Baselines hold these, so the recipe must not change. */
import type * as Crypto from "node:crypto";
import { createRequire } from "node:module";
import { cached } from "../collections.js";
import type { Spot } from "../engine/fix.js";
import { Lines } from "../syntax/index.js";

/** Indentation, line ends and a byte-order mark do not count, nor do the quotes that a fix adds to a neighbour. */
const INCIDENTAL = /[\s"]+/g;
const MAX_CODE_LENGTH = 60;
const FINGERPRINT_DIGITS = 16,
  CONTEXT_DIGITS = 4;

let crypto: typeof Crypto | undefined;

function hashOf(text: string): string {
  crypto ??= createRequire(import.meta.url)("node:crypto") as typeof Crypto;
  return crypto.createHash("sha256").update(text.replace(INCIDENTAL, "")).digest("hex");
}

/** For each offset in a line, how many characters before it are not incidental. */
function ranksIn(line: string): Uint32Array {
  const blanked = line.replace(INCIDENTAL, (run) => " ".repeat(run.length));
  const ranks = new Uint32Array(line.length + 1);
  for (let at = 0, rank = 0; at < line.length; at++) ranks[at + 1] = blanked[at] === " " ? rank : ++rank;
  return ranks;
}

/** For the findings of one file. */
export class Fingerprints {
  private readonly lines: Lines;
  private readonly lineHashes = new Map<number, string>();
  private readonly lineRanks = new Map<number, Uint32Array>();

  constructor(private readonly text: string) {
    this.lines = new Lines(text);
  }

  /**
   * From the transform, the line, and where in that the finding starts. Its end does not count, since that moves with the
   * verdict: a fix quotes all of `$dir/x`, and a refusal names `$dir`. Copies of a line give the same.
   */
  of({ transform, start }: Spot): string {
    const index = this.lines.indexAt(start);
    const ranks = cached(this.lineRanks, index, () => ranksIn(this.lines.textOf(index)));
    const rank = ranks[start - this.lines.startOf(index)];
    return hashOf([transform, rank, this.hashOfLine(index)].join("\0")).slice(0, FINGERPRINT_DIGITS);
  }

  /** The start of the code that a finding is about, within its first line. */
  codeOf({ start, end }: Spot): string {
    const [firstLine = ""] = this.text.slice(start, Math.min(end, start + MAX_CODE_LENGTH)).split(/[\r\n]/);
    return firstLine.trim();
  }

  /** From the lines above and below. It tells copies apart, but changes too easily to be part of the fingerprint. */
  contextOf({ start }: Spot): string {
    const index = this.lines.indexAt(start);
    const above = index > 0 ? this.hashOfLine(index - 1) : "";
    return above.slice(0, CONTEXT_DIGITS) + this.hashOfLine(index + 1).slice(0, CONTEXT_DIGITS);
  }

  private hashOfLine(index: number): string {
    return cached(this.lineHashes, index, () => hashOf(this.lines.textOf(index)));
  }
}
