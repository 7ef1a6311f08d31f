/** `# shmod-disable-…` comments and `# shellcheck disable=` directives. */
import { linesOf, type SourceFile } from "../analysis/flow/source-file.js";
import { attached, childrenOf, countBelow, NONE, type Node } from "../syntax/index.js";

interface Region {
  start: number;
  end: number;
  covers(transform: string, codes: readonly number[]): boolean;
}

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

function indexRegions(file: SourceFile): { wholeFile: Region[]; byLine: Map<number, Region[]> } {
  const wholeFile: Region[] = [];
  const byLine = new Map<number, Region[]>();
  const seen = new Set<Node>();
  for (const { index } of file.text.matchAll(/(?:shmod-disable|shellcheck[ \t])(?<=#[ \t]*sh[\w-]+[ \t]?)/g)) {
    const comment = leafAt(file.tree, index);
    if (comment.type !== "Comment" || seen.has(comment)) continue;
    seen.add(comment);
    const region = shmodRegion(file, comment, comment.text) ?? shellcheckRegion(file, comment, comment.text);
    if (!region) continue;
    if (region.end === Infinity) wholeFile.push(region);
    else {
      const lines = linesOf(file);
      for (let line = lines.indexAt(region.start), last = lines.indexAt(region.end); line <= last; line++)
        byLine.set(line, [...(byLine.get(line) ?? []), region]);
    }
  }
  return { wholeFile, byLine };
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

function shmodRegion(file: SourceFile, comment: Node, text: string): Region | undefined {
  const [, reach, rest = ""] = /#\s*shmod-disable-(next-line|file)(?![\w-])(.*)/.exec(text) ?? [];
  if (!reach) return undefined;
  const names = rest
    .replace(/\s(--|#).*/, "")
    .split(/[\s,]+/)
    .filter(Boolean);
  const covers = (transform: string): boolean => names.length === 0 || names.includes(transform);
  if (reach === "file") return { start: 0, end: Infinity, covers };
  const first = nextCode(file, comment);
  const lines = linesOf(file);
  let end = lines.startOf(lines.indexAt(first.start) + 1) - 1;
  // A command that continues over several lines is one line to the shell.
  for (let node = leafAt(file.tree, end).parent; node && node.start >= first.start; node = node.parent) {
    if (node.type === "SimpleCommand") end = Math.max(end, node.end);
  }
  return { start: first.start, end: Math.max(end, first.end), covers };
}

/** Before the first command a directive covers the file; elsewhere, the whole next command or `case` branch. */
function shellcheckRegion(file: SourceFile, comment: Node, text: string): Region | undefined {
  const listed = [...text.replace(/(?<=.)#.*/, "").matchAll(/\bdisable=["']?([\w,-]+)/g)].flatMap(
    (match) => match[1]?.split(",") ?? [],
  );
  if (listed.length === 0) return undefined;
  const ranges = listed.map((item) =>
    item === "all" ? [0, Infinity] : item.split("-").map((code) => Number(code.replace(/^SC/i, ""))),
  );
  const covers = (_: string, codes: readonly number[]): boolean =>
    codes.some((code) => ranges.some(([low = NaN, high = low]) => low <= code && code <= high));
  if (comment.start < (file.tree.body.statements[0]?.start ?? 0)) return { start: 0, end: Infinity, covers };
  let node = nextCode(file, comment);
  while (node.parent && node.parent.start === node.start && node.parent.type !== "List") node = node.parent;
  return { start: node.start, end: node.end, covers };
}
