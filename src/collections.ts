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
  // Not `countBelow`: this is the hottest search, and a callback would double its time.
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((items[middle] as { time: number }).time <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}
