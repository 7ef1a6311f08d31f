/** The probes of `--observe`. They are not public, so they are bundled from the source. */
import { rmSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("../..", import.meta.url));
// It has to lie below the project, where its dependencies are.
const outfile = `${root}dist/bench-probes-${process.pid}.js`;
const contents = `export { parseFile } from "./src/analysis/flow/source-file.ts";
  export { withProbes } from "./src/trial/probes/insert.ts";
  export { ProbeLog } from "./src/trial/probes/log.ts";`;
await build({
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
  outfile,
  stdin: { resolveDir: root, contents },
});

export const { parseFile, withProbes, ProbeLog } = await import(pathToFileURL(outfile));
rmSync(outfile);
