/** What other makefiles say about a makefile's shell and variables: those that it includes, and those that include or run it. */
import { posix } from "node:path";
import { hostKindOf } from "../kind.js";
import { parsedOnce, wildcardPattern, type Neighbours } from "../text.js";
import { linesOf, parseMakefile, type Assignment, type Makefile } from "./parser.js";
import { passedOn, RUNS_MAKE } from "./passed.js";

export interface Whole extends Makefile {
  /** A makefile that was not read may set its variables. */
  isIncomplete: boolean;
}

const MAX_FILES = 16;
/** How many folders are searched for other makefiles, from a file's own upwards. */
const MAX_LEVELS = 4;
const MAIN_NAME = /^(GNUm|M|m)akefile$/;
const FRAGMENT_NAME = /\.(mk|mak|make|inc|common|rules|include)$/;
/** What a compiler writes for make holds only rules. */
const DEPENDENCIES = /\.(d|deps?|Po)\b|depend|DEPS?\b/;

const parsed = parsedOnce((text) => parseMakefile(text, linesOf(text)));

export function withRelatives(own: Makefile, neighbours: Neighbours, name: string): Whole {
  const read = (path: string): Makefile | undefined => parsed(neighbours.textOf(path));
  const relatives = relativesOf(neighbours, name).flatMap((path) => {
    const file = read(path);
    return file ? { path, file, isIncluder: file.includes.some((each) => mayName(each.path, name)) } : [];
  });
  const includers = relatives.filter(({ isIncluder }) => isIncluder);
  const callers = relatives.filter(({ isIncluder }) => !isIncluder).map(({ file }) => file);

  const files = [own, ...includers.map(({ file }) => placed(file, 0))];
  // A path starts from the folder in which make runs.
  const wanted = [{ path: name, file: own }, ...includers].flatMap(({ path, file }) =>
    file.includes.map((each) => ({ ...each, folder: posix.dirname(path), start: file === own ? each.start : 0 })),
  );
  const seen = new Set([name, ...includers.map(({ path }) => path)]);
  let isIncomplete = FRAGMENT_NAME.test(name);
  for (const { path, folder, start } of wanted) {
    const full = posix.join(folder, path);
    const namesHost = start === 0 && path.includes("$") && includers.length > 0 && mayName(path, name);
    if (seen.has(full) || namesHost) continue;
    seen.add(full);
    const included = files.length <= MAX_FILES && !/^\/|\$/.test(path) ? read(full) : undefined;
    isIncomplete ||= !included && !DEPENDENCIES.test(path);
    if (included) files.push(placed(included, start));
    for (const next of included?.includes ?? []) wanted.push({ path: next.path, folder, start });
  }
  return {
    ...own,
    assignments: [
      ...files.flatMap((file) => [...file.assignments, ...passedOn(file, file === own)]),
      ...callers.flatMap(givenBy),
    ],
    rules: files.flatMap(({ rules }) => rules),
    defines: files.flatMap(({ defines }) => defines),
    expanded: files.flatMap(({ expanded }) => expanded),
    isIncomplete,
  };
}

/** Its assignments get the place of the `include` line. Without one, the host may also run without them. */
function placed(file: Makefile, start: number): Makefile {
  const assignments = file.assignments.map((each) => ({ ...each, start, isConditional: each.isConditional || !start }));
  return { ...file, assignments };
}

/** The makefiles beside and above a file that may include it or run make. */
function relativesOf(neighbours: Neighbours, own: string): string[] {
  const mayBear = (text: string): boolean => /^\s*[-s]?include\s/m.test(text) || RUNS_MAKE.test(text);
  const paths = neighbours
    .folders()
    .slice(0, MAX_LEVELS)
    .flatMap(({ path }) =>
      neighbours.namesIn(path).flatMap((name) => (/m[a]?k/i.test(name) ? posix.join(path, name) : [])),
    );
  const isMain = (path: string): boolean => MAIN_NAME.test(posix.basename(path));
  const mentionsOwn = (path: string): boolean =>
    hostKindOf(path) === "make" && neighbours.textOf(path)?.includes(own) === true;
  const others = paths.filter((path) => !isMain(path)).slice(0, MAX_FILES * 4);
  return [...paths.filter(isMain), ...others.filter(mentionsOwn)]
    .filter((path) => path !== own && mayBear(neighbours.textOf(path) ?? ""))
    .slice(0, MAX_FILES);
}

/** Only the last part of the path is compared, since the rest is mostly a variable. */
function mayName(included: string, name: string): boolean {
  const pieces = included
    .replace(/\)+$/, "")
    .replace(/^.*\//, "")
    .split(/\*|\$[({]\w+[)}]?/);
  return pieces.join("") !== "" && wildcardPattern(pieces).test(name);
}

/** What a makefile hands to a make that it runs. The shell is not among that. */
function givenBy(caller: Makefile): Assignment[] {
  const exports = caller.expanded.flatMap(({ text }) => /^\s*export\b([^=]*)$/.exec(text)?.[1]?.trim() ?? []);
  const exportsAll =
    exports.includes("") || caller.rules.some(({ targets }) => targets.includes(".EXPORT_ALL_VARIABLES"));
  const names = new Set(exports.flatMap((each) => each.split(/\s+/)));
  const exported = placed(caller, 0).assignments.filter(
    ({ name, isExported }) => !/^\.|^SHELL$/.test(name) && (exportsAll || isExported || names.has(name)),
  );
  return [...exported, ...passedOn(caller, false)];
}
