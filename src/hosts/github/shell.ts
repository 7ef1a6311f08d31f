/** Which shell runs a step. */
import { dialectOfShell, type Dialect } from "../../analysis/flow/dialect.js";
import { optionsIn, programIn } from "../prelude.js";
import { at, itemsOf, textAt, textsOf, type YamlNode } from "../yaml/document.js";
import type { Matrix } from "./contexts.js";
import { operandsOf, withoutBraces } from "./expressions.js";

export interface StepShell {
  /** Undefined where it is bash if that is installed, and sh otherwise. */
  dialect: Dialect | undefined;
  options: string;
}

const UNIX = /ubuntu|linux|macos|osx|darwin|debian|fedora|centos|rhel|alpine|bsd/i;
const RUNS_ONLY_ON_UNIX = /^runner\.os\s*(==\s*'(linux|macos)'|!=\s*'windows')$/;

/** A line that is an error in PowerShell, or a command that Windows lacks. */
const NOT_POWERSHELL = /^\s*(fi|done|esac)\s*$|^\s*(export \w+=|set -[a-z]*[eux]|sudo apt)|\s\\$/m;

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
    this.defaultShell = textAt(job, "defaults", "run", "shell") ?? textAt(root, "defaults", "run", "shell");
    this.needsUnix = itemsOf(at(job, "steps")).some(
      (step) =>
        !["shell", "if", "continue-on-error"].some((key) => at(step, key)) &&
        NOT_POWERSHELL.test(textAt(step, "run") ?? ""),
    );
  }

  /** Undefined if it may be anything but bash or POSIX sh. */
  shellOf(step: YamlNode): StepShell | undefined {
    const named = textAt(step, "shell") ?? this.defaultShell;
    if (named !== undefined) return shellNamed(this.matrix.expand(named));
    // Containers run only on Linux, and their default is sh.
    const container = textAt(this.job, "container") ?? textAt(this.job, "container", "image");
    if (container && !container.startsWith("${{")) return { dialect: undefined, options: "-e" };
    return this.isOnUnix(step) ? { dialect: container ? undefined : "bash", options: "-e" } : undefined;
  }

  /** A runner of one's own may be anything, unless a label or the job's own steps say what it is. */
  private isOnUnix(step: YamlNode): boolean {
    const conditions = conditionsOf(step);
    if (conditions.some((condition) => RUNS_ONLY_ON_UNIX.test(condition))) return true;
    const keeps = (reference: string, value: string): boolean =>
      conditions.every((condition) => allows(condition, reference, value.toLowerCase()));
    const runner = at(this.job, "runs-on");
    const labels = textsOf(at(runner, "labels") ?? runner);
    const known = labels.map((label) => this.matrix.expand(label, keeps)?.filter(Boolean));
    const mentioned = labels.flatMap((label, index) => known[index] ?? [label, ...this.matrix.examplesIn(label)]);
    if (mentioned.some((label) => /windows/i.test(label))) return false;
    const possible = labels.map((label, index) => known[index] ?? [label.replace(/\$\{\{.*\}\}/s, "")]);
    return this.needsUnix || possible.some((texts) => texts.length > 0 && texts.every((label) => UNIX.test(label)));
  }
}

function shellNamed(commands: string[] | undefined): StepShell | undefined {
  const words = commands?.map((command) => command.trim().split(/\s+/)) ?? [];
  const dialects = words.map((each) => dialectOfShell(programIn(each)));
  // `env -i` would drop the step's variables.
  if (dialects.length === 0 || dialects.includes(undefined) || words.flat().includes("-i")) return undefined;
  return {
    dialect: dialects.includes("sh") ? "sh" : "bash",
    options: optionsIn(words.flatMap((each) => (each.length > 1 ? each : "-e"))),
  };
}

/** What must all hold for a step to run, in lower case. */
function conditionsOf(step: YamlNode): string[] {
  const condition = withoutBraces(textAt(step, "if") ?? "").toLowerCase();
  return operandsOf(condition, /\|\|/).length > 1 ? [] : operandsOf(condition, /&&/);
}

/** False only where a condition certainly fails for a value of the matrix. */
function allows(condition: string, reference: string, value: string): boolean {
  const [, compared, operator, text = ""] = /^([\w.-]+)\s*([=!]=)\s*'([^']*)'$/.exec(condition) ?? [];
  if (compared === reference) return (value === text) === (operator === "==");
  const [, not, call, searched, piece = ""] =
    /^(!?)\s*(startswith|contains)\(\s*([\w.-]+)\s*,\s*'([^']*)'\s*\)$/.exec(condition) ?? [];
  return searched !== reference || (call === "contains" ? value.includes(piece) : value.startsWith(piece)) === !not;
}
