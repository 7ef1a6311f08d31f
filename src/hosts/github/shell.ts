/** Which shell runs a step. */
import { dialectOfShell, type Dialect } from "../../analysis/flow/dialect.js";
import { optionsIn, programIn } from "../prelude.js";
import { looksLikeWindows, namesWindows, needsPosixShell } from "../windows.js";
import { at, itemsOf, textAt, textsOf, type YamlNode } from "../yaml/document.js";
import type { Matrix } from "./contexts.js";
import { operandsOf, withoutBraces } from "./expressions.js";

/** Without a dialect the step is not read. There is no `doubt` if it is plainly in another language. */
export type StepShell = KnownShell | { dialect?: undefined; doubt?: string };

interface KnownShell {
  dialect: Dialect;
  options: string;
  /** Another command starts it, and may drop the step's variables. */
  isWrapped?: boolean;
}

const UNIX = /ubuntu|linux|macos|osx|darwin|debian|fedora|centos|rhel|alpine|bsd/i;
/** A runner gives itself one of these, whatever its other labels say that it builds for. */
const UNIX_SYSTEM = /^(linux|macos)$/i;
const MAY_LACK_BASH = /alpine|busybox|bsd/i;
const RUNS_ONLY_ON_UNIX = /^runner\.os\s*(==\s*'(linux|macos)'|!=\s*'windows')$/;
const OTHER_LANGUAGE = /^(pwsh|powershell|cmd|python[\d.]*|node|perl|ruby|rscript|julia|php|zsh|fish|nu)$/i;
const OPTIONS = String.raw`(?: [-+]\w*[oO] \w+| --[\w-]+| [-+][abd-np-zA-NP-Z]+)*`;
const RUNS_SCRIPT_ITSELF = new RegExp(String.raw`^(\S*env( \w+=\S*)* )?\S+${OPTIONS}( ["']?\{0\}["']?)?$`);
/** `sudo bash {0}` and `bash -c "exec bash -l {0}"` */
const ENDS_IN_SHELL = new RegExp(String.raw`[ "'/](ba|da|a)?sh${OPTIONS} ["']?\{0\}["']*$`);

const POSIX_SHELL: KnownShell = { dialect: "sh", options: "-e" };

/** Where the steps of one job run. */
export class Runner {
  private readonly defaultShell: string | undefined;
  /** The job would fail on Windows, at a step that always runs. */
  private readonly needsUnix: boolean;

  constructor(
    private readonly job: YamlNode,
    root: YamlNode | undefined,
    private readonly matrix: Matrix,
  ) {
    this.defaultShell = textAt(job, "defaults", "run", "shell") || textAt(root, "defaults", "run", "shell");
    const scripts = itemsOf(at(job, "steps"))
      .filter((step) => !["shell", "if", "continue-on-error"].some((key) => at(step, key)))
      .map((step) => textAt(step, "run") ?? "");
    this.needsUnix = scripts.some(needsPosixShell) && !scripts.some(looksLikeWindows);
  }

  shellOf(step: YamlNode): StepShell {
    const named = textAt(step, "shell") || this.defaultShell;
    if (named) return shellNamed(this.matrix.expand(named));
    // Containers run only on Linux, and their default is sh.
    const container = textAt(this.job, "container") ?? textAt(this.job, "container", "image");
    if (container && !container.startsWith("${{")) return POSIX_SHELL;
    const { mentioned, possible } = this.labelsFor(step);
    const isAlways = (pattern: RegExp): boolean =>
      possible.some((texts) => texts.length > 0 && texts.every((label) => pattern.test(label)));
    if (!isAlways(UNIX_SYSTEM) && !conditionsOf(step).some(rulesOutWindows)) {
      if (mentioned.some(namesWindows)) return { doubt: "on Windows the default shell is PowerShell" };
      if (!isAlways(UNIX) && !this.needsUnix)
        return { doubt: "the runner may be Windows; `shell: bash` would settle it" };
    }
    const mayLackBash = container || mentioned.some((label) => MAY_LACK_BASH.test(label));
    return mayLackBash ? POSIX_SHELL : { dialect: "bash", options: "-e" };
  }

  /** A runner has all the labels. `possible` has the texts that each may be, as far as it is written out. */
  private labelsFor(step: YamlNode): { mentioned: string[]; possible: string[][] } {
    const conditions = conditionsOf(step);
    const keeps = (reference: string, value: string): boolean =>
      conditions.every((condition) => allows(condition, reference, value.toLowerCase()));
    const runner = at(this.job, "runs-on");
    const labels = [runner, at(runner, "labels"), at(runner, "group")].flatMap(textsOf);
    const known = labels.map((label) => this.matrix.expand(label, keeps)?.filter(Boolean));
    return {
      mentioned: labels.flatMap((label, index) => known[index] ?? [label, ...this.matrix.examplesIn(label)]),
      possible: labels.map((label, index) => known[index] ?? [label.replace(/\$\{\{.*\}\}/s, "")]),
    };
  }
}

function shellNamed(commands: string[] | undefined): StepShell {
  const words = commands?.map((command) => command.trim().split(/\s+/)) ?? [];
  const programs = words.map((each) => programIn(each) ?? "");
  if (programs.length > 0 && programs.every((program) => OTHER_LANGUAGE.test(program))) return {};
  const dialects = programs.map(dialectOfShell);
  const lines = words.map((each) => each.join(" "));
  if (lines.length === 0 || dialects.includes(undefined) || !lines.every((line) => RUNS_SCRIPT_ITSELF.test(line)))
    return lines.length > 0 && lines.every((line) => ENDS_IN_SHELL.test(line))
      ? { ...POSIX_SHELL, isWrapped: true }
      : { doubt: "`shell:` names no known shell" };
  return {
    dialect: dialects.includes("sh") ? "sh" : "bash",
    options: optionsIn(words.flatMap((each) => (each.length > 1 ? each : "-e"))),
  };
}

/** What must all hold for a step to run, in lower case. */
function conditionsOf(step: YamlNode): string[] {
  const condition = withoutBraces(textAt(step, "if") ?? "").toLowerCase();
  return operandsOf(condition, /\|\|/).length > 1 ? [condition] : operandsOf(condition, /&&/);
}

function rulesOutWindows(condition: string): boolean {
  return operandsOf(condition.replace(/^\(([^()]*)\)$/, "$1"), /\|\|/).every((each) => RUNS_ONLY_ON_UNIX.test(each));
}

/** False only where a condition certainly fails for a value of the matrix. */
function allows(condition: string, reference: string, value: string): boolean {
  const [, compared, operator, text = ""] = /^([\w.-]+)\s*([=!]=)\s*'([^']*)'$/.exec(condition) ?? [];
  if (compared === reference) return (value === text) === (operator === "==");
  const [, not, call, searched, piece = ""] =
    /^(!?)\s*(startswith|contains)\(\s*([\w.-]+)\s*,\s*'([^']*)'\s*\)$/.exec(condition) ?? [];
  return searched !== reference || (call === "contains" ? value.includes(piece) : value.startsWith(piece)) === !not;
}
