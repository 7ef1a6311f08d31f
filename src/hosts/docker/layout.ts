/** Where the builder sees an instruction go on: continuations and here-documents. */
import { ParseError } from "../../syntax/index.js";

const BACKTICK_DIRECTIVE = /^\uFEFF?(?:[ \t]*#[ \t]*\w+[ \t]*=.*\r?\n)*?[ \t]*#[ \t]*escape[ \t]*=[ \t]*`/i;
const TAKES_HEREDOCS = /^\s*(ONBUILD\s+)?(RUN|COPY|ADD)\b/i;
/** Words as the builder splits them. Blanks after `<<` do not end one. */
export const WORD = /(?:\d*<<-?[ \t]*)?(?:[^\s"'\\]|\\[^]|"(?:[^"\\]|\\[^])*"|'[^']*')+/g;
const HEREDOC = /^\d*(<<-?)([ \t]*)([^<]+)$/;

/** The builder removes a continuation whole, with the blank lines and the comment lines after it. */
export function continuationPattern(escape: string): string {
  return `\\${escape}` + String.raw`[ \t]*\r?\n(?:[ \t\f\v]*(?:#.*)?\r?\n)*`;
}

/**
 * The same instructions at the same offsets, in the forms that the library knows. It takes `<<END` in quotes for a
 * here-document and `<< END` for none, and a form feed for a word.
 * @throws ParseError
 */
export function forLibrary(source: string): string {
  const text = source.replace(/[\f\v]/g, " ");
  if (!text.includes("<<")) return text;
  const continuation = new RegExp(continuationPattern(BACKTICK_DIRECTIVE.test(text) ? "`" : "\\"), "g");
  const lines = new RegExp(String.raw`[ \t\uFEFF]*#.*\r?\n|(?:${continuation.source}|[^\n])+\n?|\n`, "y");
  const lastLines = new Map(Array.from(text.matchAll(/^\t*(.*)/gm), ({ index, 1: line }) => [line, index]));
  let result = "";
  for (let match = lines.exec(text); match; match = lines.exec(text)) {
    const { index, 0: line } = match;
    const end = index + line.length;
    const opens = TAKES_HEREDOCS.test(line) && line.includes("<<");
    const words = opens ? line.replace(continuation, (each) => " ".repeat(each.length)).matchAll(WORD) : [];
    let plain = opens ? line.replaceAll("<<", "..") : line;
    for (const { index: at, 0: word } of words) {
      const [, operator, blanks, target = ""] = HEREDOC.exec(word) ?? [];
      const name = target.replace(/["'\\]/g, "");
      // `1 << 2`, which older builders take for no here-document.
      if (!operator || (blanks && (lastLines.get(name) ?? 0) < end)) continue;
      lines.lastIndex = heredocEnd(text, lines.lastIndex, name, operator === "<<-", index + at);
      plain = plain.slice(0, at) + (operator + target).padStart(word.length) + plain.slice(at + word.length);
    }
    result += plain + text.slice(end, lines.lastIndex);
  }
  return result;
}

function heredocEnd(text: string, from: number, name: string, stripsTabs: boolean, opener: number): number {
  const lines = stripsTabs ? /\t*([^\n]*)\n?/y : /([^\n]*)\n?/y;
  for (lines.lastIndex = from; lines.lastIndex < text.length;)
    if (lines.exec(text)?.[1]?.replace(/\r$/, "") === name) return lines.lastIndex;
  throw new ParseError(`no line \`${name}\` ends this here-document`, text, opener);
}
