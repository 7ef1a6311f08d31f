/** Prints data with printf, since `echo` may take it for an option or for escapes. It cannot see `xpg_echo` set elsewhere. */
import {
  defineTransform,
  flatParts,
  isExpansion,
  literalValue,
  spreadOf,
  type Report,
  type SimpleCommand,
  type TransformContext,
} from "../src/api.js";

export default defineTransform({
  name: "echo-to-printf",
  summary: "Print data with printf, where echo may mangle it",
  manual: {
    description: 'Writes `echo "$x"` as `printf \'%s\\n\' "$x"` where the value may be `-n` or hold backslashes.',
    before: '#!/bin/sh\necho "$1"\necho "ready"\n',
    after: '#!/bin/sh\nprintf \'%s\\n\' "$1"\necho "ready"\n',
    declines: [
      "Escapes are wanted: `echo -e`, or backslashes that a POSIX script writes itself.",
      'An argument is unquoted, or is one of several with `"$@"`, so the number of words is not known.',
    ],
  },
  *run(context) {
    const { facts, file } = context;
    if (facts.isFunction("echo") || facts.isFunction("printf") || file.text.includes("xpg_echo")) return;
    for (const command of facts.commandsNamed("echo", file)) yield* convert(context, command);
  },
});

function* convert({ facts, file, edit }: TransformContext, command: SimpleCommand): Generator<Report> {
  const [echo, ...rest] = command.words;
  const option = literalValue(rest[0]) === "-n" ? rest[0] : undefined;
  const args = option ? rest.slice(1) : rest;
  const [first] = args;
  if (
    !echo ||
    !first ||
    /^-[neE]+$/.test(literalValue(first) ?? "") ||
    command.redirects.some(({ start }) => start > echo.start && start < first.start)
  )
    return;
  const parts = args.flatMap(flatParts);
  const values = parts.filter(isExpansion).map((part) => facts.valueOf(part));
  const isSplit = args.some((word) =>
    word.parts.some((part) => isExpansion(part) || (part.type === "Literal" && /[*?[{]/.test(part.text))),
  );
  const spread = parts.find((part) => part.type === "Parameter" && spreadOf(part) === "@");
  const writesEscapes =
    parts.some((part) => "value" in part && part.value.includes("\\")) ||
    values.some((value) => value.texts?.some((text) => text.includes("\\")) ?? value.mayBe("code"));
  if (isSplit || (spread && args.length > 1) || (writesEscapes && file.dialect === "sh")) return;
  const mayBeMangled = values.some(
    (value) => value.texts?.some((text) => /^-[neE]+$|\\/.test(text)) ?? value.mayBe("non-numeric"),
  );
  if (!mayBeMangled) return;
  const format = `'${args.map(() => "%s").join(" ")}${option ? "" : "\\n"}'`;
  const edits = [edit.replaceAll(echo, option ?? echo, `printf ${format}`)];
  if (spread) edits.push(edit.replace(spread, edit.textOf(spread).replace("@", "*")));
  yield {
    node: command,
    level: "safe",
    reason: "echo may mangle the value",
    message: "use printf: echo may mangle the value",
    edits,
    codes: [2028, 3037],
  };
}
