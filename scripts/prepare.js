/** Builds shmod for an installer that starts from a bare clone: `npm install --global git+URL`, or pre-commit. */
import { execSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

/** Both installers leave out the development dependencies, and pass their own settings down. */
function installBuildTools() {
  if (["esbuild", "typescript"].every((name) => existsSync(join("node_modules", name)))) return;
  const here = "--global=false --location=project --prefix=. --include=dev";
  execSync(`npm install ${here} --ignore-scripts --no-save --no-audit --no-fund`, { stdio: ["ignore", 2, 2] });
}

/**
 * To prepare a git dependency, npm runs `npm install` in a temporary clone. That inherits `--global`, and so puts a link
 * to the clone where the package is about to be unpacked. The link would dangle once the clone is gone.
 */
function undoLinkToClone() {
  const { npm_config_global_prefix: prefix, npm_package_resolved: resolved, _PACOTE_NO_PREPARE_: inner } = process.env;
  if (!prefix || inner || !/git-clone[^/\\]*$/.test(resolved ?? "")) return;
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "shmod");
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync(".")) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

installBuildTools();
execSync("npm run build", { stdio: ["ignore", 2, 2] });
undoLinkToClone();
