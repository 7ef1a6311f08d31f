/** Reads expansions from text without shmod's parser, so that a label does not depend on the tool that it judges. */
import { diffArrays } from "diff";

const TOKEN = /\\.|\$\(\(.*?\)\)|\$\(|\$\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\}|\$[A-Za-z_]\w*|\$[0-9@*]|["'`()]|(?<!\S)#/gs;
const OPTIONAL_FORM = /^\$\{\w+(\[@\])?:?\+"/;
const NUMBER = /^\$(\(\(|\{#)/;

/** The `name`, `offset` and `state` (bare, quoted or optional) of each expansion in a command. */
export function expansionsIn(text) {
  const found = [];
  const open = [];
  for (const { 0: token, index: offset } of text.matchAll(TOKEN)) {
    const inner = open.at(-1);
    const isBare = inner !== '"';
    const state = isBare ? "bare" : "quoted";
    if (inner === "'") {
      if (token.endsWith("'")) open.pop();
    } else if (token === "#" && isBare) {
      break;
    } else if (token === (inner === "(" ? ")" : inner)) {
      open.pop();
    } else if (token === "$(" || token === "`") {
      found.push({ name: "$(", offset, state });
      open.push(token.at(-1));
    } else if (token === '"' || (isBare && (token === "'" || token === "("))) {
      open.push(token);
    } else if (token.startsWith("$") && !NUMBER.test(token)) {
      const mayVanish = isBare ? OPTIONAL_FORM.test(token) : token.includes("[@]");
      const name = /^\$\{?!?(\w+|.)/s.exec(token)[1].replace("*", "@");
      found.push({ name, offset, state: mayVanish ? "optional" : state });
    }
  }
  return found;
}

/** A line without what quoting adds to it. */
export function unquoted(line) {
  return line
    .replace(/\$\{\w+:\+"(.*?)"\}/g, "$1")
    .replace(/["{}]|\[[@*]\]|:\?/g, "")
    .trim();
}

/** Maps the index of each old line to the new line that it became, where that can be told. */
export function partners(before, after) {
  const mapping = new Map();
  const changes = diffArrays(before.map(unquoted), after.map(unquoted));
  let [old, now] = [0, 0];
  changes.forEach(({ added, removed, count }, index) => {
    const next = changes[index + 1];
    const isPaired = removed ? next?.added && next.count === count : !added;
    for (let line = 0; isPaired && line < count; line++) mapping.set(old + line, after[now + line]);
    if (!added) old += count;
    if (!removed) now += count;
  });
  return mapping;
}
