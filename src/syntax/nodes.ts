/**
 * The concrete syntax tree. Every character belongs to exactly one leaf. A branch names its meaningful children in
 * its fields, and `childrenOf` lists them all, with the keywords, blanks and comments between them.
 */

interface Located {
  /** Offsets into the source string, in UTF-16 code units; `end` is exclusive. */
  start: number;
  end: number;
  parent: Branch | undefined;
}
interface LeafBase extends Located {
  /** Exactly as written. */
  text: string;
}
interface CommandBase extends Located {
  redirects: Redirect[];
}

/** A keyword or punctuation, blanks, `# a comment`, or text that is not shell code, such as a payload after `exit`. */
export interface Token extends LeafBase {
  type: "Token" | "Space" | "Comment" | "Unparsed";
}

/** `abc`, `\a`, `'abc'` or `$'abc'`. `value` is what is left once the shell has removed quotes and escapes. */
export interface Text extends LeafBase {
  type: "Literal" | "Escape" | "SingleQuoted" | "AnsiQuoted";
  value: string;
}

/** `i` in `$((i + 1))` */
export interface ArithmeticName extends LeafBase {
  type: "ArithmeticName";
  name: string;
  assigned: boolean;
}

/** `"a $b"`, or `$"a $b"` when translated */
export interface DoubleQuoted extends Located {
  type: "DoubleQuoted";
  translated: boolean;
  parts: WordPart[];
}

/** `$name`, or `${<prefix>name[subscript]<operator>operand/replacement}` */
export interface Parameter extends Located {
  type: "Parameter";
  name: string;
  braced: boolean;
  prefix: "" | "#" | "!";
  subscript: Word | undefined;
  /** `:-`, `##`, `//`, `:`, `@` and so on; `*` for `${!prefix*}` and `${!prefix@}`; empty if there is none. */
  operator: string;
  operand: Word | undefined;
  replacement: Word | undefined;
}

/** `${$n}`: accepted by the shell's parser, and an error when it runs */
export interface BadParameter extends Located {
  type: "BadParameter";
  parts: WordPart[];
}

/** `$(body)`, `` `body` ``, `<(body)` or `>(body)`. Backticks, parsed only when run, have no body if it is invalid. */
export interface Substitution extends Located {
  type: "Substitution";
  opener: "$(" | "`" | "<(" | ">(";
  body: List | undefined;
  unparsed: Token | undefined;
}

/** `$((expression))` or `$[expression]` */
export interface Arithmetic extends Located {
  type: "Arithmetic";
  expression: Word;
}

export type Expansion = Parameter | BadParameter | Substitution | Arithmetic;
export type WordPart = Text | DoubleQuoted | Expansion | ArithmeticName;

/** `--out="$dir"/*.c`. Globs, extglobs and braces are Literal parts. */
export interface Word extends Located {
  type: "Word";
  parts: WordPart[];
}

/** `name=value`, `name[subscript]+=value` or `name=(elements)`. The element `[key]=value` has an empty name. */
export interface Assignment extends Located {
  type: "Assignment";
  name: string;
  subscript: Word | undefined;
  append: boolean;
  /** Has no parts in `name=` and in `name=(elements)`. */
  value: Word;
  elements: (Word | Assignment)[] | undefined;
}

/** `2>target`, `{fd}<target` or `<<target` */
export interface Redirect extends Located {
  type: "Redirect";
  descriptor: string;
  operator: string;
  target: Word;
  heredoc: Heredoc | undefined;
}

/**
 * The lines of a here-document, with its closing line. Its `parent` is its Redirect, though it stands among the
 * children of whichever node holds the next line break.
 */
export interface Heredoc extends Located {
  type: "Heredoc";
  parts: WordPart[];
  unparsed: Token | undefined;
}

