/**
 * The list shared by everything that has none of something. It is cut from a list of objects, since V8 takes `[]`
 * for a list of integers, and code that meets both kinds has to be compiled again.
 */
export const NONE = [{}].slice(1) as never[];

/** Adds to a list that starts as `NONE`. Pushing to an empty array would reserve room for 17 items. */
export function withItem<Item>(items: Item[], item: Item): Item[] {
  if (items.length === 0) return [item];
  items.push(item);
  return items;
}
