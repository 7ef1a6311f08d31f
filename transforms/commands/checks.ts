/** What a string must satisfy to become anything else, be that an array or a function. */
import {
  hasPlaceholder,
  print,
  type Assignment,
  type Obstacle,
  type Parameter,
  type Template,
  type TransformContext,
  type Word,
} from "../../src/api.js";
import { commandOfWord, PLACEHOLDER, refuse } from "../shared/render.js";
import type { Candidate } from "./candidates.js";
import { wordOf } from "./uses.js";

/** Returns a doubt, or refuses. */
export function checkVariable(
  { facts }: TransformContext,
  candidate: Candidate,
  exposure: Obstacle | undefined,
  byLines = false,
): Obstacle | undefined {
  const { variable, uses } = candidate;
  if (exposure && !exposure.doubt) refuse(exposure.reason, exposure.node);
  const text = uses.find(({ kind }) => kind === "text");
  if (text) refuse("used as text", text.node);
  for (const { kind, node } of uses) {
    const isParsedWhole = kind === "eval" && node.parent?.type === "DoubleQuoted";
    if (kind === "emptiness" || kind === "self" || isParsedWhole || byLines || facts.hasDefaultIfs(node)) continue;
    if (kind !== "words" || !failsUnlessSplit(candidate, node)) refuse("expanded under a changed IFS", node);
  }
  for (const assignment of variable.assignments) {
    if (assignment.elements || assignment.subscript) refuse("already an array in places", assignment);
    if (hasPlaceholder(print(assignment))) refuse(PLACEHOLDER, assignment);
    if (expandsTilde(assignment)) refuse("holds a tilde that the assignment expands; use `$HOME`", assignment);
  }
  return exposure;
}

/** `grep -a -o` as a command's name is not found unless its blanks split it, so `IFS` has a blank wherever that works. */
function failsUnlessSplit({ definitions }: Candidate, node: Parameter): boolean {
  const word = wordOf(node) as Word;
  const isToolWithOptions = ({ holes, code }: Template): boolean =>
    holes.length === 0 && /^\w+( +-[\w=-]+)*$/.test(code);
  return commandOfWord(word)?.words[0] === word && definitions.every(({ template }) => isToolWithOptions(template));
}

function expandsTilde({ value }: Assignment): boolean {
  return value.parts.some((part, index) => part.type === "Literal" && (index === 0 ? /^~|:~/ : /:~/).test(part.value));
}
