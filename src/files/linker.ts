/** Finding the file behind a `source` command. */
import { statSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import type { SourceFile } from "../analysis/flow/source-file.js";
import { sourcedPaths, type SourcedPath, type SourceLink, type SourceResolver } from "../analysis/program/sourcing.js";
import { cached } from "../collections.js";
import { orNothing } from "./errors.js";
import { FilesByName } from "./files-by-name.js";
import { canonical } from "./paths.js";

/** What a machine keeps here need not be what the script finds where it runs. */
const SYSTEM_PATH = /^\/(etc|usr|lib|var|run|proc|sys)\//;

/** What stands before the command is checked afterwards, which lets the search skip ahead. */
const SOURCE_LINE =
  /(?:(?:\.|source)[ \t](?<=(?:^|[;&|(){!]|\b(?:then|do|else|if|elif))[ \t]*(?:\.|source).)|source=(?<=\bsource=))((?:\\\r?\n|.){1,500})/gm;

function existingFile(path: string): string | undefined {
  return orNothing(() => (statSync(path, { throwIfNoEntry: false })?.isFile() ? canonical(path) : undefined));
}

export class Linker {
  readonly filesByName: FilesByName;
  private readonly links = new Map<string, SourceLink | null>();

  constructor(paths: readonly string[]) {
    this.filesByName = new FilesByName(paths);
  }

  readonly resolve: SourceResolver = (from, sourced) =>
    cached(this.links, `${from}\0${sourced.base}\0${sourced.path}`, () => this.locate(from, sourced) ?? null) ??
    undefined;

  /** The other files that a file sources. */
  targetsOf(file: SourceFile): string[] {
    return [...sourcedPaths(file).values()]
      .flatMap((sourced) => this.resolve(file.path, sourced)?.path ?? [])
      .filter((path) => path !== file.path);
  }

  /**
   * The names of the files that a script could source, judged from its text, which spares most scripts an early parse.
   * A file's name has to stand on a `source` line, in a directive, or in an assignment to a variable of such a line.
   */
  possibleNames(text: string): string[] {
    const lines = Array.from(text.matchAll(SOURCE_LINE), (match) => match[1] ?? "");
    const variables = new Set<string>();
    const names = new Set<string>();
    for (const line of lines) {
      for (const word of line.split(/[\s/"';&|()]+/)) names.add(word);
      const [, variable] = /^\s*"?\$\{?(\w+)\}?"?(?:[\s;]|$)/.exec(line) ?? [];
      if (!variable || variables.has(variable)) continue;
      variables.add(variable);
      for (const [, value = ""] of text.matchAll(new RegExp(`\\b${variable}=(.*)`, "g"))) lines.push(value);
    }
    return [...names].filter((name) => this.filesByName.named(name).length > 0);
  }

  private locate(from: string, { base, path }: SourcedPath): SourceLink | undefined {
    const beside = isAbsolute(path) ? undefined : existingFile(join(dirname(from), path));
    if (beside) return { path: beside, certain: base !== "unknown" };
    const asWritten = base === "literal" ? existingFile(path) : undefined;
    if (asWritten && (!SYSTEM_PATH.test(asWritten) || this.filesByName.named(basename(asWritten)).includes(asWritten)))
      return { path: asWritten, certain: true };
    // A script usually names a library by where it is installed, not by where it lies in the repository.
    const found = this.filesByName.closest(from, path) ?? asWritten;
    return found ? { path: found, certain: false } : undefined;
  }
}
