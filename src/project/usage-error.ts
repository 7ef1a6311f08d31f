/** A mistake in the command line or a config file, which stops the run before any file is touched. */
export class UsageError extends Error {}

function editDistance(first: string, second: string): number {
  let row = Array.from({ length: second.length + 1 }, (_, index) => index);
  for (const [index, letter] of [...first].entries()) {
    const next = [index + 1];
    for (let at = 0; at < second.length; at++)
      next.push(
        Math.min((next[at] ?? 0) + 1, (row[at + 1] ?? 0) + 1, (row[at] ?? 0) + (letter === second[at] ? 0 : 1)),
      );
    row = next;
  }
  return row.at(-1) ?? 0;
}

/** "; did you mean …?" if one of the choices is close, and otherwise nothing. */
export function suggestion(given: string, choices: readonly string[], prefix = ""): string {
  const distanceTo = (choice: string): number =>
    Math.min(editDistance(given.slice(0, 60), choice), given.length > 3 && choice.includes(given) ? 2 : Infinity);
  const [best] = choices.toSorted((first, second) => distanceTo(first) - distanceTo(second));
  return best !== undefined && distanceTo(best) <= Math.max(2, given.length / 3)
    ? `; did you mean ${prefix}${best}?`
    : "";
}

export function oneOf<Choice extends string>(
  what: string,
  given: unknown,
  choices: readonly Choice[],
): Choice | undefined {
  if (given === undefined || choices.includes(given as Choice)) return given as Choice | undefined;
  throw new UsageError(
    `${what} must be one of ${choices.join(", ")}, not ${JSON.stringify(given)}${typeof given === "string" ? suggestion(given, choices) : ""}`,
  );
}
