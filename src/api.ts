/** What a transform may use. The built-in transforms import nothing else, so a plugin can do all that they do. */
export type { Role } from "./analysis/context.js";
export { usesBashSyntax, type Dialect } from "./analysis/dialect.js";
export type { Obstacle } from "./analysis/exposure.js";
export type { Context, Facts, PossibleValue, Trait } from "./analysis/facts.js";
export type { Intent } from "./analysis/intent/site.js";
export type { SourceFile } from "./analysis/source-file.js";
export { expandSymbolically, type Hole, type Template } from "./analysis/symbolic.js";
export type { Variable } from "./analysis/variables.js";
export type { Edit, Editor } from "./engine/editor.js";
export {
  defineTransform,
  type Basis,
  type Level,
  type Report,
  type Transform,
  type TransformContext,
} from "./engine/transform.js";
export type * from "./syntax/nodes.js";
export {
  childrenOf,
  commandName,
  enclosing,
  findAll,
  flatParts,
  isExpansion,
  isPlainParameter,
  literalValue,
  parse,
  ParseError,
  print,
  soleExpansion,
  spreadOf,
  walk,
} from "./syntax/index.js";
