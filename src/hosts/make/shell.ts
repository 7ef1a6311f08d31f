/** Which shell runs a makefile's commands. */
import { dialectOfShell, type Dialect } from "../../analysis/flow/dialect.js";
import { append } from "../../collections.js";
import { optionsIn, programIn } from "../prelude.js";
import type { Assignment, Makefile, Rule } from "./parser.js";

export interface MakeShell {
  /** `other` is a program that does not read POSIX shell. */
  dialect: Dialect | "other";
  options: string;
  isOneShell: boolean;
  /** Whether a target-specific `SHELL` may make a rule's recipe something else. */
  isForeign(rule: Rule): boolean;
}

const OTHER_LANGUAGES = /\b(python[\d.]*|perl|ruby|node|pwsh|powershell|cmd|comspec|zsh|fish|t?csh|nu)\b/i;

function dialectOf({ value }: Assignment): MakeShell["dialect"] {
  if (!value.includes("$")) return dialectOfShell(programIn(value.trim().split(/\s+/))) ?? "other";
  if (OTHER_LANGUAGES.test(value)) return "other";
  return /^\$\(shell (which|command -v) bash\)(\s|$)|^\S*\/bash(\s|$)/.test(value) ? "bash" : "sh";
}

export function shellOf({ assignments, rules }: Makefile): MakeShell {
  // make always defines SHELL, so `?=` does nothing.
  const settings = assignments.filter(({ name, operator }) => name === "SHELL" && !/^[?+]/.test(operator));
  const global = settings.filter(({ targets }) => !targets);
  const flags = assignments.filter(({ name }) => name === ".SHELLFLAGS" || name === "SHELL");
  const isBash =
    global.some(({ isConditional }) => !isConditional) && settings.every((each) => dialectOf(each) === "bash");
  const foreign = withPrerequisites(
    settings.flatMap((each) => (dialectOf(each) === "other" && each.targets) || []),
    rules,
  );
  const isAnyForeign = [...foreign].some((target) => /[%$]/.test(target));
  return {
    dialect: global.some((each) => dialectOf(each) === "other") ? "other" : isBash ? "bash" : "sh",
    options: optionsIn(flags.flatMap(({ value }) => value.split(/\s+/))),
    isOneShell: rules.some(({ targets }) => targets.includes(".ONESHELL")),
    isForeign: ({ targets }) =>
      foreign.size > 0 && (isAnyForeign || targets.some((target) => foreign.has(target) || /[%$]/.test(target))),
  };
}

/** A target-specific variable holds for the target's prerequisites too. */
function withPrerequisites(targets: string[], rules: readonly Rule[]): Set<string> {
  const reached = new Set(targets);
  if (reached.size === 0) return reached;
  const byTarget = new Map<string, Rule[]>();
  for (const rule of rules) for (const target of rule.targets) append(byTarget, target, rule);
  for (const target of reached)
    for (const { prerequisites } of byTarget.get(target) ?? []) for (const each of prerequisites) reached.add(each);
  return reached;
}
