// Loads the bundled command with the compiled code that the build saved. Another version of Node ignores that.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const filename = join(__dirname, "../dist/cli.cjs");
const cache = `${filename}.cache`;
const code = `(function (module, require, bundleUrl, importModule) {${readFileSync(filename, "latin1")}\n})`;
const script = new Script(code, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
const bundle = {};
script.runInThisContext()(bundle, require, pathToFileURL(filename).href, (name) => import(name));

module.exports = { ...bundle.exports, saveCache: () => writeFileSync(cache, script.createCachedData()) };
