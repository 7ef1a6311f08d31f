/** `shmod.baseline.json` on disk. Each finding has a line of its own, in an order that edits do not disturb. */
import { writeFileSync } from "node:fs";
import { relative } from "node:path";
import { native, realPath, statOf } from "../../files/disk.js";
import { causeOf, FileError, orNothing } from "../../files/errors.js";
import { replaceFiles } from "../../files/write.js";
import { isRecord, JsonFile } from "../json-file.js";
import { UsageError } from "../usage-error.js";

export const BASELINE_NAME = "shmod.baseline.json";
const VERSION = 1;
const FIELDS = ["transform", "code", "fingerprint", "context"] as const;
const REMEDY = "; restore it from version control, or delete it and run shmod --update-baseline";

/** One finding, as `Fingerprints` describes it. `code` is only there for the reader. */
export type Entry = Record<(typeof FIELDS)[number], string>;

/** By each file's path from the baseline's folder. */
export type Entries = ReadonlyMap<string, readonly Entry[]>;

export interface Baseline {
  /** Absolute. */
  path: string;
  entries: Entries;
  /** Undefined until it has been written. */
  bytes: Buffer | undefined;
}

/** An editor asks at each keystroke. */
const known = new Map<string, { stamp: string; baseline: Baseline }>();

function isEntry(value: unknown): value is Entry {
  return isRecord(value) && FIELDS.every((field) => typeof value[field] === "string");
}

function entriesIn(file: JsonFile, files: unknown): Entries {
  if (!isRecord(files)) return file.fail('"files" must be an object');
  const checked = (name: string, entries: unknown): Entry[] => {
    if (!Array.isArray(entries)) return file.fail(`the entries of ${JSON.stringify(name)} must be an array`);
    if (entries.every(isEntry)) return entries;
    const number = entries.findIndex((entry) => !isEntry(entry)) + 1;
    return file.fail(`entry ${number} of ${JSON.stringify(name)} needs the strings ${FIELDS.join(", ")}`);
  };
  return new Map(Object.entries(files).map(([name, entries]) => [name, checked(name, entries)]));
}

/** @throws UsageError */
export function readBaseline(path: string): Baseline {
  const stats = orNothing(() => statOf(path));
  const stamp = `${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`;
  const earlier = known.get(path);
  if (earlier?.stamp === stamp) return earlier.baseline;
  const file = new JsonFile(path, REMEDY);
  const { version, files } = file.object({ allowsComments: false });
  if (typeof version === "number" && version > VERSION)
    throw new UsageError(
      `${relative(".", path)}: it has format ${version}, and this shmod reads format ${VERSION}; upgrade shmod`,
    );
  if (version !== VERSION) file.fail(`"version" must be ${VERSION}`);
  const baseline = { path, entries: entriesIn(file, files), bytes: file.bytes };
  known.set(path, { stamp, baseline });
  return baseline;
}

function lineOf(entry: Entry): string {
  return `      { ${FIELDS.map((field) => `"${field}": ${JSON.stringify(entry[field])}`).join(", ")} }`;
}

function textOf(entries: Entries): string {
  const blocks = [...entries.keys()].sort().flatMap((name) => {
    const lines = (entries.get(name) ?? []).map(lineOf).sort();
    return lines.length > 0 ? `\n    ${JSON.stringify(name)}: [\n${lines.join(",\n")}\n    ]` : [];
  });
  return `{\n  "version": ${VERSION},\n  "files": {${blocks.join(",")}\n  }\n}\n`;
}

/**
 * Gives a baseline new entries, and keeps its line ends.
 * @throws FileError
 */
export function writeBaseline({ path, bytes: before }: Baseline, entries: Entries): void {
  const text = textOf(entries);
  const after = Buffer.from(before?.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text);
  try {
    if (!before) writeFileSync(native(path), after, { flag: "wx" });
    else if (!before.equals(after)) replaceFiles([{ path: realPath(path), before, after }]);
  } catch (error) {
    const problem = error instanceof FileError ? error.message : `cannot write: ${causeOf(error)}`;
    throw new FileError(relative(".", path), problem);
  }
}
