/** An entry of `lists` or `singles` with a slip in it declares nothing, and its author would not otherwise find out. */
import { dirname, relative, resolve } from "node:path";
import { declaredHints } from "../analysis/values/names.js";
import { orNothing } from "../files/errors.js";
import { within } from "../files/paths.js";
import type { Config } from "./config.js";
import { projectRootOf } from "./inventory.js";
import type { Kind } from "./kinds.js";
import { pathsOfKind } from "./libraries.js";
import type { Problem } from "./outcome.js";
import { suggestion } from "./usage-error.js";
import type { Workspace } from "./workspace.js";

/** `$name`, `${name`, `${#name`, `${!name`, `name=` and `name+=`. It goes by the text, so that nothing is parsed. */
const VARIABLE = /\$(?:\{[#!]?)?(\w+)|\b(\w+)\+?=/g;

/** For a run that searched `folders`, which are absolute. */
export function unusedNames(
  found: ReadonlyMap<string, Kind>,
  folders: readonly string[],
  workspace: Workspace,
): Problem[] {
  if (folders.length === 0) return [];
  const scripts = pathsOfKind(found, "script");
  const whole = new Set<Config>();
  for (const folder of new Set(scripts.map(dirname))) {
    const config = workspace.configIfValid(resolve(folder));
    if (whole.has(config) || !(config.lists ?? config.singles)) continue;
    const scope = config.folder ?? projectRootOf(resolve(folder), workspace) ?? process.cwd();
    if (folders.some((searched) => within(searched, scope) !== undefined)) whole.add(config);
  }
  return [...whole].flatMap((config) =>
    warningsFor(config, [...scripts, ...pathsOfKind(found, "host", "unmarked")], workspace),
  );
}

function warningsFor(config: Config, paths: readonly string[], { loader }: Workspace): Problem[] {
  let unused = (["lists", "singles"] as const).flatMap((key) =>
    (config[key] ?? []).map((name) => ({ key, name, matches: declaredHints({ lists: [name] }) })),
  );
  const seen = new Set<string>();
  for (const path of paths) {
    if (unused.length === 0) break;
    for (const [, expanded, assigned] of orNothing(() => loader.read(path).text)?.matchAll(VARIABLE) ?? []) {
      const name = expanded ?? assigned ?? "";
      if (!seen.has(name)) unused = unused.filter(({ matches }) => !matches(name));
      seen.add(name);
    }
  }
  return unused.map(({ key, name }) => {
    const likely = [...seen].find((each) => each.toLowerCase() === name.toLowerCase());
    const advice = likely ? `; did you mean ${likely}?` : suggestion(name, [...seen]);
    return { path: relative(".", config.path ?? ""), message: `"${name}" in "${key}" matches no variable${advice}` };
  });
}
