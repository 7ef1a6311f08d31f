/** `echo "Copying $a to $b"`, where quoting each word would give `echo Copying "$a" to "$b"`. */
import {
  commandName,
  enclosing,
  isPlainParameter,
  spreadOf,
  type Report,
  type SimpleCommand,
  type TransformContext,
  type WordPart,
} from "../../src/api.js";

/** Text that means the same inside and outside double quotes. */
const PROSE = /^[\w./:=+,%-]+$/;

/** Makes one fix of those in a message that has only bare words, each of which gets plain quotes. */
export function withWholeMessages(context: TransformContext, reports: Report[]): Report[] {
  const byMessage = new Map<SimpleCommand, Report[]>();
  for (const report of reports) {
    const word = report.node.type === "Word" ? report.node : report.node.parent;
    const command = word?.parent;
    if (command?.type !== "SimpleCommand" || command.words.length < 3 || commandName(command) !== "echo") continue;
    byMessage.set(command, [...(byMessage.get(command) ?? []), report]);
  }
  const replaced = new Map<Report, Report[]>();
  for (const [command, parts] of byMessage) {
    const whole = wholeMessage(context, command, parts);
    if (whole) for (const part of parts) replaced.set(part, part === parts[0] ? [whole] : []);
  }
  return replaced.size === 0 ? reports : reports.flatMap((report) => replaced.get(report) ?? report);
}

function wholeMessage(
  { file, edit, facts }: TransformContext,
  command: SimpleCommand,
  parts: Report[],
): Report | undefined {
  const words = command.words.slice(1);
  const [first, last] = [words[0], words.at(-1)];
  const presumed = parts.find(({ basis }) => basis !== "proved");
  if (!first || !last || !presumed || facts.isFunction("echo") || isInBackticks(command)) return undefined;
  const onlyAddQuotes = parts.every(({ level, edits }) => level === "safe" && edits?.every(({ text }) => text === '"'));
  const isProse = words.every((word, index) => {
    const isSpacedOnce = word === last || file.text.slice(word.end, words[index + 1]?.start) === " ";
    return isSpacedOnce && word.parts.every((part) => isPlain(part, parts));
  });
  // A first word that is, or may hold, an option has to stay a word of its own.
  const startsWithText = first.parts[0]?.type === "Literal" && !first.parts[0].text.startsWith("-");
  if (!onlyAddQuotes || !isProse || !startsWithText) return undefined;
  return {
    ...presumed,
    inert: parts.every(({ inert }) => inert) && !facts.isOutputRead(command),
    edits: [edit.insertBefore(first, '"'), edit.insertAfter(last, '"')],
    codes: parts.flatMap(({ codes = [] }) => codes),
  };
}

function isPlain(part: WordPart, fixes: readonly Report[]): boolean {
  if (part.type === "Literal") return PROSE.test(part.text);
  return isPlainParameter(part) && !spreadOf(part) && fixes.some(({ node }) => node === part || node === part.parent);
}

function isInBackticks(command: SimpleCommand): boolean {
  return enclosing(command, "Substitution")?.opener === "`";
}
