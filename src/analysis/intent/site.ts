import type { Expansion, Node, Word } from "../../syntax/index.js";
import type { Reference } from "../flow/model.js";
import type { SourceFile } from "../flow/source-file.js";
import type { WordContext } from "../program/word-context.js";
import type { Values } from "../values/index.js";
import * as V from "../values/lattice.js";
import type { NameHint } from "../values/names.js";
import { isSplitOnPurpose, separatorsAt } from "../values/separators.js";
import { isPath, whatIsJoinedTo, type JoinedTo } from "../variables/joined-text.js";
import { NO_USAGE, usagesOf, type Usage } from "../variables/usage.js";

export interface Intent {
  /**
   * `harmless`: not split, or a number. `single`: one value. `optional`: one value or nothing. `spread`: all
   * arguments or elements. `list`: split or globbed on purpose.
   */
  kind: "harmless" | "single" | "optional" | "spread" | "list";
  /** False where the kind is only the likely answer. */
  certain: boolean;
  /** True where the kind is known for certain, so that quoting accordingly cannot change a run that works. */
  proved?: boolean | undefined;
  /** True where quoting accordingly changes no other fact. */
  inert?: boolean | undefined;
  /** @internal A `list` that only may be one. */
  doubted?: boolean | undefined;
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
/** Left alone like a list, since quotes are more likely wrong than right, though nothing shows that it is meant. */
export const unclear = (reason: string, evidence?: Node): Intent => ({ ...list(reason, evidence), doubted: true });

/** An unquoted expansion, with the evidence about it. */
export class Site {
  readonly value: V.Value;
  private knownJoinedTo: JoinedTo | null = null;

  constructor(
    readonly values: Values,
    readonly node: Expansion,
    readonly word: Word,
    readonly context: WordContext,
    /** The part of `word` that stands for `node`. */
    readonly part: Expansion = node,
  ) {
    const value = values.ofExpansion(node);
    this.value = value.flags ? value : V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY);
  }

  get joinedTo(): JoinedTo {
    return this.knownJoinedTo === null
      ? (this.knownJoinedTo = whatIsJoinedTo(this.part, this.word))
      : this.knownJoinedTo;
  }

  has(flags: number): boolean {
    return (this.value.flags & flags) !== 0;
  }

  /** The script itself spells it out as one of these kinds. */
  isWrittenAs(flags: number): boolean {
    return this.has(V.WRITTEN) && this.has(flags);
  }

  private get reference(): Reference | undefined {
    const { node } = this;
    return node.type === "Parameter" && !node.prefix ? this.values.program.referenceAt(node) : undefined;
  }

  get name(): string {
    return this.node.type === "Parameter" ? this.node.name : "";
  }

  get file(): SourceFile | undefined {
    return this.values.program.flowAt(this.node)?.top.file;
  }

  get usage(): Usage {
    const { reference } = this;
    const usage = reference ? usagesOf(this.values).of(reference) : NO_USAGE;
    // A copy of any variable can be passed whole in one place and split in another.
    return this.has(V.INDIRECT) ? { ...usage, single: usage.path } : usage;
  }

  get hint(): NameHint {
    const { reference } = this;
    return reference && this.values.hintOf(reference);
  }
}

export function byChangedSeparators(site: Site): Intent | undefined {
  const isMeant = isSplitOnPurpose(site.values, site.node);
  const isItem = site.context.role === "items" && separatorsAt(site.values, site.node) === "other";
  if (isMeant === "yes" || isItem) return list("split on a changed IFS");
  const mayHoldSeparator = !isPath(site.joinedTo) && site.has(V.UNKNOWN | V.ARGUMENT | V.TEXT | V.PRESUMED);
  return isMeant === "perhaps" && mayHoldSeparator ? unclear("may be split on a changed IFS") : undefined;
}
