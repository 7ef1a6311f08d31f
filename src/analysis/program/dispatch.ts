/** Which functions a command can run when its name is in a variable or an argument. */
import { cached } from "../../collections.js";
import { attached, soleExpansion, type Word } from "../../syntax/index.js";
import { LOADS_CODE } from "../flow/builtins.js";
import type { FileFlow } from "../flow/model.js";
import { isPositional } from "../flow/recorder.js";
import { ARGUMENT, PathEvaluator, UNKNOWN } from "./path-evaluator.js";

interface Targets {
  names: string[];
  /** The literal starts of names. An empty one stands for any function that is spelled out somewhere. */
  prefixes: string[];
  /** The script's user names it, as with `"$@"` on the last line. */
  isAnyFunction: boolean;
  /** It may be `eval` or `source`. */
  loadsCode: boolean;
}

/** Gives a function of the command's first word. */
export const targetFinder = attached((flow: FileFlow): ((word: Word) => Targets) => {
  const byVariable = new Map<string, Targets>();
  return (word) => {
    const variable = soleExpansion(word);
    const isShared = variable?.type === "Parameter" && !variable.operator && !isPositional(variable.name);
    return isShared ? cached(byVariable, variable.name, () => targetsOf(flow, word)) : targetsOf(flow, word);
  };
});

function targetsOf(flow: FileFlow, word: Word): Targets {
  // Any word of a text may be the name, since a loop or a `shift` may have picked it.
  const texts = new PathEvaluator(flow, ARGUMENT).all(word);
  const words = [...new Set(texts.flatMap((text) => text.split(/\s+/)))];
  const startOf = (text: string): string => text.replaceAll(ARGUMENT, UNKNOWN).split(UNKNOWN)[0] ?? "";
  const names = words.filter((text) => startOf(text) === text);
  return {
    names,
    prefixes: [...new Set(words.filter((text) => startOf(text) !== text).map(startOf))],
    isAnyFunction: texts.includes(ARGUMENT),
    loadsCode: texts.includes("source") || texts.includes("eval") || LOADS_CODE.has(texts[0]?.split(" ")[0] ?? ""),
  };
}
