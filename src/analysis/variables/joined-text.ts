/** The literal text that an expansion is joined to in its word. */
import { flatParts, isText, type Expansion, type Word, type WordPart } from "../../syntax/index.js";
/** Past this, looking at the neighbours of each part would be quadratic. */
export const MAX_PARTS = 100;

/** `$x/name` or `$x.txt`; `dir/$x`; `--name=$x` or `-p$x`; `a_${x}_b`; or text on one side only. */
export type JoinedTo = "path after" | "path before" | "option" | "both sides" | "text" | undefined;

export function isPath(joinedTo: JoinedTo): boolean {
  return joinedTo === "path after" || joinedTo === "path before";
}

export function whatIsJoinedTo(node: Expansion, word: Word): JoinedTo {
  if (word.parts.length >= MAX_PARTS) return "text";
  const parts = flatParts(word);
  if (parts.length === 1) return undefined;
  const index = parts.length < MAX_PARTS ? parts.indexOf(node) : -1;
  if (index < 0) return "text";
  // Only the blank-separated piece counts, since the word may be a string that is split later.
  let before = "";
  for (let at = index - 1; at >= 0 && before.length < 200; at--) {
    const text = outlineOf(parts[at] as WordPart);
    let from = text.length;
    while (from > 0 && !isBlank(text, from - 1)) from--;
    before = text.slice(from) + before;
    if (from > 0) break;
  }
  before = before.slice(-200);
  let after = "";
  for (let at = index + 1; at < parts.length; at++) {
    const text = outlineOf(parts[at] as WordPart);
    let to = 0;
    while (to < text.length && !isBlank(text, to)) to++;
    after += text.slice(0, to);
    if (to < text.length) break;
  }
  if (before === "" && after === "") return undefined;
  if (/^[^\0]*\/|^\.[\w\0]/.test(after)) return "path after";
  if (/\/[^\0]*$|\0\.$/.test(before)) return "path before";
  if (/^-{0,2}[\w.-]+=|^-[A-Za-z]$/.test(before)) return "option";
  if (/[^\0]$/.test(before) && /^[^\0]/.test(after)) return "both sides";
  return /[^\0]/.test(before + after) ? "text" : undefined;
}

function outlineOf(part: WordPart): string {
  return isText(part) ? part.value : "\0";
}

function isBlank(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code === 32 || (code >= 9 && code <= 13);
}
