import type { Group } from "../project/groups.js";

/** The group, in which some files are now only read. */
export function without(group: Group, paths: readonly string[]): Group {
  return paths.length === 0 ? group : { ...group, paths: group.paths.filter((path) => !paths.includes(path)) };
}
