import { commandName, walkNamed, type Node, type Script } from "../../syntax/index.js";
import { directivesIn, headerOf, valuesOf, type Directive } from "./directives.js";

export type Dialect = "sh" | "bash";

const POSIX_SHELLS = new Set(["sh", "dash", "ash", "ksh", "ksh93", "mksh", "pdksh", "posh", "yash", "busybox"]);
/** These hand the file to /bin/sh. */
const RUNS_SH = /^(openrc-run|runscript)$/;
const BASH_BUILTINS = new Set(["declare", "shopt", "mapfile", "readarray", "compgen", "complete"]);
/** A file that looks for zsh or ksh expects to be sourced by one, whatever its `#!` line says. */
const EXPECTS_OTHER_SHELL = /\$\{?[ZK]SH_(?:VERSION|NAME)\b/;
/** A file that first asks whether it runs in bash keeps its bashisms for that case. */
const ASKS_FOR_BASH =
  /\$\{?BASH(?:_VERSION)?\b(?![%#/])|\b(?:command -v|type|hash|which) (?:shopt|declare|mapfile|readarray|compgen|complete)\b/;

export interface DialectChoice {
  /** Overrides what the file says. */
  shell?: Dialect | undefined;
  /** For a file that says nothing. */
  defaultShell?: Dialect | undefined;
  /** The directives of the `.shellcheckrc` that applies to the file. */
  shellcheckrc?: readonly Directive[] | undefined;
}

/** The program named by the `#!` line, looking through `env`. */
export function interpreterOf(text: string): string | undefined {
  const words = /^\uFEFF?#!(.*)/.exec(text)?.[1]?.trim().split(/\s+/);
  const programs = words
    ?.filter((word) => !word.startsWith("-") && !word.includes("="))
    .map((word) => word.slice(word.lastIndexOf("/") + 1));
  return programs?.[programs[0] === "env" ? 1 : 0];
}

/** The shell that a `# shellcheck shell=` line at the top names. */
export function directiveShell(text: string): string | undefined {
  return valuesOf(directivesIn(headerOf(text)), "shell")[0];
}

export function dialectOfShell(shell: string | undefined): Dialect | undefined {
  if (shell === undefined) return undefined;
  return /^r?bash[\d.-]*$/.test(shell) ? "bash" : POSIX_SHELLS.has(shell) ? "sh" : undefined;
}

function isBashSyntax(node: Node): boolean {
  switch (node.type) {
    case "Conditional":
    case "ArithmeticCommand":
    case "ArithmeticFor":
    case "Coproc":
      return true;
    case "Assignment":
      return node.elements !== undefined || node.subscript !== undefined || node.append;
    case "Parameter":
      return node.subscript !== undefined || node.prefix === "!" || /^([/^,@]|:$)/.test(node.operator);
    case "Substitution":
      return node.opener === "<(" || node.opener === ">(";
    case "Redirect":
      return node.operator === "<<<";
    case "SimpleCommand":
      return BASH_BUILTINS.has(commandName(node) ?? "");
    default:
      return false;
  }
}

function dialectOfInterpreter(text: string): Dialect | undefined {
  const interpreter = interpreterOf(text);
  return RUNS_SH.test(interpreter ?? "") ? "sh" : dialectOfShell(interpreter);
}

/** `.sh` says nothing: it is as common on bash scripts as on POSIX ones. */
function dialectOfName(path: string): Dialect | undefined {
  return /\.bash(rc|_\w+)?$/.test(path) ? "bash" : /\.(dash|ksh)$/.test(path) ? "sh" : undefined;
}

/** What is said of a file, the weakest claim winning: `shell=bash` changes a linter's mind, and not what `#!/bin/sh` runs. */
export function declaredDialect(text: string, path: string, choice: DialectChoice): Dialect | undefined {
  if (choice.shell) return choice.shell;
  if (EXPECTS_OTHER_SHELL.test(text)) return "sh";
  const own = dialectOfShell(directiveShell(text));
  const claims = [
    own ?? dialectOfShell(valuesOf(choice.shellcheckrc, "shell")[0]),
    dialectOfInterpreter(text) ?? own ?? dialectOfName(path) ?? choice.defaultShell,
  ];
  return claims.includes("sh") ? "sh" : claims.find(Boolean);
}

export function detectDialect(text: string, path: string, tree: Script, choice: DialectChoice): Dialect {
  return declaredDialect(text, path, choice) ?? (usesBashSyntax(tree) && !ASKS_FOR_BASH.test(text) ? "bash" : "sh");
}

export function usesBashSyntax(root: Node): boolean {
  let found = false;
  walkNamed(root, (node) => !(found ||= isBashSyntax(node)));
  return found;
}
