/** `files=$(ls *.txt)`, for loops that come later, as an array of what the glob matches. */
import {
  isPlainParameter,
  type Assignment,
  type Edit,
  type For,
  type Parameter,
  type TransformContext,
} from "../../src/api.js";
import { nextStatement, readsStatus, standsAlone } from "../shared/placement.js";
import { allElements } from "../shared/quoting.js";
import { globFor } from "./glob.js";
import type { Listing } from "./listing.js";
import { loopOverGlob } from "./loop.js";

function loopOver(node: Parameter): For | undefined {
  const word = node.parent;
  const loop = word?.parent;
  const isWholeList = word?.type === "Word" && word.parts.length === 1 && isPlainParameter(node);
  return isWholeList && loop?.type === "For" && !loop.select && loop.words?.length === 1 ? loop : undefined;
}

/** `ls` fails where nothing matches, and a glob does not. */
function isStatusUsed({ facts }: TransformContext, { parent }: Assignment): boolean {
  if (parent?.type !== "SimpleCommand" || parent.words.length > 0) return false;
  const next = nextStatement(parent);
  return facts.hasOption("errexit", parent) || !standsAlone(parent) || !next || readsStatus(next);
}

/** Undefined unless this is the variable's only value, and loops are its only use. */
export function storedGlob(
  context: TransformContext,
  assignment: Assignment,
  listing: Listing,
): (() => Edit[]) | undefined {
  const { facts, file, edit } = context;
  const variable = facts.variableOf(assignment);
  if (!variable || variable.assignments.length > 1 || assignment.append || assignment.subscript) return undefined;
  const loops = variable.uses.flatMap((node) =>
    facts.fileOf(node) === file && facts.hasDefaultIfs(node) ? (loopOver(node) ?? []) : [],
  );
  if (loops.length === 0 || loops.length < variable.uses.length || isStatusUsed(context, assignment)) return undefined;
  const glob = globFor(context, listing);
  if (!glob || variable.exposure()) return undefined;
  const pattern = allElements(variable.name, false);
  return () => [
    edit.replace(assignment.value, `(${glob.pattern})`),
    ...loops.flatMap((loop) => loopOverGlob(context, loop, { ...glob, pattern })),
  ];
}
