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

/** For the findings of one file. */
export class Fingerprints {
  private readonly lines: Lines;
  private readonly lineHashes = new Map<number, string>();

  constructor(private readonly text: string) {
    this.lines = new Lines(text);
  }

  /** From the transform, the code and its line. Copies of a line give the same. */
  of(spot: Spot): string {
    const line = this.hashOfLine(this.lines.indexAt(spot.start));
    return hashOf([spot.transform, this.codeOf(spot), line].join("\0")).slice(0, FINGERPRINT_DIGITS);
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
