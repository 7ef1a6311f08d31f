/** The value of any word, expansion or definition in a program. */
import {
  enclosing,
  flatParts,
  isExpansion,
  literalValue,
  namedChildren,
  soleExpansion,
  spreadOf,
  type Expansion,
  type Node,
  type Parameter,
  type SimpleCommand,
  type Word,
} from "../../syntax/index.js";
import { cached } from "../collections.js";
import type { Attribute, Definition, Point, Reference, Scope } from "../flow/model.js";
import { isPositional } from "../flow/recorder.js";
import { flowOf } from "../flow/walker.js";
import { hintOf, type NameHint } from "../names.js";
import type { Program } from "../program.js";
import { allFieldsOf, argumentAt } from "./arguments.js";
import { definedValue } from "./definitions.js";
import * as V from "./lattice.js";
import { outputOf } from "./output.js";
import { isLocalAt, Reaching } from "./reaching.js";
import { Solver } from "./solver.js";
import { concatenate, literal } from "./text.js";

/** How `IFS` splits: on blanks, only on line breaks and tabs or not at all, or on something else. */
export type Separators = "default" | "lines" | "other";

const SHELL_VALUES: Record<string, number> = {
  "#": V.NUMBER,
  "?": V.NUMBER,
  $: V.NUMBER,
  "!": V.NUMBER,
  "-": V.NUMBER,
  "0": V.ONE | V.PATH,
  _: V.ONE | V.MAYBE_EMPTY,
  ...Object.fromEntries(
    "RANDOM SRANDOM LINENO SECONDS PPID UID EUID BASHPID OPTIND SHLVL EPOCHSECONDS PIPESTATUS BASH_LINENO"
      .split(" ")
      .map((name) => [name, V.NUMBER]),
  ),
  ...Object.fromEntries("HOME PWD OLDPWD BASH BASH_SOURCE SHELL".split(" ").map((name) => [name, V.ONE | V.PATH])),
  ...Object.fromEntries(
    "USER LOGNAME HOSTNAME OSTYPE MACHTYPE FUNCNAME BASH_VERSION".split(" ").map((name) => [name, V.WORD]),
  ),
  BASH_REMATCH: V.LINE | V.MAYBE_EMPTY,
};

export class Values {
  readonly solver = new Solver();
  readonly reaching: Reaching;
  private readonly changesSeparators: boolean;
  private readonly writtenByName = new Map<string, boolean>();
  private readonly attributes = new Map<string, Set<Attribute>>();

  constructor(
    readonly program: Program,
    private readonly declared: (name: string) => "list" | "single" | undefined,
  ) {
    this.reaching = new Reaching(program, this);
    this.changesSeparators = program.flows.some((flow) => flow.definitions.has("IFS"));
  }

  /** The place in the flow of any node inside a command. */
  pointOf(node: Node): Point | undefined {
    const flow = this.program.flowAt(node);
    if (!flow) return undefined;
    if (node.type === "Parameter") return flow.parameters.get(node);
    const first = node.type === "SimpleCommand" ? node : enclosing(node, "SimpleCommand");
    const call = first && flow.calls.get(first);
    if (call) return call;
    const inner = node.type === "Substitution" ? firstCommand(node) : undefined;
    return inner && flow.calls.get(inner);
  }

  hasAttribute({ name, scope }: Definition | Reference, attribute: Attribute): boolean {
    if (!this.attributes.has(name) && !this.program.flows.some((flow) => flow.attributes.has(name))) return false;
    const all = (): Set<Attribute> =>
      new Set(this.program.flows.flatMap((flow) => flow.attributes.get(name) ?? []).map((each) => each.attribute));
    if (!cached(this.attributes, name, all).has(attribute)) return false;
    const declaredHere = ({ node }: { node: Node }): boolean => {
      const owner = enclosing(node, "FunctionDefinition");
      return owner === scope.node || (!owner && !scope.locals.has(name));
    };
    return this.program.attributes(name, scope.file).some((each) => each.attribute === attribute && declaredHere(each));
  }

  hintOf(name: string): NameHint {
    return this.declared(name) ?? hintOf(name);
  }

  separatorsAt(node: Node): Separators {
    const point = this.changesSeparators ? this.pointOf(node) : undefined;
    return point ? classifySeparators(this.reaching.read("IFS", point).texts) : "default";
  }

  /** Whether an expansion is split on something other than blanks on every path, or would be for a value it is known to have. */
  isSplitOnPurpose(node: Expansion): boolean {
    const point = this.pointOf(node);
    const separators = point && this.reaching.read("IFS", point).texts;
    const { texts } = this.ofExpansion(node);
    if (separators && texts)
      return texts.some((text) => [...separators.join("")].some((separator) => text.includes(separator)));
    return !separators?.some((text) => text.trim() === "") && point?.scope.definitions.has("IFS") === true;
  }

  /** For a command that may have its own `IFS=…` in front. */
  separatorsFor(command: SimpleCommand, point: Point): Separators {
    const own = command.assignments.find(({ name }) => name === "IFS");
    return classifySeparators((own ? this.ofWord(own.value) : this.reaching.read("IFS", point)).texts);
  }

