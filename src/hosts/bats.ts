/** A bats file is bash, once its `@test` lines are functions. */
import { Passage } from "../engine/embedded/passage.js";
import type { HostContent } from "../engine/embedded/script.js";
import { applyEdits, escapesMatching, withMasks, type Escape, type Escaping } from "../syntax/escaping.js";
import { commandName, findAll, literalValue, parse, ParseError, type SimpleCommand } from "../syntax/index.js";
import { preludeOf, providedVariables, variablesFor } from "./prelude.js";
import { lineEndOf } from "./text.js";

/** bats itself goes by lines, and takes the last brace after a blank. */
const TEST_LINE = /(?<=^\uFEFF?[ \t]*)@test[ \t].*[ \t]\{/gm;
/** What `run` sets. */
const RESULTS = "status=$?; output=$(bats_run); stderr=$output;";
const RUN_OPTION = /^(!|-\d+|--[a-z-]*)$/;

const PROVIDED = providedVariables(
  `BATS_TEST_DIRNAME BATS_TEST_FILENAME BATS_TMPDIR BATS_RUN_TMPDIR BATS_SUITE_TMPDIR BATS_FILE_TMPDIR BATS_TEST_TMPDIR
  BATS_ROOT BATS_CWD`,
  "BATS_TEST_NAME BATS_TEST_NUMBER BATS_SUITE_TEST_NUMBER BATS_VERSION",
);

/** @throws ParseError */
export function readBats(text: string): HostContent {
  const lineEnd = lineEndOf(text);
  const escaping: Escaping = {
    escapesIn: (raw) => (raw === text ? escapes : tryEscapes(raw)),
    encode: (code) => code.replace(/(?<!\r)\n/g, lineEnd),
  };
  const escapes = escapesIn(text);
  const passage = Passage.of(text, 0, escaping) as Passage;
  const parts = [...preludeOf(variablesFor([passage], PROVIDED), "-e"), passage];
  return { scripts: [{ parts, dialect: "bash" }], passages: [passage], outline: text.match(TEST_LINE) ?? [] };
}

function tryEscapes(raw: string): Escape[] | undefined {
  try {
    return escapesIn(raw);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

function escapesIn(raw: string): Escape[] {
  let count = 0;
  const mark = escapesMatching(raw, /^\uFEFF/g, () => "");
  const tests = escapesMatching(raw, TEST_LINE, () => `bats_test_${count++}() { ${RESULTS}`);
  const escapes = [...mark, ...tests.map((test): Escape => ({ ...test, kind: "stand-in" }))];
  // Blanks of the same length keep the places of errors right.
  parse(
    applyEdits(
      raw,
      tests.map((test) => ({ ...test, text: "t() { :;".padEnd(test.end - test.start) })),
    ),
  );
  return withMasks(raw, escapes, helperCalls);
}

function helperCalls(script: string): Escape[] {
  const tree = parse(script);
  const own = new Set(findAll(tree, "FunctionDefinition").map(({ name }) => name));
  return findAll(tree, "SimpleCommand")
    .flatMap((command) => (own.has(commandName(command) ?? "") ? [] : standInFor(command)))
    .sort((first, second) => first.start - second.start);
}

/** `run` is a wrapper like `command`, and `load` sources a file. */
function standInFor(command: SimpleCommand): Escape[] {
  const [first, ...rest] = command.words;
  const name = commandName(command);
  if (!first) return [];
  if (name === "load" || name === "bats_load_library")
    return [{ start: first.start, end: first.end, text: "source", kind: "stand-in" }];
  if (name !== "run") return [];
  const options = rest.findIndex((word) => !RUN_OPTION.test(literalValue(word) ?? ""));
  return [{ start: first.start, end: (rest[options - 1] ?? first).end, text: "command", kind: "stand-in" }];
}
