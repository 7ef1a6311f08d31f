import type { Transform } from "../src/api.js";
import backticks from "./backticks.js";
import badSubstitution from "./bad-substitution.js";
import commandArrays from "./command-arrays.js";
import commandFunctions from "./command-functions.js";
import echoToPrintf from "./echo-to-printf.js";
import evalAssignment from "./eval-assignment.js";
import evalIndirection from "./eval-indirection.js";
import fileLists from "./file-lists.js";
import guardRm from "./guard-rm.js";
import nestedShell from "./nested-shell.js";
import printfFormat from "./printf-format.js";
import quoteEval from "./quote-eval.js";
import quoteExpansions from "./quote-expansions.js";
import redundantEval from "./redundant-eval.js";
import workflowExpressions from "./workflow-expressions.js";

/** Where two fixes overlap the earlier transform goes first, so those that restructure code precede those that quote it. */
export const RECOMMENDED: readonly Transform[] = [
  workflowExpressions,
  badSubstitution,
  evalIndirection,
  evalAssignment,
  commandFunctions,
  commandArrays,
  redundantEval,
  nestedShell,
  fileLists,
  quoteEval,
  guardRm,
  quoteExpansions,
];

export const BUILT_IN: readonly Transform[] = [...RECOMMENDED, backticks, echoToPrintf, printfFormat];

/** The built-in transform of a name, the recommended set for `default`, or nothing. */
export function builtInsNamed(name: string): readonly Transform[] {
  return name === "default" ? RECOMMENDED : BUILT_IN.filter((each) => each.name === name);
}

/** Built-in transforms in their own order, then plugins in the order given. */
export function inRunOrder(transforms: readonly Transform[]): Transform[] {
  return [...new Set([...BUILT_IN.filter((each) => transforms.includes(each)), ...transforms])];
}

/** Whether these find nothing new after an inert fix. Others may: `echo-to-printf` waits for quoted arguments. */
export function restAfterInertFixes(transforms: readonly Transform[]): boolean {
  return transforms.every((each) => RECOMMENDED.includes(each));
}
