import { append, cached } from "../../collections.js";
import type { Node } from "../../syntax/index.js";

/** The names that a computed name can take: those with this literal text at their ends. */
export interface NamePattern {
  prefix: string;
  suffix: string;
  node: Node;
  /** `exact`: `prefix` is the whole name. `barewords`: the name must appear somewhere as a plain word. */
  only?: "exact" | "barewords";
}

/** Finds the first pattern that a name fits, without trying them all. */
export class NamePatterns {
  private readonly byPrefix = new Map<string, Map<string, number[]>>();
  private readonly prefixLengths: number[];

  constructor(
    private readonly patterns: readonly NamePattern[],
    private readonly isBareword: (name: string) => boolean,
  ) {
    for (const [index, { prefix, suffix, only }] of patterns.entries()) {
      const distinct = cached(this.byPrefix, prefix, () => new Map<string, number[]>());
      append(distinct, `${only} ${suffix}`, index);
    }
    this.prefixLengths = [...new Set(patterns.map(({ prefix }) => prefix.length))];
  }

  first(name: string, counts: (pattern: NamePattern) => boolean = () => true): NamePattern | undefined {
    let first = this.patterns.length;
    for (const length of this.prefixLengths) {
      const candidates = length <= name.length ? this.byPrefix.get(name.slice(0, length)) : undefined;
      for (const alike of candidates?.values() ?? []) {
        if (this.fits(alike[0] as number, name))
          first = Math.min(first, alike.find((index) => counts(this.patterns[index] as NamePattern)) ?? first);
      }
    }
    return this.patterns.at(first);
  }

  private fits(index: number, name: string): boolean {
    const { prefix, suffix, only } = this.patterns[index] as NamePattern;
    return only === "exact" ? name === prefix : only === "barewords" ? this.isBareword(name) : name.endsWith(suffix);
  }
}
