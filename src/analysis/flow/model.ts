/**
 * What one walk over a file records. A clock ticks through each function in execution order, and every variable has
 * a history against that clock, so "what reaches this place" can be asked later, and only where it is needed.
 */
import type { Expansion, FunctionDefinition, Node, SimpleCommand, Text, Word } from "../../syntax/index.js";
import type { TestCommand } from "../commands/test-command.js";
import { Invocation } from "./invocation.js";
import type { NamePattern } from "./name-patterns.js";
import type { NodeIndex } from "./node-index.js";
import type { SourceFile } from "./source-file.js";

/** Later than any time on the clock. V8 stores it without boxing, unlike Infinity. */
export const NEVER = 2 ** 30 - 1;

/** Something with room for the solver to keep its value in, which spares a lookup. */
export interface Solvable {
  cell: object | undefined;
}

/** A function, or the top level of a file. */
export interface Scope {
  file: SourceFile;
  node: FunctionDefinition | undefined;
  /** For each name that it declares, sets or tests. */
  tracks: Map<string, Track>;
  calls: Call[];
  /** The highest of `$1`…`$9` that it reads; Infinity if it shifts, counts or spreads its arguments. */
  arity: number;
  /** It keeps `$#` in a variable. */
  countsArguments: boolean;
  /** The clock when it ends. */
  endTime: number;
}

/** The history of one name in one scope. */
export interface Track {
  scope: Scope;
  bindings: Binding[];
  definitions: Definition[];
  /** When it is first declared local. */
  localSince: number;
}

/** A stretch of the clock: a loop, a branch or a subshell. */
export interface Span {
  start: number;
  end: number;
  parent: Span | undefined;
  /** For a loop, the places at which a round can end. */
  ends: Point[] | undefined;
}

export interface Point {
  scope: Scope;
  time: number;
  loop: Span | undefined;
}

export type DefinitionKind =
  | "assignment"
  | "loop" // for name in …
  | "default" // ${name:=word}
  | "arithmetic"
  | "field" // read, but not its last name
  | "line" // the last name of read; mapfile
  | "option" // getopts
  | "argument" // OPTARG
  | "printed" // printf -v
  | "unset" // also `local name`
  | "shift"
  | "set"
  | "unknown";

export interface Definition extends Point, Solvable {
  type: "definition";
  kind: DefinitionKind;
  name: string;
  node: Node;
  local: boolean;
  /** Runs whenever its scope does. */
  unconditional: boolean;
  inSubshell: boolean;
}

/** What a test that has passed says: passed as an argument, not empty, an existing path, a number, text with a `$`, or one of some words. */
export type Knowledge = "given" | "filled" | "path" | "number" | "code" | readonly string[];

export interface Merge {
  type: "merge";
  points: Point[];
  /** The last of the points, if that is the path on which none of several arms is taken. */
  uncovered: Point | undefined;
}

export type Flow = Definition | Merge | (Point & { type: "guard"; knowledge: Knowledge; testedAt: number });

export interface Binding extends Solvable {
  /** Calls and loops after this time may have changed the variable again. */
  time: number;
  flow: Flow;
  /** The branch in which it holds, and the binding from before that branch. */
  branch: Span | undefined;
  outer: Binding | undefined;
}

export interface Reference extends Point, Solvable {
  name: string;
  /** A Parameter, an ArithmeticName, the Word after `-v`, or the `eval` or `trap` whose code reads the name. */
  node: Node;
}

/** Any simple command with a name, since whether that is a function is known only once files are linked. */
export interface Call extends Point {
  node: SimpleCommand;
  /** Undefined unless its name is literal. */
  command: CommandName | undefined;
  /** The innermost branch around it. */
  branch: Span | undefined;
  subshell: Span | undefined;
  /** For `test` and `[`, if their words form a test. */
  test: TestCommand | undefined;
  /** Kept here by `invocationOf`. */
  invocation: Invocation | undefined;
}

export interface Dispatch {
  call: Call;
  /** The literal start of the name, which is all of it if `exact`. */
  prefix: string;
  exact: boolean;
}

/** A literal command name in one file. */
export interface CommandName {
  name: string;
  calls: Call[];
  /** What the walk has to do about each of its calls. */
  effect: "none" | "tests" | "builtin";
  /** Never returns. */
  exits: boolean;
}

/** All that one file does with a variable's name. */
export interface Mentions {
  name: string;
  file: SourceFile;
  /** Empty for a positional parameter. */
  definitions: Definition[];
  references: Reference[];
  attributes: { attribute: Attribute; node: Node; scope: Scope }[];
  /** The values in `name=value command`. */
  prefixed: Word[];
  /** Spares the walk a lookup, since uses of a name cluster. */
  lastTrack: Track | undefined;
}

export type Attribute = "exported" | "integer" | "array" | "associative" | "readonly" | "nameref" | "transformed";

export interface FileFlow {
  top: Scope;
  functions: Scope[];
  names: Map<string, Mentions>;
  /** In the order walked. */
  expansions: Expansion[];
  /** The literal parts of its words, other than values that are one plain word. */
  texts: Text[];
  parameters: NodeIndex<Reference>;
  /** `${!…}` */
  indirections: Reference[];
  assignments: NodeIndex<Definition>;
  calls: NodeIndex<Call>;
  commands: Map<string, CommandName>;
  /** Commands whose name is not literal. */
  computedCalls: Call[];
  /** Calls whose function is chosen as they run, or is named inside `eval` or `trap`. */
  dispatches: Dispatch[];
  /** Those that may set any variable: `eval` of unknown code, or an assignment to a name from outside. */
  opaqueCalls: Set<Call>;
  /** `.` and `source` */
  sourceCalls: Call[];
  /** Assignments to computed names. */
  computedWrites: NamePattern[];
  /** Words that could name a variable or a function: plain values, and command names in `eval` and `trap`. */
  barewords: Set<string>;
  /** Turned on anywhere in the file, by their long names. */
  options: Map<string, Node>;
}
