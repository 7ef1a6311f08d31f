import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { KEYS, SHELLS } from "../src/project/config.js";
import { BUILT_IN } from "../transforms/index.js";
import { changedBy, QUOTED, shmod, UNQUOTED } from "./support/cli.js";
import { startEditor } from "./support/editor.js";
import { folderWith } from "./support/shell.js";

const CONFIG = "shmod.config.json";

test("a config may have comments and name its schema", () => {
  const config = '// ours\r\n{ "$schema": "./a//b.json", /* theirs: */ "exclude": ["v/*"] } // end';
  expect(changedBy(folderWith({ [CONFIG]: config, "a.sh": UNQUOTED, "v/b.sh": UNQUOTED }), ["."])).toEqual(["a.sh"]);
});

test("the schema knows every key, transform and shell", () => {
  const { properties, definitions } = JSON.parse(readFileSync("shmod.schema.json", "utf8"));
  expect(Object.keys(properties)).toEqual(["$schema", ...KEYS]);
  expect(definitions.transform.enum).toEqual(BUILT_IN.map(({ name }) => name).sort());
  expect(properties.shell.enum).toEqual(SHELLS);
});

test.each([
  [[], []],
  [["-t", "default"], []],
  [["-t", "quote-expansions"], ["a.sh"]],
])("`disable` turns a transform off unless it is named: %j", (args, changed) => {
  const folder = folderWith({ [CONFIG]: '{ "disable": ["quote-expansions"] }', "a.sh": UNQUOTED });
  expect(changedBy(folder, [...args, "."])).toEqual(changed);
});

describe("--config", () => {
  const FILES = {
    [CONFIG]: "{",
    "ci/lax.json": '{ "exclude": ["/v/"], "lists": ["dir"] }',
    "own.json": '{ "exclude": ["/v/"] }',
    "a.sh": UNQUOTED,
    "b.sh": "#!/bin/sh\ncat $dir/x\n",
    "v/c.sh": UNQUOTED,
  };

  test("replaces the nearest config, for workers too", () => {
    expect(changedBy(folderWith(FILES), ["--config", "ci/lax.json", "-j2", "."])).toEqual(["a.sh"]);
  });

  test("starts its patterns from its own folder, if that holds the working folder", () => {
    expect(changedBy(join(folderWith(FILES), "v"), ["--config", "../own.json", "."])).toEqual([]);
  });

  test("serves the editor", async () => {
    const folder = folderWith(FILES);
    const editor = await startEditor(folder, { args: ["--config", join(folder, "ci/lax.json")] });
    onTestFinished(editor.stop);
    expect(await editor.open("b.sh", "cat $dir/x\ncd $1\n")).toMatchObject([{ range: { start: { line: 1 } } }]);
  });

  test("must exist", () => {
    expect(shmod(folderWith(FILES), ["--config", "no.json", "a.sh"])).toMatchObject({
      status: 2,
      stderr: "shmod: no.json: cannot read: no such file or directory\n",
    });
  });
});

test("a name in `lists` or `singles` that matches nothing gets a warning, if the run saw the whole project", () => {
  const folder = folderWith({
    [CONFIG]: '{ "lists": ["*_EXTRA", "TRAGET", "made"], "singles": ["series", "NO_*"], "exclude": ["v/"] }',
    "a.sh": "#!/bin/sh\ntool ${A_EXTRA} $TARGET # series\n",
    "sub/b.sh": "#!/bin/sh\nSERIES=1\n",
    "v/c.sh": QUOTED,
    Makefile: "a:\n\tcd $$made\n",
  });
  const warnings = (...args) => shmod(folder, args).stderr.match(/.*warning.*/g);
  expect(warnings(".")).toEqual([
    `shmod: ${CONFIG}: warning: "TRAGET" in "lists" matches no variable; did you mean TARGET?`,
    `shmod: ${CONFIG}: warning: "series" in "singles" matches no variable; did you mean SERIES?`,
    `shmod: ${CONFIG}: warning: "NO_*" in "singles" matches no variable`,
  ]);
  expect([warnings("sub"), warnings("a.sh"), warnings("--exclude", "sub", ".")]).toEqual([null, null, null]);
});

test("--quiet prints the report and errors, and nothing else", () => {
  const folder = folderWith({ "a.sh": `${UNQUOTED}# shmod-disable-lines\n`, "b.zsh": "", "c.sh": "if\n" });
  const { status, stdout, stderr } = shmod(folder, ["-q", "--check", "a.sh", "b.zsh"]);
  expect([status, stdout, stderr]).toEqual([1, expect.stringContaining('+cd "$1"'), ""]);
  expect(shmod(folder, ["--quiet", "c.sh"]).stderr).toMatch(/^shmod: c\.sh:\d+:\d+: .*\n$/);
  expect(shmod(folder, ["-qw", "--verify", "true", "a.sh"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

describe("# shmod-disable-line", () => {
  const fixed = (input, ...args) => shmod(folderWith({}), ["-w", ...args, "-"], { input });

  test.each([
    "cd $1 # shmod-disable-line\n",
    "cd $1; cd $2 # shmod-disable-line quote-expansions -- on purpose\r\n",
    "cp $1 \\\n  $2 x # shmod-disable-line\n",
    "cp $1 'a\nb' # shmod-disable-line\n",
    "if cd $1; then # shmod-disable-line\n:\nfi\n",
    "cat <<E # shmod-disable-line\n$(cat $1)\nE\n",
  ])("silences %j, and not the lines around it", (text) => {
    const { stdout, stderr } = fixed(`cd $3\n${text}cd $4\n`);
    expect(stdout).toBe(`cd "$3"\n${text}cd "$4"\n`);
    expect(stderr).not.toContain("warning");
  });

  test("silences only the transforms that it names, and not the block that its line ends", () => {
    expect(fixed("cd $1 # shmod-disable-line guard-rm\n").stdout).toContain('cd "$1"');
    expect(fixed("{\ncd $1\n} # shmod-disable-line\n").stdout).toContain('cd "$1"');
  });

  test("gets a warning on a line without code", () => {
    const { stdout, stderr } = fixed("# shmod-disable-line\ncd $1\n");
    expect([stdout, stderr]).toEqual([
      expect.stringContaining('"$1"'),
      expect.stringContaining("its line has no code"),
    ]);
  });

  test.each([
    ["Makefile", "a:\n\tcd $$dir # shmod-disable-line\n\tcd $$other_dir\n"],
    ["Dockerfile", "FROM a\nRUN cd $dir # shmod-disable-line\nRUN cd $other_dir\n"],
    [
      ".github/workflows/a.yml",
      "on: push\njobs:\n  a:\n    runs-on: ubuntu-latest\n    steps:\n      - run: cd $dir # shmod-disable-line\n      - run: cd $other_dir\n",
    ],
  ])("works in %s", (name, text) => {
    expect(fixed(text, "--stdin-filename", name).stdout).toBe(text.replace(/\$+other_dir/, '"$&"'));
  });
});
