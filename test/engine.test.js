import { describe, expect, test } from "vitest";
import * as shmod from "../src/index.js";
import { BUILT_IN, RECOMMENDED } from "../transforms/index.js";
import { transformsPage } from "../src/report/manual.js";

const { defineTransform, findAll, rewrite, TransformError } = shmod;
const output = (source, options) => rewrite(source, options).output;
const messages = (source, options) =>
  rewrite(source, options).findings.map(({ level, message }) => `${level}: ${message}`);

test("the public API is what the docs list", () => {
  expect(Object.keys(shmod).sort().join(" ")).toBe(
    "ParseError TransformError childrenOf commandName defineTransform enclosing expandSymbolically findAll flatParts hasPlaceholder isExpansion isPlainParameter literalValue parse print rewrite soleExpansion spreadOf usesBashSyntax walk",
  );
});

describe("findings", () => {
  test("what is left names its evidence and line", () => {
    expect(messages('#!/bin/sh\nopts="-a -b"\nls $opts\n')).toEqual([
      "manual: left `$opts`: built as a list at line 2",
    ]);
  });

  test("the evidence's line is in the original, even after a fix has added lines", () => {
    const source = "#!/bin/bash\nn=1\nport=$(eval echo \\$port_$n)\nfiles=$(ls)\nrm $files\n";
    expect(output(source).split("\n").indexOf("files=$(ls)") + 1).toBe(5);
    expect(messages(source).at(-1)).toBe("manual: left `$files`: a list printed by a command at line 4");
  });

  test("a number is no finding", () => {
    expect(messages("n=0; n=$((n + 1)); sleep $n; echo $# $?")).toEqual([]);
  });

  test("an unsafe fix needs asking for", () => {
    const source = "tool $(mystery)\n";
    expect(rewrite(source)).toMatchObject({ output: source, findings: [{ level: "unsafe", fixed: false }] });
    expect(output(source, { unsafe: true })).toBe('tool "$(mystery)"\n');
  });

  test("positions are in the original, even after edits", () => {
    const { findings } = rewrite("cd $1; cd $2; cc $CFLAGS\n");
    expect(findings.map(({ line, column, start, end, fixed }) => [line, column, start, end, fixed])).toEqual([
      [1, 4, 3, 5, true],
      [1, 11, 10, 12, true],
      [1, 18, 17, 24, false],
    ]);
  });

  test("declared names outrank the code", () => {
    expect(output("tool $FLAGS $log_dir", { singles: ["FLAGS"], lists: ["*_dir"] })).toBe(
      'tool ${FLAGS:+"$FLAGS"} $log_dir',
    );
  });

  test.each([
    ["msg='Hi $USER'; eval echo \"$msg\"", "use `envsubst` or a function"],
    ["eval echo {$1}ly", "use an array"],
    ["eval dir=~$1", "expands a tilde"],
    ['eval "false; echo $?"', "expanded before the eval runs"],
    ['eval "$1"', "code that is not known"],
    ['eval "x=\\$$1"', "POSIX sh has no other way"],
    ['#!/bin/bash\neval "n=\\${#$1[@]}"', "there is no `${#!name}`"],
  ])("the eval that stays in %j names its kind", (source, kind) => {
    expect(messages(source).filter((line) => line.startsWith("manual: left `eval`"))).toEqual([
      expect.stringContaining(kind),
    ]);
  });

  test.each([
    ["export o", "exported at line 3"],
    ["set -a", "exported by `set -a` at line 3"],
    ["echo ${o#-}", "used as text at line 3"],
    ["[ $o = x ]", "used as text at line 3"],
    ["trap 'ls ${o#-}' EXIT", "named in code that runs later at line 3"],
    ["r=o; echo ${!r}", "may be reached by name at line 3"],
    ["IFS=:", "expanded under a changed IFS at line 4"],
    ['o="$o *.c"', "holds a glob whose timing matters at line 3"],
  ])("a conversion blocked by %j names the line", (line, reason) => {
    const source = `#!/bin/bash\no="-a -b"\n${line}\ntool $o\n`;
    expect(messages(source)).toContainEqual(
      expect.stringContaining(`manual: left \`o\` a string: ${reason}; by hand: `),
    );
    expect(output(source)).toContain('o="-a -b"');
  });

  test.each([
    ['for ((i = 0; i < 2; i++)); do echo "$($i)"; done', "use `${!i}`"],
    ["$($cmd)", 'use `eval "$("$cmd")"`'],
  ])("%j gets a suggestion", (source, advice) => {
    expect(messages(source, { transforms: ["bad-substitution"] })).toEqual([expect.stringContaining(advice)]);
  });
});

describe("dialect", () => {
  const body = 'o="-a -b"\ntool $o\n';
  test.each([
    ["#!/bin/bash\n", {}, true],
    ["#!/usr/bin/env -S bash -e\n", {}, true],
    ["#!/bin/sh\n", {}, false],
    ["#!/bin/sh\n[[ a ]]\n", {}, false],
    ["#!/bin/sh\n# shellcheck shell=bash\n", {}, false],
    ['#!/bin/bash\n# shellcheck shell="sh"\n', {}, false],
    ["# shellcheck disable=SC2034 shell='bash'\n", {}, true],
    ["# shellcheck disable=SC2034 # was shell=bash\n", {}, false],
    ["#!/sbin/openrc-run\n# shellcheck shell=bash\n", {}, false],
    ["#!/usr/bin/env nix-shell\n# shellcheck shell=bash\n", {}, true],
    ["if command -v shopt; then shopt -s extglob; fi\n", {}, false],
    ['[ -z "$BASH_VERSION" ] || declare -i n\n', {}, false],
    ['#!/bin/bash\n[ -z "${ZSH_VERSION-}" ] || emulate sh\n', {}, false],
    ["#!/bin/bash\n", { shell: "sh" }, false],
    ["", {}, false],
    ["[[ a ]]\n", {}, true],
  ])("after %j with %j, arrays are used: %s", (head, options, isBash) => {
    expect(output(head + body, options).includes("o=(-a -b)")).toBe(isBash);
  });
});

