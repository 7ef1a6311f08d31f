/** The shell in a Dockerfile: each `RUN` in shell form. */
import type { EmbeddedScript, HostContent } from "../../engine/embedded/script.js";
import { Passage } from "../../engine/embedded/passage.js";
import { ON_ONE_LINE, preludeOf, variablesFor } from "../prelude.js";
import { looksLikeWindows, namesIn, textAround } from "../text.js";
import { instructionsOf, type Instruction } from "./instructions.js";
import { joinedLines, scriptOfRun, wordsOfJson } from "./run.js";
import { shellNamed, Stage } from "./stage.js";

/** Their default shell is cmd. */
const WINDOWS_IMAGE = /windows|nanoserver|servercore|ltsc\d/i;

export function readDockerfile(text: string): HostContent {
  const { instructions, escape } = instructionsOf(text);
  const globals = new Stage(escape);
  const named = new Map<string, Stage>();
  const scripts: EmbeddedScript[] = [];
  let stage = globals;
  for (const instruction of instructions) {
    const { keyword, start, settings } = instruction;
    const operands = (): string => joinedLines(instruction.raw, escape).text.replace(/^\S+\s*/, "");
    if (keyword === "FROM") stage = stageFrom(operands(), escape, globals, named);
    else if (keyword === "SHELL") stage.shell = shellNamed(wordsOfJson(operands()) ?? []);
    else if (keyword === "ENV") stage.setEnvironment(settings, start);
    else if (keyword === "ARG") for (const { name, value } of settings) stage.setArgument(name, value, start);
    else if (keyword === "RUN") scripts.push(...scriptOf(instruction, stage, escape));
  }
  const passages = scripts.flatMap(({ parts }) => parts.filter((part) => part instanceof Passage));
  return { scripts, passages, outline: textAround(text, passages) };
}

function stageFrom(operands: string, escape: string, globals: Stage, named: Map<string, Stage>): Stage {
  const [image = "", , name] = operands
    .toLowerCase()
    .split(/\s+/)
    .filter((word) => !word.startsWith("--"));
  const base = named.get(image);
  const stage = new Stage(escape, globals, base);
  const defaults = namesIn(operands).flatMap((each) => globals.find(each)?.values ?? []);
  if (!base && [operands.replace(/\sas\s.*/i, ""), ...defaults].some((each) => WINDOWS_IMAGE.test(each)))
    stage.shell = shellNamed(["cmd"]);
  if (name) named.set(name, stage);
  return stage;
}

function scriptOf({ raw, start }: Instruction, stage: Stage, escape: string): EmbeddedScript[] {
  const { passage, isHeredoc } = scriptOfRun(raw, start, escape) ?? {};
  if (!passage || (escape === "`" && looksLikeWindows(passage.text))) return [];
  const shebang = isHeredoc ? /^#!(.*)/.exec(passage.text)?.[1] : undefined;
  const { dialect, options } = shebang === undefined ? stage.shell : shellNamed(shebang.trim().split(/\s+/));
  if (!dialect) return [];
  const variables = variablesFor([passage], stage.find).sort((first, second) => first.origin - second.origin);
  return [{ parts: [...preludeOf(variables, options), ...(isHeredoc ? [] : [ON_ONE_LINE]), passage], dialect }];
}
