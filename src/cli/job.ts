/** The work on one group of files, from bytes to a rendered report. It writes nothing, and can run in a worker. */
import { dirname, resolve } from "node:path";
import { builtInsNamed, inRunOrder } from "../../transforms/index.js";
import { foreignLanguage, type Dialect } from "../analysis/flow/dialect.js";
import { cached } from "../collections.js";
import { fixFiles, type FixedFile, type FixOptions } from "../engine/fix.js";
import { TransformError, type Transform } from "../engine/transform.js";
import { encode, readScript, type Decoded, type Encoding } from "../files/encoding.js";
import { FileError } from "../files/errors.js";
import type { Group } from "../files/groups.js";
import { Linker } from "../files/linker.js";
import { Loader, type Loaded } from "../files/loader.js";
import { pendingConversion, type Replacement } from "../files/write.js";
import { diffHeader, exactHunks, terminalDiff } from "../report/diff.js";
import { hunksOf } from "../report/hunks.js";
import { jsonItems, type Locate, type Problem } from "../report/json.js";
import { sarifItems } from "../report/sarif.js";
import { palette } from "../report/terminal.js";
import { textReport } from "../report/text.js";
import { tally, type Tally } from "../report/totals.js";
import { Lines, ParseError } from "../syntax/index.js";
import { Configs } from "./config.js";
import type { Format } from "./options.js";

/** Plain data, so that it can be sent to a worker. */
export interface Settings {
  /** From the command line; if empty, the config decides. */
  transforms: string[];
  unsafe: boolean;
  ignoreShellcheck: boolean;
  shell: Dialect | undefined;
  format: Format | undefined;
  writes: boolean;
  toTerminal: boolean;
  coloured: boolean;
}

export type Outcome =
  | {
      kind: "done";
      path: string;
      changed: boolean;
      tallies: Tally[];
      report: Uint8Array | string;
      replacement: Replacement | undefined;
      partners: string[];
    }
  | { kind: "skipped"; path: string; note: string }
  | { kind: "failed"; path: string; problem: Problem };

function failure(path: string, error: unknown): Outcome {
  if (error instanceof ParseError)
    return { kind: "failed", path, problem: { path, message: error.reason, line: error.line, column: error.column } };
  const isExpected = error instanceof FileError || error instanceof TransformError;
  return {
    kind: "failed",
    path,
    problem: {
      path,
      message: isExpected ? error.message : `internal error, and the file was left alone: ${String(error)}`,
    },
  };
}

/** A group in which a conversion was cut short is left alone, since its files no longer agree. */
function interruption(loaded: Map<string, Loaded>): Outcome[] | undefined {
  const error = loaded.size > 1 ? [...loaded.keys()].map(pendingConversion).find(Boolean) : undefined;
  return error && [...loaded.values()].filter(({ file }) => file.editable).map(({ file }) => failure(file.path, error));
}

export class Job {
  readonly configs = new Configs();
  readonly loader: Loader;

  constructor(
    private readonly settings: Settings,
    private readonly chosen: readonly Transform[],
  ) {
    this.loader = new Loader((path) => ({
      shell: settings.shell,
      defaultShell: this.configs.at(dirname(resolve(path))).shell,
    }));
  }

  transformsFor(folder: string): readonly Transform[] {
    return this.chosen.length > 0
      ? this.chosen
      : inRunOrder((this.configs.at(folder).transforms ?? ["default"]).flatMap(builtInsNamed));
  }

  /** `given` is the text of a script that is not on disk. */
  run(group: Group, approve?: FixOptions["approve"], given?: Decoded): Outcome[] {
    const outcomes: Outcome[] = [];
    const loaded = new Map<string, Loaded>();
    const linker = new Linker(group.paths);
    const inRun = new Set(group.paths);
    const wanted = new Set([...group.paths, ...group.context]);
    for (const path of wanted) {
      const editable = inRun.has(path);
      try {
        const decoded = (editable && given) || (this.loader.peek(path) ?? readScript(path));
        const language = editable && !this.settings.shell ? foreignLanguage(decoded.text, path) : undefined;
        if (language) {
          outcomes.push({ kind: "skipped", path, note: `skipped, since it is a ${language} script` });
          continue;
        }
        const each = this.loader.take(path, editable, decoded);
        loaded.set(path, each);
        for (const target of linker.targetsOf(each.file)) wanted.add(target);
      } catch (error) {
        if (editable) outcomes.push(failure(path, error));
      }
    }
    return [
      ...outcomes,
      ...(interruption(loaded) ??
        this.fix(group, loaded, {
          resolve: linker.resolve,
          approve,
          isIncomplete: [...inRun, ...group.context].some((path) => !loaded.has(path)),
        })),
    ];
  }

  /** A file on which a transform fails is only read from then on, and the rest of its group starts again. */
  private fix(
    group: Group,
    loaded: Map<string, Loaded>,
    hooks: Pick<FixOptions, "resolve" | "approve" | "isIncomplete">,
  ): Outcome[] {
    const folder = dirname(resolve(group.paths[0] ?? "."));
    const { unsafe, ignoreShellcheck } = this.settings;
    const options: FixOptions = {
      transforms: this.transformsFor(folder),
      unsafe,
      ignoreShellcheck,
      names: this.configs.at(folder),
      ...hooks,
    };
    const failures: Outcome[] = [];
    for (;;) {
      const files = [...loaded.values()].map(({ file }) => file);
      try {
        const results = fixFiles(files, options);
        const lines = new Map<string, Lines>();
        const locate: Locate = (path, offset) =>
          cached(lines, path, () => new Lines(loaded.get(path)?.file.text ?? "")).positionAt(offset);
        return [
          ...failures,
          ...results.map((result) => this.outcome(result, loaded.get(result.path)?.encoding ?? "utf8", locate)),
        ];
      } catch (error) {
        const culprit =
          error instanceof TransformError || error instanceof FileError ? loaded.get(error.path) : undefined;
        if (!culprit?.file.editable)
          return [...failures, ...files.filter(({ editable }) => editable).map(({ path }) => failure(path, error))];
        failures.push(failure(culprit.file.path, error));
        loaded.set(culprit.file.path, { ...culprit, file: { ...culprit.file, editable: false } });
      }
    }
  }

  private outcome(result: FixedFile, encoding: Encoding, locate: Locate): Outcome {
    const { path, original, output, findings, partners } = result;
    const changed = output !== original;
    const replacement =
      changed && this.settings.writes
        ? { path, before: encode(path, original, encoding), after: encode(path, output, encoding) }
        : undefined;
    return {
      kind: "done",
      path,
      changed,
      tallies: tally(findings),
      report: this.render(result, encoding, locate),
      replacement,
      partners,
    };
  }

  private render(result: FixedFile, encoding: Encoding, locate: Locate): Uint8Array | string {
    const { path, original, output, changes } = result;
    const { format, toTerminal, coloured } = this.settings;
    if (format === "text") return textReport(result, palette(coloured));
    if (format === "json") return jsonItems(result, locate);
    if (format === "sarif") return sarifItems(result, locate);
    if (!format || output === original) return "";
    const hunks = hunksOf(original, output, changes);
    if (toTerminal) return terminalDiff(path, hunks, palette(coloured));
    return Buffer.concat([Buffer.from(`${diffHeader(path).join("\n")}\n`), encode(path, exactHunks(hunks), encoding)]);
  }
}
