/**
 * Bundles the library, and the command with V8's compiled code beside it. Compiling is otherwise most of the time
 * of a small run.
 */
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

const shared = { bundle: true, platform: "node", target: "node20", packages: "external", logLevel: "warning" };

rmSync("dist", { recursive: true, force: true });
await build({
  ...shared,
  entryPoints: ["src/index.ts", "src/testing.ts"],
  outdir: "dist",
  format: "esm",
  splitting: true,
});
await build({
  ...shared,
  entryPoints: { cli: "src/command.ts" },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  // ASCII only, without comments, so that it is quick to read.
  minifyWhitespace: true,
  // bin/load.js supplies these two, which cached code cannot do for itself.
  define: { "import.meta.url": "bundleUrl" },
  plugins: [
    {
      name: "import-through-loader",
      setup(bundler) {
        bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
          contents: readFileSync(path, "utf8").replaceAll("await import(", "await importModule("),
          loader: "ts",
        }));
      },
    },
  ],
});

// V8 compiles a function when it first runs, so the cache is taken after a typical run.
const warmUp = `const { main, saveCache } = require("./bin/load.js"); main(["examples/backup.sh", "examples/deploy.sh"]).then(saveCache);`;
execFileSync(process.execPath, ["--input-type=commonjs", "-e", warmUp], { stdio: "ignore" });
