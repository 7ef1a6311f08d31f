/** The rewrite that a person could make where shmod makes none. */
import type { Assignment, TransformContext } from "../../src/api.js";
import { shortened } from "../shared/messages.js";
import { attempt, Refusal } from "../shared/render.js";
import type { Candidate } from "./candidates.js";
import type { Form } from "./conversion.js";
import { Elements } from "./elements.js";
import { FunctionBody } from "./function-body.js";
import { isEvaluated } from "./syntax.js";

/** What has to come first, by a part of the reason. */
const FIRST_STEPS: readonly (readonly [RegExp, (name: string) => string])[] = [
  [/inherited|settings|from outside|other than an assignment/, () => "split what comes from outside with `read -ra`"],
  [/exported|from the environment/, () => "keep the string for other programs under its own name"],
  [/used as text|shown/, (name) => `give that line a string of its own, such as \`"\${${name}[*]}"\``],
  [/IFS/, () => "restore `IFS` before that line"],
  [/glob/, () => "quote the pattern if it is for the program, or expand it where it is used"],
  [/by name|not read|library|not in this run|runs later/, () => "check that no other code uses it"],
];

const FIRST_STEPS_FOR_FUNCTION: typeof FIRST_STEPS = [
  [/in steps/, () => "move the conditions into the function"],
  [/used as text|shown/, () => "print the message from the function"],
  [/another command/, () => "run that command from the function"],
  [/inherited|settings|from outside/, () => "keep the setting as a variable that the function reads"],
];

export function byHand(
  context: TransformContext,
  candidate: Candidate,
  assignment: Assignment,
  form: Form,
  reason: string,
): string {
  const { name } = assignment;
  const steps = form === "a function" ? [...FIRST_STEPS_FOR_FUNCTION, ...FIRST_STEPS] : FIRST_STEPS;
  const first = steps.find(([sign]) => sign.test(reason))?.[1](name);
  const code = attempt(() => sketch(context, candidate, assignment, form));
  const [outline, use] = form === "a function" ? [`${name}() { …; }`, name] : [`${name}=(…)`, `"\${${name}[@]}"`];
  const definition = code instanceof Refusal ? outline : shortened(code.replace(/\\?\s*\n\s*/g, " "), 80);
  return `by hand: ${first ? `${first}, then ` : ""}write \`${definition}\` and use \`${use}\``;
}

/** @throws Refusal */
function sketch(context: TransformContext, candidate: Candidate, assignment: Assignment, form: Form): string {
  const { name } = assignment;
  const evaluated = isEvaluated(candidate);
  const { template } = candidate.definitions.find(
    (each) => each.assignment === assignment,
  ) as Candidate["definitions"][0];
  if (form === "a function")
    return `${name}() ${new FunctionBody(context, assignment, template, name, [], evaluated).text(false)}`;
  const options = {
    evaluated,
    byLines: false,
    expandsBraces: false,
    allowsGlobs: true,
    endsInBlank: false,
    together: [name],
  };
  return name + new Elements(context, assignment, template, options).text();
}
