/** Reasons, in the evaluated code as a whole, why an eval has to stay. Each names the way out. */
import {
  commandName,
  findAll,
  literalValue,
  print,
  usesBashSyntax,
  walk,
  type Node,
  type Script,
  type SourceFile,
  type TransformContext,
} from "../../src/api.js";
import { READ_BY_ZSH } from "../shared/messages.js";
import { perRound } from "../shared/per-round.js";
import { nextStatement, readsStatus, standsAlone } from "../shared/placement.js";
import { refuse } from "../shared/render.js";
import type { EvalSite } from "./site.js";

export const UNKNOWN_CODE = "runs code that is not known here; keep commands in a function or an array";
export const TEMPLATE = "expands a template; use `envsubst` or a function";
export const TILDE = "expands a tilde; use `$HOME`, or `getent passwd` for another user";
export const ARRAY_BY_NAME = "sets an array by name, which needs a nameref (bash 4.3)";
const CONTAINS_ERROR = "keeps an error from ending the script; it has to stay";
const BRACES = "expands braces from a variable; use an array or a loop";
const EARLY = "a value is expanded before the eval runs; save it in a variable first";
const NEWER_SYNTAX = "hides syntax that some shells cannot parse; it has to stay";

const CHANGE_STATE = new Set([
  "read",
  "shift",
  "set",
  "cd",
  "unset",
  "eval",
  "source",
  ".",
  "getopts",
  "printf",
  "let",
  "mapfile",
]);

function isNewerSyntax(node: Node): boolean {
  if (node.type === "Redirect") return node.descriptor.startsWith("{") || node.operator === "&>>";
  if (node.type === "Parameter") return /^[\^,@]/.test(node.operator);
  if (node.type === "Literal") return node.text === "(";
  return (
    node.type === "Coproc" ||
    node.type === "FunctionDefinition" ||
    (node.type === "CaseArm" && node.fallsThrough) ||
    (node.type === "Token" && node.text === "|&")
  );
}

