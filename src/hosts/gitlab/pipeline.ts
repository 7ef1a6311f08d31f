/** A GitLab file together with those that it includes, and those that include it. */
import { posix } from "node:path";
import { pathsMatching, type Folder, type Neighbours } from "../text.js";
import { at, entriesOf, itemsOf, neighbourRoot, textAt, type YamlNode } from "../yaml/document.js";

export interface Pipeline {
  /** All files, merged as GitLab does. */
  root: YamlNode | undefined;
  /** Maps of variables that any job may get, though the merged files do not say so. */
  otherVariables: YamlNode[];
  /** It includes a file that was not read. */
  isIncomplete: boolean;
  /** Jobs that were not read may run its lines. */
  isOpen: boolean;
}

const MAIN_FILE = ".gitlab-ci.yml";
/** GitLab's own limit. */
const MAX_FILES = 150;
/** Of a job's settings, none that counts lies deeper. */
const MAX_MERGE_DEPTH = 4;
/** A URL, or a path with a variable or a wildcard for folders. */
const NOT_FOLLOWED = /^https?:|\$|\*\*|\*.*\//;

export function pipelineOf(own: YamlNode | undefined, neighbours: Neighbours, name: string): Pipeline {
  const folders = neighbours.folders();
  const top = folders.find(({ path }) => neighbours.namesIn(path).includes(MAIN_FILE)) ?? folders.at(-1);
  const folder = top ?? { path: ".", ownPath: name };
  const main = new Includes(own, folder, neighbours, MAIN_FILE);
  // A file that the main one does not include is a child pipeline, or a template for other projects.
  const isIncluded = own !== undefined && main.files.includes(own);
  const { files, isIncomplete } = isIncluded ? main : new Includes(own, folder, neighbours, folder.ownPath);
  const triggers = isIncluded ? [] : main.files.flatMap((file) => [...entriesOf(file).values()]);
  // An `include` may have rules, so a value that a later file replaces can still hold.
  const owners = [...main.files, ...files, ...triggers.filter((job) => at(job, "trigger"))];
  return {
    root: files.reduce<YamlNode | undefined>((all, file) => merged(all, file, 0), undefined),
    otherVariables: [...new Set(owners)].flatMap((owner) => at(owner, "variables") ?? []),
    isIncomplete,
    isOpen: isIncomplete || !isIncluded,
  };
}

class Includes {
  /** Each after those that it includes, which is the order of merging. */
  readonly files: YamlNode[] = [];
  isIncomplete = false;
  private readonly seen = new Set<string>();

  constructor(
    private readonly own: YamlNode | undefined,
    private readonly top: Folder,
    private readonly neighbours: Neighbours,
    first: string,
  ) {
    this.read(posix.join(top.path, first));
  }

  private read(path: string): void {
    if (this.seen.has(path)) return;
    this.seen.add(path);
    const isOwn = path === posix.join(this.top.path, this.top.ownPath);
    const root = isOwn
      ? this.own
      : this.seen.size > MAX_FILES
        ? undefined
        : neighbourRoot(this.neighbours.textOf(path));
    for (const include of itemsOf(at(root, "include"))) this.follow(textAt(include) ?? textAt(include, "local"));
    if (root) this.files.push(root);
    else this.isIncomplete = true;
  }

  /** A local path starts from the top of the repository, wherever it is written. */
  private follow(local: string | undefined): void {
    const isFollowed = local !== undefined && !NOT_FOLLOWED.test(local);
    const paths = isFollowed ? pathsMatching(posix.join(this.top.path, local), this.neighbours) : [];
    if (paths.length === 0) this.isIncomplete = true;
    for (const path of paths) this.read(path);
  }
}

/** Maps are merged, and anything else is replaced. */
function merged(under: YamlNode | undefined, over: YamlNode, depth: number): YamlNode {
  if (under?.type !== "map" || over.type !== "map" || depth === MAX_MERGE_DEPTH) return over;
  const entries = new Map(under.entries);
  for (const [key, value] of over.entries) entries.set(key, merged(entries.get(key), value, depth + 1));
  return { ...over, entries };
}
