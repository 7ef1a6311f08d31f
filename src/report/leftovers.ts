/** Findings that are not reported one by one: what is meant as it stands, and variables that a config line settles. */
import type { Finding, FixedFile } from "../engine/fix.js";
import { Lines } from "../syntax/index.js";
import { filled, withCommas } from "./layout.js";
import { plural, printable, type Palette } from "./terminal.js";
import { framed, headline, isLeftover } from "./text.js";

interface Unclear {
  variable: string;
  uses: number;
  /** Its first finding, as the text report shows it. */
  example: string;
}

/** One file's, as plain data. */
export interface Leftovers {
  deliberate: string;
  unclear: Unclear[];
}

const NAMED_IN_SUMMARY = 3;

/** Without `colours`, nothing is rendered, and only the counts are of use. */
export function leftoversOf(file: FixedFile, colours: Palette | undefined): Leftovers {
  const { path, original, findings } = file;
  let lines: Lines | undefined;
  const show = (finding: Finding): string =>
    colours ? framed(path, original, (lines ??= new Lines(original)), finding, colours) : "";
  const unclear = new Map<string, Unclear>();
  let deliberate = "";
  for (const finding of findings.filter(isLeftover)) {
    const { variable = "" } = finding;
    const known = unclear.get(variable);
    if (finding.deliberate) deliberate += colours ? `${headline(path, finding, colours)}\n` : "";
    else if (known) known.uses++;
    else unclear.set(variable, { variable, uses: 1, example: show(finding) });
  }
  return { deliberate, unclear: [...unclear.values()] };
}

function configLines(variable: string): string {
  const name = printable(JSON.stringify(variable));
  return `"singles": [${name}] if it holds one value, or "lists": [${name}] if it may hold several`;
}

/** Those of a whole run. */
export class LeftoverTotals {
  private readonly deliberate: string[] = [];
  private readonly unclear = new Map<string, Unclear & { files: number }>();

  add({ deliberate, unclear }: Leftovers): void {
    if (deliberate) this.deliberate.push(deliberate);
    for (const each of unclear) {
      const { uses = 0, files = 0, example = each.example } = this.unclear.get(each.variable) ?? {};
      this.unclear.set(each.variable, { ...each, uses: uses + each.uses, files: files + 1, example });
    }
  }

  private mostUsedFirst(): (Unclear & { files: number })[] {
    return [...this.unclear.values()].sort((first, second) => second.uses - first.uses);
  }

  /** The end of the text report. */
  text(colours: Palette): string {
    const section = (title: string, entries: string[]): string =>
      entries.length > 0 ? `${colours.bold(title)}\n\n${entries.join("").trimEnd()}\n\n` : "";
    const variables = this.mostUsedFirst().map(
      ({ variable, uses, files, example }) =>
        `${example}\`$${printable(variable)}\` is unclear in ${plural(uses, "place")} in ${plural(files, "file")}. ` +
        `In shmod.config.json, add ${configLines(variable)}.\n\n`,
    );
    return (
      section("Split on purpose, with nothing to decide", this.deliberate) + section("Unclear variables", variables)
    );
  }

  /** For a run that shows no findings. */
  advice(): string[] {
    const all = this.mostUsedFirst();
    if (!all[0]) return [];
    const named = all.slice(0, NAMED_IN_SUMMARY).map(({ variable, uses }) => `${printable(variable)} (${uses})`);
    const more = all.length > named.length ? [`and ${all.length - named.length} more`] : [];
    const name = printable(JSON.stringify(all[0].variable));
    return [
      ...filled([`${plural(all.length, "unclear variable")}:`, ...withCommas(named), ...more], "", "  "),
      ...filled(["in shmod.config.json:", `"singles": [${name}]`, "or", `"lists": [${name}]`], "  "),
    ];
  }
}
