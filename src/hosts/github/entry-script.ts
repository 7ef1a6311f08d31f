/** A Docker action hands each of its `args` to its entry script as one argument, whatever blanks the input holds. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { cached } from "../../collections.js";
import type { ArgumentFinder, Caller } from "../../engine/callers.js";
import { Lines, ParseError } from "../../syntax/index.js";
import { TemplateError } from "../errors.js";
import { A_LIST, shellQuoted } from "../prelude.js";
import { at, textAt, textsOf, YamlDocument } from "../yaml/document.js";

interface DockerAction extends Caller {
  /** The file names that its entry script may have in the repository. */
  entries: Set<string>;
}

/** How many folders above a script an action is looked for. */
const MAX_LEVELS = 3;
const MAX_BYTES = 1024 * 1024;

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

function textOf(path: string): string {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= MAX_BYTES ? readFileSync(path, "utf8") : "";
  } catch {
    return "";
  }
}

function actionIn(folder: string): DockerAction | undefined {
  const path = ["action.yml", "action.yaml"].map((name) => join(folder, name)).find(existsSync);
  const text = path ? textOf(path) : "";
  if (!path || !/\bdocker\b/i.test(text) || !text.includes("args")) return undefined;
  try {
    const runs = at(new YamlDocument(text).root, "runs");
    const words = textsOf(at(runs, "args")).map((each) =>
      each.includes("${{") ? `"$1 "${A_LIST}` : shellQuoted(each),
    );
    const dockerfile = textOf(join(folder, textAt(runs, "image") ?? "")) || textOf(join(folder, "Dockerfile"));
    const named = ["entrypoint", "pre-entrypoint", "post-entrypoint"].map((key) => textAt(runs, key) ?? "");
    const { line } = new Lines(text).positionAt(at(runs, "args")?.start ?? 0);
    return words.length > 0 ? { path, line, words, entries: entryNames(named, dockerfile) } : undefined;
  } catch (error) {
    if (error instanceof ParseError || error instanceof TemplateError) return undefined;
    throw error;
  }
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
