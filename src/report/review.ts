/** `--format review`: what the fixes assume, riskiest first. */
import { append } from "../collections.js";
import type { Verdict } from "../engine/observation/model.js";
import { combined, originOf, type Assumption } from "./assumptions.js";
import { clipped, filled, WIDTH, withCommas, wrapped } from "./layout.js";
import { QUOTING, RISKS, type Risk } from "./risk.js";
import { plural, printable, printablePath, type Palette } from "./terminal.js";

const TITLES: Record<Risk, string> = {
  doubted: "Unsafe, made despite a doubt",
  changing: "Conversions, and results changed on purpose",
  weak: "Weak evidence for one value",
  sound: "Good evidence",
  measured: "Kinds that were never measured wrong",
};

const SEEN: Record<Verdict, string> = {
  contradicted: "would change the run",
  agreed: "seen right",
  unreached: "never reached",
  unobserved: "not judged",
};

const LEGEND = 'To overrule: "lists" goes in shmod.config.json, a # comment above the line.';

/**
 * The first form that fits is printed, or else the last. `brief` only names the assumptions with good evidence, and
 * `tight` also shows a conversion without its code, and joins variables of one name.
 */
const FORMS = ["whole", "brief", "tight"] as const;
type Form = (typeof FORMS)[number];

const THREE_SCREENS = 72;
const LONGEST_SUBJECT = 60;
const NAMED_PER_KIND = 4;
const LONGEST_NAME = 24;
const SHORTEST_EXAMPLE = 24;

function fixesIn(assumptions: readonly Assumption[]): number {
  return assumptions.reduce((sum, { fixes }) => sum + fixes, 0);
}

/** The kind with the most fixes comes first, and so does the assumption within it. */
function byKind(assumptions: readonly Assumption[]): [Assumption, ...Assumption[]][] {
  const kinds = new Map<string, [Assumption, ...Assumption[]]>();
  for (const each of assumptions.toSorted((first, second) => second.fixes - first.fixes))
    append(kinds, `${each.transform} ${each.reason}`, each);
  return [...kinds.values()].sort((first, second) => fixesIn(second) - fixesIn(first));
}

/** How many fixes rest on it, and what a run saw of them. */
function extent({ fixes, files, verdicts }: Assumption): string[] {
  const seen = Object.entries(SEEN).flatMap(([verdict, label]) => {
    const count = verdicts[verdict as Verdict];
    return count ? `${count} ${label}` : [];
  });
  return withCommas([plural(fixes, "fix", "fixes") + (files > 1 ? ` in ${files} files` : ""), ...seen]);
}

/** `others` is how many more assumptions of that name it stands for. */
function entry(assumption: Assumption, others: number, form: Form, colours: Palette): string[] {
  const { transform, subject, source, list, example } = assumption;
  const place = `${printablePath(example.path)}:${example.line}:`;
  const name = printable(clipped(subject, LONGEST_SUBJECT));
  const more = others > 0 ? `, and ${others} more of that name` : "";
  const tail = printable(originOf(source, example.path) + more).trim();
  const facts = [
    ...(tail ? [name, ...`${tail}:`.split(" ")] : [`${name}:`]),
    ...extent(assumption),
    ...(list === undefined ? [] : [`("lists": [${printable(JSON.stringify(list))}])`]),
  ];
  if (form === "tight" && transform !== QUOTING) return filled([place, ...facts], "  ", "    ");
  const code = printable(example.code.replaceAll("\t", " "));
  const room = Math.max(SHORTEST_EXAMPLE, WIDTH - `    ${place} `.length);
  return [...filled(facts, "  ", "    "), `    ${colours.dim(place)} ${clipped(code, room, example.at)}`];
}

/** Variables of one name share the line that overrules them, so the tight form gives them one entry. */
function entries(kind: readonly Assumption[], form: Form, colours: Palette): string[] {
  const sharing = new Map<string, Assumption[]>();
  for (const each of kind) append(sharing, (form === "tight" && each.list) || each.key, each);
  return [...sharing.values()].flatMap((all) => {
    const joined = all.reduce((first, second) => ({ ...combined(first, second), files: 0 }));
    return entry(joined, all.length - 1, form, colours);
  });
}

function inFull(assumptions: readonly Assumption[], form: Form, colours: Palette): string[] {
  return byKind(assumptions).flatMap((kind) => {
    const [{ reason, transform }] = kind;
    const needsComment = kind.some(({ list }) => list === undefined);
    const heading = [...reason.split(" "), ...(needsComment ? [`(# shmod-disable-next-line ${transform})`] : [])];
    return [...filled(heading.map(printable)).map(colours.cyan), ...entries(kind, form, colours)];
  });
}

function named(assumptions: readonly Assumption[]): string[] {
  return byKind(assumptions).flatMap((kind) => {
    const names = [...new Set(kind.map(({ subject }) => subject))];
    const shown = names.slice(0, NAMED_PER_KIND).map((name) => clipped(name, LONGEST_NAME));
    const more = names.length > shown.length ? [`and ${names.length - shown.length} more`] : [];
    const count = String(fixesIn(kind)).padStart(5);
    return filled(
      [count, ...`${kind[0].reason}:`.split(" "), ...withCommas(shown), ...more].map(printable),
      "",
      "      ",
    );
  });
}

function counted(assumptions: readonly Assumption[]): string[] {
  return filled(withCommas(byKind(assumptions).map((kind) => `${kind[0].reason} (${fixesIn(kind)})`)), "  ");
}

function section(risk: Risk, assumptions: readonly Assumption[], form: Form, colours: Palette): string[] {
  if (assumptions.length === 0) return [];
  const size = `${plural(fixesIn(assumptions), "fix", "fixes")} on ${plural(assumptions.length, "assumption")}`;
  const titled = (body: string[], hint = ""): string[] => [
    "",
    ...wrapped(`${TITLES[risk]}: ${size}${hint}`).map(colours.bold),
    ...body,
  ];
  if (risk === "measured") return titled(counted(assumptions));
  if (risk !== "sound" || form === "whole") return titled(inFull(assumptions, form, colours));
  return titled(named(assumptions), " (--format text shows each)");
}

export function reviewReport(assumptions: readonly Assumption[], colours: Palette): string {
  if (assumptions.length === 0) return "No fix rests on an assumption.\n";
  let lines: string[] = [];
  for (const form of FORMS) {
    lines = RISKS.flatMap((risk) =>
      section(
        risk,
        assumptions.filter((each) => each.risk === risk),
        form,
        colours,
      ),
    );
    if (lines.length < THREE_SCREENS) break;
  }
  return `${[LEGEND, ...lines].join("\n")}\n\n`;
}
