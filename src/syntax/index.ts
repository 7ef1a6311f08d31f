export { attached } from "./attached.js";
export { BINARY_TESTS, UNARY_TESTS } from "./conditional.js";
export { childrenOf, namedChildren } from "./children.js";
export { countBelow, Lines, type Position } from "./lines.js";
export type * from "./nodes.js";
export { parse } from "./parse.js";
export { MAX_NESTING, NestingError, ParseError, withItem } from "./scanner.js";
export { isDeclarationCommand } from "./simple.js";
export * from "./tree.js";
