/** From a proposal in an embedded script to the same proposal in the text around it. */
import type { SourceFile } from "../../analysis/flow/source-file.js";
import { append } from "../../collections.js";
import type { TextEdit } from "../../syntax/escaping.js";
import { byPosition } from "../changes.js";
import { withoutFix, type Proposal } from "../proposal.js";
import type { Report } from "../transform.js";
import type { Assembly } from "./assembly.js";
import { keepsHoles } from "./holes.js";
import type { Passage, Written } from "./passage.js";
import type { Definitions } from "./script.js";

/** Undefined for a proposal about a prelude. */
export function lift(inner: Proposal, assembly: Assembly, file: SourceFile): Proposal | undefined {
  const placed = assembly.passageAt(inner.start);
  if (!placed || (inner.start === placed.end && inner.end > inner.start)) return undefined;
  const lifted: Proposal = {
    ...inner,
    start: assembly.outerOffset(inner.start, "start"),
    end: assembly.outerOffset(inner.end, "end"),
    report: reworded(inner.report, placed.part),
  };
  if (inner.edits.length === 0) return lifted;

  const byPassage = splitByPassage(inner.edits, assembly);
  if (!byPassage) return withoutFix(lifted, "it would change code outside this script");
  if (!inner.report.environment && !keepsHoles(file.tree, assembly.holes, inner.edits))
    return withoutFix(lifted, "it would change how pasted text is read");
  const defined = defineVariables(inner.report, assembly);
  if (typeof defined === "string") return withoutFix(lifted, defined);
  const written = writeAll(byPassage);
  if (!written) return withoutFix(lifted, "it cannot be written in this place");

  // The other fixes of the step wait, since the new variables tell the analysis more than the holes did.
  const whole = inner.report.environment ? [placed.part] : [];
  const outerClaims = (inner.claims ?? []).map(({ start, end }) => ({
    start: assembly.outerOffset(start, "start"),
    end: assembly.outerOffset(end, "end"),
  }));
  return {
    ...lifted,
    edits: [...written.edits, ...defined.edits].sort(byPosition).map((edit) => ({ path: inner.path, ...edit })),
    claims: [...written.claims, ...outerClaims, ...whole],
    quotes: inner.quotes?.map((offset) => assembly.outerOffset(offset, "start")),
    layers: [...(inner.layers ?? []), { script: assembly, edits: inner.edits, byPassage, added: defined.added }],
  };
}

/** The text around an embedded script is a model of where it runs, so nothing about it is proved. */
function reworded(report: Report, passage: Passage): Report {
  const reword = (text: string | undefined): string | undefined =>
    text && passage.withReferences(text).replace(/@(H\d*)?…/, "…");
  return {
    ...report,
    basis: "presumed",
    message: reword(report.message),
    fixMessage: reword(report.fixMessage),
  };
}

function splitByPassage(edits: readonly TextEdit[], assembly: Assembly): Map<Passage, TextEdit[]> | undefined {
  const byPassage = new Map<Passage, TextEdit[]>();
  const starts = new Map<Passage, number>();
  for (const { start, end, text } of edits) {
    const placed = assembly.passageAt(start);
    if (!placed || end > placed.end) return undefined;
    // A passage that the script holds twice would be edited twice.
    if ((starts.get(placed.part) ?? placed.start) !== placed.start) return undefined;
    starts.set(placed.part, placed.start);
    append(byPassage, placed.part, { start: start - placed.start, end: end - placed.start, text });
  }
  return byPassage;
}

function writeAll(byPassage: Map<Passage, TextEdit[]>): Written | undefined {
  const all = [...byPassage].map(([passage, edits]) => passage.write(edits));
  if (!all.every((written) => written !== undefined)) return undefined;
  return { edits: all.flatMap(({ edits }) => edits), claims: all.flatMap(({ claims }) => claims) };
}

function defineVariables({ environment }: Report, { script }: Assembly): Definitions | string {
  if (!environment) return { edits: [], added: [] };
  return (
    script.step?.define(new Map([...environment].map(([name, { expression }]) => [name, expression]))) ??
    "it is no step of a workflow"
  );
}
