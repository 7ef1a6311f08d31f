/** Pairs the findings of one file with its entries. Each entry stands for one finding, so a further copy is new. */
import { append } from "../../collections.js";
import type { Spot } from "../../engine/fix.js";
import type { Transform } from "../../engine/transform.js";
import { Fingerprints } from "../fingerprint.js";
import type { BaselineUse } from "../outcome.js";
import type { Entry } from "./file.js";

export function spotKey({ transform, start }: Spot): string {
  return `${transform} ${start}`;
}

export class Matcher {
  /** By `spotKey`. A finding comes up again in each round, and keeps its entry. */
  readonly matched = new Map<string, Spot>();
  private readonly prints: Fingerprints;
  /** How many entries are free, by fingerprint, and by fingerprint and context. */
  private readonly free = new Map<string, number>();

  constructor(
    text: string,
    private readonly entries: readonly Entry[],
  ) {
    this.prints = new Fingerprints(text);
    for (const { fingerprint, context } of entries) {
      this.count(fingerprint, 1);
      this.count(`${fingerprint} ${context}`, 1);
    }
  }

  /** The spots that have an entry. Among copies, those whose neighbours are as recorded come first. */
  among(spots: readonly Spot[]): Spot[] {
    const copies = new Map<string, Spot[]>();
    for (const spot of spots) if (!this.matched.has(spotKey(spot))) append(copies, this.prints.of(spot), spot);
    for (const [fingerprint, all] of copies) {
      all.sort((first, second) => first.start - second.start);
      for (const spot of all) {
        const exact = `${fingerprint} ${this.prints.contextOf(spot)}`;
        if (this.free.get(exact) && this.take(spot, fingerprint)) this.count(exact, -1);
      }
      for (const spot of all) this.take(spot, fingerprint);
    }
    return spots.filter((spot) => this.matched.has(spotKey(spot)));
  }

  /** Only the entries of transforms that ran can be stale. */
  use(ran: readonly Transform[]): BaselineUse {
    const baselined = this.matched.size;
    const due = this.entries.filter(({ transform }) => ran.some(({ name }) => name === transform));
    return { baselined, stale: Math.max(0, due.length - baselined) };
  }

  private take(spot: Spot, fingerprint: string): boolean {
    if (!this.free.get(fingerprint) || this.matched.has(spotKey(spot))) return false;
    this.count(fingerprint, -1);
    this.matched.set(spotKey(spot), spot);
    return true;
  }

  private count(key: string, change: number): void {
    this.free.set(key, (this.free.get(key) ?? 0) + change);
  }
}
