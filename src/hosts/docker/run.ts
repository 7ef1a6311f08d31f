/** The script of a `RUN` instruction. */
import { Passage } from "../../engine/embedded/passage.js";
import { escapesMatching, PositionMap, type Escape, type Escaping } from "../../syntax/escaping.js";
import { tryParse } from "../../syntax/try-parse.js";
import { lineEndOf } from "../text.js";
import { continuationPattern } from "./layout.js";

const KEYWORD_AND_FLAGS = /^\S+\s+(?:--(?:[^\s"']|"[^"]*"|'[^']*')+\s+)*/;
const ONLY_HEREDOC = /^\d*<<(-?)\s*(["']?)([^\s<"']+)\2\s*$/;

export interface RunScript {
  passage: Passage;
  /** It is the body of a lone here-document, which may have a `#!` line. */
  isHeredoc: boolean;
}

function continuationsIn(raw: string, escape: string): Escape[] {
  const pattern = new RegExp(`${continuationPattern(escape)}|\\n`, "g");
  const escapes: Escape[] = [];
  for (const { index, 0: found } of raw.matchAll(pattern)) {
    // The here-documents start, which are taken as they are.
    if (found === "\n") break;
    escapes.push({
      start: index,
      end: index + found.length,
      text: "",
      ...(found.includes("#") && { kind: "stand-in" }),
    });
  }
  return escapes;
}

/** An instruction's line without its continuations, and the here-documents after it. */
export function joinedLines(raw: string, escape: string): PositionMap {
  return new PositionMap(raw, continuationsIn(raw, escape));
}

export function wordsOfJson(text: string): string[] | undefined {
  try {
    const value: unknown = text.startsWith("[") ? JSON.parse(text) : undefined;
    return Array.isArray(value) ? value.map(String) : undefined;
  } catch {
    return undefined;
  }
}

/** `raw` is the whole instruction. Undefined for the JSON form. */
export function scriptOfRun(raw: string, head: number, escape: string): RunScript | undefined {
  const joined = joinedLines(raw, escape);
  const start = KEYWORD_AND_FLAGS.exec(joined.text)?.[0].length ?? joined.text.length;
  const command = joined.text.slice(start);
  const [line = ""] = command.split("\n", 1);
  if (line.trim() === "" || wordsOfJson(line)) return undefined;
  const lone = ONLY_HEREDOC.exec(line);
  if (lone) {
    const [from, to] = [joined.rawOffset(start + line.length, "start") + 1, raw.lastIndexOf("\n") + 1];
    const passage = Passage.of(
      raw.slice(from, to),
      head + from,
      heredocEscaping(lone[1] === "-", lone[3] ?? "", lineEndOf(raw)),
      { head },
    );
    return passage && { passage, isHeredoc: true };
  }
  if (line !== command && !endsInHeredocs(command, line)) return undefined;
  const from = joined.rawOffset(start, "start");
  const passage = Passage.of(raw.slice(from), head + from, commandEscaping(escape), { head });
  return passage && { passage, isHeredoc: false };
}

function commandEscaping(escape: string): Escaping {
  return {
    escapesIn: (raw) => continuationsIn(raw, escape),
    encode: (text) => (text.includes("\n") ? undefined : text),
  };
}

function heredocEscaping(stripsTabs: boolean, name: string, lineEnd: string): Escaping {
  return {
    escapesIn: (raw) =>
      raw.split(/\r?\n/).includes(name) ? undefined : stripsTabs ? escapesMatching(raw, /^\t+/gm, () => "") : [],
    encode: (text) => text.replace(/(?<!\r)\n/g, lineEnd).replaceAll("\n", stripsTabs ? "\n\t" : "\n"),
  };
}

/** Whether the shell agrees that all after the first line is here-documents. */
function endsInHeredocs(command: string, line: string): boolean {
  const heredocs = tryParse(command)?.heredocs;
  return heredocs?.[0]?.start === line.length + 1 && heredocs.at(-1)?.end === command.length;
}
