/** What is known of one project between keystrokes. */
import { statOf } from "../files/disk.js";
import type { Decoded } from "../files/encoding.js";
import { orNothing } from "../files/errors.js";
import { alone, Plan, type Group } from "../project/groups.js";
import { inventoryAround, type Inventory } from "../project/inventory.js";
import type { Kind } from "../project/kinds.js";
import type { Trees } from "../project/loader.js";
import { Survey } from "../project/survey.js";
import { Workspace, type WorkspaceSettings } from "../project/workspace.js";

/** With more bytes than this in the rest of a group, a keystroke would wait too long for their findings. */
const MAX_GROUP_BYTES = 300_000;
/** A look at the project that took longer than this is repeated at most once a minute. */
const QUICK_MS = 250,
  SLOW_LOOK_LASTS_MS = 60_000;

interface Look {
  workspace: Workspace;
  survey: Survey;
  inventories: Map<string, Inventory>;
}

export class Project {
  private look: Look | undefined = undefined;
  private lookLastsUntil = 0;
  private readonly groups = new Map<string, { mentions: string; group: Group }>();

  /** `root` is undefined for files that belong to no project. */
  constructor(
    private readonly root: string | undefined,
    private readonly settings: WorkspaceSettings,
    private readonly trees: Trees,
  ) {}

  /** Files may have come, gone or changed. */
  invalidate(): void {
    this.groups.clear();
    if (performance.now() >= this.lookLastsUntil) this.look = undefined;
  }

  /**
   * `unsaved` has the text of each open file. The answer lasts until the file names other scripts. The other members
   * may change too, if `isTaken`, so that a conversion can span them.
   */
  groupOf(path: string, unsaved: ReadonlyMap<string, Decoded>, isTaken: (path: string) => boolean): Group {
    const start = performance.now();
    const isFresh = this.look === undefined;
    const look = this.lookWith(unsaved);
    const mentions = JSON.stringify(look.survey.glance(path));
    const known = this.groups.get(path);
    if (known?.mentions === mentions) return known.group;
    if (known) this.groups.clear();
    const found = new Map<string, Kind>([[path, "script"]]);
    const inventory = look.inventories.get(path) ?? inventoryAround({ found }, look.workspace, look.survey, this.root);
    look.inventories.set(path, inventory);
    const [group = alone(path)] = new Plan(found, inventory, look.survey).groups();
    const others = group.members.filter((each) => each !== path);
    const bytes = others.reduce((sum, each) => sum + (orNothing(() => statOf(each)?.size) ?? 0), 0);
    if (bytes <= MAX_GROUP_BYTES) group.paths.push(...others.filter(isTaken));
    if (isFresh && performance.now() - start > QUICK_MS) this.lookLastsUntil = start + SLOW_LOOK_LASTS_MS;
    this.groups.set(path, { mentions, group });
    return group;
  }

  private lookWith(unsaved: ReadonlyMap<string, Decoded>): Look {
    if (!this.look) {
      const workspace = new Workspace(this.settings, this.trees);
      this.look = { workspace, survey: new Survey(workspace.loader), inventories: new Map() };
    }
    const { survey } = this.look;
    const before = survey.loader.unsaved;
    for (const each of [...before.keys(), ...unsaved.keys()])
      if (before.get(each)?.text !== unsaved.get(each)?.text) survey.forget(each);
    before.clear();
    for (const [each, decoded] of unsaved) before.set(each, decoded);
    return this.look;
  }
}
