/** `find … | xargs`, which splits names on blanks and reads quotes in them. */
import type { Edit, Report, SimpleCommand, TransformContext, Word } from "../../src/api.js";
import { launchOf } from "../nested/launchers.js";
import { startOf } from "../shared/words.js";
import { listingOf } from "./listing.js";

const CODES = [2038];
/** With these, `xargs` does not split its input on blanks. */
const OWN_SEPARATOR = /^-[oprtx]*[0ad]|^--(null|delimiter|arg-file)/;
const END_MARKER = /^-[oprtx]*[Ee]|^--eof/;

export function xargsReport(context: TransformContext, command: SimpleCommand): Report | undefined {
  const { facts, edit } = context;
  const pipeline = command.parent;
  if (pipeline?.type !== "Pipeline" || pipeline.commands[0] === command) return undefined;
  const { program, words } = launchOf(facts, command.words, "xargs");
  if (program !== "xargs" || command.redirects.some(({ operator }) => operator.startsWith("<"))) return undefined;
  const options = words.slice(1, words.length - launchOf(facts, words).words.length).map(startOf);
  if (options.some((text) => OWN_SEPARATOR.test(text))) return undefined;

  const before = pipeline.commands.slice(0, pipeline.commands.indexOf(command));
  const first = before.findLastIndex(
    (each) => each.type === "SimpleCommand" && launchOf(facts, each.words).program === "find",
  );
  const listing = first < 0 ? undefined : listingOf(context, before.slice(first));
  // After an unknown filter, the input is no longer a list of files.
  if (!listing || listing.doubt) return undefined;
  const node = listing.commands[0] as SimpleCommand;
  if (
    listing.mayPrintBlankLines ||
    options.some((text) => END_MARKER.test(text)) ||
    mixesInErrors(context, node, command)
  ) {
    const reason = "`-0` does not fit this pipeline; use `find -exec … {} +`";
    return { node, level: "manual", reason, message: `left \`find | xargs\`: ${reason}`, codes: CODES };
  }
  const reason = "`xargs` splits names on blanks and reads quotes in them";
  // `grep` and `head` have no portable way to read names that end in a NUL.
  const edits = listing.withNul
    ? [...listing.withNul].map(([word, text]) => narrowed(context, word, text))
    : [edit.insertBefore(command, "tr '\\n' '\\0' | ")];
  edits.push(edit.insertAfter(words[0] as Word, " -0"));
  return { node, level: "safe", reason, message: `pass the names to \`xargs -0\`: ${reason}`, edits, codes: CODES };
}

function narrowed({ edit }: TransformContext, word: Word, text: string): Edit {
  const old = edit.textOf(word);
  return text.startsWith(old) ? edit.insertAfter(word, text.slice(old.length)) : edit.replace(word, text);
}

/** `|&` */
function mixesInErrors({ file }: TransformContext, from: SimpleCommand, to: SimpleCommand): boolean {
  return file.text.slice(from.end, to.start).includes("|&");
}
