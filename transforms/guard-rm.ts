/** Stops a recursive `rm` from reaching the root when a variable is empty. It does not follow `cd`. */
import {
  defineTransform,
  flatParts,
  isExpansion,
  literalValue,
  spreadOf,
  type Assignment,
  type Facts,
  type Parameter,
  type Report,
  type TransformContext,
  type Word,
  type WordPart,
} from "../src/api.js";
import { excerpt } from "./shared/messages.js";

const SYSTEM_FOLDER =
  /^(~|\/(bin|boot|dev|etc|home|lib(32|64)?|media|mnt|opt|proc|root|run|sbin|srv|sys|tmp|usr(\/(bin|sbin|lib(64)?|share|include|local(\/(bin|sbin|lib|share|etc|include))?))?|var(\/(cache|lib|log|run|spool|tmp))?))?$/;
const OPTIONAL_PREFIX = /^(DESTDIR|\w*ROOT(DIR)?|\w*PREFIX)$/i;

export default defineTransform({
  name: "guard-rm",
  summary: "Add ${var:?} where an empty variable would turn rm -r on a system directory",
  manual: {
    description:
      "Where an empty variable would turn the operand of a recursive `rm` into `/`, `/*`, `~/` or a system directory, adds `:?` so that the script stops instead.",
    before: '#!/bin/sh\nrm -rf "$1"/*\nrm -rf "$DESTDIR/opt/app"\n',
    after: '#!/bin/sh\nrm -rf "${1:?}"/*\nrm -rf "$DESTDIR/opt/app"\n',
    declines: [
      "The variable is provably not empty.",
      "What remains is an ordinary path, as after an optional prefix.",
      "The part that may be empty is not a plain variable, or is a prefix whose default is empty; those are reported.",
    ],
  },
  *run(context) {
    const { facts, file } = context;
    for (const command of facts.commandsRunning("rm", file)) {
      const { args } = facts.programOf(command);
      if (args.some((word) => /^(-[a-zA-Z]*[rR]|--recursive$)/.test(literalValue(word) ?? "")))
        for (const word of args) yield* guard(context, word);
    }
  },
});

function isHome(part: WordPart): boolean {
  return part.type === "Parameter" && part.name === "HOME" && /^(:?\?)?$/.test(part.operator);
}

/** What is left of the operand once the `empty` parts are gone, without a last `/` or `/*`. Undefined unless absolute. */
function remainderOf({ facts }: TransformContext, word: Word, empty: readonly WordPart[]): string | undefined {
  const outcomes = flatParts(word).map((part) => {
    if (!isExpansion(part)) return "value" in part ? part.value : "";
    const texts = facts.valueOf(part).texts;
    return empty.includes(part) ? "" : isHome(part) ? "~" : texts?.length === 1 ? texts[0] : "name";
  });
  const path = outcomes.join("");
  return /^[/~]/.test(path) ? path.replace(/\/+/g, "/").replace(/\/(\.?\*|\{[^}]*\*[^}]*\})?\/?$/, "") : undefined;
}

function isDangerous(context: TransformContext, word: Word, empty: readonly WordPart[]): boolean {
  const remainder = remainderOf(context, word, empty);
  return remainder !== undefined && SYSTEM_FOLDER.test(remainder);
}

/** With `ARG ROOT=""`, `$ROOT/var/cache/*` means `/var/cache/*` unless someone gives it a value. Nobody means `/*`. */
function isEmptyOnPurpose(context: TransformContext, word: Word, node: Parameter): boolean {
  const value = context.facts.valueOf(node);
  const isSetting = value.mayBe("outside") || value.texts?.length === 1 || OPTIONAL_PREFIX.test(node.name);
  const isPrefix = flatParts(word)[0] === node && Boolean(remainderOf(context, word, [node]));
  return isPrefix && isSetting && value.mayBe("empty") && hasEmptyDefault(context.facts, node);
}

/** `name=`, `name=${name:-}`, or a copy of such a variable. */
function hasEmptyDefault(facts: Facts, node: Parameter, isCopy = false): boolean {
  const assignsNothing = ({ value }: Assignment): boolean => {
    const [part, more] = flatParts(value);
    if (part?.type !== "Parameter" || more) return literalValue(value) === "";
    return part.operator ? defaultsToNothing(part) : !isCopy && hasEmptyDefault(facts, part, true);
  };
  return facts.variableOf(node)?.assignments.some(assignsNothing) ?? false;
}

function defaultsToNothing({ operator, operand }: Parameter): boolean {
  return operator.endsWith("-") && literalValue(operand) === "";
}

function* guard(context: TransformContext, word: Word): Generator<Report> {
  const { facts, edit } = context;
  const empty = flatParts(word).filter(
    (part) =>
      isExpansion(part) &&
      !isHome(part) &&
      !(part.type === "Parameter" && part.operator === ":?") &&
      facts.valueOf(part).mayBe("maybe-empty"),
  );
  if (empty.length === 0 || !isDangerous(context, word, empty)) return;
  const isPlain = (part: WordPart): part is Parameter =>
    part.type === "Parameter" && !part.prefix && !spreadOf(part) && (!part.operator || defaultsToNothing(part));
  const enough = empty.filter(isPlain).filter(
    (part) =>
      !isDangerous(
        context,
        word,
        empty.filter((other) => other !== part),
      ),
  );
  const node = enough.find(({ name }) => !OPTIONAL_PREFIX.test(name)) ?? enough[0];
  const reason = "an empty value would remove a system directory";
  const codes = [2115, 2114];
  if (!node) {
    yield {
      node: word,
      level: "manual",
      reason,
      message: `left ${excerpt(context, word)}: ${reason}; put the value in a variable and check it`,
      codes,
    };
    return;
  }
  if (isEmptyOnPurpose(context, word, node)) {
    const doubt = "it is empty by default, and then a system directory is removed";
    yield { node, level: "manual", reason: doubt, message: `left ${excerpt(context, node)}: ${doubt}`, codes };
    return;
  }
  // In `$a$b/`, either may be empty on purpose.
  const touchesAnother = empty.some((other) => other.end === node.start || other.start === node.end);
  const subscript = node.subscript ? `[${edit.textOf(node.subscript)}]` : "";
  const edits = [edit.replace(node, `\${${node.name}${subscript}:?}`)];
  yield {
    node,
    level: touchesAnother ? "unsafe" : "safe",
    reason,
    message: `guard ${excerpt(context, node)}: ${reason}`,
    edits,
    codes,
  };
}
