/** Holds back signals while files are changed. */
import { setImmediate } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

export class Interrupt {
  private readonly controller = new AbortController();
  readonly signal: AbortSignal = this.controller.signal;

  /** @throws if a signal has come */
  async check(): Promise<void> {
    // Signals arrive between two turns of the event loop.
    await setImmediate();
    await setImmediate();
    if (this.signal.aborted) throw new Error("interrupted");
  }

  /** An error or a signal calls `undo`, and only then takes its course. */
  async guard<Result>(action: () => Promise<Result>, undo: () => void): Promise<Result> {
    const abort = (signal: NodeJS.Signals): void => this.controller.abort(signal);
    for (const signal of SIGNALS) process.on(signal, abort);
    try {
      return await action();
    } catch (error) {
      undo();
      throw error;
    } finally {
      for (const signal of SIGNALS) process.off(signal, abort);
      if (this.signal.aborted) process.kill(process.pid, this.signal.reason as NodeJS.Signals);
    }
  }
}
