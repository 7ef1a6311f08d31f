/** Arguments that come from outside the files at hand: from a script that runs one of them, or from a Docker action. */
import { parseFile, type SourceFile } from "../analysis/flow/source-file.js";
import type { SourceResolver } from "../analysis/program/sourcing.js";

export interface Caller {
  /** Where the call is made. */
  path: string;
  line: number;
  /** As shell words. */
  words: readonly string[];
}

export type ArgumentFinder = (path: string) => Caller | undefined;

/** Adds a script that makes each such call, so that the analysis follows the arguments like any others. */
export function withCallers(
  files: readonly SourceFile[],
  resolve: SourceResolver | undefined,
  argumentsOf: ArgumentFinder | undefined,
): { files: readonly SourceFile[]; resolve: SourceResolver | undefined; lines: ReadonlyMap<string, number> } {
  const called = new Map<string, string>();
  const lines = new Map<string, number>();
  const callers = files.flatMap(({ path }) => {
    const caller = argumentsOf?.(path);
    if (!caller) return [];
    // One file may call several scripts. Messages show only the last part of a path.
    const callerPath = `//${called.size}/${caller.path}`;
    called.set(callerPath, path);
    lines.set(callerPath, caller.line);
    return parseFile(callerPath, `#!/bin/bash\n. ./entry ${caller.words.join(" ")}\n`, false, {});
  });
  if (callers.length === 0) return { files, resolve, lines };
  return {
    files: [...files, ...callers],
    lines,
    resolve(from, sourced) {
      const path = called.get(from);
      return path === undefined ? resolve?.(from, sourced) : { path, certain: true };
    },
  };
}