  ofDefinition(definition: Definition): V.Value {
    return this.solver.solve(definition, () => {
      const value = definedValue(this, definition);
      // Only a reader of the same file can see that a variable is a number.
      const plain =
        this.program.files.length > 1 && this.isShared(definition) ? V.convert(value, V.NUMBER, V.WORD) : value;
      return plain.origin || plain.flags === 0 ? plain : { ...plain, origin: definition.node };
    });
  }

  private isShared({ name, local, scope }: Definition): boolean {
    return !local && this.program.flows.some((flow) => flow !== flowOf(scope.file) && flow.references.has(name));
  }

  ofArgument(name: string, scope: Scope): V.Value {
    const { program } = this;
    if (!scope.node) {
      const passed = program.callers(scope).filter((call) => call.node.words.length > 2);
      return passed.reduce(
        (all, call) => V.join(all, argumentAt(this, call.node.words.slice(2), name)),
        V.valueOf(V.ARGUMENT | V.MAYBE_EMPTY),
      );
    }
    let value = program.hasHiddenCallers(scope) ? V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY, scope.node) : V.NOTHING;
    for (const call of program.callers(scope)) value = V.join(value, argumentAt(this, call.node.words.slice(1), name));
    return V.convert(value, V.NUMBER, V.WORD);
  }

  pieces(word: Word): (string | V.Value)[] {
    return flatParts(word).map((part) =>
      isExpansion(part) ? this.ofExpansion(part) : "value" in part ? part.value : "",
    );
  }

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
    if (node.type === "Arithmetic") return V.valueOf(V.NUMBER, node);
    if (node.type === "BadParameter") return V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY, node);
    if (node.type === "Parameter") return this.solver.solve(node, () => this.ofParameter(node));
    if (node.opener === "<(" || node.opener === ">(") return V.valueOf(V.WORD | V.PATH, node);
    return this.solver.solve(node, () => {
      const output = outputOf(this, node.body, node);
      return output.flags
        ? { ...output, flags: output.flags | V.FALLIBLE | (output.flags & V.LIST ? V.LINES : 0) }
        : output;
    });
  }

  /** The variable's own value, before any operator. */
  ofVariable(name: string, point: Point, expectsOutside = false): V.Value {
    const { file } = point.scope;
    const builtIn = Object.hasOwn(SHELL_VALUES, name) ? SHELL_VALUES[name] : undefined;
    if (builtIn && this.program.definitions(name, file).length === 0) return V.valueOf(builtIn);
    let value = this.reaching.read(name, point);
    if (value.flags === 0 || isPositional(name)) return value;
    if (this.isWrittenByName(name))
      value = V.join(
        value,
        V.join(V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY | V.INDIRECT, value.origin), this.passedWithName(name)),
      );
    const inherits = value.flags & V.UNSET && !isLocalAt(name, point) && value.origin === undefined;
    if (inherits && (expectsOutside || !(value.flags & (V.KINDS | V.EMPTY)))) value = V.derived(value, V.OVERRIDABLE);
    return expectsOutside ? value : this.settle(value, name);
  }

  private passedWithName(name: string): V.Value {
    const words = this.program.passedAfter.get(name);
    return words ? this.solver.solve(words, () => allFieldsOf(this, words)) : V.NOTHING;
  }

  private isWrittenByName(name: string): boolean {
    const { program } = this;
    return cached(this.writtenByName, name, () =>
      program.flows.some((flow) => flow.computedWrites.some((write) => program.mayAssign(write, name))),
    );
  }

  /** Applies the weak evidence: a replacement is of the same type as the default, and a name says what it holds. */
  private settle(given: V.Value, name: string): V.Value {
    const declared = this.declared(name);
    if (declared === "list") return V.valueOf(V.LIST | V.MAYBE_EMPTY, given.origin);
    if (declared)
      return V.convert(given, V.UNKNOWN | V.ARGUMENT | V.TEXT | V.LIST | V.NAMED_LIST | V.OVERRIDABLE, V.ONE);
    const hint = hintOf(name);
    let value = given;
    if (value.flags & V.OVERRIDABLE) {
      const kinds = value.flags & V.KINDS;
      const typed =
        hint === "list"
          ? 0
          : kinds === V.NUMBER
            ? V.WORD
            : value.flags & V.PATH && !(value.flags & V.OPTION)
              ? V.ONE | V.PRESUMED
              : 0;
      value = V.derived(V.convert(value, V.OVERRIDABLE, typed || V.OUTSIDE));
      if (kinds === 0) value = V.convert(value, V.UNSET, V.MAYBE_EMPTY);
    }
    if (!(value.flags & (V.UNKNOWN | V.ARGUMENT)) || !hint) return value;
    if (hint === "list" || hint === "pattern") return V.derived(value, hint === "list" ? V.NAMED_LIST : V.PATTERN);
    if (value.flags & (V.NAMED_LIST | V.INDIRECT)) return value;
    value = V.derived(V.convert(value, V.UNKNOWN, V.ONE | V.PRESUMED));
    return hint === "path" ? V.derived(V.convert(value, V.MAYBE_EMPTY, V.EXPECTED), V.PATH) : value;
  }

  private ofParameter(node: Parameter): V.Value {
    if (node.prefix === "#") return V.valueOf(V.NUMBER, node);
    const reference = this.program.flowAt(node)?.parameters.get(node);
    if (!reference || (node.prefix === "!" && !spreadOf(node)))
      return V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY | V.INDIRECT, node);
    if (node.prefix === "!") return V.valueOf(V.ONE, node);
    const { name } = reference;
    const operator = node.operator.replace(/^:(?=.)/, "");
    const hasDefault = operator === "-" || operator === "=";
    let value = this.ofVariable(name, reference, hasDefault);
    if (value.flags === 0) return value;
    const spread = spreadOf(node);
    const joins =
      spread === "*" ? node.parent?.type === "DoubleQuoted" || isAssigned(node) : spread && isAssigned(node);
    if (joins) value = V.valueOf((value.flags & (V.CODE | V.PATTERN)) | V.LIST | V.MAYBE_EMPTY, node);
    else if (spread) value = V.derived(V.convert(value, V.MAYBE_EMPTY | V.EXPECTED, V.UNSET));
    else if (node.subscript) value = V.derived(V.convert(value, V.UNSET, 0), V.MAYBE_EMPTY);
    if (!operator) return value;

    const operand = node.operand && (hasDefault || operator === "+") ? this.ofWord(node.operand) : V.NOTHING;
    if (hasDefault) {
      const kept = node.operator.startsWith(":")
        ? V.filled(value)
        : V.convert(value, V.UNSET | (isPositional(name) ? V.EMPTY : 0), 0);
      const result = V.join(operand, kept);
      return isPositional(name) ? result : this.settle(result, name);
    }
    if (operator === "+")
      return value.flags & V.ANY_EMPTY || !node.operator.startsWith(":")
        ? V.join(
            operand,
            V.valueOf(spread || (name === "1" && operand.flags & V.UNSET) ? V.UNSET : V.EMPTY, undefined, [""]),
          )
        : operand;
    if (operator === "?") return V.filled(value).flags ? V.filled(value) : value;
    if (operator === "@") return V.valueOf(V.OUTPUT | V.CODE, node);
    return this.trimmed(node, V.convert(value, V.NUMBER, V.WORD));
  }

  /** Substrings, removals, replacements and changes of case. */
  private trimmed(node: Parameter, value: V.Value): V.Value {
    const pattern = literalValue(node.operand);
    // The first or the last word of a list.
    if ((node.operator === "%%" && pattern === " *") || (node.operator === "##" && pattern === "* ")) {
      return V.valueOf(V.WORD | V.MAYBE_EMPTY | (value.flags & V.PATTERN), node);
    }
    if (node.replacement?.parts.length) {
      const added = this.ofWord(node.replacement).flags;
      if (added & (V.TEXT | V.LIST) || added & V.PADDED)
        return V.valueOf(V.LIST | V.MAYBE_EMPTY | (added & V.CODE), node);
      return V.derived(value, added & (V.KINDS | V.CODE | V.NAMED_LIST) & ~V.NUMBER);
    }
    // Cutting into literal words can leave a blank at either end.
    if (
      value.flags & V.TEXT &&
      !(value.flags & V.PATH) &&
      !/^[\^,]/.test(node.operator) &&
      !/^\.[\w*.]+$/.test(pattern ?? "")
    )
      return V.derived(value, V.MAYBE_EMPTY | V.PADDED);
    const cutsPath =
      pattern !== undefined && /^(\*\/|\/\*|\/|\.[\w*.]+)$/.test(pattern) && !(value.flags & (V.LIST | V.NAMED_LIST));
    if (cutsPath) return V.derived(V.convert(value, V.UNKNOWN | V.ARGUMENT, V.ONE | V.PATH), V.FALLIBLE);
    // Cutting a fixed prefix, or from a separator on, is meant to leave something.
    const leavesSomething = node.operator.startsWith("#")
      ? /^[\w./-]{3,}$/.test(pattern ?? "")
      : node.operator.startsWith("%") && /^[^\w*?[]\*$/.test(pattern ?? "");
    return V.derived(value, /^[\^,]/.test(node.operator) ? 0 : leavesSomething ? V.FALLIBLE : V.MAYBE_EMPTY);
  }
}

function isAssigned(node: Node): boolean {
  const word = enclosing(node, "Word");
  return word?.parent?.type === "Assignment" && word.parent.value === word;
}

function firstCommand(node: Node): SimpleCommand | undefined {
  if (node.type === "SimpleCommand") return node;
  for (const child of namedChildren(node)) {
    const found = firstCommand(child);
    if (found) return found;
  }
  return undefined;
}

function classifySeparators(texts: readonly string[] | undefined): Separators {
  if (!texts || texts.some((text) => /\S/.test(text))) return "other";
  return texts.every((text) => text.includes(" ")) ? "default" : "lines";
}
