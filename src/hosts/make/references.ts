/** What make expands: `$(NAME)`, `${NAME}`, `$@` and function calls. */
import type { Span } from "../../syntax/escaping.js";

/** The end of the reference whose `$` is at an offset. Make counts only brackets of the opening kind. */
export function referenceEnd(text: string, dollar: number, limit = text.length): number | undefined {
  const open = text.charAt(dollar + 1);
  if (open !== "(" && open !== "{") return Math.min(dollar + 2, limit);
  const close = open === "(" ? ")" : "}";
  for (let at = dollar + 2, depth = 1; at < limit; at++) {
    if (text[at] === open) depth++;
    else if (text[at] === close && --depth === 0) return at + 1;
  }
  return undefined;
}

/** The offset of the first of some characters that is outside references and not escaped, or -1. */
export function indexOutsideReferences(text: string, characters: string, from = 0): number {
  for (let at = from; at < text.length; at++) {
    const character = text.charAt(at);
    if (characters.includes(character)) return at;
    if (character === "\\" && /[\\#:]/.test(text.charAt(at + 1))) at++;
    else if (character === "$") at = (referenceEnd(text, at) ?? text.length) - 1;
  }
  return -1;
}

/** The commands of the `$(shell …)` calls in a line, without those inside another such call. */
export function shellCallsIn(line: string): (Span & { open: string })[] {
  const calls = [];
  const pattern = /\$\$|\$([({])shell(?:[ \t]|\\\r?\n)+/g;
  for (let match = pattern.exec(line); match; match = pattern.exec(line)) {
    if (!match[1]) continue;
    const end = referenceEnd(line, match.index);
    if (end === undefined) break;
    calls.push({ start: pattern.lastIndex, end: end - 1, open: match[1] });
    pattern.lastIndex = end;
  }
  return calls;
}
