/** What the files that a makefile includes say about its shell and its variables. */
import { ParseError } from "../../syntax/index.js";
import { TemplateError } from "../errors.js";
import type { Neighbours } from "../text.js";
import { linesOf, parseMakefile, type Makefile } from "./parser.js";

const MAX_FILES = 16;

/** Their assignments have the place of the `include` line. A path with a variable in it is not followed. */
export function withIncluded(own: Makefile, neighbours: Neighbours): Makefile {
  const files = [own];
  const wanted = new Map(own.includes.map(({ path, start }) => [path, start]));
  for (const [path, start] of wanted) {
    const included = files.length <= MAX_FILES && !/^\/|\$/.test(path) ? readable(neighbours.textOf(path)) : undefined;
    if (!included) continue;
    files.push({ ...included, assignments: included.assignments.map((each) => ({ ...each, start })) });
    for (const next of included.includes) if (!wanted.has(next.path)) wanted.set(next.path, start);
  }
  return {
    ...own,
    assignments: files.flatMap(({ assignments }) => assignments),
    rules: files.flatMap(({ rules }) => rules),
    defines: files.flatMap(({ defines }) => defines),
  };
}

function readable(text: string | undefined): Makefile | undefined {
  try {
    return text === undefined ? undefined : parseMakefile(text, linesOf(text));
  } catch (error) {
    if (error instanceof ParseError || error instanceof TemplateError) return undefined;
    throw error;
  }
}
