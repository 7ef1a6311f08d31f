/**
 * Computes something about an object once, and keeps it on the object, out of sight. A WeakMap would do the same,
 * but V8's minor collections keep its values alive, and with them every tree that they point into.
 */
export function attached<Owner extends object, Value>(compute: (owner: Owner) => Value): (owner: Owner) => Value {
  const key = Symbol();
  return (owner: Owner & { [key]?: Value }) => {
    const known = owner[key];
    if (known !== undefined) return known;
    const value = compute(owner);
    Reflect.defineProperty(owner, key, { value });
    return value;
  };
}
