import { expect } from "vitest";
import { rewrite } from "../../src/index.js";

/** In a marked text, a rewrite adds what stands in «» and removes what stands in ‹›. */
export function sidesOf(marked) {
  return { before: marked.replace(/«[^»]*»|[‹›]/g, ""), after: marked.replace(/‹[^›]*›|[«»]/g, "") };
}

/** Also with CRLF line ends and with a byte-order mark, and a second run must change nothing. */
export function expectRewrite(path, marked, options = {}) {
  for (const text of [marked, marked.replaceAll("\n", "\r\n"), `\uFEFF${marked}`]) {
    const { before, after } = sidesOf(text);
    expect(rewrite(before, { path, ...options }).output).toBe(after);
    expect(rewrite(after, { path, ...options }).output).toBe(after);
  }
}

export function findingsIn(path, text, options = {}) {
  return rewrite(text, { path, ...options }).findings;
}
