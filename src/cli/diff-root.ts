import { dirname, isAbsolute, resolve } from "node:path";
import { ancestorsOf, isRepositoryRoot, within } from "../files/paths.js";

/**
 * Neither `git apply` nor `patch` takes a path that leaves the folder it runs in. So a diff of files outside the working
 * folder starts from the root of their repository, or else from the nearest folder that holds them and the working one.
 */
export function diffRootOf(paths: readonly string[]): string | undefined {
  const outside = paths.find((path) => isAbsolute(path));
  if (outside === undefined) return undefined;
  const holdsAll = (folder: string): boolean => paths.every((path) => within(folder, resolve(path)) !== undefined);
  return (
    ancestorsOf(dirname(outside)).filter(isRepositoryRoot).find(holdsAll) ?? ancestorsOf(process.cwd()).find(holdsAll)
  );
}
