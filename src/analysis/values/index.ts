/** The value of any word, expansion or definition in a program. */
import { cached } from "../../collections.js";
import {
  enclosing,
  flatParts,
  isExpansion,
  isText,
  literalValue,
  namedChildren,
  soleExpansion,
  type Expansion,
  type Node,
  type Parameter,
  type SimpleCommand,
  type Substitution,
  type Word,
  type WordPart,
} from "../../syntax/index.js";
import { NEVER, type Attribute, type Definition, type Point, type Reference, type Scope } from "../flow/model.js";
import { NamePatterns } from "../flow/name-patterns.js";
import { isLocalAt, isPositional } from "../flow/recorder.js";
import type { SourceFile } from "../flow/source-file.js";
import { flowOf } from "../flow/walker.js";
import type { Program } from "../program/program.js";
import { allFieldsOf, argumentAt, splitValue } from "./arguments.js";
import { Callers } from "./callers.js";
import { definedValue } from "./definitions.js";
import { documentedLists } from "./documented-lists.js";
import * as V from "./lattice.js";
import { hintOf, type NameHint } from "./names.js";
import { outputOf } from "./output.js";
import { parameterValue } from "./parameters.js";
import { Reaching } from "./reaching.js";
import { changesSeparators } from "./separators.js";
import { settle } from "./settle.js";
import { Solver, type Cell } from "./solver.js";
import { concatenate, literal } from "./text.js";

const withValue = (flags: number, names: string): [string, number][] => names.split(" ").map((name) => [name, flags]);
const SHELL_VALUES = new Map([
  ...withValue(V.NUMBER, "# ? $ ! - RANDOM SRANDOM LINENO SECONDS PPID UID EUID BASHPID OPTIND SHLVL EPOCHSECONDS"),
  ...withValue(V.NUMBER, "PIPESTATUS BASH_LINENO"),
  ...withValue(V.ONE | V.PATH, "0 HOME PWD OLDPWD SHELL BASH BASH_SOURCE"),
  ...withValue(V.WORD, "USER LOGNAME HOSTNAME OSTYPE MACHTYPE FUNCNAME BASH_VERSION"),
  ...withValue(V.ONE | V.MAYBE_EMPTY, "_"),
  ...withValue(V.LINE | V.MAYBE_EMPTY, "BASH_REMATCH"),
]);

/** What holds for a name throughout a program. */
interface Named {
  reaching: Reaching;
  /** Its value if the shell sets it. */
  builtIn: number | undefined;
  /** Whether an assignment to a computed name may set it. */
  isWrittenByName: boolean;
  /** The files whose comments call it a list, once asked for. */
  documenters: SourceFile[] | undefined;
  /** The scopes that declare it with each attribute. */
  attributes: Map<Attribute, Set<Scope>> | undefined;
}

export class Values {
  readonly solver = new Solver();
  readonly callers: Callers;
  private readonly cells = new Map<unknown, Cell>();
  private readonly names = new Map<string, Named>();
  private readonly answers = new Map<unknown, Map<readonly Definition[], boolean>>();
  private readonly computedWrites: NamePatterns;
  readonly changesSeparators: boolean;

  constructor(
    readonly program: Program,
    readonly declared: (name: string) => "list" | "single" | undefined,
  ) {
    this.callers = new Callers(program);
    const writes = program.flows.flatMap((flow) => flow.computedWrites).filter(({ node }) => !isInShortSubshell(node));
    this.computedWrites = new NamePatterns(writes, (name) => program.isBareword(name));
    this.changesSeparators = changesSeparators(program);
  }

  private named(name: string): Named {
    let named = this.names.get(name);
    if (!named) this.names.set(name, (named = this.describe(name)));
    return named;
  }

  private describe(name: string): Named {
    let attributes: Named["attributes"];
    for (const mentions of this.program.mentionsOf(name)) {
      for (const { attribute, scope } of mentions.attributes)
        cached((attributes ??= new Map<Attribute, Set<Scope>>()), attribute, () => new Set<Scope>()).add(scope);
    }
    return {
      reaching: new Reaching(name, this),
      builtIn: SHELL_VALUES.get(name),
      isWrittenByName: this.computedWrites.first(name) !== undefined,
      documenters: undefined,
      attributes,
    };
  }

