/** The value that each kind of definition gives. */
import {
  commandName,
  flatParts,
  isPlainParameter,
  literalValue,
  soleExpansion,
  type Assignment,
  type Node,
  type SimpleCommand,
} from "../../syntax/index.js";
import { setOperands } from "../flow/builtins.js";
import type { Definition } from "../flow/model.js";
import { allFieldsOf, argumentAt } from "./arguments.js";
import type { Values } from "./index.js";
import * as V from "./lattice.js";
import { formatted } from "./output.js";
import { DEFAULT_IFS } from "./reaching.js";
import { concatenate } from "./text.js";

export function definedValue(values: Values, definition: Definition): V.Value {
  const { kind, name, node } = definition;
  if (name === "IFS" && (kind === "unset" || restoresSeparators(values, definition))) return DEFAULT_IFS;
  if (node.type === "Assignment") return assigned(values, definition, node);
  if (node.type === "Parameter") return values.ofExpansion(node);
  if (node.type === "For") {
    const each = node.words
      ? allFieldsOf(values, node.words)
      : V.convert(values.reaching.read("@", definition), V.ANY_EMPTY, V.FALLIBLE);
    return each.flags || node.words?.length ? each : V.valueOf(V.ARGUMENT, node);
  }
  if (kind === "arithmetic") return V.valueOf(V.NUMBER, node);
  if (kind === "unset") return V.valueOf(V.UNSET, node, [""]);
  return node.type === "SimpleCommand"
    ? setByCommand(values, definition, node)
    : V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY, node);
}

function setByCommand(values: Values, definition: Definition, node: SimpleCommand): V.Value {
  const { kind, name } = definition;
  switch (kind) {
    case "field":
    case "line": {
      const byBlanks = values.separatorsFor(node, definition) === "default";
      const options = node.words
        .map((word) => literalValue(word) ?? "")
        .filter((text) => text.startsWith("-"))
        .join("");
      const loop = node.parent?.parent;
      const isLoopCondition = loop?.type === "While" && loop.condition === node.parent;
      // Without -t each element keeps its line break, and `read -d ''` outside a loop takes a whole text.
      if (commandName(node) !== "read" && !options.includes("t")) return V.valueOf(V.LINE | V.PADDED, node);
      if (kind === "line" && /[dN]/.test(options) && !isLoopCondition) return V.valueOf(V.OUTPUT | V.MAYBE_EMPTY, node);
      const flags =
        kind === "field" && byBlanks ? V.WORD : isLoopCondition && readsPaths(loop) ? V.ONE | V.PATH : V.LINE;
      return V.valueOf(flags & V.PATH ? flags : flags | V.MAYBE_EMPTY, node);
    }
    case "option":
      return V.valueOf(V.WORD, node);
    case "argument":
      return V.valueOf(V.ARGUMENT | V.MAYBE_EMPTY, node);
    case "printed":
      return formatted(values, literalValue(node.words[3]), node.words.slice(4), node);
    case "shift": {
      const position = Number(name) + (node.words[1] ? Number(literalValue(node.words[1])) : 1);
      const before = { ...definition, time: values.program.callAt(node)?.time ?? definition.time };
      const value = values.reaching.read(position <= 9 ? String(position) : "@", before);
      return position <= 9 || name === "@" ? value : V.derived(value, V.MAYBE_EMPTY);
    }
    case "set":
      return argumentAt(values, setOperands(node) ?? [], name);
    default:
      // `eval set -- "$parsed"` puts back the arguments that getopt sorted.
      return V.valueOf(
        (/^[\d@]/.test(name) && !definition.scope.node ? V.ARGUMENT : V.OUTSIDE | V.INDIRECT) | V.MAYBE_EMPTY,
        node,
      );
  }
}

/** `find … | while read`, or `while read … done < <(find …)` */
function readsPaths(loop: Node): boolean {
  const listsFiles = (node: Node | undefined): boolean =>
    node?.type === "SimpleCommand" &&
    commandName(node) === "find" &&
    !node.words.some((word) => /^-(printf|exec|ls)/.test(literalValue(word) ?? ""));
  if (loop.parent?.type === "Pipeline")
    return listsFiles(loop.parent.commands[loop.parent.commands.findIndex((command) => command === loop) - 1]);
  const input = loop.type === "While" ? soleExpansion(loop.redirects[0]?.target) : undefined;
  return input?.type === "Substitution" && listsFiles(input.body?.statements[0]);
}

export function extendsItself(node: Node): boolean {
  return (
    node.type === "Assignment" &&
    (node.append || flatParts(node.value).some((part) => part.type === "Parameter" && part.name === node.name))
  );
}

function assigned(values: Values, definition: Definition, node: Assignment): V.Value {
  const { name } = definition;
  const before = (): V.Value => values.reaching.read(name, definition);
  if (node.elements) {
    let value = allFieldsOf(
      values,
      node.elements.filter((element) => element.type === "Word"),
    );
    for (const element of node.elements)
      if (element.type === "Assignment") value = V.join(value, values.ofWord(element.value));
    if (node.elements.length === 0) value = V.valueOf(V.UNSET, node, [""]);
    return node.append ? V.join(value, before()) : value;
  }
  if (values.hasAttribute(definition, "integer")) return V.valueOf(V.NUMBER, node);
  if (values.hasAttribute(definition, "nameref")) return V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY, node);
  let value = node.append
    ? concatenate([before(), ...values.pieces(node.value)], node, false)
    : values.ofWord(node.value);
  if (extendsItself(node) && flatParts(node.value).some((part) => "value" in part && /\s/.test(part.value)))
    value = { ...V.convert(value, V.TEXT, V.LIST), origin: node };
  if (values.hasAttribute(definition, "transformed")) value = V.derived(value);
  return node.subscript ? V.join(value, before()) : value;
}

/** `IFS=$saved`, where `saved` only ever copies IFS. */
function restoresSeparators(values: Values, { node, scope }: Definition): boolean {
  const saved = node.type === "Assignment" ? soleExpansion(node.value) : undefined;
  if (!isPlainParameter(saved)) return false;
  const copies = values.program.definitions(saved.name, scope.file).filter(({ kind }) => kind !== "unset");
  return (
    copies.length > 0 &&
    copies.every(({ node: copy }) => {
      const source = copy.type === "Assignment" ? soleExpansion(copy.value) : undefined;
      return source?.type === "Parameter" && source.name === "IFS";
    })
  );
}
