/** A bats file is bash, once its `@test` lines are functions. */
import { Passage } from "../../engine/embedded/passage.js";
import type { HostContent } from "../../engine/embedded/script.js";
import { applyEdits, escapesMatching, withMasks, type Escape, type Escaping } from "../../syntax/escaping.js";
import { findAll, parse } from "../../syntax/index.js";
import { tryParse } from "../../syntax/try-parse.js";
import { orUnknown, preludeOf, providedVariables, variablesFor } from "../prelude.js";
import { lineEndOf, type Neighbours } from "../text.js";
import { Helpers, RESULTS } from "./helpers.js";

/** bats itself goes by lines, and takes the last brace after a blank. */
const TEST_LINE = /(?<=^\uFEFF?[ \t]*)@test[ \t].*[ \t]\{/gm;
/** A helper that was not read may call `run`. */
const UNSEEN_RUN = `bats_printed=$(bats_run) ${RESULTS};`;

const PROVIDED = providedVariables(
  `BATS_TEST_DIRNAME BATS_TEST_FILENAME BATS_TMPDIR BATS_RUN_TMPDIR BATS_SUITE_TMPDIR BATS_FILE_TMPDIR BATS_TEST_TMPDIR
  BATS_ROOT BATS_CWD`,
  "BATS_TEST_NAME BATS_TEST_NUMBER BATS_SUITE_TEST_NUMBER BATS_VERSION",
);

/** @throws ParseError */
export function readBats(text: string, neighbours: Neighbours): HostContent {
  const tests = testsIn(text);
  // Stand-ins of the same length keep the places of errors right.
  parse(
    applyEdits(
      text,
      tests.map((test) => ({ ...test, text: "t() { :;".padEnd(test.end - test.start) })),
    ),
  );
  const helpers = new Helpers(neighbours);
  const passage = Passage.of(text, 0, escapingOf(helpers, lineEndOf(text))) as Passage;
  const suite = helpers.functionFor("setup_suite.bash");
  const own = [...helpers.definitions, passage];
  const variables = variablesFor(own, helpers.isIncomplete ? orUnknown(PROVIDED, own) : PROVIDED);
  const calls = `${suite ? `\n${suite}; setup_suite` : ""}${callsOf(tests.length, own)}`;
  const parts = [...preludeOf(variables, "-e"), ...own, { text: calls }];
  return { scripts: [{ parts, dialect: "bash" }], passages: [passage], outline: text.match(TEST_LINE) ?? [] };
}

function testsIn(raw: string): Escape[] {
  let count = 0;
  const tests = escapesMatching(raw, TEST_LINE, () => `bats_test_${count++}() { ${UNSEEN_RUN}`);
  return tests.map((test) => ({ ...test, kind: "stand-in" }));
}

function escapingOf(helpers: Helpers, lineEnd: string): Escaping {
  return {
    escapesIn(raw) {
      const escapes = [...escapesMatching(raw, /^\uFEFF/g, () => ""), ...testsIn(raw)];
      const tree = tryParse(applyEdits(raw, escapes));
      return tree && withMasks(raw, escapes, () => helpers.standInsFor(tree));
    },
    encode: (code) => code.replace(/(?<!\r)\n/g, lineEnd),
  };
}

/** Each test runs in a shell of its own, between `setup` and `teardown`. */
function callsOf(count: number, parts: readonly { text: string }[]): string {
  const functions = parts.flatMap(({ text }) => {
    const tree = tryParse(text);
    return tree ? findAll(tree, "FunctionDefinition").map(({ name }) => name) : [];
  });
  const call = (name: string): string => (functions.includes(name) ? name : ":");
  const teardown = call("teardown");
  const tests = Array.from({ length: count }, (_, index) => `(bats_test_${index}; ${teardown})\n`);
  return `\n${call("setup_file")}\n${call("setup")}\n${tests.join("")}${call("teardown_file")}\n`;
}
