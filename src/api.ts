/** What a transform may use. The built-in transforms import nothing else, so a plugin can do all that they do. */
export type { Context, Facts, PossibleValue, Trait } from "./analysis/facts.js";
export { usesBashSyntax, type Dialect } from "./analysis/flow/dialect.js";
export { hasPlaceholder } from "./analysis/flow/placeholders.js";
export type { SourceFile } from "./analysis/flow/source-file.js";
export { expandSymbolically, type Hole, type Template } from "./analysis/flow/symbolic.js";
export type { Intent } from "./analysis/intent/site.js";
export type { Role } from "./analysis/program/word-context.js";
export type { Obstacle } from "./analysis/variables/outside-access.js";
export type { Variable } from "./analysis/variables/variables.js";
export type { Edit, Editor } from "./engine/editor.js";
export {
  defineTransform,
  type Basis,
  type InnerScript,
  type Level,
  type PastedExpression,
  type PastedValue,
  type Report,
  type Transform,
  type TransformContext,
  type WorkflowStep,
} from "./engine/transform.js";
export {
  ParseError,
  childrenOf,
  commandName,
  enclosing,
  findAll,
  flatParts,
  isExpansion,
  isPlainParameter,
  literalValue,
  parse,
  print,
  soleExpansion,
  spreadOf,
  walk,
} from "./syntax/index.js";
export type * from "./syntax/nodes.js";
