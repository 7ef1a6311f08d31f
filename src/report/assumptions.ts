/** Fixes, grouped by what they assume. */
import type { Finding, FixedFile } from "../engine/fix.js";
import type { Verdict } from "../engine/observation/model.js";
import { Lines } from "../syntax/index.js";
import { QUOTING, riskOf, RISKS, yieldsToLists, type Risk } from "./risk.js";

/** Plain data, so that a worker can send it. The reason and the example are those of its riskiest fix. */
export interface Assumption {
  key: string;
  risk: Risk;
  transform: string;
  reason: string;
  /** What is quoted, or else what the fix does. */
  subject: string;
  /** The name that overrules it in `lists`. */
  list: string | undefined;
  source: Finding["source"] | "outside";
  fixes: number;
  files: number;
  verdicts: Partial<Record<Verdict, number>>;
  /** `code` is the line around the fix, which starts at `at`. */
  example: { path: string; line: number; code: string; at: number };
}

/** How much of a long line is kept on each side of a fix. */
const MARGIN = 100;

const QUOTED_CODE = /`(.*)`/;

/** What these assume is the same wherever they make the same rewrite. */
const ABOUT_EVAL = new Set(["eval-assignment", "eval-indirection", "quote-eval", "redundant-eval"]);

function subjectOf({ transform, variable, message, reason }: Finding): string {
  if (variable !== undefined) return `$${variable}`;
  const [action = message] = message.split(`: ${reason}`);
  return (transform === QUOTING && QUOTED_CODE.exec(action)?.[1]) || action;
}

/** The output of a command is its own source, which says nothing. */
function sourceOf(path: string, { transform, basis, variable, source, line }: Finding): Assumption["source"] {
  if (!source) return transform === QUOTING && basis === "presumed" && variable !== undefined ? "outside" : undefined;
  return variable === undefined && source.path === path && source.line === line ? undefined : source;
}

/**
 * The uses of a variable that get their value in one place share a key, and so do those of an environment variable. To change
 * a result, or to go against a doubt, is a decision of its own.
 */
export function assumptionKey(path: string, finding: Finding): string {
  const [risk, source, subject] = [riskOf(finding), sourceOf(path, finding), subjectOf(finding)];
  if (!risk) return "proved";
  const isEnvironment = source === "outside" && subject === subject.toUpperCase();
  const isShared = isEnvironment || ABOUT_EVAL.has(finding.transform);
  const scope = typeof source === "object" ? `${source.path}:${source.line}` : isShared ? "" : path;
  const decision = risk === "doubted" || risk === "changing" ? `${risk} ${finding.reason}` : "";
  return [finding.transform, subject, scope, decision].join("\0");
}

/** Where the value comes from, as seen from a file. */
export function originOf(source: Assumption["source"], path: string): string {
  if (!source) return "";
  if (source === "outside") return " from outside";
  return source.path === path ? ` from line ${source.line}` : ` from ${source.path}:${source.line}`;
}

export function describeAssumption(path: string, finding: Finding): string {
  return riskOf(finding) ? subjectOf(finding) + originOf(sourceOf(path, finding), path) : "all that is proved";
}

export function combined(first: Assumption, second: Assumption): Assumption {
  const verdicts = { ...first.verdicts };
  for (const [verdict, count] of Object.entries(second.verdicts) as [Verdict, number][])
    verdicts[verdict] = (verdicts[verdict] ?? 0) + count;
  const riskier = RISKS.indexOf(second.risk) < RISKS.indexOf(first.risk) ? second : first;
  return { ...riskier, fixes: first.fixes + second.fixes, files: first.files + second.files, verdicts };
}

export class Assumptions {
  private readonly byKey = new Map<string, Assumption>();

  add(added: Assumption): void {
    const known = this.byKey.get(added.key);
    this.byKey.set(added.key, known ? combined(known, added) : added);
  }

  all(): Assumption[] {
    return [...this.byKey.values()];
  }
}

function exampleOf(path: string, text: string, lines: Lines, { line, start }: Finding): Assumption["example"] {
  const before = text.slice(Math.max(lines.startOf(line - 1), start - MARGIN), start).trimStart();
  const rest = text.slice(start, Math.min(lines.startOf(line), start + MARGIN)).trimEnd();
  return { path, line, code: before + rest, at: before.length };
}

/** Those of the fixes that a run makes in one file. */
export function assumptionsOf({ path, original, findings }: FixedFile): Assumption[] {
  const lines = new Lines(original);
  const assumptions = new Assumptions();
  for (const finding of findings) {
    const { fixed, transform, reason, evidence = reason, variable, observed } = finding;
    const risk = fixed && riskOf(finding);
    if (!risk) continue;
    assumptions.add({
      key: assumptionKey(path, finding),
      risk,
      transform,
      reason: risk === "weak" ? evidence : reason,
      subject: subjectOf(finding),
      list: yieldsToLists(finding) ? variable : undefined,
      source: sourceOf(path, finding),
      fixes: 1,
      files: 0,
      verdicts: observed ? { [observed.verdict]: 1 } : {},
      example: exampleOf(path, original, lines, finding),
    });
  }
  return assumptions.all().map((each) => ({ ...each, files: 1 }));
}
