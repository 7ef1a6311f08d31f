/** The expansions whose values a fix may keep whole. Only syntax decides, so that a run can refute the analysis. */
import {
  flatParts,
  literalValue,
  walkNamed,
  type Node,
  type Parameter,
  type Script,
  type SimpleCommand,
  type Substitution,
  type Word,
} from "../../syntax/index.js";

export interface Site {
  node: Parameter | Substitution;
  word: Word;
  /** It is not split here, but is part of a string that may be split or parsed later. */
  isInString: boolean;
}

const TAKES_CODE = new Set(["eval", "trap", "ssh", "su", "watch"]);
const CODE_OPTION = /^(-[a-z]*c|--command)$/;

/** `${x:+a b}` gives words of its own, and `${#x}` a number. */
export function givesValue(node: Node): node is Site["node"] {
  if (node.type === "Substitution") return node.opener === "$(" || node.opener === "`";
  return node.type === "Parameter" && node.prefix !== "#" && !node.operator.endsWith("+");
}

/** Whether the shell splits and globs the unquoted expansions of a word. */
export function isSplit(word: Word): boolean {
  const { parent } = word;
  switch (parent?.type) {
    case "SimpleCommand":
      return true;
    case "Redirect":
      return !parent.operator.startsWith("<<");
    case "For":
      return word.start >= (parent.words?.[0]?.start ?? Infinity);
    case "Assignment":
      return parent.elements !== undefined && word !== parent.subscript;
    case "Parameter":
      return (
        parent.operand === word &&
        parent.operator.endsWith("+") &&
        parent.parent?.type === "Word" &&
        isSplit(parent.parent)
      );
    default:
      return false;
  }
}

function takesCode({ words }: SimpleCommand): boolean {
  return words.some((word) => {
    const text = literalValue(word) ?? "";
    return TAKES_CODE.has(text) || CODE_OPTION.test(text);
  });
}

export function sitesIn(tree: Script): Site[] {
  const sites: Site[] = [];
  const withCode = new Set<Node | undefined>();
  walkNamed(tree, (word) => {
    if (word.type === "SimpleCommand" && takesCode(word)) withCode.add(word);
    if (word.type !== "Word") return;
    const { parent } = word;
    const assigned = parent?.type === "Assignment" && parent.value === word ? parent.name : undefined;
    for (const node of flatParts(word).filter(givesValue)) {
      const growsItself = node.type === "Parameter" && node.name === assigned;
      if (node.parent === word && isSplit(word)) sites.push({ node, word, isInString: false });
      else if (withCode.has(parent) || (assigned && !growsItself)) sites.push({ node, word, isInString: true });
    }
  });
  return sites;
}
