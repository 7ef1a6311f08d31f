/** `--format sarif`: SARIF 2.1.0. */
import { resolve } from "node:path";
import type { Finding, FixedFile } from "../engine/fix.js";
import type { Transform } from "../engine/transform.js";
import { within, workTreeOf } from "../files/paths.js";
import { uriOfPath } from "../files/uri.js";
import { Fingerprints } from "../project/fingerprint.js";
import type { Envelope, Locate } from "./json.js";
import { explanationBody } from "./manual.js";
import { printableJson } from "./terminal.js";

let workTree: string | undefined;

/** Code scanning resolves a relative URI from the root of the repository, wherever the run started. */
function artifact(path: string): { uri: string } {
  workTree ??= workTreeOf(process.cwd()) ?? process.cwd();
  return { uri: uriOfPath(within(workTree, resolve(path)) || resolve(path)) };
}

/** In a SARIF message, braces mark placeholders and brackets mark links. */
function message(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, "$&$&").replace(/\[([^\]]*)\](?=\()/g, "\\[$1\\]") };
}

/** GitHub's code scanning wants both descriptions and the help, each description of at most 1,024 characters. */
function rule({ name, summary = name, manual }: Transform): object {
  const description = manual?.description ?? summary;
  const silencing = `To keep a line as it is, put \`# shmod-disable-next-line ${name}\` above it.`;
  const markdown = `${manual ? explanationBody(manual) : `${summary}\n`}\n${silencing}`;
  const short = (text: string): { text: string } => message(text.length > 900 ? `${text.slice(0, 900)}…` : text);
  return {
    id: name,
    shortDescription: short(summary),
    fullDescription: short(description),
    help: { ...message(markdown), markdown },
  };
}

export function sarifEnvelope(transforms: readonly Transform[], version: string): Envelope {
  const rules = transforms.map(rule);
  const tool = printableJson({ driver: { name: "shmod", version, rules } });
  return {
    opening: `{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{"tool":${tool},"columnKind":"utf16CodeUnits","results":[`,
    closing(problems) {
      const toolExecutionNotifications = problems.map(({ path, message: text, line, column }) => ({
        level: "error",
        message: message(text),
        locations: [
          {
            physicalLocation: {
              artifactLocation: artifact(path),
              ...(line && { region: { startLine: line, startColumn: column } }),
            },
          },
        ],
      }));
      return `\n],"invocations":${printableJson([{ executionSuccessful: problems.length === 0, toolExecutionNotifications }])}}]}\n`;
    },
  };
}

export function sarifItems({ path, original, findings }: FixedFile, locate: Locate): string {
  const region = (file: string, start: number, end: number): object => {
    const [first, last] = [locate(file, start), locate(file, end)];
    return { startLine: first.line, startColumn: first.column, endLine: last.line, endColumn: last.column };
  };
  const fix = ({ edits, reason }: Finding): object => ({
    description: message(reason),
    artifactChanges: [...new Set(edits.map((edit) => edit.path))].map((file) => ({
      artifactLocation: artifact(file),
      replacements: edits
        .filter((edit) => edit.path === file)
        .map(({ start, end, text }) => ({ deletedRegion: region(file, start, end), insertedContent: { text } })),
    })),
  });
  const fingerprints = new Fingerprints(original);
  const copies = new Map<string, number>();
  const fingerprintOf = (finding: Finding): string => {
    const fingerprint = fingerprints.of(finding);
    copies.set(fingerprint, (copies.get(fingerprint) ?? 0) + 1);
    return `${fingerprint}:${copies.get(fingerprint)}`;
  };
  return findings
    .filter(({ deliberate, level }) => !(deliberate && level === "manual"))
    .map((finding) =>
      printableJson({
        ruleId: finding.transform,
        level: finding.level === "safe" ? "warning" : "note",
        message: message(finding.message),
        locations: [
          { physicalLocation: { artifactLocation: artifact(path), region: region(path, finding.start, finding.end) } },
        ],
        partialFingerprints: { "shmod/v1": fingerprintOf(finding) },
        ...(finding.edits.length > 0 && { fixes: [fix(finding)] }),
        properties: {
          safety: finding.level,
          basis: finding.basis,
          variable: finding.variable,
          observed: finding.observed,
        },
      }),
    )
    .join(",\n");
}
