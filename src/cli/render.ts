/** From a group's findings and new texts to its reports, and the bytes to write. */
import { resolve } from "node:path";
import { cached } from "../collections.js";
import type { FixedFile } from "../engine/fix.js";
import { encode, fileBytes, type Decoded } from "../files/encoding.js";
import { FileError } from "../files/errors.js";
import { within } from "../files/paths.js";
import type { Replacement } from "../files/write.js";
import { assumptionsOf } from "../report/assumptions.js";
import { diffHeader, exactHunks, terminalDiff } from "../report/diff.js";
import { hunksOf } from "../report/hunks.js";
import { jsonItems, type Locate } from "../report/json.js";
import { leftoversOf } from "../report/leftovers.js";
import { notesToRead, withheldNotes } from "../report/observation.js";
import { sarifItems } from "../report/sarif.js";
import { palette } from "../report/terminal.js";
import { textReport } from "../report/text.js";
import { tally } from "../report/totals.js";
import { Lines } from "../syntax/index.js";
import { commentWarnings } from "../project/comment-warnings.js";
import type { GroupResult, Loaded } from "../project/job.js";
import type { Format } from "./options.js";
import { failure } from "../project/outcome.js";
import type { Rendered, RenderedOutcome } from "../report/outcome.js";

/** Plain data, so that it can be sent to a worker. */
export interface ReportSettings {
  format: Format | undefined;
  writes: boolean;
  toTerminal: boolean;
  coloured: boolean;
  /** Only the report and errors are printed. */
  quiet?: boolean;
  /** The folder that a diff's paths start from, if that is not the working folder. */
  diffRoot: string | undefined;
}

/** @throws FileError */
export function replacementOf({ path, original, output }: FixedFile, decoded: Decoded): Replacement {
  return { path, before: fileBytes(path, original, decoded), after: fileBytes(path, output, decoded) };
}

export function outcomesOf(result: GroupResult, settings: ReportSettings): RenderedOutcome[] {
  const { fixed, unfixed, loaded } = result;
  const lines = new Map<string, Lines>();
  const locate: Locate = (path, offset) =>
    cached(lines, path, () => new Lines(loaded.get(path)?.decoded.text ?? "")).positionAt(offset);
  const outcomes = new Map<string, RenderedOutcome>();
  for (const each of fixed) {
    try {
      if (!outcomes.has(each.path)) outcomes.set(each.path, done(each, result, locate, settings));
    } catch (error) {
      const cause = (path: string): unknown =>
        path === each.path ? error : new FileError(path, `left alone, because of ${each.path}`);
      for (const path of withPartners(each.path, fixed)) outcomes.set(path, failure(path, cause(path)));
    }
  }
  return [...unfixed, ...outcomes.values()];
}

/** A file, and those that must change with it. */
function withPartners(first: string, files: readonly FixedFile[]): Set<string> {
  const partners = new Map(files.map((file) => [file.path, file.partners]));
  const together = new Set([first]);
  for (const path of together) for (const next of partners.get(path) ?? []) together.add(next);
  return together;
}

function done(
  fixed: FixedFile,
  { loaded, transforms, baselines }: GroupResult,
  locate: Locate,
  settings: ReportSettings,
): Rendered {
  const { path, findings, partners, silenced } = fixed;
  const { file, decoded } = loaded.get(path) as Loaded;
  const changed = fixed.output !== fixed.original;
  const unread = fixed.unread.map(({ line, column, reason }) => ({
    path,
    line,
    column,
    message: reason,
  }));
  return {
    kind: "done",
    path,
    changed,
    tallies: tally(findings),
    silenced,
    baseline: baselines.get(path),
    warnings: [...commentWarnings(file, transforms), ...unread],
    report: render(fixed, decoded, locate, settings),
    leftovers: leftoversOf(fixed, settings.format === "text" ? palette(settings.coloured) : undefined),
    observed: withheldNotes(fixed) + (settings.format === "review" ? "" : notesToRead(fixed)),
    assumptions: settings.format === "review" ? assumptionsOf(fixed) : [],
    replacement: changed && settings.writes ? replacementOf(fixed, decoded) : undefined,
    partners,
  };
}

function render(file: FixedFile, { encoding }: Decoded, locate: Locate, settings: ReportSettings): Uint8Array | string {
  const { path, original, output, changes } = file;
  const { format, toTerminal, coloured, diffRoot } = settings;
  if (format === "text") return textReport(file, palette(coloured));
  if (format === "json") return jsonItems(file, locate);
  if (format === "sarif") return sarifItems(file, locate);
  if (format !== "diff" || output === original) return "";
  const hunks = hunksOf(original, output, changes);
  const name = (diffRoot && within(diffRoot, resolve(path))) || path;
  if (toTerminal) return terminalDiff(name, hunks, palette(coloured));
  return Buffer.concat([Buffer.from(`${diffHeader(name).join("\n")}\n`), encode(path, exactHunks(hunks), encoding)]);
}
