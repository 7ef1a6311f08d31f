/** Runs the transforms on an editor's unsaved text, with the project around it. */
import { dirname, resolve } from "node:path";
import { Job, type FixSettings, type GroupResult } from "../project/job.js";
import { Workspace } from "../project/workspace.js";
import { orNothing } from "../files/errors.js";
import { cached } from "../collections.js";
import type { FixOptions } from "../engine/fix.js";
import type { Transform } from "../engine/transform.js";
import { isExcluded } from "../project/discover.js";
import { exists, realPath } from "../files/disk.js";
import type { Decoded } from "../files/encoding.js";
import { projectRootOf } from "../project/inventory.js";
import { alone } from "../project/groups.js";
import { Trees } from "../project/loader.js";
import { ancestorsOf, canonicalUnsaved, within } from "../files/paths.js";
import { pathOfUri, uriOfPath } from "../files/uri.js";
import { Project } from "./project.js";
import type { Document } from "./document.js";

export type ServerOptions = FixSettings & { excludes: string[] };

export interface Check extends GroupResult {
  /** The document's name among the files of the result. */
  path: string;
  /** Those that are open. */
  documents: Map<string, Document>;
  uriOf(path: string): string;
}

/** For a buffer with no file behind it, the language that the editor gives it stands in for a name. */
const NAMES: Record<string, string> = {
  dockerfile: "Dockerfile",
  make: "Makefile",
  makefile: "Makefile",
  bats: "a.bats",
};
const OTHER_SHELLS = /^(zsh|fish|t?csh)$/;

export function fileOf(uri: string): string | undefined {
  const path = pathOfUri(uri);
  return path && resolve(canonicalUnsaved(path));
}

export class Checker {
  /** The editor's workspace folders, as absolute paths. */
  roots: string[] = [];
  private readonly projects = new Map<string, Project>();
  private readonly trees = new Trees(true);
  private readonly startingFolder = realPath(".");

  constructor(
    private readonly options: ServerOptions,
    private readonly chosen: readonly Transform[],
    private readonly openDocuments: () => Document[],
  ) {}

  invalidate(): void {
    for (const project of this.projects.values()) project.invalidate();
  }

  /** Undefined for a document that is none of shmod's business. Configs and baselines are looked up anew each time. */
  check(document: Document, approve: FixOptions["approve"]): Check | undefined {
    if (OTHER_SHELLS.test(document.languageId)) return undefined;
    const file = fileOf(document.uri);
    const workspace = new Workspace(this.options, this.trees);
    const project = this.enterProjectOf(file, workspace);
    const root = process.cwd();
    const path = file ? canonicalUnsaved(file) : (NAMES[document.languageId] ?? "untitled");
    const documents = this.documentsByPath().set(path, document);
    const { unsaved } = workspace.loader;
    for (const [each, open] of documents) unsaved.set(each, { text: open.text, encoding: "utf8" } satisfies Decoded);

    const selection = workspace.selection({ ...this.options, targets: [], forceExclude: true, embedded: false });
    if (file && isExcluded(selection, file, false)) return undefined;
    const isTaken = (each: string): boolean => !isExcluded(selection, resolve(each), false);
    const group = file ? project.groupOf(path, unsaved, isTaken) : alone(path);
    const result = new Job(this.options, this.chosen, workspace).run(group, approve);
    const uriOf = (each: string): string => documents.get(each)?.uri ?? uriOfPath(resolve(root, each));
    return { ...result, path, documents, uriOf };
  }

  /** Paths and excludes start from the working folder, as they do for a run in the project's root. */
  private enterProjectOf(file: string | undefined, workspace: Workspace): Project {
    const folders = file ? ancestorsOf(dirname(file)).filter(exists) : [this.startingFolder];
    const [folder = "/"] = folders;
    const named = folders.find((each) => this.roots.some((root) => within(root, each) === ""));
    const root = projectRootOf(folder, workspace) ?? named;
    // Node cannot enter a folder whose name is not UTF-8.
    process.chdir("/");
    orNothing(() => process.chdir(root ?? folder));
    return cached(this.projects, root ?? folder, () => new Project(root, this.options, this.trees));
  }

  private documentsByPath(): Map<string, Document> {
    return new Map(
      this.openDocuments().flatMap((document) => {
        const file = fileOf(document.uri);
        return file ? [[canonicalUnsaved(file), document] as const] : [];
      }),
    );
  }
}
