/** `shmod.config.json`. It is data only: it cannot name a plugin, so checking out a repository runs none of its code. */
import { dirname, join, relative, resolve } from "node:path";
import { BUILT_IN } from "../../transforms/index.js";
import type { Dialect } from "../analysis/flow/dialect.js";
import { cached } from "../collections.js";
import { exists } from "../files/disk.js";
import { typedRules, type Rules } from "../files/ignores.js";
import { within } from "../files/paths.js";
import { JsonFile } from "./json-file.js";
import { oneOf, suggestion } from "./usage-error.js";

export interface Config {
  /** Absolute. */
  path?: string;
  /** Where it lies, unless `--config` named it. */
  folder?: string;
  transforms?: string[] | undefined;
  disable?: string[] | undefined;
  exclude?: Rules | undefined;
  include?: Rules | undefined;
  embedded?: boolean | undefined;
  shell?: Dialect | undefined;
  lists?: string[] | undefined;
  singles?: string[] | undefined;
}

/** What `--config` names, in absolute paths, since the server changes its working folder. */
export interface GivenConfig {
  path: string;
  /** The folder that its patterns start from. */
  base: string;
}

/** A config from elsewhere, as one that projects share, speaks of the working folder. */
export function givenConfig(name: string): GivenConfig {
  const path = resolve(name);
  return { path, base: within(dirname(path), process.cwd()) === undefined ? process.cwd() : dirname(path) };
}

export const CONFIG_NAME = "shmod.config.json";
export const SHELLS = ["sh", "bash"] as const;
export const KEYS = ["transforms", "disable", "exclude", "include", "embedded", "shell", "lists", "singles"];

function readConfig(path: string, patternBase: string): Config {
  const file = new JsonFile(path);
  const fail = (problem: string): never => file.fail(problem);
  const values = file.object({ allowsComments: true });
  for (const key of Object.keys(values))
    if (key !== "$schema" && !KEYS.includes(key))
      fail(`unknown key "${key}"${suggestion(key, KEYS) || `; the keys are ${KEYS.join(", ")}`}`);
  const strings = (key: string): string[] | undefined => {
    const value = values[key];
    return value === undefined || (Array.isArray(value) && value.every((each) => typeof each === "string"))
      ? value
      : fail(`"${key}" must be an array of strings`);
  };
  const [transforms, disable, exclude, include, lists, singles] = [
    strings("transforms"),
    strings("disable"),
    strings("exclude"),
    strings("include"),
    strings("lists"),
    strings("singles"),
  ];
  const names = ["default", ...BUILT_IN.map(({ name }) => name)];
  if (disable?.includes("default"))
    fail(`"disable" takes single transforms; to run only a few, list them in "transforms"`);
  for (const name of [...(transforms ?? []), ...(disable ?? [])]) {
    if (!names.includes(name))
      fail(
        /[/.]/.test(name)
          ? `"${name}" is a path, and a config file never loads code; pass plugins with --transform`
          : `unknown transform "${name}"${suggestion(name, names)}`,
      );
  }
  for (const name of [...(lists ?? []), ...(singles ?? [])])
    if (!/^[\w*]+$/.test(name)) fail(`"${name}" is not a variable name`);
  const both = lists?.find((name) => singles?.includes(name));
  if (both) fail(`"${both}" is in both "lists" and "singles"`);
  const { embedded } = values;
  if (embedded !== undefined && typeof embedded !== "boolean") fail(`"embedded" must be true or false`);
  return {
    path,
    transforms,
    disable,
    embedded: embedded === true,
    lists,
    singles,
    exclude: exclude && typedRules(patternBase, exclude),
    include: include && typedRules(patternBase, include),
    shell: oneOf(`${relative(".", path)}: "shell"`, values.shell, SHELLS),
  };
}

export class Configs {
  private readonly byFolder = new Map<string, Config>();
  private given: Config | undefined = undefined;

  constructor(private readonly named: GivenConfig | undefined) {}

  /** The named config, or else the nearest in an absolute folder or above it. Configs are not merged. */
  at(folder: string): Config {
    if (this.named) return (this.given ??= readConfig(this.named.path, this.named.base));
    return cached(this.byFolder, folder, () => {
      const path = join(folder, CONFIG_NAME);
      if (exists(path)) return { ...readConfig(path, folder), folder };
      return dirname(folder) === folder ? {} : this.at(dirname(folder));
    });
  }
}
