/** What is left to read after `--observe`, for a report that shows no findings. */
import type { Finding, FixedFile } from "../engine/fix.js";
import { printable } from "./terminal.js";

const TO_READ = {
  unreached: "never reached",
  unobserved: "no probe can judge",
  contradicted: "proved, and would change the run",
};

function linesOf(findings: readonly Finding[]): string {
  const lines = [...new Set(findings.map(({ line }) => line))];
  return `${lines.length > 1 ? "lines" : "line"} ${lines.join(", ")}`;
}

/** Each withheld fix, and the lines of the fixes that no run bore out. */
export function observationNotes({ path, findings }: FixedFile): string {
  const judged = findings.filter(({ observed }) => observed);
  if (judged.length === 0) return "";
  const withheld = judged.filter(({ level, observed }) => level === "manual" && observed?.verdict === "contradicted");
  const toRead = Object.entries(TO_READ).flatMap(([verdict, label]) => {
    const some = judged.filter(({ fixed, observed }) => fixed && observed?.verdict === verdict);
    return some.length > 0 ? `${path}: fixes to read (${label}): ${linesOf(some)}` : [];
  });
  return [...withheld.map(({ line, column, message }) => `${path}:${line}:${column}: ${message}`), ...toRead]
    .map((note) => `shmod: ${printable(note)}\n`)
    .join("");
}
