import type { Expansion, Node, Word } from "../../syntax/index.js";
import type { WordContext } from "../program/word-context.js";
import type { Values } from "../values/index.js";
import * as V from "../values/lattice.js";
import type { NameHint } from "../values/names.js";
import { isSplitOnPurpose, separatorsAt } from "../values/separators.js";
import { whatIsJoinedTo, type JoinedTo } from "../variables/joined-text.js";
import { NO_USAGE, type Usage, type Usages } from "../variables/usage.js";

export interface Intent {
  /**
   * `harmless`: not split, or a number. `single`: one value. `optional`: one value or nothing. `spread`: all
   * arguments or elements. `list`: split or globbed on purpose.
   */
  kind: "harmless" | "single" | "optional" | "spread" | "list";
  /** False where the kind is only the likely answer. */
  certain: boolean;
  /** A phrase from a small fixed set, such as "built as a list". */
  reason: string;
  evidence?: Node | undefined;
}

export const HARMLESS: Intent = { kind: "harmless", certain: true, reason: "not split" };
export const single = (reason: string, evidence?: Node): Intent => ({
  kind: "single",
  certain: true,
  reason,
  evidence,
});
export const likely = (reason: string, evidence?: Node): Intent => ({
  kind: "single",
  certain: false,
  reason,
  evidence,
});
export const list = (reason: string, evidence?: Node): Intent => ({ kind: "list", certain: true, reason, evidence });

/** An unquoted expansion, with the evidence about it. */
export class Site {
  readonly value: V.Value;
  private knownJoinedTo: JoinedTo | null = null;

  constructor(
    readonly values: Values,
    readonly usages: Usages,
    readonly node: Expansion,
    readonly word: Word,
    readonly context: WordContext,
  ) {
    const value = values.ofExpansion(node);
    this.value = value.flags ? value : V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY);
  }

  get joinedTo(): JoinedTo {
    return this.knownJoinedTo === null
      ? (this.knownJoinedTo = whatIsJoinedTo(this.node, this.word))
      : this.knownJoinedTo;
  }

  has(flags: number): boolean {
    return (this.value.flags & flags) !== 0;
  }

  get usage(): Usage {
    const { node } = this;
    const reference = node.type === "Parameter" && !node.prefix ? this.values.program.referenceAt(node) : undefined;
    const usage = reference ? this.usages.of(reference) : NO_USAGE;
    // A copy of any variable can be passed whole in one place and split in another.
    return this.has(V.INDIRECT) ? { ...usage, single: usage.path } : usage;
  }

  get hint(): NameHint {
    return this.node.type === "Parameter" ? this.values.hintOf(this.node.name) : undefined;
  }
}

/** A changed IFS that merely lingers from elsewhere says nothing about a value known to be one thing. */
export function isSplitByIfs(site: Site): boolean {
  if (separatorsAt(site.values, site.node) !== "other") return false;
  if (site.context.role === "items" || isSplitOnPurpose(site.values, site.node)) return true;
  return site.joinedTo !== "path" && site.has(V.UNKNOWN | V.ARGUMENT | V.TEXT | V.PRESUMED);
}
