/** The value that each kind of definition gives. */
import {
  flatParts,
  isExpansion,
  isPlainParameter,
  literalValue,
  soleExpansion,
  type Assignment,
  type Node,
  type SimpleCommand,
  type Word,
} from "../../syntax/index.js";
import { setOperands } from "../flow/builtins.js";
import type { Definition } from "../flow/model.js";
import { isPositional } from "../flow/recorder.js";
import { allFieldsOf, argumentAt } from "./arguments.js";
import { MAX_CALLERS } from "./callers.js";
import type { Values } from "./index.js";
import * as V from "./lattice.js";
import { formatted } from "./printing.js";
import { DEFAULT_IFS } from "./reaching.js";
import { readValue } from "./reading.js";
import { concatenate } from "./text.js";

export function definedValue(values: Values, definition: Definition): V.Value {
  const { kind, name, node } = definition;
  if (name === "IFS" && kind === "unset") return DEFAULT_IFS;
  const separators = name === "IFS" ? copiedSeparators(values, definition) : undefined;
  if (separators) return separators;
  if (node.type === "Assignment") return assigned(values, definition, node);
  if (node.type === "Parameter") return values.ofExpansion(node);
  if (node.type === "For") {
    const each = node.words
      ? allFieldsOf(values, node.words)
      : V.convert(values.reaching("@").read(definition), V.ANY_EMPTY, V.FALLIBLE);
    return each.flags || node.words?.length ? each : V.valueOf(V.ARGUMENT, node);
  }
  if (kind === "arithmetic") return V.valueOf(V.NUMBER, node);
  if (kind === "unset") {
    const unset = V.valueOf(V.UNSET, node, [""]);
    // In dash a bare `local x` keeps the outer value.
    const inherits = node.type === "Word" && definition.scope.file.dialect === "sh";
    return inherits && values.anyDefinition(name, definition.scope.file, isSetAtTopLevel)
      ? V.join(unset, values.reaching(name).read(definition))
      : unset;
  }
  return node.type === "SimpleCommand"
    ? setByCommand(values, definition, node)
    : V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY, node);
}

function isSetAtTopLevel({ scope, kind }: Definition): boolean {
  return !scope.node && kind === "assignment";
}

function setByCommand(values: Values, definition: Definition, node: SimpleCommand): V.Value {
  const { kind, name } = definition;
  switch (kind) {
    case "field":
    case "line":
      return readValue(values, definition, node);
    case "option":
      return V.valueOf(V.WORD, node);
    case "argument":
      return V.valueOf(V.ARGUMENT | V.FALLIBLE, node);
    case "printed":
      return formatted(values, literalValue(node.words[3]), node.words.slice(4), node);
    case "shift": {
      const position = Number(name) + (node.words[1] ? Number(literalValue(node.words[1])) : 1);
      const before = values.program.callAt(node) ?? definition;
      const value = values.reaching(position <= 9 ? String(position) : "@").read(before);
      return position <= 9 || name === "@" ? value : V.derived(value, V.MAYBE_EMPTY);
    }
    case "set": {
      const operands = setOperands(node) ?? [];
      const given = argumentAt(values, operands, 0, name);
      // `set $tracing` only sets an option.
      const [first] = operands;
      const mayBeOption =
        first === node.words[1] && first && values.ofWord(first).texts?.some((text) => /^[-+]/.test(text));
      return mayBeOption ? values.reaching(name).read(values.program.callAt(node) ?? definition) : given;
    }
    default:
      // `eval set -- "$parsed"` puts back the arguments that getopt sorted.
      return V.valueOf(
        (/^[\d@]/.test(name) && !definition.scope.node ? V.ARGUMENT : V.OUTSIDE | V.INDIRECT) |
          V.MAYBE_EMPTY |
          pastedCode(values, definition, node),
        node,
      );
  }
}

/** An `eval` that is given code that the script built may leave more code in the variable that it sets. */
function pastedCode(values: Values, { name }: Definition, { words }: SimpleCommand): number {
  const holes = isPositional(name) ? [] : words.flatMap(flatParts).filter(isExpansion);
  return holes.some((hole) => values.ofExpansion(hole).flags & V.CODE) ? V.CODE : 0;
}

export function extendsItself(node: Node): boolean {
  if (node.type !== "Assignment") return false;
  for (const part of flatParts(node.value)) if (part.type === "Parameter" && part.name === node.name) return true;
  return node.append;
}

function anyElement(values: Values, elements: (Word | Assignment)[]): V.Value {
  let value = allFieldsOf(
    values,
    elements.filter((element) => element.type === "Word"),
  );
  for (const element of elements)
    if (element.type === "Assignment") value = V.join(value, values.ofWord(element.value));
  return value;
}

function assigned(values: Values, definition: Definition, node: Assignment): V.Value {
  const { name } = definition;
  const reaching = values.reaching(name);
  if (node.elements) {
    const value = node.elements.length > 0 ? anyElement(values, node.elements) : V.valueOf(V.UNSET, node, [""]);
    return node.append ? V.join(value, reaching.read(definition)) : value;
  }
  if (values.hasAttribute(definition, "integer")) return V.valueOf(V.NUMBER, node);
  if (values.hasAttribute(definition, "nameref")) return V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY, node);
  let value = node.append
    ? concatenate([reaching.read(definition), ...values.pieces(node.value)], node, false)
    : values.ofWord(node.value);
  if (extendsItself(node) && flatParts(node.value).some((part) => "value" in part && /\s/.test(part.value)))
    value = V.valueOf(V.convert(value, V.TEXT, V.LIST).flags, node, value.texts);
  if (values.hasAttribute(definition, "transformed")) value = V.derived(value);
  return node.subscript ? V.join(value, reaching.read(definition)) : value;
}

/** `IFS=$saved` or `IFS=$newline`. Unread code is not expected to replace those, nor the script to leave them unset. */
function copiedSeparators(values: Values, { node, scope }: Definition): V.Value | undefined {
  const copy = node.type === "Assignment" ? soleExpansion(node.value) : undefined;
  if (!isPlainParameter(copy) || isPositional(copy.name)) return undefined;
  const own = values.reaching(copy.name).soleDefinition(values.pointOf(copy) ?? { scope, time: 0, loop: undefined });
  const setters = (own ? [own] : values.program.definitions(copy.name, scope.file)).filter(
    ({ kind }) => kind !== "unset",
  );
  const near = setters.filter((setter) => setter.scope === scope);
  if (setters.length === 0 || setters.length > MAX_CALLERS) return setters.length > 0 ? DEFAULT_IFS : undefined;
  return (near.length > 0 ? near : setters).reduce((all, each) => V.join(all, values.ofDefinition(each)), V.NOTHING);
}
