import { commandName, walkNamed, type Node, type Script } from "../../syntax/index.js";

export type Dialect = "sh" | "bash";

const POSIX_SHELLS = new Set(["sh", "dash", "ash", "ksh", "ksh93", "mksh", "pdksh", "posh", "yash", "busybox"]);
const FOREIGN_SHELLS = new Set(["zsh", "fish", "csh", "tcsh"]);
const BASH_BUILTINS = new Set(["declare", "shopt", "mapfile", "readarray", "compgen", "complete"]);

/** The program named by the `#!` line, looking through `env`. */
export function interpreterOf(text: string): string | undefined {
  const words = /^\uFEFF?#!(.*)/.exec(text)?.[1]?.trim().split(/\s+/);
  const programs = words
    ?.filter((word) => !word.startsWith("-") && !word.includes("="))
    .map((word) => word.slice(word.lastIndexOf("/") + 1));
  return programs?.[programs[0] === "env" ? 1 : 0];
}

function directiveShell(text: string): string | undefined {
  const header = /^\uFEFF?(?:[ \t]*(?:#.*)?\r?\n)*/.exec(text.slice(0, 16384))?.[0] ?? "";
  return /#\s*shellcheck\s.*\bshell=(\w+)/.exec(header)?.[1];
}

export function dialectOfShell(shell: string | undefined): Dialect | undefined {
  if (shell === undefined) return undefined;
  return /^r?bash[\d.-]*$/.test(shell) ? "bash" : POSIX_SHELLS.has(shell) ? "sh" : undefined;
}

/** The language of a file that says it is not bash or POSIX sh. */
export function foreignLanguage(text: string, path: string): string | undefined {
  const named = directiveShell(text) ?? interpreterOf(text);
  if (named)
    return dialectOfShell(named) || /^(bats|openrc-run|runscript|with-contenv|false)$|^\W/.test(named)
      ? undefined
      : named;
  const ending = /\.(zsh|fish|t?csh)(?:rc|env)?$/.exec(path)?.[1];
  return ending && FOREIGN_SHELLS.has(ending) ? ending : undefined;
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

/** `.sh` says nothing: it is as common on bash scripts as on POSIX ones. */
export function detectDialect(text: string, path: string, tree: Script, fallback: Dialect | undefined): Dialect {
  const declared = dialectOfShell(directiveShell(text)) ?? dialectOfShell(interpreterOf(text));
  if (declared) return declared;
  if (/\.bash(rc|_\w+)?$/.test(path)) return "bash";
  if (/\.(dash|ksh)$/.test(path)) return "sh";
  if (fallback) return fallback;
  return usesBashSyntax(tree) ? "bash" : "sh";
}

export function usesBashSyntax(root: Node): boolean {
  let found = false;
  walkNamed(root, (node) => !(found ||= isBashSyntax(node)));
  return found;
}
