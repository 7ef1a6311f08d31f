/** The answers of an interactive run, and the fixes that each one decides. */
import type { Finding } from "../engine/fix.js";

/** How far an answer reaches. */
export type Scope = "fix" | "file" | "assumption";

export interface Answer {
  scope: Scope;
  accepts: boolean;
  /** The "no" is to be written into the file. */
  isForGood?: boolean;
}

/** A fix, with its name in each scope. The names hold from one analysis of its file to the next. */
export interface Asked {
  names: Record<Scope, string>;
  finding: Pick<Finding, "level">;
}

export class Answers {
  private readonly given = new Map<string, Answer & { turn: number }>();
  private turns = 0;

  /** Whatever else an answer reaches, it decides the fix that it was given to. */
  give({ names }: Asked, answer: Answer): void {
    const turn = ++this.turns;
    for (const scope of ["fix", answer.scope] as const) {
      const key = `${scope} ${answer.accepts} ${names[scope]}`;
      if (!this.given.has(key)) this.given.set(key, { ...answer, turn });
    }
  }

  takeBackLast(): void {
    for (const [key, { turn }] of this.given) if (turn === this.turns) this.given.delete(key);
    this.turns--;
  }

  /** The earliest answer that reaches a fix decides it. Accepting a file leaves its unsafe fixes open. */
  to({ names, finding }: Asked): Answer | undefined {
    const keys = Object.entries(names).flatMap(([scope, name]) => [
      `${scope} false ${name}`,
      ...(scope === "file" && finding.level !== "safe" ? [] : [`${scope} true ${name}`]),
    ]);
    return keys.flatMap((key) => this.given.get(key) ?? []).sort((first, second) => first.turn - second.turn)[0];
  }
}
