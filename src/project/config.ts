/** `shmod.config.json`. It is data only: it cannot name a plugin, so checking out a repository runs none of its code. */
import { dirname, join, relative } from "node:path";
import { BUILT_IN } from "../../transforms/index.js";
import type { Dialect } from "../analysis/flow/dialect.js";
import { cached } from "../collections.js";
import { exists, readBytes } from "../files/disk.js";
import { causeOf } from "../files/errors.js";
import { typedRules, type Rules } from "../files/ignores.js";
import { Lines } from "../syntax/index.js";
import { oneOf, suggestion, UsageError } from "./usage-error.js";

export interface Config {
  /** Where it lies. */
  folder?: string;
  transforms?: string[] | undefined;
  exclude?: Rules | undefined;
  include?: Rules | undefined;
  embedded?: boolean | undefined;
  shell?: Dialect | undefined;
  lists?: string[] | undefined;
  singles?: string[] | undefined;
}

export const SHELLS = ["sh", "bash"] as const;
const KEYS = ["transforms", "exclude", "include", "embedded", "shell", "lists", "singles"];

function readJson(path: string, shown: string): unknown {
  let text = "";
  try {
    const bytes = readBytes(path);
    if (bytes.includes(0)) throw new Error("it is UTF-16 or binary; save it as UTF-8");
    text = bytes.toString("utf8").replace(/^\uFEFF/, "");
    return JSON.parse(text);
  } catch (error) {
    const offset = /at position (\d+)/.exec(causeOf(error))?.[1];
    const place = offset ? new Lines(text).positionAt(Number(offset)) : undefined;
    throw new UsageError(
      `${shown}${place ? `:${place.line}:${place.column}` : ""}: cannot read: ${causeOf(error).replace(/ at position.*/, "")}`,
    );
  }
}

function readConfig(path: string): Config {
  const shown = relative(".", path);
  const fail = (problem: string): never => {
    throw new UsageError(`${shown}: ${problem}`);
  };
  const data = readJson(path, shown);
  if (typeof data !== "object" || data === null || Array.isArray(data)) fail("must hold a JSON object");
  const values = data as Record<string, unknown>;
  for (const key of Object.keys(values))
    if (!KEYS.includes(key))
      fail(`unknown key "${key}"${suggestion(key, KEYS) || `; the keys are ${KEYS.join(", ")}`}`);
  const strings = (key: string): string[] | undefined => {
    const value = values[key];
    return value === undefined || (Array.isArray(value) && value.every((each) => typeof each === "string"))
      ? value
      : fail(`"${key}" must be an array of strings`);
  };
  const [transforms, exclude, include, lists, singles] = [
    strings("transforms"),
    strings("exclude"),
    strings("include"),
    strings("lists"),
    strings("singles"),
  ];
  const names = ["default", ...BUILT_IN.map(({ name }) => name)];
  for (const name of transforms ?? []) {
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
    folder: dirname(path),
    transforms,
    embedded: embedded === true,
    lists,
    singles,
    exclude: exclude && typedRules(dirname(path), exclude),
    include: include && typedRules(dirname(path), include),
    shell: oneOf(`${shown}: "shell"`, values.shell, SHELLS),
  };
}

export class Configs {
  private readonly byFolder = new Map<string, Config>();

  /** The nearest config in an absolute folder or above it. Configs are not merged. */
  at(folder: string): Config {
    return cached(this.byFolder, folder, () => {
      const path = join(folder, "shmod.config.json");
      return exists(path) ? readConfig(path) : dirname(folder) === folder ? {} : this.at(dirname(folder));
    });
  }
}
