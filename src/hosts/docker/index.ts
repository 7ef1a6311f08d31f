/** The shell in a Dockerfile: each `RUN` in shell form. */
import { cached } from "../../collections.js";
import type { EmbeddedScript, HostContent } from "../../engine/embedded/script.js";
import { Passage } from "../../engine/embedded/passage.js";
import { ON_ONE_LINE, preludeOf, variablesFor } from "../prelude.js";
import { Skipped } from "../skipped.js";
import { namesIn, textAround, wildcardPattern } from "../text.js";
import { isWindowsImage, windowsDoubt } from "../windows.js";
import { instructionsOf, type Instruction } from "./instructions.js";
import { joinedLines, scriptOfRun, wordsOfJson } from "./run.js";
import { POSIX_SHELL, shellNamed, Stage, type Image } from "./stage.js";

const VARIABLE = /\$\{[^}]*\}|\$\w+/;
const WINDOWS_FOLDER = /^["']?[A-Za-z]:[\\/]/;
/** A `FROM` with a variable is compared with this many stages before it. */
const MAX_BASES = 32;

interface Run {
  script: EmbeddedScript;
  start: number;
  /** Set if the shell is the image's own, which on Windows is cmd or PowerShell. */
  image: Image | undefined;
}

export function readDockerfile(text: string): HostContent {
  const { instructions, escape } = instructionsOf(text);
  const globals = new Stage(escape, { isNamedWindows: false, scripts: [] });
  const named = new Map<string, Stage>();
  const runs: Run[] = [];
  let stage = globals;
  for (const instruction of instructions) {
    const { keyword, start, settings } = instruction;
    const operands = (): string => joinedLines(instruction.raw, escape).text.replace(/^\S+\s*/, "");
    if (keyword === "FROM") stage = stageFrom(operands(), escape, globals, named);
    else if (keyword === "SHELL") stage.shell = shellNamed(wordsOfJson(operands()) ?? []);
    else if (keyword === "WORKDIR") stage.image.isNamedWindows ||= WINDOWS_FOLDER.test(operands());
    else if (keyword === "ENV") stage.setEnvironment(settings, start);
    else if (keyword === "ARG") for (const { name, value } of settings) stage.setArgument(name, value, start);
    else if (keyword === "RUN") runs.push(...runOf(instruction, stage, escape));
  }
  const skipped = new Skipped("`RUN` instruction");
  const doubts = new Map<Image, string>();
  const scripts = runs.flatMap(({ script, start, image }) => {
    const doubt = image && cached(doubts, image, () => windowsDoubt(image.scripts, image.isNamedWindows) ?? "");
    if (doubt) skipped.add(start, doubt);
    return doubt ? [] : script;
  });
  const passages = scripts.flatMap(({ parts }) => parts.filter((part) => part instanceof Passage));
  return { scripts, passages, outline: textAround(text, passages), notes: skipped.notes() };
}

function stageFrom(operands: string, escape: string, globals: Stage, named: Map<string, Stage>): Stage {
  const [from = "", , name] = operands.split(/\s+/).filter((word) => !word.startsWith("--"));
  const defaults = namesIn(operands).flatMap((each) => globals.find(each)?.values ?? []);
  const bases = basesOf(from.toLowerCase(), defaults, named);
  const isNamedWindows = [operands.replace(/\sas\s.*/i, ""), ...defaults].some(isWindowsImage);
  const isCertain = !VARIABLE.test(from);
  const image = (isCertain && bases[0]?.image) || {
    isNamedWindows: isNamedWindows || bases.some((base) => base.image.isNamedWindows),
    scripts: [],
  };
  const stage = new Stage(escape, image, globals);
  stage.inherit(bases, isCertain);
  if (name) named.set(name.toLowerCase(), stage);
  return stage;
}

/** `base-$ARCH` may be any stage whose name fits, and so may `$BASE` unless its default is an outside image. */
function basesOf(from: string, defaults: readonly string[], named: ReadonlyMap<string, Stage>): Stage[] {
  const pieces = from.replace(/["']/g, "").split(VARIABLE);
  if (pieces.length === 1) return [named.get(pieces.join("")) ?? []].flat();
  const namesImage = (word: string): boolean => /^"[^$"]+"$/.test(word) && !named.has(word.slice(1, -1).toLowerCase());
  if (pieces.join("") === "" && defaults.length > 0 && defaults.every(namesImage)) return [];
  const pattern = wildcardPattern(pieces);
  return [...named].slice(-MAX_BASES).flatMap(([name, stage]) => (pattern.test(name) ? stage : []));
}

function runOf({ raw, start }: Instruction, stage: Stage, escape: string): Run[] {
  const { passage, isHeredoc } = scriptOfRun(raw, start, escape) ?? {};
  if (!passage) return [];
  const shebang = isHeredoc ? /^#!(.*)/.exec(passage.text)?.[1] : undefined;
  const shell = shebang === undefined ? stage.shell : shellNamed(shebang.trim().split(/\s+/));
  const { dialect, options } = shell ?? POSIX_SHELL;
  if (!dialect) return [];
  const image = shell ? undefined : stage.image;
  image?.scripts.push(passage.text);
  const variables = variablesFor([passage], stage.find).sort((first, second) => first.origin - second.origin);
  const parts = [...preludeOf(variables, options), ...(isHeredoc ? [] : [ON_ONE_LINE]), passage];
  return [{ script: { parts, dialect }, start, image }];
}
