import { BUILT_IN, RECOMMENDED } from "../../transforms/index.js";
import type { Transform } from "../engine/transform.js";
import { exactArguments, keepWorkingFolderExact } from "../files/disk.js";
import { causeOf, FileError } from "../files/errors.js";
import { explanation, listing } from "../report/manual.js";
import { helpText, parseOptions, type Options } from "./options.js";
import { loadTransforms } from "./plugins.js";
import { run } from "./run.js";
import { note, STDOUT, write } from "./streams.js";
import { UsageError } from "../project/usage-error.js";
import { restoreBelow } from "./trials.js";
import { version } from "./version.js";

type Serve = (options: Options, chosen: readonly Transform[], version: string) => void;

/** The answer to an option that asks about shmod itself. */
async function information(options: Options): Promise<string | undefined> {
  if (options.help) return helpText();
  if (options.version) return `${version()}\n`;
  if (options.list)
    return listing([...new Set([...BUILT_IN, ...(await loadTransforms(options.transforms))])], RECOMMENDED);
  if (options.explain === undefined) return undefined;
  const loaded = (await loadTransforms(options.transforms)).filter(({ name }) => name === options.explain);
  const explained = loaded.length > 0 ? loaded : await loadTransforms([options.explain]);
  return explained.map((transform) => explanation(transform, RECOMMENDED.includes(transform))).join("\n");
}

/** Returns the exit status: 0 done, 1 `--check` found work, 2 an error. */
export async function main(args: string[], serve: Serve): Promise<number> {
  try {
    keepWorkingFolderExact();
    const options = await parseOptions(exactArguments(args));
    const text = await information(options);
    if (text !== undefined) {
      write(STDOUT, text);
      return 0;
    }
    if (options.lsp) {
      // Standard output is the protocol's, whatever a plugin prints.
      console.log = console.info = console.debug = console.error;
      serve(options, await loadTransforms(options.transforms), version());
      return await new Promise<never>(() => undefined);
    }
    if (options.restore) return restoreBelow(options.targets);
    if (options.targets.length === 0 && options.filesFrom === undefined)
      throw new UsageError(
        "name the files, directories or globs to rewrite, or - for standard input; see shmod --help",
      );
    return await run(options);
  } catch (error) {
    note(error instanceof FileError ? `${error.path}: ${error.message}` : causeOf(error));
    return 2;
  }
}
