/** Tests, redirections and `cd`, which take one word. Each reason says what the quotes change there. */
import { isExpansion } from "../../syntax/index.js";
import { comparisonOf } from "../commands/test-command.js";
import * as V from "../values/lattice.js";
import { likely, list, single, unclear, type Intent, type Site } from "./site.js";

const TEST_OPERATOR = /(^| )(-\w\w?|!?=) /;

export function inStrictPlace(site: Site): Intent {
  const { use } = site.context;
  const { origin } = site.value;
  if (site.isWrittenAs(V.PATTERN) && (use === "path" || use === "emptiness")) return list("holds a pattern", origin);
  if (isTrimmedToday(site)) return unclear("may have blanks that splitting trims", origin);
  if (mayHoldTestExpression(site)) return unclear("may hold a test expression", origin);
  if (holdsOptions(site) && use !== "emptiness") return list("built as a list", origin);
  if (isTrueWhenEmpty(site) && site.has(V.EMPTY | V.UNSET | V.NOT_FOUND))
    return likely("it can be empty, which passes this test today and would fail it in quotes", origin);
  return single(reasonFor(site));
}

/** A comparison of numbers ignores blanks, and a list is as empty with them as without. */
function isTrimmedToday(site: Site): boolean {
  const { use } = site.context;
  return site.has(V.PADDED) && use !== "number" && !(use === "emptiness" && site.has(V.LIST));
}

function mayHoldTestExpression(site: Site): boolean {
  const mayHaveOperator = site.value.texts?.some((text) => TEST_OPERATOR.test(text)) !== false;
  return site.context.use === "lone" && mayHaveOperator && (site.has(V.TEXT) || holdsOptions(site));
}

function holdsOptions(site: Site): boolean {
  return site.has(V.OPTION) && site.isWrittenAs(V.LIST);
}

/** `[ -n $x ]` and `[ -f $x ]` become `[ -n ]` and `[ -f ]`. So does `[ -z $x ]`, which is right. */
function isTrueWhenEmpty({ context, word }: Site): boolean {
  const { operator = "-z", operands = [] } = comparisonOf(context.invocation?.test, word) ?? {};
  return operands.length === 1 && operator !== "" && operator !== "-z" && word.parts.every(isExpansion);
}

function reasonFor(site: Site): string {
  const { use, invocation } = site.context;
  if (use === "number") return "one number is expected here";
  if (!invocation?.test) return "one path is expected here; blanks around the value now count";
  return isTrueWhenEmpty(site) && site.has(V.ANY_EMPTY | V.FALLIBLE)
    ? "a test takes one word here; an empty or blank value can now change its answer"
    : "a test takes one word here; blanks around the value now count";
}
