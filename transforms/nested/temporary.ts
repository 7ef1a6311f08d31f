/** Names that `mktemp` made up. Inside quotes they are as good as safe, so `printf %q` would gain next to nothing. */
import { flatParts, type Facts, type Word, type WordPart } from "../../src/api.js";
import { keyOf, startOf } from "../shared/words.js";
import { programNamed } from "./launchers.js";

const MAX_DEPTH = 4;

/**
 * Whether a part holds only plain text, numbers and temporary names, whatever the script is given. One that is
 * to stand `bare` must have no blank either, so its folder cannot come from `TMPDIR`.
 */
export function isMadeUp(facts: Facts, part: WordPart, bare = false, depth = 0): boolean {
  const isAllMadeUp = (word: Word): boolean => flatParts(word).every((each) => isMadeUp(facts, each, bare, depth + 1));
  if ("value" in part) return /^[\w ./:=+,@%-]*$/.test(part.value) && !(bare && part.value.includes(" "));
  if (depth > MAX_DEPTH) return false;
  if (part.type === "Substitution") {
    const [command, second] = part.body?.statements ?? [];
    if (command?.type !== "SimpleCommand" || !command.words[0] || second) return false;
    return (
      /^(mktemp|tempfile)$/i.test(programNamed(facts, command.words[0]) ?? keyOf(command.words[0]).slice(1)) &&
      (!bare || startOf(command.words.at(-1)).startsWith("/")) &&
      command.words.slice(1).every(isAllMadeUp)
    );
  }
  if (part.type !== "Parameter" || part.prefix || part.subscript) return part.type === "Arithmetic";
  if (
    !facts.valueOf(part).mayBe("non-numeric") ||
    (depth > 0 && !bare && part.name === "TMPDIR" && !facts.assignmentOf(part))
  )
    return true;
  const assignment = part.operator ? undefined : facts.assignmentOf(part);
  return assignment !== undefined && !assignment.append && !assignment.elements && isAllMadeUp(assignment.value);
}