  reaching(name: string): Reaching {
    return this.named(name).reaching;
  }

  /** Computes the value of a node, or of anything else, once. */
  solve<Subject>(subject: Subject, compute: (subject: Subject) => V.Value): V.Value {
    return this.solver.solveIn(this.cells, subject, compute);
  }

  /** The place in the flow of any node inside a command. */
  pointOf(node: Node): Point | undefined {
    const { program } = this;
    if (node.type === "Parameter") return program.referenceAt(node);
    const first = node.type === "SimpleCommand" ? node : enclosing(node, "SimpleCommand");
    const call = first && program.callAt(first);
    if (call) return call;
    const inner = node.type === "Substitution" ? firstCommand(node) : undefined;
    return inner && program.callAt(inner);
  }

  /** A declaration counts in its own function, and one at the top level wherever the name is not local. */
  hasAttribute({ name, scope }: Definition | Reference, attribute: Attribute): boolean {
    const declared = this.named(name).attributes?.get(attribute);
    if (!declared) return false;
    if (declared.has(scope)) return true;
    if (scope.node && isLocalAt(name, { scope, time: NEVER - 1, loop: undefined })) return false;
    return this.program
      .worldOf(scope.file)
      .mentionsOf(name)
      .some(({ file }) => declared.has(flowOf(file).top));
  }

  /** Whether any definition of a name passes a test. Each answer is kept, since every use may ask. */
  anyDefinition(name: string, file: SourceFile, test: (definition: Definition) => boolean): boolean {
    const definitions = this.program.definitions(name, file);
    const answers = cached(this.answers, test, () => new Map<readonly Definition[], boolean>());
    return cached(answers, definitions, () => definitions.some(test));
  }

  /** What the config, a comment or the name says of a variable. */
  hintOf({ name, scope }: Reference): NameHint {
    const hint = this.declared(name) ?? hintOf(name);
    if (hint === "list" || this.declared(name)) return hint;
    const named = this.named(name);
    named.documenters ??= this.program
      .mentionsOf(name)
      .map(({ file }) => file)
      .filter((file) => documentedLists(file).names.has(name));
    return named.documenters.some((file) => this.program.worldOf(scope.file).files.has(file)) ? "list" : hint;
  }

  ofDefinition(definition: Definition): V.Value {
    return this.solver.solve(definition, this.defined);
  }

  private readonly defined = (definition: Definition): V.Value => {
    const value = definedValue(this, definition);
    // Only a reader of the same file can see that a variable is a number.
    const plain = value.flags & V.NUMBER && this.isShared(definition) ? V.convert(value, V.NUMBER, V.WORD) : value;
    return plain.origin || plain.flags === 0 ? plain : V.valueOf(plain.flags, definition.node, plain.texts);
  };

  private isShared({ name, local, scope }: Definition): boolean {
    return (
      !local &&
      this.program.mentionsOf(name).some(({ file, references }) => file !== scope.file && references.length > 0)
    );
  }

  ofArgument(name: string, scope: Scope): V.Value {
    const value = scope.node ? this.passedToFunction(name, scope) : this.passedToScript(name, scope);
    return documentedLists(scope.file).arguments.get(scope)?.includes(name) ? V.marked(value, V.NAMED_LIST) : value;
  }

  private passedToScript(name: string, scope: Scope): V.Value {
    const passed = this.program.callers(scope).filter((call) => call.node.words.length > 2);
    return passed.reduce(
      (all, call) => V.join(all, argumentAt(this, call.node.words, 2, name)),
      V.valueOf(V.ARGUMENT | V.MAYBE_EMPTY),
    );
  }

