import { countBelow } from "../syntax/index.js";

/** Looks a key up, and computes its value the first time. */
export function cached<Key, Value>(map: Map<Key, Value>, key: Key, compute: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = compute()));
  return value;
}

export function append<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

/** How many items, sorted by time, come at or before `time`. */
export function countUpTo(items: readonly { time: number }[], time: number): number {
  return countBelow(items, time + 1, timeOf);
}

function timeOf(item: { time: number }): number {
  return item.time;
}
