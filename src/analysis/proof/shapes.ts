/**
 * What an expansion is known to hold. A variable is known where an assignment to it has certainly run, and only if
 * every write to it in the whole script is known. So no order of calls, traps or loops needs to be followed.
 */
import {
  attached,
  flatParts,
  isExpansion,
  isName,
  isPlainParameter,
  isText,
  type Expansion,
  type Node,
  type Script,
  type Word,
  type WordPart,
} from "../../syntax/index.js";
import { isAssignedBefore, isInFunction } from "./assigned.js";
import { censusOf, type Census, type Write } from "./census.js";
import { printsOneWord } from "./outputs.js";
import { INERT_TEXT } from "./spelling.js";

/** One word with nothing in it to split or glob, or a path from the system. */
export interface Shape {
  mayBeEmpty: boolean;
}

const FILLED: Shape = { mayBeEmpty: false };
const PERHAPS_EMPTY: Shape = { mayBeEmpty: true };

const GIVEN_BY_SHELL = new Map([
  ...["0", "#", "?", "$", "PWD"].map((name) => [name, FILLED] as const),
  ["HOME", PERHAPS_EMPTY],
]);
/** The shell changes these by itself, or ignores assignments to them. */
const OWNED_BY_SHELL =
  /^(_|(OLD)?PWD|DIRSTACK|REPLY|OPT(ARG|IND)|S?RANDOM|SECONDS|EPOCH\w+|LINENO|FUNCNAME|PIPESTATUS|GROUPS|E?UID|PPID|HISTCMD|SHELLOPTS|COLUMNS|LINES|(BASH|COMP_)\w*)$/;
const MAX_DEPTH = 20;

/** Undefined if it is not known. */
export function shapeAt(node: Expansion): Shape | undefined {
  let [root, statement]: [Node, Node] = [node, node];
  for (; root.parent; root = root.parent) if (root.parent.type === "List") statement = root;
  if (root.type !== "Script") return undefined;
  const shapes = shapesOf(root);
  // A function may run at any later time.
  const { understoodUntil } = shapes.census;
  return (isInFunction(node) ? understoodUntil === Infinity : statement.start < understoodUntil)
    ? shapes.ofPart(node)
    : undefined;
}

const shapesOf = attached((script: Script) => new Shapes(censusOf(script)));

class Shapes {
  private readonly variables = new Map<string, Shape | undefined>();
  private depth = 0;

  constructor(readonly census: Census) {}

  ofPart(part: WordPart): Shape | undefined {
    if (isText(part)) return INERT_TEXT.test(part.value) ? { mayBeEmpty: part.value === "" } : undefined;
    if (part.type === "Arithmetic") return FILLED;
    if (part.type === "Substitution")
      return printsOneWord(part, this.census, (word) => this.ofWord(word)?.mayBeEmpty === false) ? FILLED : undefined;
    if (!isPlainParameter(part)) return undefined;
    if (!this.census.writes.has(part.name)) return GIVEN_BY_SHELL.get(part.name);
    const isOrdinary = isName(part.name) && !OWNED_BY_SHELL.test(part.name);
    return isOrdinary && isAssignedBefore(part, part.name) ? this.ofVariable(part.name) : undefined;
  }

  private ofWord(word: Word): Shape | undefined {
    const shapes = flatParts(word).map((part) => this.ofPart(part));
    return shapes.every(isKnown) ? { mayBeEmpty: shapes.every(({ mayBeEmpty }) => mayBeEmpty) } : undefined;
  }

  private ofVariable(name: string): Shape | undefined {
    if (this.variables.has(name) || this.depth >= MAX_DEPTH) return this.variables.get(name);
    // A variable that is built from itself finds this, and stays unknown.
    this.variables.set(name, undefined);
    this.depth++;
    const shapes = (this.census.writes.get(name) ?? []).flatMap((write) => this.ofWrite(write));
    this.depth--;
    if (shapes.every(isKnown)) this.variables.set(name, { mayBeEmpty: shapes.some(({ mayBeEmpty }) => mayBeEmpty) });
    return this.variables.get(name);
  }

  private ofWrite(write: Write): (Shape | undefined)[] {
    if (write === "unknown") return [undefined];
    if ("assigns" in write) return [this.ofWord(write.assigns)];
    return write.loopsOver.map((word) => (word.parts.some(isExpansion) ? undefined : this.ofWord(word)));
  }
}

function isKnown(shape: Shape | undefined): shape is Shape {
  return shape !== undefined;
}
