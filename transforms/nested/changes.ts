/** Writing data into code: as a reference that the inner shell expands, or quoted by `printf %q`. */
import { spreadOf, type Edit, type Expansion, type Parameter, type TransformContext } from "../../src/api.js";
import { parseIfValid } from "../shared/parsing.js";
import { beforeText, quotedContent, type Piece } from "../shared/pieces.js";
import { optionalForm, withAt } from "../shared/quoting.js";
import { refuse } from "../shared/render.js";
import type { Change, Code, Range } from "./code.js";
import type { JudgedSlot } from "./verdict.js";

/** Slots and the plain text between them, which one pair of quotes can hold. */
interface Run extends Range {
  slots: JudgedSlot[];
  quote: "" | "'" | '"';
  /** The text within its quotes, and the part of the code that one edit can reach. */
  inside: Range;
  reach: Range;
}

const PLAIN = /^[\w\-./:=+,@%^]*$/;
const SAME_IN_DOUBLE_QUOTES = /^[^$`"\\!]*$/;

function runsOf(code: Code, slots: readonly JudgedSlot[], isWhole: boolean): Run[] {
  const runs: Run[] = [];
  for (const slot of slots) {
    const { leaf, quotes } = slot.place ?? refuse("the code cannot be read", code.node);
    const last = runs.at(-1);
    const previous = last?.slots.at(-1);
    const joins = previous?.leaf === leaf && (quotes !== "none" || (isSolid(previous) && isSolid(slot)));
    if (last && joins && slot.end <= last.reach.end && isText(code, { start: last.end, end: slot.start }, PLAIN)) {
      last.slots.push(slot);
      last.end = slot.end;
      continue;
    }
    const holder = quotes === "double" ? (leaf.parent ?? leaf) : leaf;
    const margin = quotes === "none" ? 0 : 1;
    runs.push({
      start: slot.start,
      end: slot.end,
      slots: [slot],
      quote: quotes === "none" ? "" : quotes === "single" ? "'" : '"',
      inside: { start: holder.start + margin, end: holder.end - margin },
      reach: isWhole ? { start: 0, end: code.text.length } : code.extentAt(slot.start),
    });
  }
  return runs;
}

function isSolid({ kind }: JudgedSlot): boolean {
  return kind !== "optional" && kind !== "spread";
}

/** Whether a range holds no hole, and only the characters allowed. */
function isText({ text, template }: Code, { start, end }: Range, allowed: RegExp): boolean {
  const slice = text.slice(start, end);
  return allowed.test(slice) && template.pieces(slice).every((piece) => typeof piece === "string");
}

/** Extends a run to each end of its leaf that is near enough, where only `allowed` text lies between. */
function widened(code: Code, runs: readonly Run[], index: number, allowed: RegExp): Run {
  const run = runs[index] as Run;
  const { inside, reach } = run;
  const low = Math.max(reach.start, (runs[index - 1]?.end ?? -1) + 1);
  const high = Math.min(reach.end, (runs[index + 1]?.start ?? Infinity) - 1);
  const [before, after] = [
    { start: inside.start, end: run.start },
    { start: run.end, end: inside.end },
  ];
  const takesBefore = inside.start >= low && isText(code, before, allowed);
  const takesAfter = inside.end <= high && isText(code, after, allowed);
  if (run.quote) return takesBefore && takesAfter ? { ...run, ...inside } : run;
  // The name of an option stays outside, as does a tilde's slash, which must not be quoted.
  const word = run.slots[0]?.place?.word;
  const startsWord = word?.start === inside.start && !/^-|=/.test(code.text.slice(before.start, before.end));
  return {
    ...run,
    start: takesBefore && startsWord ? inside.start : run.start,
    end: takesAfter ? inside.end : run.end,
  };
}

/** Puts `pieces` in place of a run, outside its quotes: those are dropped where they touch it, and else closed and reopened. */
function outsideQuotes({ start, end, quote, inside, reach }: Run, pieces: Piece[]): Change {
  if (!quote) return { start, end, pieces };
  const dropsOpening = start === inside.start && start > reach.start;
  const dropsClosing = end === inside.end && end < reach.end;
  return {
    start: dropsOpening ? start - 1 : start,
    end: dropsClosing ? end + 1 : end,
    pieces: [{ text: dropsOpening ? "" : quote }, ...pieces, { text: dropsClosing ? "" : quote }],
  };
}

function contentOf({ text }: Code, { start, end, slots }: Run, expansionFor: (slot: JudgedSlot) => string): string {
  const pieces = slots.flatMap((slot, index): Piece[] => [
    { text: text.slice(slots[index - 1]?.end ?? start, slot.start) },
    { expansion: expansionFor(slot) },
  ]);
  return quotedContent([...pieces, { text: text.slice(slots.at(-1)?.end, end) }]);
}

type Reference = (slot: JudgedSlot) => string;

function referenceChanges(
  code: Code,
  slots: readonly JudgedSlot[],
  referenceFor: Reference,
  isWhole: boolean,
): Change[] {
  const runs = runsOf(code, slots, isWhole);
  return runs.map((narrow, index) => {
    const slot = narrow.slots[0] as JudgedSlot;
    if (narrow.quote === '"') {
      const content = contentOf(code, narrow, referenceFor);
      const text = content.replace(/\$\w+$/, (last) => beforeText(last, code.text.charAt(narrow.end)));
      return { ...narrow, pieces: [{ text }] };
    }
    if (!isSolid(slot)) return { ...narrow, pieces: [{ text: looseReference(code, slot, referenceFor(slot)) }] };
    const run = widened(code, runs, index, narrow.quote ? SAME_IN_DOUBLE_QUOTES : PLAIN);
    return outsideQuotes(run, [{ text: `"${contentOf(code, run, referenceFor)}"` }]);
  });
}

function looseReference(code: Code, { kind }: JudgedSlot, reference: string): string {
  if (kind === "spread") return `"${reference}"`;
  const name = /^\$\{?(\w+)\}?$/.exec(reference)?.[1] ?? refuse("may be empty, and then leaves no word", code.node);
  return `\${${name}:+"${reference}"}`;
}

/** Has the inner shell expand each slot. The code goes in single quotes where nothing is left to paste into it. */
export function referenceEdits(
  { edit }: TransformContext,
  code: Code,
  slots: readonly JudgedSlot[],
  referenceFor: Reference,
  preamble = "",
): Edit[] {
  const isAllReplaced = slots.filter(({ node }) => node).length === code.holes.length;
  if (isAllReplaced && code.isPlain && code.node.type === "Word") {
    const text = preamble + applied(code.text, referenceChanges(code, slots, referenceFor, true));
    if (!text.includes("'") && parseIfValid(text)) return [edit.replace(code.node, `'${text}'`)];
  }
  const changes = referenceChanges(code, slots, referenceFor, false);
  if (changes[0]?.start === 0) changes[0].pieces.unshift({ text: preamble });
  else if (preamble) changes.unshift({ start: 0, end: 0, pieces: [{ text: preamble }] });
  return changes.map((change) => code.edit(edit, change));
}

function applied(text: string, changes: readonly Change[]): string {
  const pieces = changes.flatMap(({ start, pieces }, index) => [
    text.slice(changes[index - 1]?.end ?? 0, start),
    ...pieces.map((piece) => ("text" in piece ? piece.text : piece.expansion)),
  ]);
  return pieces.join("") + text.slice(changes.at(-1)?.end ?? 0);
}

const UNQUOTES_TILDE = " | sed 's/^[\\]~/~/'";

/** Has bash quote each slot as it pastes it. */
export function quotingEdits(context: TransformContext, code: Code, slots: readonly JudgedSlot[]): Edit[] {
  const { edit } = context;
  const runs = runsOf(code, slots, false);
  return runs.map((narrow, index) => {
    const run = narrow.quote ? widened(code, runs, index, PLAIN) : narrow;
    const slot = run.slots[0] as JudgedSlot;
    const filter = slot.keepsTilde ? UNQUOTES_TILDE : "";
    const expansion = isSolid(slot)
      ? `$(printf %q "${contentOf(code, run, ({ node }) => edit.textOf(node as Expansion))}"${filter})`
      : looselyQuoted(context, slot.node as Expansion, slot.kind, filter);
    return code.edit(edit, outsideQuotes(run, [{ expansion }]));
  });
}

/** `printf %q` prints `''` for an empty value, and also for none at all. */
function looselyQuoted({ edit }: TransformContext, node: Expansion, kind: JudgedSlot["kind"], filter: string): string {
  const text = edit.textOf(node);
  if (kind === "spread" && node.type === "Parameter" && spreadOf(node))
    return `\${${firstElement(node)}+$(printf '%q ' "${withAt(node, text)}")}`;
  const optional =
    optionalForm(node, text) ?? refuse("may be empty, and then leaves no word; assign it to a variable first", node);
  return optional.replace(/:\+(".*")\}$/s, (_, quoted: string) => `:+$(printf %q ${quoted}${filter})}`);
}

function firstElement({ name, subscript }: Parameter): string {
  return subscript ? `${name}[*]` : "1";
}
