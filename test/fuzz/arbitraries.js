import fc from "fast-check";

export const pick = (...choices) => fc.constantFrom(...choices);
/** A template literal whose placeholders are arbitraries. */
export const text = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));
