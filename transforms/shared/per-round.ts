import type { Facts } from "../../src/api.js";

/** Lets the transforms of one round share an answer. It is kept on the round's facts, and so is freed with them. */
export function perRound<Key, Value>(): (facts: Facts, key: Key, compute: () => Value) => Value {
  const slot = Symbol();
  return (facts: Facts & { [slot]?: Map<Key, Value> }, key, compute) => {
    const answers = (facts[slot] ??= new Map<Key, Value>());
    if (!answers.has(key)) answers.set(key, compute());
    return answers.get(key) as Value;
  };
}
