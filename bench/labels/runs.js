/** What the values at unquoted expansions were, in runs of Debian's programs. Each is observed once, into the cache. */
import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "../debian.js";
import { baseline, difference, installed, transcript } from "../harness.js";
import { PROGRAMS } from "../programs/index.js";
import { PRELUDE } from "../sandbox.js";
import { rowsOf } from "./halves.js";

/** Each label has the index of its line as `first`, its `offset` there, and the probe's `shapes` and `differences`. */
function labelsIn(path, text, sightings) {
  return [...sightings]
    .filter(([, { shapes }]) => shapes.length > 0)
    .map(([start, { shapes, differences }]) => {
      const lines = text.slice(0, start).split("\n");
      const first = lines.length - 1;
      return { kind: "run", path, first, last: first, offset: lines.at(-1).length, shapes, differences };
    });
}

async function watch(name, folder) {
  const { parseFile, withProbes, ProbeLog } = await import("./probes.js");
  const installation = installed(name, PROGRAMS[name]);
  const expected = transcript(PROGRAMS[name], installation);
  const textOf = (path) => readFileSync(join(installation.root, path), "latin1");
  const log = ProbeLog.create();
  const insertProbes = (root, paths) => {
    for (const path of paths) {
      try {
        writeFileSync(join(root, path), withProbes(parseFile(path, textOf(path), true, {}), log), "latin1");
      } catch (error) {
        if (error.name !== "ParseError") throw error;
      }
    }
  };
  const disturbance = difference(expected, transcript(PROGRAMS[name], installation, insertProbes, [log.folder]));
  if (disturbance) {
    baseline(name, PROGRAMS[name], installation);
    console.error(`${name} runs repeatably, but otherwise with probes: ${disturbance}`);
  }
  const labels = [...log.read()].flatMap(([path, sightings]) => labelsIn(path, textOf(path), sightings));
  log.remove();
  const { root, paths } = installation;
  for (const path of paths) cpSync(join(root, path), join(folder, path));
  return { paths, labels, expected };
}

/** A change of a program's work calls for a new observation. */
function cacheOf(name) {
  const { work, masks = [] } = PROGRAMS[name];
  const version = createHash("sha256")
    .update([PRELUDE, work, ...masks].join("\n"))
    .digest("hex")
    .slice(0, 8);
  const home = join(CACHE, "runs", `${name}-${version}`);
  return { folder: join(home, "tree"), saved: join(home, "labels.json") };
}

export const programsOf = (half) => rowsOf(`${half}-programs`);
export const isObserved = (name) => existsSync(cacheOf(name).saved);

export async function observe(name) {
  const { folder, saved } = cacheOf(name);
  writeFileSync(saved, JSON.stringify(await watch(name, folder)));
}

/** A program's labelled tree, and the `expected` transcript. */
export function observedTree(name) {
  const { folder, saved } = cacheOf(name);
  return { project: name, folder, ...JSON.parse(readFileSync(saved, "utf8")) };
}

export function observedTrees(half) {
  const missing = programsOf(half).filter((name) => !isObserved(name));
  if (missing.length > 0)
    console.log(`${half}: ${missing.length} programs are left out until --observe has watched them`);
  return programsOf(half).filter(isObserved).map(observedTree);
}
