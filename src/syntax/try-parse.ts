import type { Script } from "./nodes.js";
import { parse } from "./parse.js";
import { ParseError } from "./scanner.js";

/** Undefined for text that does not parse. */
export function tryParse(text: string): Script | undefined {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
