/** Scripts of the run that another runs with a list in one argument. They need not be analysed together for that. */
import { packingCalls, type Packed, type ScriptCall } from "../analysis/values/script-calls.js";
import { cached } from "../collections.js";
import type { Caller } from "../engine/callers.js";
import { FilesByName } from "./files-by-name.js";
import { Survey } from "./survey.js";

/** For each such script, a call that stands for all of them. */
export type ScriptCallers = Map<string, Caller>;

const EXAMPLES: Record<Packed, string> = { list: '"-a -b"', pattern: '"*"', words: '"two words"' };

export function scriptCallers(paths: readonly string[], survey: Survey): ScriptCallers {
  const byName = new FilesByName(paths);
  const calls = new Map<string, { path: string; line: number; packed: ScriptCall["packed"] }>();
  for (const path of paths) {
    const isOtherScript = (name: string): boolean => byName.named(name).some((each) => each !== path);
    const { called, language } = survey.glance(path) ?? {};
    const names = new Set(called?.filter(isOtherScript));
    const file = names.size > 0 && !language ? survey.parsed(path) : undefined;
    for (const { name, line, packed } of file ? packingCalls(file, names) : []) {
      const known = cached(calls, name, () => ({ path, line, packed: [] }));
      for (const [index, each] of packed.entries())
        if (known.packed[index] !== "list") known.packed[index] = each ?? known.packed[index];
    }
  }
  const callers: ScriptCallers = new Map();
  for (const [name, { path, line, packed }] of calls) {
    const words = [...packed.map((each, index) => (each ? EXAMPLES[each] : `"$${index + 1}"`)), '"$@"'];
    for (const script of byName.named(name)) callers.set(script, { path, line, words });
  }
  return callers;
}
