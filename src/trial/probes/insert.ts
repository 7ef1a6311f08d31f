/** Puts probes into the text of a script. */
import { optionalForm } from "../../../transforms/shared/quoting.js";
import type { SourceFile } from "../../analysis/flow/source-file.js";
import { applyEdits, byPosition } from "../../engine/changes.js";
import { editorFor, type Edit } from "../../engine/editor.js";
import { sitesIn, type Site } from "../../engine/observation/sites.js";
import { commandName, findAll, literalValue, sourceOf, type Substitution } from "../../syntax/index.js";
import { afterParameter, afterSubstitution, BEFORE_SUBSTITUTION } from "./code.js";
import type { ProbeLog } from "./log.js";
import { excuseAt, placeOf } from "./place.js";
import { statusAt } from "./status.js";
import { formsOf, hasBraces, isRepeatable, isSpread } from "./words.js";

/** Each probe holds copies of its word. */
const MAX_PARTS = 20;
/** They would see the probe's own subshell. */
const SEES_PROCESSES = new Set(["jobs", "trap", "wait", "times", "ps", "pgrep", "pidof", "pstree"]);
const NAMES_PROCESS = /BASH_SUBSHELL|PPID/;
const MORE_THAN_COMMENTS = /^[ \t]*[^#\s]/m;
const RUNS_IN_BASH = /^#!.*\bbash\b/;
const TRACE_OPTION = /^(-[a-z]*x[a-z]*|xtrace)$/;

function turnsOnTrace({ text, tree }: SourceFile): boolean {
  const [firstLine = ""] = text.split("\n", 1);
  const sets = findAll(tree, "SimpleCommand").filter((command) => commandName(command) === "set");
  const options = sets.flatMap(({ words }) => words.map((word) => literalValue(word) ?? ""));
  return [...(firstLine.startsWith("#!") ? firstLine.split(/\s+/) : []), ...options].some((each) =>
    TRACE_OPTION.test(each),
  );
}

function canBeWrapped(node: Substitution, text: string): boolean {
  const source = sourceOf(node);
  // Backticks in double quotes read `\"` otherwise than outside them.
  const needsItsQuotes = node.opener === "`" && node.parent?.type === "DoubleQuoted" && source.includes('\\"');
  return (
    node.body !== undefined &&
    text[node.start - 1] !== "$" &&
    !needsItsQuotes &&
    !NAMES_PROCESS.test(source) &&
    !findAll(node, "SimpleCommand").some((command) => SEES_PROCESSES.has(commandName(command) ?? ""))
  );
}

/** The text with a probe at each wanted site that can have one. By default, those are all the unquoted expansions. */
export function withProbes(
  file: SourceFile,
  log: ProbeLog,
  isWanted = (site: Site): boolean => !site.isInString,
): string {
  const { path, text, tree } = file;
  // An installer may find its payload by counting bytes.
  if (MORE_THAN_COMMENTS.test(tree.unparsed?.text ?? "")) return text;
  const edit = editorFor(() => file);
  const functions = new Set(findAll(tree, "FunctionDefinition").map(({ name }) => name));
  // The probe of a substitution has to leave standard error open, so a trace would show it.
  const isTraced = turnsOnTrace(file);
  const isBash = RUNS_IN_BASH.test(text);
  const edits: Edit[] = [];
  for (const site of sitesIn(tree).filter(isWanted)) {
    const { node, word } = site;
    if (Math.max(word.parts.length, node.parent?.type === "DoubleQuoted" ? node.parent.parts.length : 0) > MAX_PARTS)
      continue;
    const canBeAsked = node.type === "Parameter" ? isRepeatable(node) : !isTraced && canBeWrapped(node, text);
    const status = canBeAsked && !hasBraces(word) && statusAt(edit, site, isBash);
    if (!status) continue;
    const [forms, place] = [formsOf(edit, site), placeOf(site, functions)];
    // `[ -n ${x:+"$x"} ]` would only hide a mistake.
    const optional = place === "test" ? undefined : optionalForm(node, edit.textOf(node));
    const logPath = log.add({ path, offset: node.start, place, optional });
    const question = { forms, status, logPath, isSpread: isSpread(node), excuse: excuseAt(place, edit, site, forms) };
    if (node.type === "Parameter") edits.push(edit.insertAfter(node, afterParameter(question)));
    else edits.push(edit.insertBefore(node, BEFORE_SUBSTITUTION), edit.insertAfter(node, afterSubstitution(question)));
  }
  // The sort is stable, so the end of one probe stays before the start of the next.
  return applyEdits(text, edits.sort(byPosition));
}
