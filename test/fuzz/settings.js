/** Quick and fixed by default; `npm run fuzz` makes it long and random. */
export function fuzzSettings(quickRuns) {
  return { numRuns: Number(process.env.FUZZ_RUNS ?? quickRuns), seed: Number(process.env.FUZZ_SEED ?? 1) };
}

export const NO_TIME_LIMIT = process.env.FUZZ_RUNS ? 0 : undefined;
