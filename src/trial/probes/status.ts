/**
 * A probe is a command substitution, and its status can show in two ways: bash puts it in `$?` at once, and every shell
 * gives it to a command that has no words. So it passes on the status that it found, unless the command has no words.
 */
import type { Editor } from "../../engine/editor.js";
import type { Site } from "../../engine/observation/sites.js";
import { findAll, flatParts, isExpansion, type Node, type SimpleCommand, type Word } from "../../syntax/index.js";
import { hasBraces, isRepeatable, isSpread } from "./words.js";

/** `wordsToCount` are those of a command that succeeds if they all vanish. */
export type Status = { wordsToCount: string | undefined };

/** Each probe looks through the whole of such a command. */
const MAX_LENGTH = 2000;
const AS_FOUND: Status = { wordsToCount: undefined };

function commandAround({ word }: Site): SimpleCommand | undefined {
  let above: Node | undefined = word.parent;
  while (above && ["Word", "Parameter", "Assignment", "Redirect"].includes(above.type)) above = above.parent;
  return above?.type === "SimpleCommand" ? above : undefined;
}

function mayVanish({ parts }: Word): boolean {
  return parts.every((part) => isExpansion(part) || (part.type === "DoubleQuoted" && part.parts.some(isSpread)));
}

/** One in `${x:-$(cmd)}` may not run. */
function alwaysSubstitutes({ words, assignments }: SimpleCommand): boolean {
  const assigned = assignments.flatMap(({ value, elements }) => elements ?? value);
  return [...words, ...assigned].some(
    (word) =>
      word.type === "Word" &&
      flatParts(word).some((part) => part.type === "Substitution" && part.opener !== "<(" && part.opener !== ">("),
  );
}

/** Undefined where no probe leaves the status alone. */
export function statusAt(edit: Editor, site: Site, isBash: boolean): Status | undefined {
  const command = commandAround(site);
  if (!command?.words.every(mayVanish)) return AS_FOUND;
  if (command.end - command.start > MAX_LENGTH) return undefined;
  // Only bash tells a probe the status of a substitution in the same command.
  if (findAll(command, "Substitution").length > 0) return isBash && alwaysSubstitutes(command) ? AS_FOUND : undefined;
  if (findAll(command, "Parameter").some(({ name }) => name === "?")) return undefined;
  if (!command.words.every((word) => isRepeatable(word) && !hasBraces(word))) return undefined;
  return { wordsToCount: command.words.map((word) => edit.textOf(word)).join(" ") };
}