  private passedToFunction(name: string, scope: Scope): V.Value {
    const { program } = this;
    const hidden = program.hasHiddenCallers(scope) ? V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY, scope.node) : V.NOTHING;
    const value = V.join(
      hidden,
      V.anyOf(program.callers(scope).map(({ node }) => argumentAt(this, node.words, 1, name))),
    );
    return V.marked(V.convert(value, V.NUMBER, V.WORD), V.PASSED);
  }

  pieces(word: Word): (string | V.Value)[] {
    return flatParts(word).map(this.piece);
  }

  private readonly piece = (part: WordPart): string | V.Value =>
    isText(part) ? part.value : isExpansion(part) ? this.ofExpansion(part) : "";

  /** The value of each argument that a word becomes. */
  ofFields(word: Word): V.Value {
    return literalValue(word) === undefined ? this.solve(word, this.split) : splitValue(this, word);
  }

  private readonly split = (word: Word): V.Value => splitValue(this, word);

  /** The string that a word becomes before splitting. */
  ofWord(word: Word, expandsGlobs = false): V.Value {
    const sole = soleExpansion(word);
    if (sole) return this.ofExpansion(sole);
    const text = expandsGlobs ? undefined : literalValue(word);
    if (text !== undefined && !text.startsWith("~")) return literal(text, word);
    const pieces = this.pieces(word);
    const [first] = word.parts;
    if (first?.type === "Literal" && first.value.startsWith("~")) {
      pieces.splice(0, 1, V.valueOf(V.ONE | V.PATH, word), first.value.slice(1));
    }
    return concatenate(pieces, word, expandsGlobs);
  }

  ofExpansion(node: Expansion): V.Value {
    if (node.type === "Parameter") {
      if (node.prefix === "#") return V.valueOf(V.NUMBER, node);
      const reference = this.program.referenceAt(node);
      return reference
        ? this.solver.solve(reference, this.referred)
        : V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY | V.INDIRECT, node);
    }
    if (node.type === "Arithmetic") return V.valueOf(V.NUMBER, node);
    if (node.type === "BadParameter") return V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY, node);
    if (node.opener === "<(" || node.opener === ">(") return V.valueOf(V.WORD | V.PATH, node);
    return this.solve(node, this.captured);
  }

  /** Any one element of `${name[@]}`, however it is quoted and whatever its operator. */
  ofElements(node: Parameter): V.Value {
    const reference = this.program.referenceAt(node);
    return reference ? this.ofVariable(reference, false) : V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY, node);
  }

  private readonly referred = (reference: Reference): V.Value =>
    parameterValue(this, reference.node as Parameter, reference);

  private readonly captured = (node: Substitution): V.Value => {
    const { flags, origin, texts } = outputOf(this, node.body, node);
    return V.valueOf(flags && flags | V.FALLIBLE | (flags & V.LIST ? V.LINES : 0), origin, texts);
  };

  /** The variable's own value, before any operator. */
  ofVariable(reference: Reference, expectsOutside: boolean): V.Value {
    const { name, scope } = reference;
    const { builtIn, reaching, isWrittenByName } = this.named(name);
    if (builtIn && !this.program.isDefined(name, scope.file))
      return V.valueOf(builtIn | (name === "BASH" && scope.file.dialect === "sh" ? V.UNSET : 0));
    let value = reaching.read(reference);
    if (value.flags === 0 || isPositional(name)) return value;
    if (isWrittenByName && !reaching.outlastsWritesByName(reference))
      value = V.join(
        value,
        V.join(V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY | V.INDIRECT, value.origin), this.passedWithName(name)),
      );
    const inherits = value.flags & V.UNSET && value.origin === undefined && !isLocalAt(name, reference);
    if (inherits && (expectsOutside || !(value.flags & (V.KINDS | V.EMPTY)))) value = V.derived(value, V.OVERRIDABLE);
    return expectsOutside ? value : settle(this, value, reference);
  }

  private passedWithName(name: string): V.Value {
    const words = this.program.passedAfter.get(name);
    return words ? this.solve(words, () => allFieldsOf(this, words)) : V.NOTHING;
  }
}

/** What `( export $names; tool )` sets is gone before anything else reads it. */
function isInShortSubshell({ parent }: Node): boolean {
  return parent?.type === "List" && parent.parent?.type === "Subshell";
}

function firstCommand(node: Node): SimpleCommand | undefined {
  if (node.type === "SimpleCommand") return node;
  for (const child of namedChildren(node)) {
    const found = firstCommand(child);
    if (found) return found;
  }
  return undefined;
}
