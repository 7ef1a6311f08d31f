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

function notes(texts: readonly string[]): string {
  return texts.map((text) => `shmod: ${printable(text)}\n`).join("");
}

export function withheldNotes({ path, findings }: FixedFile): string {
  const withheld = findings.filter(({ level, observed }) => level === "manual" && observed?.verdict === "contradicted");
  return notes(withheld.map(({ line, column, message }) => `${path}:${line}:${column}: ${message}`));
}

/** The lines of the fixes that no run bore out. */
export function notesToRead({ path, findings }: FixedFile): string {
  const judged = findings.filter(({ fixed, observed }) => fixed && observed);
  return notes(
    Object.entries(TO_READ).flatMap(([verdict, label]) => {
      const some = judged.filter(({ observed }) => observed?.verdict === verdict);
      return some.length > 0 ? `${path}: fixes to read (${label}): ${linesOf(some)}` : [];
    }),
  );
}
