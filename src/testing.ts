/** Fixtures for transforms: `<case>.input.sh` beside `<case>.output.sh`. Works with any test runner. */
import { deepStrictEqual, ok } from "node:assert";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { rewrite, type RewriteOptions } from "./index.js";

export interface Fixture {
  name: string;
  inputPath: string;
  outputPath: string;
  /** Throws unless the input rewrites to the output, and the output to itself. */
  check(): void;
}

/** The fixtures in a folder; `options` are those of `rewrite`. Throws if there are none. */
export function fixtures(folder: string | URL, options: RewriteOptions): Fixture[] {
  const root = typeof folder === "string" ? folder : fileURLToPath(folder);
  const names = readdirSync(root)
    .filter((file) => file.endsWith(".input.sh"))
    .sort()
    .map((file) => file.slice(0, -".input.sh".length));
  ok(names.length > 0, `${root} has no *.input.sh files`);
  return names.map((name) => {
    const [inputPath, outputPath] = [join(root, `${name}.input.sh`), join(root, `${name}.output.sh`)];
    const check = (): void => {
      const { output } = rewrite(readFileSync(inputPath, "utf8"), options);
      ok(existsSync(outputPath), `${outputPath} is missing; the input rewrites to:\n${output}`);
      deepStrictEqual(output, readFileSync(outputPath, "utf8"));
      deepStrictEqual(rewrite(output, options).output, output, `a second rewrite changes ${name} again`);
    };
    return { name, inputPath, outputPath, check };
  });
}
