/** Parsing alone, beside the other parsers on npm. They are installed into the cache, not into the project. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse, print } from "../dist/index.js";
import { CACHE, printTable } from "./debian.js";
import { takeTurns } from "./measure.js";

const PEERS = ["unbash@6.0.6", "tree-sitter-bash@0.25.1", "web-tree-sitter@0.27.2"];

async function loadPeers() {
  const folder = join(CACHE, "parsers");
  const entry = join(folder, "peers.mjs");
  if (!existsSync(entry)) {
    mkdirSync(folder, { recursive: true });
    execFileSync("npm", ["install", "--silent", "--ignore-scripts", "--prefix", folder, ...PEERS]);
    writeFileSync(
      entry,
      'export { parse as unbash } from "unbash";\nexport { Language, Parser } from "web-tree-sitter";\n',
    );
  }
  const { unbash, Language, Parser } = await import(pathToFileURL(entry));
  await Parser.init();
  const treeSitter = new Parser();
  treeSitter.setLanguage(await Language.load(join(folder, "node_modules/tree-sitter-bash/tree-sitter-bash.wasm")));
  return { unbash, treeSitter };
}

export async function compareParsers(paths) {
  const { unbash, treeSitter } = await loadPeers();
  const sources = paths
    .map((path) => readFileSync(path, "utf8"))
    .filter((source) => {
      try {
        return parse(source);
      } catch {
        return false;
      }
    });
  const parsers = {
    "tree-sitter-bash (WASM)": (source) => treeSitter.parse(source).delete(),
    shmod: parse,
    "shmod, then `print`, which makes every leaf": (source) => print(parse(source)),
    unbash,
  };
  const readers = Object.values(parsers);
  const times = takeTurns(readers, 9, (read) => {
    const start = performance.now();
    for (const source of sources) read(source);
    return performance.now() - start;
  });
  printTable(`Parsing ${sources.length} scripts in one process`, [
    ["Parser", "Time", "Speed against tree-sitter"],
    ...Object.keys(parsers).map((name, index) => [
      name,
      `${times[index].toFixed(0)} ms`,
      `${(times[0] / times[index]).toFixed(1)}×`,
    ]),
  ]);
}