/** `assignments words redirects`. In `local a=1 b`, `a=1` is in `declared` and not in `words`. */
export interface SimpleCommand extends CommandBase {
  type: "SimpleCommand";
  assignments: Assignment[];
  words: Word[];
  declared: Assignment[];
}

/** `if condition; then body; elif condition; then body; else otherwise; fi` */
export interface If extends CommandBase {
  type: "If";
  clauses: { condition: List; body: List }[];
  otherwise: List | undefined;
}

/** `while condition; do body; done`, or `until` */
export interface While extends CommandBase {
  type: "While";
  until: boolean;
  condition: List;
  body: List;
}

/** `for name in words; do body; done`, or `select`. Without `in`, there are no `words`. */
export interface For extends CommandBase {
  type: "For";
  select: boolean;
  name: string;
  words: Word[] | undefined;
  body: List;
}

/** `for ((expression)); do body; done` */
export interface ArithmeticFor extends CommandBase {
  type: "ArithmeticFor";
  expression: Word;
  body: List;
}

/** `case subject in arms esac` */
export interface Case extends CommandBase {
  type: "Case";
  subject: Word;
  arms: CaseArm[];
}

/** `a | b) body ;;` */
export interface CaseArm extends Located {
  type: "CaseArm";
  patterns: Word[];
  body: List;
  /** Ends in `;&` or `;;&`. */
  fallsThrough: boolean;
}

/** `{ body; }` or `(body)` */
export interface Group extends CommandBase {
  type: "Group" | "Subshell";
  body: List;
}

/** `((expression))` */
export interface ArithmeticCommand extends CommandBase {
  type: "ArithmeticCommand";
  expression: Word;
}

/** `[[ expression ]]` */
export interface Conditional extends CommandBase {
  type: "Conditional";
  expression: Test | TestGroup;
}

/** `-f a`, `a =~ b`, or a lone `a`, whose operator is empty */
export interface Test extends Located {
  type: "Test";
  operator: string;
  operands: Word[];
}

/** `a && b`, `a || b`, `! a` or `( a )` inside `[[ ]]` */
export interface TestGroup extends Located {
  type: "TestGroup";
  operator: "&&" | "||" | "!" | "(";
  items: (Test | TestGroup)[];
}

/** `name() body` or `function name body` */
export interface FunctionDefinition extends Located {
  type: "FunctionDefinition";
  name: string;
  body: Command;
}

/** `coproc name body` */
export interface Coproc extends Located {
  type: "Coproc";
  name: string;
  body: Command;
}

/** `time ! a | b`. A lone command without `!` or `time` is not wrapped in one. */
export interface Pipeline extends Located {
  type: "Pipeline";
  negated: boolean;
  commands: Command[];
}

/** `a && b || c`; `operators[i]` follows `items[i]` */
export interface AndOr extends Located {
  type: "AndOr";
  items: (Pipeline | Command)[];
  operators: ("&&" | "||")[];
}

/** `body &` */
export interface Background extends Located {
  type: "Background";
  body: Statement;
}

/** Statements, with the separators, comments and here-documents between them */
export interface List extends Located {
  type: "List";
  statements: Statement[];
}

export interface Script extends Located {
  type: "Script";
  body: List;
  /** What follows the line on which the script always exits. */
  unparsed: Token | undefined;
  source: string;
  /** In source order. */
  heredocs: Heredoc[];
}

export type Compound = If | While | For | ArithmeticFor | Case | Group | ArithmeticCommand | Conditional;
export type Command = SimpleCommand | Compound | FunctionDefinition | Coproc;
export type Statement = Command | Pipeline | AndOr | Background;
export type Leaf = Token | Text | ArithmeticName;
export type Branch =
  | Script
  | List
  | Statement
  | CaseArm
  | Test
  | TestGroup
  | Redirect
  | Heredoc
  | Assignment
  | Word
  | DoubleQuoted
  | Expansion;
export type Node = Leaf | Branch;
export type NodeOfType<Type extends Node["type"]> = Node & { type: Type };
