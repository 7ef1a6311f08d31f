/**
 * Moves a `${{ … }}` that outsiders can influence out of a workflow's script and into the step's `env:`. It cannot see
 * what the callers of an action or a workflow pass, and goes by an input's name, default and description.
 */
import {
  defineTransform,
  type Edit,
  type Node,
  type PastedExpression,
  type PastedValue,
  type Report,
  type TransformContext,
} from "../src/api.js";
import { editsFor, type Move } from "./workflow/edits.js";
import { isTame, isUntrusted, nameFor } from "./workflow/meaning.js";
import { decide, type Form, type Refusal } from "./workflow/places.js";
import { settingOf, type Setting } from "./workflow/setting.js";

const NAME = "workflow-expressions";
/** The runner or the shell sets these, whatever `env:` says. */
const RESERVED =
  /^((GITHUB|RUNNER|ACTIONS|BASH)_\w+|BASH|HOME|PATH|(OLD)?PWD|IFS|E?UID|PPID|GROUPS|RANDOM|SECONDS|LINENO|SHLVL|OPTIND|OPTARG|REPLY|PS\d|_)$/;

export default defineTransform({
  name: NAME,
  summary: "Move untrusted ${{ }} expressions out of a workflow's scripts, into env:",
  manual: {
    description:
      "GitHub pastes the value of a `${{ … }}` into a step's script before the shell reads it, so the title of an issue or the name of a branch can run commands. This sets a variable in the step's `env:` and uses that, for `github.event.*`, `github.head_ref`, `github.ref` and `inputs.*`.",
    before:
      'on: issues\njobs:\n  greet:\n    runs-on: ubuntu-latest\n    steps:\n      - run: echo "New ${{ github.event.issue.title }}"\n',
    after:
      'on: issues\njobs:\n  greet:\n    runs-on: ubuntu-latest\n    steps:\n      - run: echo "New $ISSUE_TITLE"\n        env:\n          ISSUE_TITLE: ${{ github.event.issue.title }}\n',
    path: ".github/workflows/greet.yml",
    declines: [
      "The value is meant as code or flags: it is the command, or an input's name, default or description says so.",
      "A variable would be code all the same: to another shell, Python, `sed` or the like, in arithmetic or in `[[ -eq ]]`.",
      "No variable would keep the value: an object, the JSON of a whole event, words under a changed `IFS`, a comment, a quoted here-document with `$`, a backtick or a backslash, or an `env:` that is computed or shared.",
      "The fix is `unsafe` where the shell may be meant to expand the value, or removes the quotes of its JSON.",
    ],
  },
  *run(context) {
    const { step } = context;
    if (!step) return;
    const setting = settingOf(context, step);
    const [sure, doubtful]: [Candidate[], Candidate[]] = [[], []];
    for (const pasted of step.expressions) {
      const value = step.valueOf(pasted.expression);
      if (!isUntrusted(value)) continue;
      const decision = decide(setting, pasted, value);
      const isEasy = decision.form !== undefined && decision.form !== "optional" && !decision.doubt;
      if (isTame(value) && !isEasy) continue;
      if (pasted.isSilenced(NAME)) yield left(pasted, { reason: "silenced" });
      else if (!decision.form) yield left(pasted, decision);
      else (decision.doubt ? doubtful : sure).push({ pasted, value, form: decision.form, doubt: decision.doubt });
    }
    yield* moved(context, setting, sure);
    yield* moved(context, setting, doubtful);
  },
});

interface Candidate {
  pasted: PastedExpression;
  value: PastedValue;
  form: Form;
  doubt: string | undefined;
}

function shown({ expression }: PastedExpression): string {
  const text = expression.replace(/\s+/g, " ");
  return `\`\${{ ${text.length > 60 ? `${text.slice(0, 59)}…` : text} }}\``;
}

/** The report is about the expression alone, and not all the text around it. */
function placeOf({ node, start, end }: PastedExpression): Node {
  return { ...node, start, end };
}

function left(pasted: PastedExpression, { reason, detail, deliberate }: Refusal): Report {
  const message = `left ${shown(pasted)}: ${reason}${detail ? `, ${detail}` : ""}`;
  return { node: placeOf(pasted), level: "manual", reason, deliberate, message };
}

/** One fix for them all, since they share the step's `env:`. */
function* moved(context: TransformContext, setting: Setting, candidates: readonly Candidate[]): Iterable<Report> {
  const names = new Names(setting);
  const counts = new Map(
    [...byLeaf(setting.step.expressions, (each) => each)].map(([leaf, all]) => [leaf, all.length]),
  );
  const edits: Edit[] = [];
  const done: Move[] = [];
  for (const [leaf, own] of byLeaf(candidates, ({ pasted }) => pasted)) {
    const moves = own.map(({ pasted, value, form }) => ({ pasted, form, name: names.of(pasted.expression, value) }));
    const written = editsFor(context.edit, leaf, moves, counts.get(leaf) === own.length);
    if (written) {
      edits.push(...written);
      done.push(...moves);
    } else for (const { pasted } of own) yield left(pasted, { reason: "a quoted here-document expands no variable" });
  }
  if (!done[0]) return;
  const distinct = new Map(done.map(({ name, pasted }) => [name, pasted]));
  const subject = `${shown(done[0].pasted)}${distinct.size > 1 ? ` and ${distinct.size - 1} more` : ""}`;
  const doubt = candidates[0]?.doubt;
  const reason = doubt ?? "pasted into the script as code";
  yield {
    node: placeOf(done[0].pasted),
    level: doubt ? "unsafe" : "safe",
    reason,
    message: doubt ? `left ${subject}: ${doubt}` : `move ${subject} to \`env:\`: ${reason}`,
    fixMessage: doubt && `move ${subject} to \`env:\`, despite a doubt: ${doubt}`,
    edits,
    environment: new Map([...distinct].filter(([name]) => names.isNew(name))),
  };
}

function byLeaf<Item>(items: readonly Item[], pastedOf: (item: Item) => PastedExpression): Map<Node, Item[]> {
  const groups = new Map<Node, Item[]>();
  for (const item of items) {
    const group = groups.get(pastedOf(item).node);
    if (group) group.push(item);
    else groups.set(pastedOf(item).node, [item]);
  }
  return groups;
}

/** The variable for each expression of a step. */
class Names {
  private readonly byExpression = new Map<string, string>();
  private readonly added = new Set<string>();

  constructor(private readonly setting: Setting) {}

  of(expression: string, value: PastedValue): string {
    const name =
      this.byExpression.get(expression) ??
      this.existing(expression) ??
      this.add(`${this.setting.runsUnreadCode ? "STEP_" : ""}${nameFor(value)}`);
    this.byExpression.set(expression, name);
    return name;
  }

  isNew(name: string): boolean {
    return this.added.has(name);
  }

  private existing(expression: string): string | undefined {
    const name = /^env\.([A-Za-z_]\w*)$/.exec(expression)?.[1] ?? this.setting.step.variableFor(expression);
    const keepsValue =
      name !== undefined && !this.setting.runsUnreadCode && !RESERVED.test(name) && this.setting.step.isOnlyRead(name);
    return keepsValue ? name : undefined;
  }

  private add(base: string): string {
    const isFree = (name: string): boolean =>
      !this.added.has(name) && !this.setting.step.isTaken(name) && this.setting.facts.unusedName(name) === name;
    let name = base;
    for (let count = 2; !isFree(name); count++) name = `${base}_${count}`;
    this.added.add(name);
    return name;
  }
}
