/** From the files that may change to the plan of their run. Every front comes through here. */
import { Plan } from "./groups.js";
import { inventoryAround, type Found } from "./inventory.js";
import { Survey } from "./survey.js";
import type { Workspace } from "./workspace.js";

export function planRun(
  run: Found,
  workspace: Workspace,
  progress?: (done: number) => void,
): { plan: Plan; notes: string[] } {
  const survey = new Survey(workspace.loader, progress);
  const inventory = inventoryAround(run, workspace, survey);
  return { plan: new Plan(run.found, inventory, survey), notes: inventory.notes };
}
