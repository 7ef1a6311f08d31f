/** The scripts below one root folder, and which of them belong together. The process must be working in that folder. */
import type { Dialect } from "../analysis/flow/dialect.js";
import { Workspace } from "../project/workspace.js";
import { discover, type Selection } from "../project/discover.js";
import type { Decoded } from "../files/encoding.js";
import { planRun, type Group } from "../project/groups.js";
import type { Kind } from "../project/kinds.js";
import { sourceLinesOf } from "../project/source-lines.js";
import { Survey } from "../project/survey.js";
import { statOf } from "../files/disk.js";
import { orNothing } from "../files/errors.js";

/** An editor may be opened on a home folder. Past this many entries, each file is taken on its own. */
const MAX_ENTRIES = 20_000;
/** Past this many bytes in a group, a keystroke would wait too long for it. */
const MAX_GROUP_BYTES = 300_000;
/** A search that took longer than this is repeated at most once a minute. */
const QUICK_MS = 250,
  SLOW_SEARCH_LASTS_MS = 60_000;

class TooManyEntries extends Error {}

async function search(selection: Selection): Promise<Map<string, Kind>> {
  let entries = 0;
  const excludes: Selection["excludes"] = (folder) => {
    if (++entries > MAX_ENTRIES) throw new TooManyEntries();
    return selection.excludes(folder);
  };
  // A broken config elsewhere in the project is no reason to leave this file unchecked.
  return discover(["."], [], { ...selection, excludes }).then(
    ({ found }) => found,
    () => new Map<string, Kind>(),
  );
}

export class Project {
  private found = new Map<string, Kind>();
  private survey: Survey | undefined = undefined;
  private workspace: Workspace;
  private searchLastsUntil = 0;
  private readonly groups = new Map<string, { links: string; group: Group }>();

  /** Without `isSearched`, the root is merely the folder of a file that belongs to no project. */
  constructor(
    private readonly shell: Dialect | undefined,
    private readonly isSearched: boolean,
  ) {
    this.workspace = new Workspace(shell);
  }

  /** Files may have come, gone or changed. */
  invalidate(): void {
    this.groups.clear();
    if (performance.now() >= this.searchLastsUntil) this.survey = undefined;
  }

  /** `unsaved` has the text of each open file. The answer lasts until the file's `source` lines change. */
  async groupOf(path: string, unsaved: ReadonlyMap<string, Decoded>, selection: Selection): Promise<Group> {
    const links = JSON.stringify(sourceLinesOf(unsaved.get(path)?.text ?? ""));
    const known = this.groups.get(path);
    if (known?.links === links) return known.group;
    if (known) this.groups.clear();
    const start = performance.now();
    const isFresh = this.survey === undefined;
    if (isFresh) {
      this.found = this.isSearched ? await search(selection) : new Map<string, Kind>();
      this.workspace = new Workspace(this.shell);
    }
    const group = this.plan(path, unsaved, (this.survey ??= new Survey(this.workspace.loader)));
    if (isFresh && performance.now() - start > QUICK_MS) this.searchLastsUntil = start + SLOW_SEARCH_LASTS_MS;
    this.groups.set(path, { links, group });
    return group;
  }

  private plan(path: string, unsaved: ReadonlyMap<string, Decoded>, survey: Survey): Group {
    const { loader } = this.workspace;
    for (const each of [...loader.unsaved.keys(), ...unsaved.keys()]) survey.forget(each);
    loader.unsaved.clear();
    for (const [each, decoded] of unsaved) loader.unsaved.set(each, decoded);
    const { groups } = planRun(new Map([...this.found, [path, "script"]]), survey);
    const group = groups.find(({ paths }) => paths.includes(path)) as Group;
    const others = [...group.paths, ...group.context].filter((each) => each !== path);
    const bytes = others.reduce((sum, each) => sum + (orNothing(() => statOf(each)?.size) ?? 0), 0);
    return bytes <= MAX_GROUP_BYTES ? group : { paths: [path], context: [], sourcers: group.sourcers };
  }
}
