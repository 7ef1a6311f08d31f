import type { Facts } from "../../src/api.js";

/** Computes each answer once in a round. Answers are kept on the round's facts, and so are freed with them. */
export function perRound<Key, Value, More extends unknown[]>(
  compute: (facts: Facts, key: Key, ...more: More) => Value,
): (facts: Facts, key: Key, ...more: More) => Value {
  const slot = Symbol();
  return (facts: Facts & { [slot]?: Map<Key, Value> }, key, ...more) => {
    const answers = (facts[slot] ??= new Map<Key, Value>());
    if (!answers.has(key)) answers.set(key, compute(facts, key, ...more));
    return answers.get(key) as Value;
  };
}
