/** Whether a fix is certain: by the word's position or by its value, and by no presumption. */
import { isText, spreadOf } from "../../syntax/index.js";
import * as V from "../values/lattice.js";
import { separatorsAt } from "../values/separators.js";
import { Site, type Intent } from "./site.js";

const SEVERAL = V.TEXT | V.LIST | V.PATTERN | V.PADDED | V.CODE;

export function isProved(site: Site, { kind }: Intent): boolean {
  const { role } = site.context;
  if (role === "ignored") return true;
  if (separatorsAt(site.values, site.node) === "other") return false;
  if (role === "strict" && allowsOnlyOneWord(site)) return true;
  const keepsCount = kind === "optional" || !site.has(V.ANY_EMPTY) || hasLiteralText(site);
  return keepsCount && !site.has(V.UNPROVEN) && (!site.has(SEVERAL) || isJoinedAgain(site));
}

/** A lone operand of a test may be a whole expression, `.` takes arguments, and `cd` alone goes home. */
function allowsOnlyOneWord(site: Site): boolean {
  const { invocation, use } = site.context;
  if (site.node.type === "Parameter" && spreadOf(site.node)) return false;
  if (!invocation) return true;
  if (invocation.name === "cd") return hasLiteralText(site);
  return invocation.test !== undefined && use !== "lone";
}

function hasLiteralText({ word }: Site): boolean {
  return word.parts.some((part) => isText(part) && part.value !== "");
}

/** `echo` puts known words back together as they were. */
function isJoinedAgain({ context, value }: Site): boolean {
  return (
    context.role === "message" &&
    context.invocation?.name === "echo" &&
    value.texts?.every((text) => /^[\w.,:!/]+( [\w.,:!/-]+)*$/.test(text)) === true
  );
}
