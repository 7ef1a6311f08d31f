/**
 * The children of a node. Keywords, punctuation, blanks and comments are more than half of all nodes and few
 * transforms look at them, so they become leaves only when they are first asked for.
 */
import { attached } from "./attached.js";
import { NONE } from "./empty.js";
import { countBelow } from "./lines.js";
import type { Branch, Heredoc, Node, Script, Token } from "./nodes.js";

function inOrder(...groups: (readonly (Node | undefined)[])[]): Node[] {
  const nodes: Node[] = [];
  let sorted = true;
  for (const group of groups) {
    for (const node of group) {
      if (!node) continue;
      sorted &&= (nodes.at(-1)?.start ?? 0) <= node.start;
      nodes.push(node);
    }
  }
  return sorted ? nodes : nodes.sort((first, second) => first.start - second.start);
}

/** The children that a node names in its fields, in source order. */
export function namedChildren(node: Node): readonly Node[] {
  switch (node.type) {
    case "Word":
    case "DoubleQuoted":
    case "BadParameter":
    case "Heredoc":
      return node.parts;
    case "List":
      return node.statements;
    case "SimpleCommand":
      if (node.assignments.length + node.declared.length + node.redirects.length === 0) return node.words;
      return inOrder(node.assignments, node.words, node.declared, node.redirects);
    case "Parameter":
      return node.subscript || node.operand ? inOrder([node.subscript, node.operand, node.replacement]) : NONE;
    case "Assignment":
      return node.subscript || node.elements
        ? inOrder([node.subscript, node.value], node.elements ?? NONE)
        : [node.value];
    case "Redirect":
      return [node.target];
    case "Substitution":
    case "Script":
    case "FunctionDefinition":
    case "Coproc":
    case "Background":
      return node.body ? [node.body] : NONE;
    case "Arithmetic":
      return [node.expression];
    case "If":
      return inOrder(
        node.clauses.flatMap(({ condition, body }) => [condition, body]),
        [node.otherwise],
        node.redirects,
      );
    case "While":
      return [node.condition, node.body, ...node.redirects];
    case "For":
      return [...(node.words ?? NONE), node.body, ...node.redirects];
    case "ArithmeticFor":
      return [node.expression, node.body, ...node.redirects];
    case "Case":
      return [node.subject, ...node.arms, ...node.redirects];
    case "CaseArm":
      return [...node.patterns, node.body];
    case "Group":
    case "Subshell":
      return [node.body, ...node.redirects];
    case "ArithmeticCommand":
    case "Conditional":
      return [node.expression, ...node.redirects];
    case "Test":
      return node.operands;
    case "TestGroup":
    case "AndOr":
      return node.items;
    case "Pipeline":
      return node.commands;
    default:
      return NONE;
  }
}

/** Inside these, a blank or a `#` between the named children is part of a token. */
const NO_LAYOUT = new Set(["Parameter", "BadParameter", "DoubleQuoted", "Arithmetic", "Substitution", "Heredoc"]);
const LAYOUT = /(\r?\n|(?:[ \t\uFEFF]|\\\r?\n)+)|(#(?:(?!\r?\n)[^])*)|(?:(?!\r?\n|\\\r?\n)[^ \t;&|()])+|[;&|]+|[()]/y;

const knownIn = attached<Script, Map<Branch, readonly Node[]>>(() => new Map());

/** All children of a node, which together cover every character of it. A leaf has none. */
export function childrenOf(node: Node): readonly Node[] {
  if ("text" in node) return NONE;
  if (node.type === "Word") return node.parts;
  const script = scriptOf(node);
  const known = knownIn(script);
  let children = known.get(node);
  if (!children) known.set(node, (children = withTokens(script, node)));
  return children;
}

export function scriptOf(node: Node): Script {
  while (node.parent) node = node.parent;
  if (node.type !== "Script") throw new TypeError(`this ${node.type} node is not part of a parsed script`);
  return node;
}

function firstHeredocFrom({ heredocs }: Script, offset: number): Heredoc | undefined {
  return heredocs[countBelow(heredocs, offset, ({ start }) => start)];
}

function withTokens(script: Script, parent: Branch): Node[] {
  const { source } = script;
  const children: Node[] = [];
  let at = parent.start;
  const add = (type: Token["type"], end: number): void => {
    if (end > at) children.push({ type, start: at, end, parent, text: source.slice(at, end) });
    at = end;
  };
  const fill = (end: number): void => {
    if (NO_LAYOUT.has(parent.type)) return add("Token", end);
    while (at < end) {
      const heredoc = source[at - 1] === "\n" ? firstHeredocFrom(script, at) : undefined;
      if (heredoc?.start === at && heredoc.end > at) {
        children.push(heredoc);
        at = heredoc.end;
        continue;
      }
      LAYOUT.lastIndex = at;
      const [text = " ", space, comment] = LAYOUT.exec(source) ?? [];
      add(space ? "Space" : comment ? "Comment" : "Token", Math.min(end, at + text.length));
    }
  };
  for (const child of namedChildren(parent)) {
    fill(child.start);
    children.push(child);
    at = child.end;
  }
  const unparsed = "unparsed" in parent ? parent.unparsed : undefined;
  if (unparsed) {
    fill(unparsed.start);
    children.push(unparsed);
    at = unparsed.end;
  }
  fill(parent.end);
  return children;
}
