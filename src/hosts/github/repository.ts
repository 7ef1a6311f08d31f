/** The other workflows and actions of a repository. Paths start from its top. */
import { posix } from "node:path";
import { pathsMatching, type Folder, type Neighbours } from "../text.js";

const WORKFLOW_FOLDERS = [".github/workflows", ".gitea/workflows", ".forgejo/workflows"];
const LOCAL_USE = /(?<=\buses["']?:[ \t]*["']?\.\/)[\w./-]*/g;
const MAX_FILES = 256;

/** What follows `./` in a `uses:` that names a file. */
export function targetOf(path: string): string {
  return path.replace(/(^|\/)action\.ya?ml$|\/$/, "");
}

export class Repository {
  private files: Map<string, string> | undefined;

  static around(neighbours: Neighbours): Repository | undefined {
    const hasWorkflows = ({ path }: Folder): boolean =>
      WORKFLOW_FOLDERS.some((folder) => neighbours.namesIn(posix.join(path, folder)).length > 0);
    const top = neighbours.folders().find(hasWorkflows);
    return top && new Repository(neighbours, top);
  }

  private constructor(
    private readonly neighbours: Neighbours,
    readonly top: Folder,
  ) {}

  /** The text of a workflow or an action. */
  textOf(target: string): string | undefined {
    const paths = /\.ya?ml$/.test(target) ? [target] : [`${target}/action.yml`, `${target}/action.yaml`];
    return paths.map((path) => this.neighbours.textOf(posix.join(this.top.path, path))).find(Boolean);
  }

  /** By target: the workflows, the actions in the usual places, and the local actions that any of them uses. */
  all(): ReadonlyMap<string, string> {
    if (this.files) return this.files;
    const listed = [...WORKFLOW_FOLDERS.map((folder) => `${folder}/*.y*ml`), ".github/actions/*"]
      .flatMap((pattern) => pathsMatching(posix.join(this.top.path, pattern), this.neighbours))
      .map((path) => path.replace(/^(\.\.\/)*/, ""));
    const targets = new Set([...listed, ""]);
    this.files = new Map();
    for (const target of targets) {
      const text = this.files.size < MAX_FILES ? this.textOf(target) : undefined;
      if (text) this.files.set(target, text);
      for (const path of text?.match(LOCAL_USE) ?? []) targets.add(targetOf(path));
    }
    return this.files;
  }
}
