import { describe, expect, test } from "vitest";
import { rewrite } from "../../src/index.js";
import { execute, isInstalled } from "../support/shell.js";
import { expectRewrite, sidesOf } from "./marked.js";

const CASES = [
  [
    "run is a wrapper",
    `file=a.txt
@test "reads $file { here }" {
  run cat «"»$file«"»
  [ $status -eq 0 ]
  [ $output = A ]
}
`,
  ],
  [
    "run calls a function",
    `show() { cat $1; }
one() { cat «"»$1«"»; }
@test "both" {
  run show "a.txt b.txt"
  [ $status -eq 0 ]
  run one a.txt
}
`,
  ],
  [
    "splitting trims what was printed",
    `@test "padded" {
  output=3
  run printf '%6d\\n' 3
  [ $output = 3 ]
  [ \${lines[0]} = 3 ]
  [ «"»$output«"» -eq 3 ]
}
`,
  ],
  [
    "run takes no syntax",
    `@test "eval" {
  run eval "A=1 printenv A"
  [ $status -eq 0 ]
}
`,
  ],
  [
    "run has options",
    `bats_require_minimum_version 1.5.0
@test 'options' { run -0 --separate-stderr -- ls «"»$BATS_TEST_DIRNAME«"»; }
@test fails {
  run ! cat «"»$BATS_TEST_TMPDIR/none«"»
}
`,
  ],
  [
    "setup gives a list",
    `setup() { file=‹"›«(»a.txt b.txt‹"›«)»; }
@test "list" {
  run cat ‹$file›«"\${file[@]}"»
  [ "\${#lines[@]}" = 2 ]
}
`,
  ],
  [
    "setup runs first, and tests share nothing",
    `setup() { word=A; }
@test "one" {
  o=‹"›«(»-n 1‹"›«)»
  run head ‹$o›«"\${o[@]}"» a.txt
  run grep «"»$word«"» a.txt
}
`,
  ],
  [
    "a helper may read a string",
    `load helper
@test "shared" {
  o="-a -b"
  args $o
  [ "$(show)" = "<-a><-b>" ]
}
`,
  ],
  [
    "the output is split on purpose",
    `@test "words" {
  run echo a.txt b.txt
  cat $output
  run echo "  a   b"
  [ "$(echo $output)" = "a b" ]
}
`,
  ],
  [
    "echo squeezes blanks for run",
    `@test "squeezed" {
  text=$(printf 'a\\n  b')
  run echo $text
  [ "$output" = "a b" ]
}
`,
  ],
];

describe("a bats file", () => {
  test.each(CASES)("%s", (_, marked) => expectRewrite("a.bats", marked));

  test.runIf(isInstalled("bats")).each(CASES)("%s, and passes as before", (_, marked) => {
    for (const text of Object.values(sidesOf(marked))) {
      const files = { "a.bats": text, "helper.bash": 'show() { args $o; }\nassert() { "$@"; }\n' };
      expect(execute(files, "bats --tap ../scripts/a.bats", "sh")).toMatchObject({
        status: 0,
        stdout: expect.stringContaining("ok 1"),
      });
    }
  });

  test("an error has the file's own line and column", () => {
    expect(() => rewrite('@test "a long name" { fi\n}\n', { path: "a.bats" })).toThrow(/^1:23: /);
  });
});