describe("suppression", () => {
  test.each([
    ["a\n# shmod-disable-next-line\ncd $1\ncd $2", "$2"],
    ["a\n# shmod-disable-next-line guard-rm, quote-expansions -- why\n\ncd $1\ncd $2", "$2"],
    ["a\n# shmod-disable-next-line guard-rm\ncd $1\ncd $2", "$1 $2"],
    ["a\n# shmod-disable-next-line\ncp a \\\n  $1\ncd $2", "$2"],
    ["a\n# shmod-disable-next-line\nif [ -d $1 ]; then\n  cd $2\nfi", "$2"],
    ["cd $1\n# shmod-disable-file\ncd $2", ""],
    ["cd $1\n# shmod-disable-file backticks", "$1"],
    ["#!/bin/sh\n# note\n\n# shellcheck disable=SC2086\na\ncd $1", ""],
    ["a\n# shellcheck disable=SC2034,SC2086 # why\nif b; then\n  cd $1\nfi\ncd $2", "$2"],
    ["a\n# shellcheck disable=SC2046\ncd $1", "$1"],
    ["a\n# shellcheck disable=SC2000-SC2100\ncd $1 && cd $2\ncd $3", "$3"],
    ["case a in\n# shellcheck disable=all\na) cd $1 ;;\nb) cd $2 ;;\nesac", "$2"],
    ["a\n# shellcheck disable=SC2086\ncat <<E\n$(cd $1)\nE\ncat <<E\n$(cd $2)\nE\n", "$2"],
    ["a\n# shmod-disable-next-line\ncat <<A <<B | b\nA\n$(cd $1)\nB\ncd $2", "$2"],
    ["a\n# shellcheck disable='SC2034,SC2086'\ncd $1\ncd $2", "$2"],
    ["a\n# shellcheck source=x # disable=SC2086\ncd $1", "$1"],
    ["echo '# shmod-disable-file'; cd $1", "$1"],
  ])("in %j, the fixed ones are %j", (source, fixed) => {
    expect((output(source).match(/(?<=")\$\d/g) ?? []).join(" ")).toBe(fixed);
  });

  test("silencing one use stops the whole conversion", () => {
    const source = '#!/bin/bash\no="-a -b"\ntool $o\n# shellcheck disable=SC2086\ntool $o\n';
    expect(output(source)).toBe(source);
  });
});

describe("rounds", () => {
  const replacing = (name, from, to) =>
    defineTransform({
      name,
      run: ({ file, edit }) =>
        findAll(file.tree, "Literal")
          .filter(({ text }) => from.test(text))
          .map((node) => ({
            node,
            level: "safe",
            reason: name,
            edits: [edit.replace(node, node.text.replace(from, to))],
          })),
    });

  test("of two overlapping fixes, the later is worked out again", () => {
    expect(output("echo ab", { transforms: [replacing("one", /a/, "x"), replacing("two", /b/, "y")] })).toBe("echo xy");
  });

  test("new text is escaped for backticks and takes the file's line end", () => {
    expect(output("x=`echo a`\r\n", { transforms: [replacing("one", /^a$/, "\\$b `c`\nd")] })).toBe(
      "x=`echo \\\\$b \\`c\\`\r\nd`\r\n",
    );
  });

  test.each([
    ["produced code that does not parse", replacing("broken", /a/, "'")],
    ["still had fixes after 40 rounds", replacing("broken", /a/, "aa")],
    [
      "threw: no",
      {
        name: "broken",
        run() {
          throw new Error("no");
        },
      },
    ],
    ["gave a report without", { name: "broken", run: () => [{}] }],
    [
      "gave overlapping edits",
      {
        name: "broken",
        run: ({ file: { tree }, edit }) => [
          { node: tree, level: "safe", reason: "", edits: [edit.replace(tree, "x"), edit.replace(tree, "y")] },
        ],
      },
    ],
  ])("a transform that %s is named", (problem, transform) => {
    const attempt = () => rewrite("cd $1; echo a", { transforms: ["quote-expansions", transform] });
    expect(attempt).toThrow(TransformError);
    expect(attempt).toThrow(`transform broken ${problem}`);
  });

  test("an unknown name is an error", () => {
    expect(() => rewrite("", { transforms: ["nope"] })).toThrow('unknown transform "nope"');
  });
});

describe("manual", () => {
  test.each(BUILT_IN)("the example of $name is what it does", (transform) => {
    expect(output(transform.manual.before, { transforms: [transform], path: transform.manual.path })).toBe(
      transform.manual.after,
    );
  });

  test("docs/transforms.md is current", async () => {
    await expect(transformsPage(BUILT_IN, RECOMMENDED)).toMatchFileSnapshot("../docs/transforms.md");
  });
});
