/** `list=$(echo "$list" | sed '/^$/d')` takes the empty lines out of a list. An array has none, so the line can go. */
import {
  commandName,
  literalValue,
  soleExpansion,
  type Assignment,
  type Edit,
  type Node,
  type TransformContext,
} from "../../src/api.js";
import { nextStatement, readsStatus, removeStatement, standsAlone } from "../shared/placement.js";
import type { Candidate } from "./candidates.js";

interface Tidying {
  assignment: Assignment;
  use: Node;
  removal: Edit;
}

/** The candidate without such statements, and the edits that remove them. */
export function withoutTidying(context: TransformContext, given: Candidate): [Candidate, Edit[]] {
  const tidyings = given.definitions.flatMap(({ assignment }) => asTidying(context, assignment) ?? []);
  const dropped = new Set(tidyings.flatMap(({ assignment, use }) => [assignment, use]));
  const uses = given.uses.filter(({ node }) => !dropped.has(node));
  // Whatever shows the list as text would miss its line breaks.
  if (!uses.every(({ kind }) => kind === "words" || kind === "self" || kind === "emptiness")) return [given, []];
  const definitions = given.definitions.filter(({ assignment }) => !dropped.has(assignment));
  return [{ ...given, uses, definitions }, tidyings.map(({ removal }) => removal)];
}

function asTidying(context: TransformContext, assignment: Assignment): Tidying | undefined {
  const use = filteredValue(assignment);
  const statement = assignment.parent;
  if (!use || statement?.type !== "SimpleCommand" || statement.start !== assignment.start) return undefined;
  const next = statement.end === assignment.end && standsAlone(statement) ? nextStatement(statement) : undefined;
  const removal = next && !readsStatus(next) ? removeStatement(context, statement) : undefined;
  return removal && { assignment, use, removal };
}

/** The `$list` that the assignment passes through the filter. */
function filteredValue({ name, value, append }: Assignment): Node | undefined {
  const substitution = soleExpansion(value);
  const [pipeline, more] = substitution?.type === "Substitution" ? (substitution.body?.statements ?? []) : [];
  if (append || more || pipeline?.type !== "Pipeline" || pipeline.commands.length !== 2) return undefined;
  const [echo, filter] = pipeline.commands;
  if (echo?.type !== "SimpleCommand" || commandName(echo) !== "echo" || !removesEmptyLines(filter)) return undefined;
  const [, word, another] = echo.words;
  const use = soleExpansion(word);
  const isWhole = use?.type === "Parameter" && use.name === name && !use.operator && !use.prefix;
  return isWhole && use.parent?.type === "DoubleQuoted" && !another && echo.redirects.length === 0 ? use : undefined;
}

function removesEmptyLines(command: Node | undefined): boolean {
  if (command?.type !== "SimpleCommand" || command.redirects.length > 0) return false;
  return /^sed (-e )?\/\^\$\/d$/.test(command.words.map((word) => literalValue(word) ?? "?").join(" "));
}
