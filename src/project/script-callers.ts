/** Scripts that another runs with a list in one argument. They need not be analysed together for that. */
import { basename } from "node:path";
import { packingCalls, type Packed, type ScriptCall } from "../analysis/values/script-calls.js";
import { cached } from "../collections.js";
import type { Caller } from "../engine/callers.js";
import type { Linker } from "./linker.js";
import type { Surroundings } from "./surroundings.js";
import type { Survey } from "./survey.js";

const EXAMPLES: Record<Packed, string> = { list: '"-a -b"', pattern: '"*"', words: '"two words"' };

export class ScriptCallers {
  private readonly callsByFile = new Map<string, ScriptCall[]>();
  private readonly callerByName = new Map<string, Caller | null>();

  /** `wanted` has the scripts that may be asked about. */
  constructor(
    private readonly wanted: Linker,
    private readonly surroundings: Surroundings,
    private readonly survey: Survey,
  ) {}

  /** A call that stands for all those of a script. */
  of(path: string): Caller | undefined {
    const name = basename(path);
    return cached(this.callerByName, name, () => this.join(name) ?? null) ?? undefined;
  }

  /** The answer is kept, so it outlasts the file's tree, and its text if that is rewritten. */
  callsIn(path: string): ScriptCall[] {
    return cached(this.callsByFile, path, () => {
      const { called = [], language } = this.survey.glance(path) ?? {};
      const names = new Set(called.filter((name) => this.wanted.hasOtherThan(path, name)));
      const file = names.size > 0 && !language ? this.survey.parsed(path) : undefined;
      return file ? packingCalls(file, names) : [];
    });
  }

  private join(name: string): Caller | undefined {
    const calls = this.surroundings
      .calling(name)
      .flatMap((path) => this.callsIn(path).flatMap((call) => (call.name === name ? { ...call, path } : [])));
    if (!calls[0]) return undefined;
    const packed: ScriptCall["packed"] = [];
    for (const call of calls)
      for (const [index, each] of call.packed.entries())
        if (packed[index] !== "list") packed[index] = each ?? packed[index];
    const words = [...packed.map((each, index) => (each ? EXAMPLES[each] : `"$${index + 1}"`)), '"$@"'];
    return { path: calls[0].path, line: calls[0].line, words };
  }
}