const aliasesIn = perRound((facts, file: SourceFile) => {
  const definitions = facts.commandsNamed("alias", file).flatMap(({ words }) => words.slice(1));
  return new Set(definitions.map((word) => print(word).replace(/^["']|=.*/gs, "")));
});

/** Returns the parsed code, or refuses. */
export function checkedCode(context: TransformContext, site: EvalSite): Script {
  const { facts } = context;
  const { command, template } = site;
  const file = facts.fileOf(command);
  const { tree } = template;
  if (facts.internal.isReadByZsh(file)) refuse(READ_BY_ZSH, command);
  if (!tree || tree.body.statements.length === 0 || command.assignments.length > 0) refuse(UNKNOWN_CODE, command);
  const [first, last] = [command.words[0], command.words.at(-1)];
  if (command.redirects.some(({ start }) => start > (first?.start ?? 0) && start < (last?.start ?? 0)))
    refuse(UNKNOWN_CODE, command);
  const hasHole = (text: string): boolean => template.pieces(text).some((piece) => typeof piece !== "string");
  walk(tree, (node) => {
    if (node.type === "Word") {
      const outline = node.parts.map((part) => (part.type === "Literal" ? part.text : "'")).join("");
      if (/\{[^}]*\}/.test(outline) && hasHole(/\{.*\}/.exec(outline)?.[0] ?? "")) refuse(BRACES, command);
      if (outline.startsWith("~") && hasHole(outline.split("/")[0] ?? "")) refuse(TILDE, command);
    }
    if (
      node.type === "Comment" ||
      node.type === "Unparsed" ||
      node.type === "BadParameter" ||
      (node.type === "Redirect" && /^<<-?$/.test(node.operator))
    )
      refuse(UNKNOWN_CODE, command);
    if (node.type === "For" && hasHole(node.name)) refuse(UNKNOWN_CODE, command);
    if (isNewerSyntax(node))
      refuse(
        node.type === "FunctionDefinition" && template.holes.length > 0
          ? "defines a function from a template; pass the values as arguments"
          : NEWER_SYNTAX,
        command,
      );
  });
  const isProbe =
    template.holes.length === 0 &&
    command.parent?.parent?.type === "Subshell" &&
    command.parent.parent.body.statements.length === 1;
  if ((file.dialect === "sh" && usesBashSyntax(tree)) || isProbe) refuse(NEWER_SYNTAX, command);
  const aliases = aliasesIn(facts, file);
  if (aliases.size > 0 && findAll(tree, "SimpleCommand").some((each) => aliases.has(commandName(each) ?? "")))
    refuse("may expand an alias; use a function", command);
  // The words around the eval's own unquoted braces or globs are expanded twice.
  for (const word of command.words.slice(1)) {
    if (word.parts.some((part) => part.type === "Literal" && /\{[^}]*(,|\.\.)/.test(part.text)))
      refuse(BRACES, command);
  }
  checkErrors(context, site, tree);
  checkTiming(context, site, tree);
  return tree;
}

/** An error in an assignment or in arithmetic ends an eval, and without one the whole command that it stands in. */
function checkErrors({ facts }: TransformContext, { command, template }: EvalSite, tree: Script): void {
  const targets = [
    ...findAll(tree, "Assignment"),
    ...findAll(tree, "For"),
    ...findAll(tree, "ArithmeticName").filter(({ assigned }) => assigned),
  ];
  if (targets.some(({ name }) => facts.isReadonly(name, command))) refuse(CONTAINS_ERROR, command);
  const next = nextStatement(command);
  const expectsFailure =
    command.redirects.some(({ descriptor, operator }) => descriptor === "2" || operator.startsWith("&")) ||
    isTested(command) ||
    (next !== undefined && readsStatus(next));
  const mayFail =
    findAll(tree, "Arithmetic").some((node) => /[/%]|\*\*/.test(print(node)) || expectsFailure) ||
    (expectsFailure &&
      findAll(tree, "Parameter").some(
        ({ subscript, operator }) => operator === ":" || literalValue(subscript)?.startsWith("-"),
      )) ||
    (expectsFailure && template.holes.length === 0 && findAll(tree, "Assignment").length > 0);
  if (mayFail) refuse(CONTAINS_ERROR, command);
}

function isTested(command: Node): boolean {
  const { parent } = command;
  return parent?.type === "AndOr" ? parent.items.at(-1) !== command : !standsAlone(command);
}

/** Holes are expanded before any of the code runs, and in direct code only when their command does. */
function checkTiming({ facts }: TransformContext, { command, template }: EvalSite, tree: Script): void {
  const [first, second] = tree.body.statements;
  const isSequence =
    second !== undefined ||
    (first?.type !== "SimpleCommand" && first?.type !== "Pipeline") ||
    (first.type === "SimpleCommand" && first.assignments.length > 1);
  if (!isSequence) return;
  const commands = findAll(tree, "SimpleCommand");
  const assigned = new Set(
    [...findAll(tree, "Assignment"), ...findAll(tree, "For"), ...findAll(tree, "ArithmeticName")].map(
      ({ name }) => name,
    ),
  );
  const firstChange = commands.find((each) => {
    const name = commandName(each) ?? "";
    return (
      (CHANGE_STATE.has(name) && (name !== "printf" || literalValue(each.words[1]) === "-v")) || facts.isFunction(name)
    );
  });
  const loops = findAll(tree, "While").length + findAll(tree, "For").length > 0;
  const afterChange = firstChange ? template.pieces(template.code.slice(loops ? 0 : firstChange.end)) : [];
  const inFirstCommand =
    first?.type === "SimpleCommand" || first?.type === "AndOr" ? template.pieces(print(commands[0] ?? tree)) : [];
  for (const hole of template.holes) {
    const { node } = hole;
    if (inFirstCommand.includes(hole) && (commands[0]?.assignments.length ?? 0) <= 1) continue;
    const parameters = findAll(node, "Parameter");
    if (
      node.type !== "Parameter" ||
      afterChange.includes(hole) ||
      parameters.some(({ name }) => assigned.has(name) || /^[?_!]$/.test(name))
    )
      refuse(EARLY, command);
  }
}
