/**
 * The three places where quotes change nothing, whatever the value. Other tests and bash's redirections are not among
 * them: those work today with a value that is padded, and some change their answer for an empty one.
 */
import { commandName, flatParts, isExpansion, spreadOf, type Word } from "../../syntax/index.js";
import type { Comparison } from "../commands/test-command.js";
import type { Call } from "../flow/model.js";
import type { SourceFile } from "../flow/source-file.js";
import type { Program } from "../program/program.js";
import { holdsCounter, isCounter } from "./counters.js";
import { holdsNoSyntax } from "./numbers.js";
import { INERT_TEXT, isFileRedirection } from "./spelling.js";
import { runsAsPosix } from "./standalone.js";

const MAX_WORDS = 50;
const NUMERIC = /^-(eq|ne|lt|le|gt|ge)$/;

export function isProvedByPosition(program: Program, file: SourceFile, word: Word): boolean {
  const { parent } = word;
  // POSIX shells neither split nor glob the file of a redirection.
  if (isFileRedirection(parent)) return runsAsPosix(program, file);
  if (parent?.type === "Assignment") return parent.value === word && isDeclaration(program, parent.parent);
  const call = parent?.type === "SimpleCommand" ? program.callAt(parent) : undefined;
  return call !== undefined && isComparedWithNumber(program, call, word) && holdsNoSyntax(program, call.scope, word);
}

/** Today's shells do not split the assignments of these. */
function isDeclaration(program: Program, command: Word["parent"]): boolean {
  const name = command?.type === "SimpleCommand" ? commandName(command) : undefined;
  return (name === "export" || name === "local" || name === "readonly") && !program.isFunction(name);
}

/**
 * `[ $x -eq 0 ]` ignores blanks around a number, and is an error for no word or several, with or without quotes. No other
 * bare word may upset that: `[ $x -eq $y ]` is true when both are empty.
 */
function isComparedWithNumber(program: Program, { test, node, command, scope }: Call, word: Word): boolean {
  if (!test || node.words.length > MAX_WORDS || program.isFunction(command?.name ?? "")) return false;
  const mayVanish = (operand: Word): boolean => isBare(operand) && !holdsCounter(program.worldOf(scope.file), operand);
  const isSound = ({ operator, operands }: Comparison): boolean =>
    NUMERIC.test(operator) ? !operands.every(mayVanish) : !operands.some(isBare);
  return test.comparisons.every(isSound) && test.comparisons.some(({ operands }) => operands.includes(word));
}

/** It may be more or fewer words than one. */
function isBare(word: Word): boolean {
  return flatParts(word).some((part) => {
    if (part.type === "Literal") return part.parent === word && !INERT_TEXT.test(part.text);
    if (part.type === "Parameter" && (spreadOf(part) || part.operator.endsWith("+"))) return true;
    return isExpansion(part) && part.parent === word && !isCounter(part);
  });
}
