/**
 * What one walk over a file records. A clock ticks through each function in execution order, and every variable has
 * a history against that clock, so "what reaches this place" can be asked later, and only where it is needed.
 */
import type { Expansion, FunctionDefinition, Node, Parameter, SimpleCommand, Word } from "../../syntax/index.js";
import type { SourceFile } from "../source-file.js";

/** A function, or the top level of a file. */
export interface Scope {
  file: SourceFile;
  node: FunctionDefinition | undefined;
  history: Map<string, { time: number; binding: Binding | undefined }[]>;
  /** When each local variable is first declared. */
  locals: Map<string, number>;
  definitions: Map<string, Definition[]>;
  calls: Call[];
  /** The highest of `$1`…`$9` that it reads; Infinity if it shifts, counts or spreads its arguments. */
  arity: number;
  /** The clock when it ends. */
  endTime: number;
}

/** A stretch of the clock: a loop, a branch or a subshell. */
export interface Span {
  start: number;
  end: number;
  parent: Span | undefined;
  /** For a loop, the places at which a round can end. */
  ends?: Point[] | undefined;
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

export interface Definition extends Point {
  type: "definition";
  kind: DefinitionKind;
  name: string;
  node: Node;
  local: boolean;
  /** Runs whenever its scope does. */
  unconditional: boolean;
  inSubshell: boolean;
}

/** What a test that has passed says: passed as an argument, not empty, an existing path, a number, or one of some words. */
export type Knowledge = "given" | "filled" | "path" | "number" | readonly string[];

export type Flow =
  Definition | { type: "merge"; points: Point[] } | { type: "guard"; point: Point; knowledge: Knowledge };

export interface Binding {
  name: string;
  /** Calls and loops after this time may have changed the variable again. */
  since: number;
  flow: Flow;
}

export interface Reference extends Point {
  name: string;
  /** A Parameter, an ArithmeticName, or the `eval` or `trap` whose code reads the name. */
  node: Node;
}

/** Any simple command with a name, since whether that is a function is known only once files are linked. */
export interface Call extends Point {
  node: SimpleCommand;
  name: string | undefined;
  /** The innermost branch around it. */
  branch: Span | undefined;
  subshell: Span | undefined;
  /** May set any variable: `eval` of unknown code, or an assignment to a name from outside. */
  opaque: boolean;
}

export type Attribute = "exported" | "integer" | "array" | "nameref" | "transformed";

/** An assignment to a computed name, with the literal text around the computed part. */
export interface ComputedWrite {
  prefix: string;
  suffix: string;
  node: Node;
}

export interface FileFlow {
  top: Scope;
  functions: Scope[];
  definitions: Map<string, Definition[]>;
  references: Map<string, Reference[]>;
  /** In the order walked. */
  expansions: Expansion[];
  parameters: Map<Parameter, Reference>;
  calls: Map<SimpleCommand, Call>;
  attributes: Map<string, { attribute: Attribute; node: Node }[]>;
  /** `name=value command` */
  prefixed: Map<string, { call: Call; value: Word }[]>;
  computedWrites: ComputedWrite[];
  /** Words that could name a variable or a function: plain values, and command names in `eval` and `trap`. */
  barewords: Set<string>;
  /** Turned on anywhere in the file, by their long names. */
  options: Map<string, Node>;
}
