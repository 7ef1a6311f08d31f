/** `# shmod-disable-…` comments and `# shellcheck disable=` directives. */
import { directivesIn, valuesOf, type Directive } from "../analysis/flow/directives.js";
import { linesOf, type SourceFile } from "../analysis/flow/source-file.js";
import { append } from "../collections.js";
import { attached, childrenOf, countBelow, NONE, type Heredoc, type Node, type Token } from "../syntax/index.js";

type Covers = (transform: string, codes: readonly number[]) => boolean;

interface Region {
  start: number;
  end: number;
  covers: Covers;
}

export const REACHES = ["line", "next-line", "file"];

const CONTINUED = /\\\r?\n$/;

const regionsOf = attached(indexRegions);

/** ShellCheck's directives silence only the `codes` given. */
export function isSuppressed(file: SourceFile, offset: number, transform: string, codes: readonly number[]): boolean {
  const regions = regionsOf(file);
  for (const region of regions.wholeFile) if (region.covers(transform, codes)) return true;
  const onLine = regions.byLine.size > 0 ? regions.byLine.get(linesOf(file).indexAt(offset)) : undefined;
  for (const region of onLine ?? NONE)
    if (region.start <= offset && offset <= region.end && region.covers(transform, codes)) return true;
  return false;
}

/** The comments that may silence something. */
export function silencingComments({ text, tree }: SourceFile): Token[] {
  const comments = new Set<Token>();
  for (const { index } of text.matchAll(/(?:shmod-disable|shellcheck[ \t])(?<=#[ \t]*sh[\w-]+[ \t]?)/g)) {
    const leaf = leafAt(tree, index);
    if (leaf.type === "Comment") comments.add(leaf);
  }
  return [...comments];
}

/** `# shmod-disable-<reach> <names> -- a remark` */
export function parseDisableComment(text: string): { reach: string; names: string[] } | undefined {
  const [, reach, rest = ""] = /#\s*shmod-disable-?([\w-]*)(.*)/.exec(text) ?? [];
  if (reach === undefined) return undefined;
  const names = rest
    .replace(/\s(--|#).*/, "")
    .split(/[\s,]+/)
    .filter(Boolean);
  return { reach, names };
}

function indexRegions(file: SourceFile): { wholeFile: Region[]; byLine: Map<number, Region[]> } {
  const inherited = disabledBy(file.shellcheckrc);
  const wholeFile: Region[] = inherited ? [{ start: 0, end: Infinity, covers: inherited }] : [];
  const byLine = new Map<number, Region[]>();
  for (const comment of silencingComments(file)) {
    const region = shmodRegion(file, comment) ?? shellcheckRegion(file, comment);
    if (region?.end === Infinity) wholeFile.push(region);
    else if (region) {
      const lines = linesOf(file);
      for (const each of [region, ...heredocRegions(file, region)])
        for (let line = lines.indexAt(each.start), last = lines.indexAt(each.end); line <= last; line++)
          append(byLine, line, each);
    }
  }
  return { wholeFile, byLine };
}

/** The body of a here-document belongs to its command, though it stands after the command's line. */
function heredocRegions({ tree: { heredocs } }: SourceFile, { start, end, covers }: Region): Region[] {
  const regions: Region[] = [];
  for (let index = countBelow(heredocs, end, (heredoc) => heredoc.start); index < heredocs.length; index++) {
    const heredoc = heredocs[index] as Heredoc;
    const opened = heredoc.parent?.start ?? Infinity;
    if (opened > end) break;
    if (opened >= start) regions.push({ start: heredoc.start, end: heredoc.end - 1, covers });
  }
  return regions;
}

function leafAt(root: Node, offset: number): Node {
  const children = childrenOf(root);
  const child = children[countBelow(children, offset + 1, ({ end }) => end)];
  return child ? leafAt(child, offset) : root;
}

/** The first code after a comment, past blank lines and further comments. */
function nextCode({ tree, text }: SourceFile, comment: Node): Node {
  let leaf = comment;
  while ((leaf.type === "Comment" || leaf.type === "Space") && leaf.end < text.length) leaf = leafAt(tree, leaf.end);
  return leaf;
}

/** A comment cannot follow a backslash or stand in a string, so it also speaks for the lines that its own continues. */
function startOfOwnLine(file: SourceFile, comment: Token): number {
  const lines = linesOf(file);
  let first = lines.indexAt(comment.start);
  while (first > 0 && CONTINUED.test(lines.textOf(first - 1))) first--;
  let start = lines.startOf(first);
  for (let node = leafAt(file.tree, start).parent; node && node.end <= comment.start; node = node.parent)
    if (node.type === "SimpleCommand") start = Math.min(start, node.start);
  return start;
}

function shmodRegion(file: SourceFile, comment: Token): Region | undefined {
  const { reach, names = [] } = parseDisableComment(comment.text) ?? {};
  if (reach === undefined || !REACHES.includes(reach)) return undefined;
  const covers = (transform: string): boolean => names.length === 0 || names.includes(transform);
  if (reach === "file") return { start: 0, end: Infinity, covers };
  if (reach === "line") return { start: startOfOwnLine(file, comment), end: comment.start, covers };
  const first = nextCode(file, comment);
  const lines = linesOf(file);
  let last = lines.indexAt(first.start);
  while (CONTINUED.test(lines.textOf(last))) last++;
  let end = lines.startOf(last + 1) - 1;
  // A command that continues over several lines is one line to the shell.
  for (let node = leafAt(file.tree, end).parent; node && node.start >= first.start; node = node.parent) {
    if (node.type === "SimpleCommand") end = Math.max(end, node.end);
  }
  return { start: first.start, end: Math.max(end, first.end), covers };
}

function disabledBy(directives: readonly Directive[] | undefined): Covers | undefined {
  const listed = valuesOf(directives, "disable").flatMap((value) => value.match(/[\w-]+/g) ?? []);
  if (listed.length === 0) return undefined;
  const ranges = listed.map((item) =>
    item === "all" ? [0, Infinity] : item.split("-").map((code) => Number(code.replace(/^SC/i, ""))),
  );
  return (_, codes) => codes.some((code) => ranges.some(([low = NaN, high = low]) => low <= code && code <= high));
}

/** Before the first command a directive covers the file; elsewhere, the whole next command or `case` branch. */
function shellcheckRegion(file: SourceFile, comment: Token): Region | undefined {
  const covers = disabledBy(directivesIn(comment.text));
  if (!covers) return undefined;
  if (comment.start < (file.tree.body.statements[0]?.start ?? 0)) return { start: 0, end: Infinity, covers };
  let node = nextCode(file, comment);
  while (node.parent && node.parent.start === node.start && node.parent.type !== "List") node = node.parent;
  return { start: node.start, end: node.end, covers };
}
