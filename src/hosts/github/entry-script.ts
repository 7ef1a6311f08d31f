/** A Docker action hands each of its `args` to its entry script as one argument, whatever blanks the input holds. */
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { hintOf } from "../../analysis/values/names.js";
import { cached } from "../../collections.js";
import type { ArgumentFinder, Caller } from "../../engine/callers.js";
import { Lines } from "../../syntax/index.js";
import { smallFileAt } from "../disk.js";
import { A_LIST, shellQuoted } from "../prelude.js";
import { ifReadable } from "../text.js";
import { at, textAt, textsOf, YamlDocument } from "../yaml/document.js";
import { Inputs } from "./contexts.js";

interface DockerAction extends Caller {
  /** The file names that its entry script may have in the repository. */
  entries: Set<string>;
}

/** How many folders above a script an action is looked for. */
const MAX_LEVELS = 3;

/** The finder keeps what it has read, so make one for a run. */
export function actionArguments(): ArgumentFinder {
  const byFolder = new Map<string, DockerAction | null>();
  return (path) => {
    let folder = path && dirname(resolve(path));
    for (let level = 0; folder && level < MAX_LEVELS; level++, folder = dirname(folder)) {
      const action = cached(byFolder, folder, () => actionIn(folder) ?? null);
      if (action?.entries.has(basename(path))) return action;
    }
    return undefined;
  };
}

function actionIn(folder: string): DockerAction | undefined {
  const path = ["action.yml", "action.yaml"].map((name) => join(folder, name)).find(existsSync);
  const text = (path && smallFileAt(path)) ?? "";
  if (!path || !/\bdocker\b/i.test(text) || !text.includes("args")) return undefined;
  const root = ifReadable(() => new YamlDocument(text).root);
  const runs = at(root, "runs");
  const words = wordsOf(textsOf(at(runs, "args")), new Inputs(root));
  const dockerfile =
    smallFileAt(join(folder, textAt(runs, "image") ?? "")) ?? smallFileAt(join(folder, "Dockerfile")) ?? "";
  const named = ["entrypoint", "pre-entrypoint", "post-entrypoint"].map((key) => textAt(runs, key) ?? "");
  const { line } = new Lines(text).positionAt(at(runs, "args")?.start ?? 0);
  return words.length > 0 ? { path, line, words, entries: entryNames(named, dockerfile) } : undefined;
}

/** One more list at the end keeps `$*` and `$@` split, whatever the inputs are called. */
function wordsOf(args: readonly string[], inputs: Inputs): string[] {
  const words = args.map((arg) => {
    if (!arg.includes("${{")) return shellQuoted(arg);
    const reference = /^\$\{\{\s*(inputs\.[\w-]+)\s*\}\}$/.exec(arg)?.[1]?.toLowerCase() ?? "";
    const name = reference.replace(/\W/g, "_");
    const isPath = hintOf(name) === "path" && !inputs.at(reference)?.texts.some((text) => /[\s*?]/.test(text));
    return isPath ? `"$${name}"` : `"$1 "${A_LIST}`;
  });
  return args.some((arg) => arg.includes("${{")) ? [...words, A_LIST] : words;
}

/** Too many names only make the analysis more careful, so the Dockerfile is read roughly. */
function entryNames(named: string[], dockerfile: string): Set<string> {
  const namesIn = (text: string): string[] => (text.match(/[\w./-]+/g) ?? []).map((word) => basename(word));
  const lines = dockerfile.replace(/\\\r?\n/g, " ").split("\n");
  const entries = new Set([...named, ...lines.filter((line) => /^\s*ENTRYPOINT\s/i.test(line))].flatMap(namesIn));
  for (const names of lines.filter((line) => /^\s*(COPY|ADD)\s/i.test(line)).map(namesIn))
    if (entries.has(names.at(-1) ?? "")) for (const name of names) entries.add(name);
  return entries.size > 0 ? entries : new Set(["entrypoint.sh"]);
}
