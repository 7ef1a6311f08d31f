/** A Dockerfile's instructions, with offsets. */
import type * as Docker from "dockerfile-ast";
import { createRequire } from "node:module";
import { Lines, ParseError } from "../../syntax/index.js";
import { TEMPLATE_LINE, templateAt } from "../text.js";
import { forLibrary, WORD } from "./layout.js";
import { joinedLines } from "./run.js";

export interface Instruction {
  keyword: string;
  start: number;
  /** With its continuations and here-documents. */
  raw: string;
  /** For `ENV` and `ARG`. A value has its quotes. */
  settings: { name: string; value: string | undefined }[];
}

/** @throws ParseError, and TemplateError */
export function instructionsOf(text: string): { instructions: Instruction[]; escape: string } {
  // Loaded here, so that a run without Dockerfiles does not pay for it.
  const docker = createRequire(import.meta.url)("dockerfile-ast") as typeof Docker;
  const file = docker.DockerfileParser.parse(forLibrary(text));
  const [lines, escape] = [new Lines(text), file.getEscapeCharacter()];
  const instructions = file.getInstructions().map((instruction): Instruction => {
    const { start, end } = instruction.getRange();
    const from = lines.startOf(start.line) + start.character;
    const raw = text.slice(from, lines.startOf(end.line) + end.character);
    const keyword = instruction.getKeyword();
    if (!Object.hasOwn(docker.Keyword, keyword)) throw unknownInstruction(text, from, raw);
    const properties = instruction instanceof docker.PropertyInstruction ? instruction.getProperties() : [];
    const settings = properties.map((each) => ({ name: each.getName(), value: each.getUnescapedValue() ?? undefined }));
    return { keyword, start: from, raw, settings: keyword === "ARG" ? argumentsIn(raw, escape) : settings };
  });
  return { instructions, escape };
}

/** The library takes `ARG A B` for the old form of `ENV`, where it means `A=B`. */
function argumentsIn(raw: string, escape: string): Instruction["settings"] {
  const [, ...words] = joinedLines(raw, escape).text.match(WORD) ?? [];
  return words.map((word) => {
    const [, name = "", value] = /^([^=]*)(?:=(.*))?/s.exec(word) ?? [];
    return { name, value };
  });
}

function unknownInstruction(text: string, start: number, raw: string): Error {
  const mark = (TEMPLATE_LINE.exec(raw) ?? /^(%%|@)\w/.exec(raw))?.[1];
  const [word = ""] = raw.slice(0, 40).split(/\s/);
  return mark ? templateAt(text, start, mark) : new ParseError(`unknown instruction \`${word}\``, text, start);
}
