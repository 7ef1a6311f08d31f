import { readList } from "./lists.js";
import type { List, Script, Statement } from "./nodes.js";
import { NestingError, ParseError, Scanner } from "./scanner.js";
import { commandName } from "./tree.js";

/**
 * Parses bash 5 or POSIX sh. Whatever follows the line on which the script always exits is kept as one `Unparsed`
 * leaf, since the shell never reads it.
 * @throws ParseError
 */
export function parse(source: string): Script {
  return parseScript(source, true);
}

/** Like `parse`, but each statement is dropped as soon as it is read. @throws ParseError */
export function checkSyntax(source: string): void {
  parseScript(source, false);
}

/** Where the text after a script's end begins, if it has any. No tree is kept, so a long text takes little memory. */
export function exitOffset(source: string): number | undefined {
  if (!/\bex(it|ec)\b/.test(source)) return undefined;
  try {
    return parseScript(source, false).unparsed?.start;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

function parseScript(source: string, keepsStatements: boolean): Script {
  let exitIsFunction = false;
  let execAt: number | undefined;
  try {
    return parseUntil(source, keepsStatements, (statement) => {
      exitIsFunction ||= statement.type === "FunctionDefinition" && statement.name === "exit";
      if (endsInExec(statement)) execAt ??= statement.start;
      return !exitIsFunction && alwaysExits(statement);
    });
  } catch (error) {
    // `exec` can fail or be shadowed, so it ends the script only if the rest is not shell code.
    if (!(error instanceof ParseError) || error instanceof NestingError || execAt === undefined) throw error;
    return parseUntil(source, keepsStatements, (statement) => statement.start === execAt);
  }
}

function parseUntil(source: string, keepsStatements: boolean, isLast: (statement: Statement) => boolean): Script {
  const scanner = new Scanner(source);
  if (source.startsWith("\uFEFF")) scanner.token(1);
  let stopped = false;
  const body = readList(scanner, (statement) => {
    if (!keepsStatements) scanner.stack.length = 0;
    return (stopped = isLast(statement));
  });
  if (scanner.code() >= 0 && (!stopped || source[scanner.position - 1] !== "\n")) scanner.expected("a command");
  const unparsed = scanner.code() >= 0 ? scanner.unparsed(source.length) : undefined;
  const heredocs = scanner.bodies.sort((first, second) => first.start - second.start);
  return scanner.finish(0, {
    type: "Script",
    start: 0,
    end: source.length,
    parent: undefined,
    body,
    unparsed,
    source,
    heredocs,
  });
}

function listExits(list: List | undefined): boolean {
  return list?.statements.some(alwaysExits) ?? false;
}

function alwaysExits(statement: Statement): boolean {
  switch (statement.type) {
    case "SimpleCommand":
      return commandName(statement) === "exit";
    case "Group":
      return listExits(statement.body);
    case "If":
      return listExits(statement.otherwise) && statement.clauses.every((clause) => listExits(clause.body));
    case "AndOr":
      return (
        statement.operators.at(-1) === "||" &&
        statement.operators.at(-2) === "&&" &&
        statement.items.slice(-2).every(alwaysExits)
      );
    default:
      return false;
  }
}

function endsInExec(statement: Statement): boolean {
  return statement.type === "SimpleCommand" && statement.words.length > 1 && commandName(statement) === "exec";
}
