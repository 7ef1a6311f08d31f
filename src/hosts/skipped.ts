import { append } from "../collections.js";
import type { HostNote } from "../engine/embedded/script.js";

/** Counts the scripts of a file that may be shell and are not read, so that no guess passes in silence. */
export class Skipped {
  private readonly byReason = new Map<string, number[]>();

  /** `noun` is what the host calls a script. */
  constructor(private readonly noun: string) {}

  add(offset: number, reason: string): void {
    append(this.byReason, reason, offset);
  }

  /** One for each reason, at the first script that it holds for. */
  notes(): HostNote[] {
    return [...this.byReason].map(([reason, offsets]) => {
      const subject = offsets.length > 1 ? `${offsets.length} ${this.noun}s were` : `1 ${this.noun} was`;
      return { offset: offsets[0] ?? 0, message: `${subject} left alone, since ${reason}` };
    });
  }
}
