/** Importing a plugin from a folder where shmod is not installed, or from TypeScript source. */
import Module, { createRequire, register } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { codeOf } from "../files/errors.js";

type ResolveFilename = (name: string, ...rest: unknown[]) => string;

const OWN_ENTRIES: Record<string, string> = {
  shmod: new URL("./index.js", import.meta.url).href,
  "shmod/testing": new URL("./testing.js", import.meta.url).href,
};

/** Node's hooks run on a thread of their own, and so are given as source. */
function registerHook(source: string): void {
  register(`data:text/javascript,${encodeURIComponent(source)}`);
}

let isResolvable = false;

/** Where a plugin finds no shmod of its own, it gets the one that is running, through `import` or `require`. */
function makeOwnPackageResolvable(): void {
  if (isResolvable) return;
  isResolvable = true;
  registerHook(`const own = new Map(Object.entries(${JSON.stringify(OWN_ENTRIES)}));
    export const resolve = (name, context, next) => next(name, context).catch((error) => {
      if (!own.has(name)) throw error;
      return next(own.get(name), context);
    });`);
  // Before Node 22.15, `require` has no public hook.
  const commonJs = Module as unknown as { _resolveFilename: ResolveFilename };
  const resolveFilename = commonJs._resolveFilename.bind(Module);
  commonJs._resolveFilename = (name, ...rest) => {
    try {
      return resolveFilename(name, ...rest);
    } catch (error) {
      if (!Object.hasOwn(OWN_ENTRIES, name)) throw error;
      return fileURLToPath(OWN_ENTRIES[name] as string);
    }
  };
}

/** Has the plugin's own `typescript` package compile it, where Node cannot. Returns whether there is one. */
function compileTypeScript(plugin: string): boolean {
  let compiler: string;
  try {
    compiler = createRequire(plugin).resolve("typescript");
  } catch (error) {
    if (codeOf(error) === "MODULE_NOT_FOUND") return false;
    throw error;
  }
  registerHook(`import { readFileSync } from "node:fs";
    import ts from ${JSON.stringify(pathToFileURL(compiler).href)};
    const isTypeScript = (url) => /^file:.*\\.m?ts$/.test(url ?? "");
    export const resolve = (name, context, next) => next(name, context).catch((error) => {
      if (!isTypeScript(context.parentURL) || !/^\\..*\\.m?js$/.test(name)) throw error;
      return next(name.replace(/js$/, "ts"), context);
    });
    export function load(url, context, next) {
      if (!isTypeScript(url)) return next(url, context);
      const compilerOptions = { module: "esnext", target: "es2022" };
      const { outputText } = ts.transpileModule(readFileSync(new URL(url), "utf8"), { compilerOptions });
      return { format: "module", source: outputText, shortCircuit: true };
    }`);
  return true;
}

export async function importPlugin(path: string): Promise<unknown> {
  makeOwnPackageResolvable();
  const stripsTypes = Boolean((process.features as { typescript?: unknown }).typescript);
  if (/\.[cm]?ts$/.test(path) && !stripsTypes && (path.endsWith(".cts") || !compileTypeScript(resolve(path))))
    throw new Error(
      `Node ${process.versions.node} cannot load TypeScript. Install typescript in ${dirname(resolve(path))} or above and write the plugin as an ES module, compile it to JavaScript, or use Node 22.18 or later`,
    );
  return (await import(pathToFileURL(path).href)) as unknown;
}
