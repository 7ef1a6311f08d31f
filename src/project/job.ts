/** The work on one group of files, from bytes to findings and new text. It writes nothing, and can run in a worker. */
import { dirname, resolve } from "node:path";
import { builtInsNamed, inRunOrder, restAfterInertFixes } from "../../transforms/index.js";
import type { SourceFile } from "../analysis/flow/source-file.js";
import { sourcedPaths } from "../analysis/program/sourcing.js";
import type { DeclaredNames } from "../analysis/values/names.js";
import type { ArgumentFinder } from "../engine/callers.js";
import type { HostFile } from "../engine/embedded/script.js";
import { fixFiles, type Finding, type FixedFile, type FixOptions } from "../engine/fix.js";
import { withoutTree } from "../engine/reparse.js";
import { TransformError, type Transform } from "../engine/transform.js";
import type { Decoded } from "../files/encoding.js";
import { FileError } from "../files/errors.js";
import { Matcher } from "./baseline/matcher.js";
import type { Group } from "./groups.js";
import { foreignLanguage, isOtherShell } from "./languages.js";
import { Linker } from "./linker.js";
import { pendingConversion } from "../files/write.js";
import { neighboursOf } from "../hosts/disk.js";
import { actionArguments } from "../hosts/github/entry-script.js";
import { hostKindOf } from "../hosts/kind.js";
import { loadHost } from "../hosts/load.js";
import { failure, type BaselineUse, type Unfixed } from "./outcome.js";
import { SH_AND_ZSH } from "./weakest-shell.js";
import type { Workspace, WorkspaceSettings } from "./workspace.js";

/** Plain data, so that it can be sent to a worker. */
export interface FixSettings extends WorkspaceSettings {
  /** From the command line; if empty, the config decides. */
  transforms: string[];
  unsafe: boolean;
  proved: boolean;
  ignoreShellcheck: boolean;
}

export interface Loaded {
  file: SourceFile | HostFile;
  decoded: Decoded;
}

export interface GroupResult {
  fixed: FixedFile[];
  unfixed: Unfixed[];
  /** Every file that was read. */
  loaded: Map<string, Loaded>;
  transforms: readonly Transform[];
  /** For the files that have entries in a baseline. */
  baselines: Map<string, BaselineUse>;
  matchers: Map<string, Matcher>;
}

/** Names a finding from one run of a job to the next. */
export function keyOf(path: string, { transform, start }: Finding): string {
  return `${path}\0${transform}\0${start}`;
}

export class Job {
  private readonly argumentsOf = actionArguments();

  constructor(
    private readonly settings: FixSettings,
    private readonly chosen: readonly Transform[],
    readonly workspace: Workspace,
  ) {}

  run(group: Group, approve?: FixOptions["approve"]): GroupResult {
    const transforms = this.transformsFor(group);
    const result: GroupResult = {
      fixed: [],
      unfixed: [],
      loaded: new Map(),
      transforms,
      baselines: new Map(),
      matchers: new Map(),
    };
    const linker = new Linker(group.members, group.root);
    const parsed = this.load(group, linker, result);
    const { loaded, unfixed, matchers } = result;
    // A group in which a conversion was cut short is left alone, since its files no longer agree.
    const interruption = loaded.size > 1 && [...loaded.keys()].map(pendingConversion).find(Boolean);
    if (interruption) unfixed.push(...failAll(loaded, interruption));
    else {
      const { unsafe, proved, ignoreShellcheck } = this.settings;
      const isIncomplete = group.members.some((path) => !loaded.has(path));
      for (const [path, { file }] of loaded) {
        const entries = file.editable ? this.workspace.baselines?.entriesFor(path) : undefined;
        if (entries?.length) matchers.set(path, new Matcher(file.text, entries));
      }
      const options = {
        transforms,
        unsafe,
        proved,
        ignoreShellcheck,
        names: this.declaredNames(group),
        approve,
        isIncomplete,
      };
      const argumentsOf: ArgumentFinder = (path) => this.argumentsOf(path) ?? group.callers.get(path);
      fix(result, parsed, {
        ...options,
        resolve: linker.resolve,
        argumentsOf,
        observed: group.observed,
        baselines: matchers,
        restsAfterInertFixes: restAfterInertFixes(transforms),
      });
    }
    for (const [path, matcher] of matchers) result.baselines.set(path, matcher.use(transforms));
    return result;
  }

