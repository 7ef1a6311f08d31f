/** A YAML file as plain data with offsets. An alias is the very node that its anchor names. */
import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import type { Span } from "../../syntax/escaping.js";
import { ParseError } from "../../syntax/index.js";
import { parsedOnce, templateAt } from "../text.js";
import { parseLeniently, type Parsed } from "./parse.js";

interface Base extends Span {
  /** Keys and indexes from the root to the place where it is written. */
  path: string;
  /** It has an anchor, so other places may share it. */
  isAnchored: boolean;
  /** It is, or stands in, `[…]` or `{…}`. */
  inFlow: boolean;
}

export interface YamlScalar extends Base {
  type: "scalar";
  /** Empty for null. */
  text: string;
  style: Yaml.Scalar.Type;
  /** The column of its key or its dash. */
  column: number;
}

export interface YamlList extends Base {
  type: "list";
  items: YamlNode[];
  tag: string | undefined;
}

export interface YamlMap extends Base {
  type: "map";
  /** With those of `<<` merged in. */
  entries: Map<string, YamlNode>;
  /** The column of its keys. */
  column: number;
  /** Its last value as written, which may be an alias. */
  last: Span | undefined;
}

export type YamlNode = YamlScalar | YamlList | YamlMap;

const MAX_DEPTH = 100;
/** A few aliases can stand for more data than memory holds. */
const MAX_EXPANDED = 8 * 1024 * 1024;
const TEMPLATE_MARK = /(?<!\$)\{\{|\{%|<%/;
/** These can stand in a template that happens to be valid YAML. A script may print `{% raw %}`, but not around `${{`. */
const CERTAIN_TEMPLATE_MARK =
  /\{%-?\s*raw\b(?=(?:(?!\{%)[^])*?(?:\$\{\{|(?<=\$\{%-?\s*raw\s*-?%\})\{\{)(?:(?!\{%)[^])*\{%-?\s*endraw)|(?<!\$)\{\{\s*cookiecutter\./;
const NULL = /^(~|null|Null|NULL)$/;

export class YamlDocument {
  /** Of the first document, other than GitLab's header. */
  readonly root: YamlNode | undefined;
  private readonly leaves: (YamlScalar | string)[] = [];
  private readonly anchors = new Map<string, YamlNode>();
  // Loaded here, so that a run without such files does not pay for it.
  private readonly yaml = createRequire(import.meta.url)("yaml") as typeof Yaml;
  private readonly textOf: Parsed["textOf"];
  private expanded = 0;

  /**
   * The nodes of a neighbour have no place in the host, so their offsets are 0.
   * @throws ParseError, and TemplateError
   */
  constructor(
    readonly text: string,
    private readonly isNeighbour = false,
  ) {
    const mark = CERTAIN_TEMPLATE_MARK.exec(text);
    if (mark) throw templateAt(text, mark.index, mark[0].slice(0, 2));
    const { documents, textOf } = parseLeniently(this.yaml, text);
    this.textOf = textOf;
    const [first, second] = documents.flatMap(({ errors, contents }, index) => {
      if (errors[0]) throw this.invalid(errors[0].message, errors[0].pos[0]);
      const root = contents && this.convert(contents, { path: String(index), inFlow: false, column: 0, depth: 0 });
      return root && root.type !== "scalar" ? root : [];
    });
    this.root = at(first, "spec") ? (second ?? first) : first;
  }

  /** Counts work that aliases multiply. @throws ParseError */
  spend(amount: number, at: Span): void {
    this.expanded += amount;
    if (this.expanded > MAX_EXPANDED)
      throw new ParseError(
        `its aliases expand to more than the limit of ${MAX_EXPANDED / 1024 / 1024} MB`,
        this.text,
        at.start,
      );
  }

  /** A line for each value, other than the scripts. */
  outline(scripts: { has(node: YamlScalar): boolean }): string[] {
    return this.leaves.map((leaf) =>
      typeof leaf === "string" ? leaf : outlineLine(leaf.path, scripts.has(leaf) ? "" : leaf.text),
    );
  }

  private invalid(problem: string, offset: number): Error {
    const mark = TEMPLATE_MARK.exec(this.text.slice(this.text.lastIndexOf("\n", offset - 1) + 1, offset + 200));
    return mark
      ? templateAt(this.text, this.text.indexOf(mark[0], this.text.lastIndexOf("\n", offset - 1)), mark[0])
      : new ParseError(`invalid YAML: ${problem}`, this.text, offset);
  }

  private convert(node: Yaml.ParsedNode, place: Place): YamlNode {
    const [start, end] = node.range;
    if (place.depth > MAX_DEPTH) throw new ParseError(`nested deeper than the limit of ${MAX_DEPTH}`, this.text, start);
    if (this.yaml.isAlias(node)) return this.resolve(node.source, start, place);
    const inFlow = place.inFlow || ("flow" in node && node.flow === true);
    const span = this.isNeighbour ? { start: 0, end: 0 } : { start, end };
    const base: Base = { ...span, path: place.path, isAnchored: node.anchor !== undefined, inFlow };
    const inner = { ...place, inFlow, column: this.columnOf(start), depth: place.depth + 1 };
    const converted = this.yaml.isScalar(node)
      ? this.scalarOf(node, base, place.column)
      : this.yaml.isSeq(node)
        ? this.listOf(node, base, inner)
        : this.mapOf(node, base, inner);
    if (node.anchor !== undefined) this.anchors.set(node.anchor, converted);
    return converted;
  }

  /** Far to the right there is only flow style, where columns mean nothing. */
  private columnOf(offset: number): number {
    const before = this.text.slice(Math.max(0, offset - 200), offset).replace("\uFEFF", "");
    return before.length - before.lastIndexOf("\n") - 1;
  }

  private resolve(name: string, start: number, { path }: Place): YamlNode {
    const target = this.anchors.get(name);
    if (!target) throw this.invalid(`no anchor \`${name}\` is complete before this alias`, start);
    this.leaves.push(`${path} *${name}`);
    return target;
  }

  private scalarOf(node: Yaml.Scalar.Parsed, base: Base, column: number): YamlScalar {
    const isNull = node.type === "PLAIN" && !node.tag && NULL.test(node.source);
    const text = isNull ? "" : this.textOf(node);
    const scalar: YamlScalar = { ...base, type: "scalar", text, style: node.type ?? "PLAIN", column };
    this.leaves.push(scalar);
    return scalar;
  }

  private listOf(node: Yaml.YAMLSeq.Parsed, base: Base, inner: Place): YamlList {
    const items = node.items.map((item, index) => this.convert(item, { ...inner, path: `${base.path}/${index}` }));
    return { ...base, type: "list", items, tag: node.tag };
  }

  private mapOf(node: Yaml.YAMLMap.Parsed, base: Base, inner: Place): YamlMap {
    const entries = new Map<string, YamlNode>();
    for (const { key, value } of node.items) {
      // `{{ name }}` reads as a map whose key is a map.
      if (!this.yaml.isScalar(key)) throw this.invalid("a key must be plain text", key?.range[0] ?? base.start);
      const converted = value && this.convert(value, { ...inner, path: `${base.path}/${key.source}` });
      if (converted && key.source === "<<") this.merge(entries, converted);
      else if (converted) entries.set(key.source, converted);
    }
    const range = node.items.at(-1)?.value?.range;
    return { ...base, type: "map", entries, column: inner.column, last: range && { start: range[0], end: range[1] } };
  }

  /** As in Ruby's parser, which GitLab uses: `<<` replaces the keys above it, and the first of a list wins. */
  private merge(entries: Map<string, YamlNode>, from: YamlNode): void {
    for (const source of itemsOf(from).toReversed()) {
      this.spend(entriesOf(source).size * 8, source);
      for (const [key, value] of entriesOf(source)) entries.set(key, value);
    }
  }
}

interface Place {
  path: string;
  inFlow: boolean;
  column: number;
  depth: number;
}

/** Undefined for a file that is not there or does not parse. */
export const neighbourRoot = parsedOnce((text) => new YamlDocument(text, true).root);

export function outlineLine(path: string, text: string): string {
  return `${path}=${text}`;
}

const NO_ENTRIES: ReadonlyMap<string, YamlNode> = new Map();

export function entriesOf(node: YamlNode | undefined): ReadonlyMap<string, YamlNode> {
  return node?.type === "map" ? node.entries : NO_ENTRIES;
}

/** Anything but a list counts as a list of itself. */
export function itemsOf(node: YamlNode | undefined): readonly YamlNode[] {
  return node?.type === "list" ? node.items : node ? [node] : [];
}

export function at(node: YamlNode | undefined, ...keys: string[]): YamlNode | undefined {
  return keys.reduce((found, key) => entriesOf(found).get(key), node);
}

export function textAt(node: YamlNode | undefined, ...keys: string[]): string | undefined {
  const found = at(node, ...keys);
  return found?.type === "scalar" ? found.text : undefined;
}

export function textsOf(node: YamlNode | undefined): string[] {
  return itemsOf(node).flatMap((item) => (item.type === "scalar" ? item.text : []));
}

/** All nodes at or below some, without the entries that `skips` names. */
export function reachedFrom(roots: Iterable<YamlNode>, skips?: (map: YamlMap, key: string) => boolean): Set<YamlNode> {
  const reached = new Set(roots);
  for (const node of reached) {
    if (node.type === "list") for (const item of node.items) reached.add(item);
    else if (node.type === "map") for (const [key, value] of node.entries) if (!skips?.(node, key)) reached.add(value);
  }
  return reached;
}
