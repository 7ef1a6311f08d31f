import { parse, ParseError, type Script } from "../../src/api.js";

/** The tree of code that a transform has put together, or undefined if it is not valid. */
export function parseIfValid(code: string): Script | undefined {
  try {
    return parse(code);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
