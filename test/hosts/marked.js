import { join } from "node:path";
import { expect } from "vitest";
import { fixFiles } from "../../src/engine/fix.js";
import { neighboursOf } from "../../src/hosts/disk.js";
import { hostKindOf } from "../../src/hosts/kind.js";
import { loadHost } from "../../src/hosts/load.js";
import { rewrite } from "../../src/index.js";
import { RECOMMENDED } from "../../transforms/index.js";
import { folderWith } from "../support/shell.js";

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

/** The first file is rewritten, in a repository that holds the others. */
export function expectRewriteAmong(files) {
  const [[name, marked]] = Object.entries(files);
  const { before, after } = sidesOf(marked);
  const path = join(folderWith({ ...files, [name]: before, ".git/HEAD": "" }), name);
  const host = loadHost(path, before, hostKindOf(path, before), neighboursOf(path));
  expect(fixFiles([host], { transforms: RECOMMENDED, unsafe: false, names: {} })[0].output).toBe(after);
}

export function notesOn(path, text) {
  return loadHost(path, text, hostKindOf(path, text)).notes.map(({ message }) => message);
}

export function findingsIn(path, text, options = {}) {
  return rewrite(text, { path, ...options }).findings;
}
