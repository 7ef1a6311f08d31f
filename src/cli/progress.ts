/** A line on a terminal that says how far a run is. */
import { isTerminal, STDERR, write } from "./streams.js";

const AFTER_MS = 400,
  EVERY_MS = 100;

export class Progress {
  private due: number;
  private isShown = false;

  constructor(isWanted: boolean) {
    this.due = isWanted && isTerminal(STDERR) && process.env.TERM !== "dumb" ? AFTER_MS : Infinity;
  }

  /** Shown only once the process has run for a while. */
  count(verb: string, done: number, files: number): void {
    const now = process.uptime() * 1000;
    if (now < this.due || files < 2) return;
    write(STDERR, `\r\x1b[Kshmod: ${verb} ${Math.min(done, files)}/${files} files`);
    this.isShown = true;
    this.due = now + EVERY_MS;
  }

  clear(): void {
    if (this.isShown) write(STDERR, "\r\x1b[K");
    this.isShown = false;
  }
}
