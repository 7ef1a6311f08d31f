/** Moves data out of printf's format. A value from outside is taken for data unless it is named like a format or a colour. */
import {
  defineTransform,
  flatParts,
  isExpansion,
  literalValue,
  print,
  spreadOf,
  type Expansion,
  type Report,
  type SimpleCommand,
  type TransformContext,
} from "../src/api.js";
import { escapeForDoubleQuotes } from "./shared/pieces.js";
import { survivesQuotes } from "./shared/quoting.js";

const CONVERSION = /%[-+ #0-9.]*[a-zA-Z]/g;
const COLOUR =
  /colou?r|(^|_)(red|green|yellow|blue|magenta|purple|cyan|white|gr[ae]y|black|bold|dim|underline|reset|normal|nc|off)($|_)/i;

export default defineTransform({
  name: "printf-format",
  summary: "Move data out of printf's format string",
  manual: {
    description:
      "Moves expansions out of the format of `printf` into `%s` arguments, so that a `%` or a backslash in the data is printed as it is. Colour variables that hold escapes keep working.",
    before: "#!/bin/sh\nred='\\033[31m'\nprintf \"${red}no such file: $1\\n\"\n",
    after: '#!/bin/sh\nred=\'\\033[31m\'\nprintf "${red}no such file: %s\\n" "$1"\n',
    declines: [
      "The variable is the format, a field width, or holds `%` or escapes that the script wrote.",
      "The format is repeated for spare arguments, or is translated.",
    ],
  },
  *run(context) {
    const { facts, file } = context;
    if (!facts.isFunction("printf"))
      for (const command of facts.commandsNamed("printf", file)) yield* convert(context, command);
  },
});

/** The conversion that prints an expansion as it prints today; undefined to leave it in the format. */
function conversionFor({ facts }: TransformContext, node: Expansion): string | undefined {
  const value = facts.valueOf(node);
  const name = node.type === "Parameter" ? node.name : "";
  if (
    !value.mayBe("non-numeric") ||
    (value.texts?.some((text) => /[%\\]/.test(text)) ?? value.mayBe("code")) ||
    /fmt|format/i.test(name)
  )
    return undefined;
  if (
    !value.texts &&
    value.origin &&
    value.origin.type !== "Substitution" &&
    value.origin.type !== "FunctionDefinition" &&
    /%[-\d]*[sd]/.test(print(value.origin))
  )
    return undefined;
  return COLOUR.test(name) && value.mayBe("unknown") ? "%b" : "%s";
}

function* convert(context: TransformContext, command: SimpleCommand): Generator<Report> {
  const { edit } = context;
  let at = literalValue(command.words[1]) === "-v" ? 3 : 1;
  if (literalValue(command.words[at]) === "--") at++;
  const format = command.words[at];
  const args = command.words.slice(at + 1);
  if (!format || format.parts.some((part) => isExpansion(part) || (part.type === "DoubleQuoted" && part.translated)))
    return;
  const parts = flatParts(format);
  const outline = parts
    .map((part) => ("value" in part ? part.value : "\0"))
    .join("")
    .replaceAll("%%", "");
  const isOneWordEach = args.every(
    (word) =>
      !word.parts.some((part) => isExpansion(part) || (part.type === "Literal" && /[*?[{]/.test(part.text))) &&
      !flatParts(word).some((part) => part.type === "Parameter" && spreadOf(part)),
  );
  if (
    (outline.match(CONVERSION)?.length ?? 0) !== args.length ||
    /%[-+ #0-9.]*[\0*(]|\\\0/.test(outline) ||
    !isOneWordEach
  )
    return;

  const edits = [];
  const added = new Map<number, string>();
  let text = "";
  for (const part of parts) {
    if ("value" in part) text += part.value;
    if (!isExpansion(part)) continue;
    const conversion = conversionFor(context, part);
    if (!conversion || !survivesQuotes(part) || (part.type === "Parameter" && spreadOf(part) === "@")) continue;
    const slot = text.replaceAll("%%", "").match(CONVERSION)?.length ?? 0;
    edits.push(edit.replace(part, escapeForDoubleQuotes(conversion)));
    added.set(slot, `${added.get(slot) ?? ""} "${edit.textOf(part)}"`);
  }
  if (edits.length === 0) return;
  for (const [position, words] of added) edits.push(edit.insertAfter(args[position - 1] ?? format, words));
  yield {
    node: format,
    level: "safe",
    reason: "data in a format string",
    message: "pass data as arguments: a `%` in it would be read as a format",
    edits,
    codes: [2059],
  };
}
