/**
 * Sets a rewrite against labels. A verdict has an `outcome` for the totals, and `marks`: pairs of a finding and what
 * the label says of it, which is "right", "wrong", "held back" or "saved".
 */
import { execFile } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { copyOf } from "../debian.js";
import { expansionsIn, partners } from "./expansions.js";

/** Stands for an expansion that shmod says nothing about, such as one that it takes for a number. */
const NO_FINDING = { transform: "", reason: "(no finding)", level: "none", fixed: false };

const linesOf = (folder, path) => readFileSync(join(folder, path), "latin1").split("\n");
export const decoded = (bytes) => Buffer.from(bytes, "latin1").toString();

function jsonReport([command, ...args], cwd) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, maxBuffer: 1 << 29 }, (_, stdout, stderr) =>
      stdout.endsWith("}\n") ? resolve(JSON.parse(stdout)) : reject(new Error(`${args[0]} gave no report: ${stderr}`)),
    );
  });
}

const isBefore = (line, column, place) => line < place.line || (line === place.line && column <= place.column);
const covers = (range, place) =>
  isBefore(range.line, range.column, place) && !isBefore(range.endLine, range.endColumn, place);

/** The finding on `$(cat $x)` is not about `$x`. */
function isAboutEnclosingOutput(finding, place, lines) {
  if (finding.transform !== "quote-expansions") return false;
  if (finding.line < place.line) return true;
  const lead = decoded(lines[place.line - 1]).slice(finding.column - 1, place.column - 1);
  return lead.split("(").length > lead.split(")").length || lead.split("`").length % 2 === 0;
}

/** The innermost finding that stands on a place, or else one that edits it. */
function findingAt({ path, before, findings, editors }, place, isWanted = () => true) {
  const standing = findings
    .filter((each) => covers(each, place) && isWanted(each) && !isAboutEnclosingOutput(each, place, before))
    .sort(
      (first, second) => second.line - first.line || second.column - first.column || first.endColumn - second.endColumn,
    );
  const editsPlace = (each) => each.edits.some((edit) => edit.path === path && covers(edit, place));
  return standing[0] ?? editors.find((each) => isWanted(each) && editsPlace(each)) ?? NO_FINDING;
}

function placeOf(lines, first, offset) {
  let [line, rest] = [first, offset];
  while (rest > lines[line].length) rest -= lines[line++].length + 1;
  return { line: line + 1, column: decoded(lines[line].slice(0, rest)).length + 1 };
}

function onQuoted(file, { first, nth }) {
  const line = file.before[first];
  const { name, offset } = expansionsIn(line)[nth];
  const became = expansionsIn(file.became.get(first) ?? line)[nth];
  const state = became?.name === name ? became.state : "quoted";
  const finding = findingAt(file, placeOf(file.before, first, offset), ({ fixed }) => fixed === (state !== "bare"));
  return { outcome: `quoted ${state}`, marks: [[finding, state === "quoted" ? "right" : "held back"]] };
}

/** The directive does not say which expansion is meant, so each one that stays free has the credit. */
function onSplit(file, { first, last }) {
  const indexes = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  if (!indexes.every((index) => file.became.has(index))) return undefined;
  const before = expansionsIn(indexes.map((index) => file.before[index]).join("\n"));
  const text = indexes.map((index) => file.became.get(index)).join("\n");
  const after = expansionsIn(text);
  const count = (expansions, wanted) => expansions.filter(({ state }) => state === wanted).length;
  const isKept =
    count(after, "bare") > 0 || count(after, "optional") > count(before, "optional") || text.includes('"$@"');
  const findings = before
    .filter(({ state }) => state === "bare")
    .map(({ offset }) => findingAt(file, placeOf(file.before, first, offset)));
  const staysFree = (finding) => !finding.fixed || formOf(finding) !== "plain";
  const marked = [...new Set(findings.filter((finding) => (isKept ? staysFree(finding) : finding.fixed)))];
  return {
    outcome: isKept ? "split kept" : "split lost",
    marks: marked.map((each) => [each, isKept ? "saved" : "wrong"]),
  };
}

const KEEPS_OPTIONAL = /:\+"/;
const PASSES_ELEMENTS = /\[@\]|\$\{?@/;
/** The other transforms put an array, a function or other code in a value's place. */
const ONLY_QUOTING = ["quote-expansions", "guard-rm"];

/** What a fix makes of a value: "plain" quotes, an "optional" word, each of its "elements", or "other code". */
function formOf({ transform, edits }) {
  if (!ONLY_QUOTING.includes(transform)) return "other code";
  if (edits.some(({ text }) => KEEPS_OPTIONAL.test(text))) return "optional";
  return edits.some(({ text }) => PASSES_ELEMENTS.test(text)) ? "elements" : "plain";
}

function outcomeOfRun(finding, { shapes, differences }) {
  if (!finding.fixed) {
    if (differences.length > 0) return ["run left needed", "saved"];
    return shapes.join() === "whole" ? ["run left whole", "held back"] : ["run left harmless", "right"];
  }
  if (formOf(finding) !== "optional")
    return differences.length > 0 ? ["run fixed contradicted", "wrong"] : ["run fixed agreed", "right"];
  if (differences.some((shape) => shape !== "vanished")) return ["run fixed contradicted optional", "wrong"];
  return shapes.includes("vanished")
    ? ["run fixed optional empty", "saved"]
    : ["run fixed optional filled", "held back"];
}

/** Shapes cannot judge other code; only a run of it can. */
function onRun(file, label) {
  const finding = findingAt(file, placeOf(file.before, label.first, label.offset));
  const isHarmless = finding === NO_FINDING && label.differences.length === 0;
  if (isHarmless || (finding.fixed && formOf(finding) === "other code")) return undefined;
  const [outcome, mark] = outcomeOfRun(finding, label);
  return { outcome: `${outcome} (${label.shapes.join(", ")})`, marks: [[finding, mark]] };
}

const JUDGES = { quoted: onQuoted, split: onSplit, run: onRun };

/** Rewrites a copy of a labelled tree with `shmod`, a command line, and gives all findings and the labels' verdicts. */
export async function judge(shmod, { project, folder, paths, labels }) {
  const copy = copyOf(folder);
  const report = await jsonReport([...shmod, "--write", "--format", "json", "--", ...paths], copy);
  const findings = report.files.flatMap((file) => file.findings);
  const files = new Map();
  for (const path of new Set(labels.map((label) => label.path))) {
    const before = linesOf(folder, path);
    files.set(path, {
      path,
      before,
      became: partners(before, linesOf(copy, path)),
      findings: report.files.find((file) => file.path === path)?.findings ?? [],
      editors: findings.filter(({ fixed, transform }) => fixed && transform !== "quote-expansions"),
    });
  }
  rmSync(copy, { recursive: true });
  const verdicts = labels.flatMap((label) => {
    const file = files.get(label.path);
    const verdict = JUDGES[label.kind](file, label);
    const source = decoded(file.before.slice(label.first, label.last + 1).join(" ")).trim();
    return verdict
      ? [{ ...verdict, kind: label.kind, project, place: `${join(folder, label.path)}:${label.first + 1}`, source }]
      : [];
  });
  return { findings, verdicts };
}
