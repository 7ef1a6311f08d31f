/** Whether a script relies on a word vanishing when its value is empty. */
import { isExpansion, type WordPart } from "../../syntax/index.js";
import * as V from "../values/lattice.js";
import { MAX_PARTS } from "../variables/joined-text.js";
import { readerOf } from "./message.js";
import type { Site } from "./site.js";

export function mustStayOptional(site: Site): boolean {
  if (!site.has(V.ANY_EMPTY) || hasOtherText(site)) return false;
  // Under `set -u` a missing value stops the script, and must keep doing so.
  const stops = stopsIfUnset(site);
  const isEvident = site.has(V.EMPTY) || (!stops && (site.has(V.UNSET) || site.usage.testedEmpty !== undefined));
  if (site.context.required) return isEvident && worksWithout(site);
  if (isEvident) return true;
  return !(stops && site.has(V.ARGUMENT | V.PRESUMED | V.OUTSIDE)) && mayBeLeftOut(site);
}

/** The word would stay even if the expansion were empty. */
function hasOtherText(site: Site): boolean {
  const { word, context, values } = site;
  if (context.inString || word.parent?.type === "Parameter") return site.joinedTo !== undefined;
  const isSolid = (part: WordPart): boolean =>
    !isExpansion(part) || !(values.ofExpansion(part).flags & (V.ANY_EMPTY | V.PADDED));
  // Taking a long word for one that may vanish is the safe answer, and keeps the work linear.
  return (word.parts.length > MAX_PARTS ? word.parts.slice(0, MAX_PARTS) : word.parts).some(isSolid);
}

function stopsIfUnset({ node, values: { program } }: Site): boolean {
  const file = program.flowAt(node)?.top.file;
  return (
    node.type === "Parameter" &&
    !node.operator &&
    file !== undefined &&
    program.worldOf(file).option("nounset") !== undefined
  );
}

/** For a word that its command seems to need, the cases in which the command does something useful without it. */
function worksWithout(site: Site): boolean {
  const { role, invocation } = site.context;
  if (role === "strict") return invocation?.name === "cd" && site.has(V.EMPTY);
  if (role === "message" || invocation?.functions.length) return false;
  // A filter reads its input instead, and GNU `expr + 1` prints 1.
  return (
    (role === "path" && invocation?.signature?.filter === true) || invocation?.name === "expr" || site.has(V.OPTION)
  );
}

/** For a value that nothing shows to be empty, and nothing rules out. */
function mayBeLeftOut(site: Site): boolean {
  const { node, word } = site;
  const { role, invocation, inString } = site.context;
  const name = node.type === "Parameter" ? node.name : "";
  // An empty value here would shift the other arguments, which is a failure already.
  const shiftsOthers = role === "value" && invocation?.functions.length && word !== invocation.args.at(-1);
  if (inString === "after option" || (shiftsOthers && site.has(V.PRESUMED))) return false;
  if (role === "message") {
    // Quoted, it would leave a stray blank: tolerable only in a sentence about something that the script expects.
    const isSentence = invocation?.hasText === true;
    return (
      (site.has(V.MAYBE_EMPTY) && (!isSentence || !site.has(V.ARGUMENT | V.PRESUMED))) || readerOf(site) !== "person"
    );
  }
  if (role === "items") return true;
  // `ls $1` lists the current folder.
  if (
    invocation?.signature?.operands === "paths" &&
    !invocation.signature.needs &&
    site.has(V.ARGUMENT) &&
    /^\d/.test(name)
  )
    return true;
  // A setting or an argument may well be left out, whatever it is called.
  const isGiven = site.has(V.ARGUMENT) || (site.has(V.PRESUMED) && name === name.toUpperCase());
  if (role === "argument" && isGiven && !site.usage.path) return true;
  return site.has(V.MAYBE_EMPTY) && !(role === "path" && site.usage.path);
}
