/** What a pasted expression is, going by where its value comes from. */
import type { PastedValue } from "../../src/api.js";

const INPUT = /^(github\.event\.(inputs|client_payload)|inputs)\b/;
const OUTSIDE = /^(github(\.(event\b|head_ref$|base_ref$|ref$|ref_name$)|$)|inputs\b)/;
/** GitHub makes these itself. */
const GENERATED = /^github\.event\.(?!inputs|client_payload)(.*[._])?(number|id|sha|before|after|fork|draft|merged)$/;

const CODE_NAME = /(^|[._-])(commands?|cmds?|scripts?|run|code|shell|exec|expr|expression|hook|env|envs|sudo|wrapper)$/;
const FLAGS_NAME =
  /(flags?|args?|arguments|opts?|options?|params|parameters|switches|extras?)$|[._-](flags|args|options)[._-]/;
const PATTERN_NAME = /(globs?|patterns?|wildcards?|list|(?<![osu])s)$/;
const FLAGS_DESCRIPTION = /\b(flags|arguments|args|options|parameters|switches)\b/i;
const LIST_DESCRIPTION =
  /\b(list|(space|whitespace|newline)[ -](separated|delimited)|separated by|globs?|wildcards?|patterns?)\b/i;
const SHELL_SYNTAX = /[$`"\\]|(^|[\s=:])~/;

/** The fields at the top of an event that are text. The others there are objects or lists. */
const TOP_FIELD =
  /^(action|number|ref|ref_type|base_ref|before|after|compare|created|deleted|forced|schedule|master_branch|description|branch|sha|state|context|name|target_url|environment|event)$/;
const NESTED_OBJECT =
  /\.(user|owner|sender|author|committer|assignees?|actor|head|base|repo|(head_)?repository|head_commit|milestone|labels|assets|pull_requests?|requested_reviewers|added|removed|modified)(\[\d+\])?$/;
/** Linux starts no program with a variable of over 128 kB, which the JSON of these can pass. */
const LARGE = /^github(\.event(\.(pull_request|workflow_run|release|pages|commits(\.\*.*)?))?)?$/;

/** `code` is read by the shell on purpose, and so are `flags`, which may bring their own quotes. */
export type Meaning = "code" | "flags" | "words" | "one value" | "unclear";

export function isUntrusted({ references }: PastedValue): boolean {
  return references.some((reference) => OUTSIDE.test(reference));
}

/** It comes from outside, but cannot hold text that someone chose. */
export function isTame({ references, isChoice }: PastedValue): boolean {
  return isChoice || references.every((reference) => GENERATED.test(reference) || !OUTSIDE.test(reference));
}

function isObject(reference: string): boolean {
  if (/^(github|inputs|github\.event)$|\*/.test(reference)) return true;
  const [, top = "", rest] = /^github\.event\.(\w+)(\..*)?/.exec(reference) ?? [];
  if (top && !rest) return !TOP_FIELD.test(top) && !/^github\.event\.\w+\[\d+\]\./.test(reference);
  return top !== "" && !INPUT.test(reference) && NESTED_OBJECT.test(reference);
}

/** Why `env:` cannot hold a value. An object is pasted as the word `Object`, and is an error there. */
export function obstacleToEnvironment(expression: string, { references, call }: PastedValue): string | undefined {
  if (call === "fromjson" ? /\)$|\*/.test(expression) : !call && references.some(isObject))
    return "it may be an object, which `env:` cannot hold";
  const isLarge = call !== undefined && call !== "fromjson" && references.some((reference) => LARGE.test(reference));
  return isLarge ? "it may be too large for a variable; read it from `$GITHUB_EVENT_PATH`" : undefined;
}

/** Text that a person writes on several lines. */
export function hasLines({ references }: PastedValue): boolean {
  return references.some((reference) => /^github\.event\..*\b(body|message)$/.test(reference));
}

/** The first that applies. An example that is an expression itself says nothing. */
export function meaningOf({ references, examples: all, description, isChoice, call }: PastedValue): Meaning {
  const examples = all.map((text) => text.replace(/\$\{\{.*?\}\}/gs, "x"));
  const names = references.filter((reference) => INPUT.test(reference) || !OUTSIDE.test(reference));
  const isNamed = (pattern: RegExp): boolean => !isChoice && names.some((name) => pattern.test(name));
  const isDescribed = (pattern: RegExp): boolean => !isChoice && pattern.test(description);
  if (examples.some((text) => SHELL_SYNTAX.test(text)) || isNamed(CODE_NAME)) return "code";
  if (examples.some((text) => /^\s*-|['|;&<>(){}]/.test(text)) || isNamed(FLAGS_NAME) || isDescribed(FLAGS_DESCRIPTION))
    return "flags";
  if (call === "format") return "flags";
  if (
    examples.some((text) => /[\s*?[]/.test(text)) ||
    isNamed(PATTERN_NAME) ||
    isDescribed(LIST_DESCRIPTION) ||
    call === "join"
  )
    return "words";
  return isChoice || names.length === 0 ? "one value" : "unclear";
}

/** A name that no program is likely to read from its environment, unlike `VERSION` or `DEBUG`. */
export function nameFor({ references, call }: PastedValue): string {
  const reference = references.find((each) => OUTSIDE.test(each)) ?? "";
  const name = reference
    .replace(/^(github\.event\.)?inputs\./, "input.")
    .replace(/^github\.event(\.\w+)?$/, "event$1")
    .replace(/^github\.ref$/, "git_ref")
    .replace(/^github$/, "context")
    .replace(/^github\.(event\.)?/, "")
    .replace(/^pull_request\./, "pr.")
    .replace(/^client_payload\./, "payload.");
  return `${name}${call === "tojson" ? ".json" : ""}`
    .replace(/[^a-z\d]+/g, "_")
    .replace(/_$/, "")
    .toUpperCase();
}
