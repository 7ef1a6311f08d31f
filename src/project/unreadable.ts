import { orNothing } from "../files/errors.js";
import { ParseError } from "../syntax/index.js";

/** Like `orNothing`, for a look that also parses the file. */
export function unlessBroken<Result>(look: () => Result): Result | undefined {
  try {
    return orNothing(look);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
