/**
 * Keywords, punctuation, blanks and comments are more than half of all nodes and few transforms look at them, so they
 * become leaves only when they are first asked for.
 */
import { attached } from "./attached.js";
import { namedChildren } from "./children.js";
import { NONE } from "./empty.js";
import { countBelow } from "./lines.js";
import type { Branch, Node, Script, Token } from "./nodes.js";
import { AMPERSAND, BACKSLASH, BAR, CLOSE, HASH, LF, OPEN, Scanner, SEMICOLON, SPACE, TAB } from "./scanner.js";

const BYTE_ORDER_MARK = 0xfeff;

export function scriptOf(node: Node): Script {
  while (node.parent) node = node.parent;
  if (node.type !== "Script") throw new TypeError(`this ${node.type} node is not part of a parsed script`);
  return node;
}

const leavesOf = attached((script: Script) => new Leaves(script));

/** All children of a node, which together cover every character of it. A leaf has none. */
export function childrenOf(node: Node): readonly Node[] {
  if ("text" in node) return NONE;
  return node.type === "Word" ? node.parts : leavesOf(scriptOf(node)).childrenOf(node);
}

/** The exact source text of a node. */
export function print(node: Node): string {
  if ("text" in node) return node.text;
  return node.type === "Word" ? node.parts.map(print).join("") : leavesOf(scriptOf(node)).print(node);
}

/** Inside these, a blank or a `#` between the named children is part of a token. */
const NO_LAYOUT = new Set(["Parameter", "BadParameter", "DoubleQuoted", "Arithmetic", "Substitution", "Heredoc"]);

function isOperator(code: number): boolean {
  return code === SEMICOLON || code === AMPERSAND || code === BAR;
}

class Leaves {
  private readonly known = new Map<Branch, readonly Node[]>();
  private readonly scanner: Scanner;

  constructor(private readonly script: Script) {
    this.scanner = new Scanner(script.source);
  }

  childrenOf(node: Branch): readonly Node[] {
    let children = this.known.get(node);
    if (!children) this.known.set(node, (children = this.withTokens(node)));
    return children;
  }

  /** Keeps none of the leaves that it makes. */
  print(node: Node): string {
    if ("text" in node) return node.text;
    let text = "";
    for (const child of node.type === "Word" ? node.parts : (this.known.get(node) ?? this.withTokens(node)))
      text += this.print(child);
    return text;
  }

  private withTokens(parent: Branch): Node[] {
    const children: Node[] = [];
    const unparsed = "unparsed" in parent ? parent.unparsed : undefined;
    const named = namedChildren(parent);
    let at = parent.start;
    for (const child of unparsed ? [...named, unparsed] : named) {
      if (at < child.start) this.fill(children, parent, at, child.start);
      children.push(child);
      at = child.end;
    }
    if (at < parent.end) this.fill(children, parent, at, parent.end);
    return children;
  }

  private fill(children: Node[], parent: Branch, from: number, to: number): void {
    const { source, heredocs } = this.script;
    const hasLayout = !NO_LAYOUT.has(parent.type);
    for (let start = from, end; start < to; start = end) {
      const startsLine = hasLayout && heredocs.length > 0 && this.scanner.code(start - 1) === LF;
      const heredoc = startsLine ? heredocs[countBelow(heredocs, start, (each) => each.start)] : undefined;
      if (heredoc?.start === start && heredoc.end > start) {
        children.push(heredoc);
        end = heredoc.end;
        continue;
      }
      const type = hasLayout ? this.typeAt(start) : "Token";
      end = hasLayout ? Math.min(to, this.endOf(type, start, to)) : to;
      children.push({ type, start, end, parent, text: source.slice(start, end) });
    }
  }

  /** The length of the blank or the line continuation at an offset. */
  private blankAt(at: number): number {
    const code = this.scanner.code(at);
    if (code === BACKSLASH) return this.scanner.skipContinuations(at) - at;
    return code === SPACE || code === TAB || code === BYTE_ORDER_MARK ? 1 : 0;
  }

  private typeAt(at: number): Token["type"] {
    if (this.blankAt(at) > 0 || this.scanner.lineBreak(at) > 0) return "Space";
    return this.scanner.code(at) === HASH ? "Comment" : "Token";
  }

  private endOf(type: Token["type"], start: number, limit: number): number {
    const { scanner } = this;
    if (type === "Comment") return scanner.lineEnd(start);
    if (scanner.lineBreak(start) > 0) return start + scanner.lineBreak(start);
    const first = scanner.code(start);
    let at = start;
    if (type === "Space") for (let length; (length = this.blankAt(at)) > 0;) at += length;
    else if (first === OPEN || first === CLOSE) at++;
    else if (isOperator(first)) while (at < limit && isOperator(scanner.code(at))) at++;
    else while (at < limit && this.continuesToken(at)) at++;
    return at;
  }

  private continuesToken(at: number): boolean {
    const code = this.scanner.code(at);
    if (code === OPEN || code === CLOSE || isOperator(code) || this.scanner.lineBreak(at) > 0) return false;
    return code === BYTE_ORDER_MARK || this.blankAt(at) === 0;
  }
}