  /** The config turns a transform off, unless the command line names that very one. */
  private transformsFor({ paths }: Group): readonly Transform[] {
    const { transforms = ["default"], disable = [] } = this.workspace.configFor(paths[0] ?? ".");
    const wanted = this.chosen.length > 0 ? this.chosen : inRunOrder(transforms.flatMap(builtInsNamed));
    return wanted.filter(({ name }) => !disable.includes(name) || this.settings.transforms.includes(name));
  }

  /** From the configs of all members, so that it does not matter which of them are in the run. */
  private declaredNames({ members }: Group): DeclaredNames {
    const configs = [...new Set(members.map((path) => this.workspace.configIfValid(dirname(resolve(path)))))];
    return {
      lists: configs.flatMap(({ lists = [] }) => lists),
      singles: configs.flatMap(({ singles = [] }) => singles),
    };
  }

  /** Reads the group's files, and those that they source. Returns the scripts with their trees, which the result does not keep. */
  private load(group: Group, linker: Linker, { loaded, unfixed }: GroupResult): Map<string, SourceFile> {
    const { loader } = this.workspace;
    const parsed = new Map<string, SourceFile>();
    const inRun = new Set(group.paths);
    const isMember = new Set(group.members);
    const wanted = new Set(group.members);
    for (const path of wanted) {
      const editable = inRun.has(path);
      const sourcer = this.settings.shell ? undefined : group.sourcers.get(path);
      try {
        const decoded = loader.read(path, editable);
        const kind = editable && hostKindOf(resolve(path), decoded.text);
        const note =
          (editable || isMember.has(path)) &&
          refusal(foreignLanguage(decoded.text, path, this.settings.shell), sourcer);
        if (kind) loaded.set(path, { file: loadHost(path, decoded.text, kind, neighboursOf(path)), decoded });
        else if (note && editable) unfixed.push({ kind: "skipped", path, note });
        else if (!note) {
          const own = loader.take(path, editable, decoded);
          const isReadByZsh = sourcer === SH_AND_ZSH;
          const isWeaker = isReadByZsh || (sourcer !== undefined && own.dialect !== "sh");
          const file: SourceFile = isWeaker ? { ...own, dialect: "sh", isReadByZsh } : own;
          parsed.set(path, file);
          loaded.set(path, { file: withoutTree(file), decoded });
          for (const target of linker.targetsOf(path, sourcedPaths(file).values())) wanted.add(target);
        }
      } catch (error) {
        if (editable) unfixed.push(failure(path, error));
      }
    }
    return parsed;
  }
}

function refusal(language: string | undefined, sourcer: string | undefined): string | undefined {
  if (language && isOtherShell(language)) return `skipped, since it is a ${language} script`;
  if (language) return `skipped, since it is not a shell script (${language})`;
  return sourcer && sourcer !== "sh" && sourcer !== SH_AND_ZSH
    ? `skipped, since another script has ${sourcer} read it`
    : undefined;
}

function failAll(loaded: Map<string, Loaded>, error: unknown): Unfixed[] {
  return [...loaded.values()].filter(({ file }) => file.editable).map(({ file }) => failure(file.path, error));
}

/** Each tree is given away, so that it can be collected once a round has replaced it. */
function* handOver(loaded: Map<string, Loaded>, parsed: Map<string, SourceFile>): Generator<SourceFile | HostFile> {
  for (const [path, { file }] of loaded) yield parsed.get(path) ?? file;
  parsed.clear();
}

/** A file on which a transform fails is only read from then on, and the rest of its group starts again. */
function fix(result: GroupResult, parsed: Map<string, SourceFile>, options: FixOptions): void {
  const { loaded, unfixed } = result;
  for (;;) {
    try {
      result.fixed = fixFiles(handOver(loaded, parsed), options);
      return;
    } catch (error) {
      const culprit =
        error instanceof TransformError || error instanceof FileError ? loaded.get(error.path) : undefined;
      if (!culprit?.file.editable) return void unfixed.push(...failAll(loaded, error));
      unfixed.push(failure(culprit.file.path, error));
      loaded.set(culprit.file.path, { ...culprit, file: { ...culprit.file, editable: false } });
    }
  }
}
