/** From the names and paths of `--transform` to transforms. */
import { existsSync } from "node:fs";
import { BUILT_IN, builtInsNamed, inRunOrder } from "../../transforms/index.js";
import { defineTransform, type Transform } from "../engine/transform.js";
import { causeOf } from "../files/errors.js";
import { importPlugin } from "./plugin-loader.js";
import { suggestion, UsageError } from "../project/usage-error.js";

function requireBuiltIns(name: string): readonly Transform[] {
  const found = builtInsNamed(name);
  if (found.length > 0) return found;
  throw new UsageError(
    `unknown transform "${name}"${
      suggestion(
        name,
        BUILT_IN.map((each) => each.name),
      ) || "; see shmod --list"
    }`,
  );
}

async function loadPlugin(path: string): Promise<Transform> {
  if (!existsSync(path)) throw new UsageError(`plugin ${path}: no such file`);
  try {
    const module = (await importPlugin(path)) as { default?: Transform };
    if (!module.default) throw new Error("its default export must be defineTransform({ name, run })");
    return defineTransform(module.default);
  } catch (error) {
    throw new UsageError(`plugin ${path}: ${causeOf(error)}`);
  }
}

export async function loadTransforms(names: readonly string[]): Promise<Transform[]> {
  const transforms: Transform[] = [];
  for (const name of names) {
    if (!/[/\\]|\.[cm]?[jt]s$/.test(name)) {
      transforms.push(...requireBuiltIns(name));
      continue;
    }
    const plugin = await loadPlugin(name);
    if ([...BUILT_IN, ...transforms].some((each) => each.name === plugin.name && each !== plugin))
      throw new UsageError(`plugin ${name}: the name "${plugin.name}" is taken`);
    transforms.push(plugin);
  }
  return inRunOrder(transforms);
}
