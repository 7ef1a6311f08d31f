import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inBash, QUOTED, read, shmod, UNQUOTED } from "./support/cli.js";
import { folderWith } from "./support/shell.js";

const MIXED = "#!/bin/sh\ncd $1\ntool $(mystery) $CFLAGS\n";

describe("modes", () => {
  test("the default prints a plain diff, ends with a summary, and changes nothing", () => {
    const folder = folderWith({ "a.sh": MIXED });
    expect(shmod(folder, ["."])).toMatchObject({
      status: 0,
      stdout: '--- a/a.sh\n+++ b/a.sh\n@@ -1,3 +1,3 @@\n #!/bin/sh\n-cd $1\n+cd "$1"\n tool $(mystery) $CFLAGS\n',
      stderr: expect.stringMatching(
        /^shmod: 1 to be fixed in 1 of 1 file \(\d proved, \d presumed\)\n +1 more with --unsafe\n[^]*Next: .*apply with --write\.\n$/,
      ),
    });
    expect(read(folder, "a.sh")).toBe(MIXED);
  });

  test("--check fails until --write has run, whatever is left for a person", () => {
    const folder = folderWith({ "a.sh": MIXED });
    expect(shmod(folder, ["--check", "."]).status).toBe(1);
    expect(shmod(folder, ["-w", "."])).toMatchObject({ status: 0, stdout: "" });
    expect(shmod(folder, ["--check", "."]).status).toBe(0);
    expect(shmod(folder, ["--check", "--unsafe", "."]).status).toBe(1);
  });

  test("standard input is a filter with --write, and passes on what it cannot parse", () => {
    const folder = folderWith();
    expect(shmod(folder, ["-w", "-"], { input: UNQUOTED })).toMatchObject({ status: 0, stdout: QUOTED });
    expect(shmod(folder, ["-"], { input: UNQUOTED }).stdout).toContain('+cd "$1"');
    expect(shmod(folder, ["-w", "-"], { input: "if" })).toMatchObject({ status: 2, stdout: "if" });
  });

  test("one file's error does not stop the others", () => {
    const folder = folderWith({ "a.sh": "if a\n", "b.sh": UNQUOTED });
    const { status, stderr } = shmod(folder, ["-w", "a.sh", "missing.sh", "b.sh"]);
    expect(status).toBe(2);
    expect(stderr).toContain("a.sh:2:1: expected `then` for the `if` at line 1");
    expect(stderr).toContain("missing.sh: cannot read: no such file or directory");
    expect(read(folder, "b.sh")).toBe(QUOTED);
  });

  test("--transform picks transforms", () => {
    const folder = folderWith({ "a.sh": "cd $1\nx=`a`\n" });
    const rewritten = (...args) => shmod(folder, ["-w", "-", ...args], { input: read(folder, "a.sh") }).stdout;
    expect(rewritten("-t", "backticks")).toBe("cd $1\nx=$(a)\n");
    expect(rewritten("-t", "default,backticks")).toBe('cd "$1"\nx=$(a)\n');
    expect(rewritten("-t", "backticks", "--transform=quote-expansions", "--no-unsafe")).toBe('cd "$1"\nx=$(a)\n');
  });

  test("--ignore-shellcheck fixes what ShellCheck's directives silence, and not what shmod's do", () => {
    const input = "# shellcheck disable=SC2086\ncd $1\n# shmod-disable-next-line\ncd $2\n";
    expect(shmod(folderWith(), ["-w", "--ignore-shellcheck", "-"], { input }).stdout).toBe(input.replace("$1", '"$1"'));
  });

  test("a closed pipe ends the run quietly", () => {
    const folder = folderWith({ "a.sh": "cd $1\n".repeat(20_000) });
    expect(inBash(folder, "set -o pipefail; shmod . | head -n 1")).toMatchObject({
      status: 0,
      stdout: "--- a/a.sh\n",
      stderr: "",
    });
  });

  test("the output is the same with any number of threads", () => {
    const files = Object.fromEntries(
      Array.from({ length: 40 }, (_, index) => [
        `f${index}.sh`,
        index === 7 ? "if" : `. ./f39.sh\n${"cd $1\n".repeat(40 - index)}`.slice(index % 9 ? 11 : 0),
      ]),
    );
    const folder = folderWith(files);
    const alone = shmod(folder, ["--jobs", "1", "."]);
    expect(alone.stdout.match(/^--- .*/gm)).toEqual(
      Object.keys(files)
        .filter((name) => name !== "f7.sh")
        .sort()
        .map((name) => `--- a/${name}`),
    );
    expect(shmod(folder, ["--jobs", "3", "."])).toEqual(alone);
    shmod(folder, ["-w", "--jobs", "3", "."]);
    expect(shmod(folder, ["."]).stdout).toBe("");
  });
});

test("the README shows what the example gives", () => {
  const shown = /```diff\n(.*?)```/s.exec(readFileSync("README.md", "utf8"))[1];
  expect(shmod(".", ["examples"]).stdout.split("\n")).toEqual(expect.arrayContaining(shown.split("\n")));
});

describe("about itself", () => {
  test.each([
    [["--help"], "--files-from"],
    [["--version"], JSON.parse(readFileSync("package.json", "utf8")).version],
    [["--list"], /^backticks +opt-in/m],
    [["--explain", "guard-rm"], /Before:.*After:.*When it declines:/s],
  ])("%j", (args, text) => {
    expect(shmod(".", args)).toMatchObject({ status: 0, stdout: expect.stringMatching(text) });
  });

  test.each([
    [["--wirte", "."], "unknown option --wirte; did you mean --write?"],
    [["-t", "quote-expansion", "."], 'unknown transform "quote-expansion"; did you mean quote-expansions?'],
    [["--explain", "backtick"], "did you mean backticks?"],
    [["--format", "jsno", "."], "did you mean json?"],
    [["--jobs", "0", "."], "--jobs must be a number"],
    [[".", "--transform"], "transform"],
    [["--check", "-w", "."], "--check changes nothing"],
    [["--proved", "--unsafe", "."], "cannot be used with --unsafe"],
    [["--stdin-filename", "a.sh", "b.sh"], "names standard input"],
    [["-", "a.sh"], "cannot be used with other files"],
    [[], "name the files"],
  ])("%j is a usage error", (args, text) => {
    expect(shmod(folderWith(), args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(text) });
  });
});

describe("reports", () => {
  const report = (...args) => shmod(folderWith({ "a b.sh": MIXED, "bad.sh": "fi" }), [".", ...args]);

  test("text has a place, a level, a reason and a frame", () => {
    expect(report("--format", "text").stdout).toMatch(
      /^a b.sh:3:6: unsafe: .*`\$\(mystery\)`.* \[quote-expansions\]\n {4}3 \| tool \$\(mystery\) \$CFLAGS\n {6}\| {6}\^{10}\n/m,
    );
  });

  test("JSON follows its schema", () => {
    const { version, files, errors, summary } = JSON.parse(report("--format", "json").stdout);
    expect({ version, errors, summary }).toMatchObject({
      version: 1,
      errors: [{ path: "bad.sh", message: "expected a command, found `fi`", line: 1, column: 1 }],
      summary: { files: 1, changedFiles: 1, fixed: 1, unsafe: 1, manual: 1, errors: 1 },
    });
    const quoteAt = (column) => ({ path: "a b.sh", line: 2, column, endLine: 2, endColumn: column, text: '"' });
    expect(files[0].findings[0]).toEqual({
      transform: "quote-expansions",
      level: "safe",
      basis: expect.stringMatching(/^(proved|presumed)$/),
      reason: "one path is expected here; blanks around the value now count",
      message: "quote `$1`: one path is expected here; blanks around the value now count",
      fixed: true,
      line: 2,
      column: 4,
      endLine: 2,
      endColumn: 6,
      edits: [quoteAt(4), quoteAt(6)],
    });
  });

  test("SARIF has rules, results, fixes and errors", () => {
    const {
      version,
      runs: [run],
    } = JSON.parse(report("--format", "sarif").stdout);
    expect(version).toBe("2.1.0");
    expect(run.tool.driver.rules.map(({ id }) => id)).toContain(run.results[0].ruleId);
    for (const { help, fullDescription } of run.tool.driver.rules)
      expect([help.text, fullDescription.text]).toEqual([
        expect.stringContaining("Before:"),
        expect.stringMatching(/^.{9,1024}$/s),
      ]);
    expect(run.results.map(({ level, fixes }) => [level, fixes?.length])).toEqual([
      ["warning", 1],
      ["note", 1],
    ]);
    expect(run.results[0].fixes[0].artifactChanges[0]).toMatchObject({
      artifactLocation: { uri: "a%20b.sh" },
      replacements: [4, 6].map((column) => ({
        deletedRegion: { startLine: 2, startColumn: column, endLine: 2, endColumn: column },
        insertedContent: { text: '"' },
      })),
    });
    expect(run.invocations[0]).toMatchObject({
      executionSuccessful: false,
      toolExecutionNotifications: [{ level: "error" }],
    });
  });

  test("--stats counts by transform, level, reason and file", () => {
    expect(report("--stats").stderr).toMatch(
      /By transform\n +3 {2}quote-expansions\n.*By level\n +1 {2}manual\n.*By reason\n.*1 {2}manual {2}by convention a list.*most findings\n +3 {2}a b.sh\n/s,
    );
  });

  test.each(["text", "json", "sarif"])("%s holds no control characters from a script or its name", (format) => {
    const folder = folderWith({
      "a\x1b[2J.sh": "cd $1 # \x1b]0;x\x07 \u009b \u202e\n",
      "b\x1b.sh": "if a; then \x1b; fi \x07",
    });
    const { stdout, stderr } = shmod(folder, ["--stats", "--format", format, "."]);
    expect(stdout).toContain("quote-expansions");
    expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
  });
});

describe("plugins", () => {
  test("the guide's plugin works, and its test passes", () => {
    const guide = readFileSync("docs/plugins.md", "utf8");
    const files = Object.fromEntries(
      [...guide.matchAll(/^`([\w./-]+)`:\n\n```\w+\n(.*?)^```/gms)].map(([, name, code]) => [name, code]),
    );
    const folder = folderWith({ ...files, "a.sh": files["fixtures/plain.input.sh"] });
    expect(files["guard-cd.mjs"].split("\n").length).toBeLessThanOrEqual(21);
    // shmod is not installed beside the plugin yet.
    expect(shmod(folder, ["-w", "-t", "./guard-cd.mjs", "a.sh"]).status).toBe(0);
    expect(read(folder, "a.sh")).toBe(files["fixtures/plain.output.sh"]);
    expect(shmod(folder, ["--explain", "./guard-cd.mjs"]).stdout).toContain("## guard-cd");

    const runTest = () =>
      inBash(
        folder,
        `mkdir -p node_modules; ln -sfn "\${BIN%/bin/*}" node_modules/shmod; "$NODE" --test --test-reporter=tap guard-cd.test.mjs`,
      );
    expect(runTest()).toMatchObject({ status: 0, stdout: expect.stringContaining("# pass 1") });
    inBash(folder, "echo more >> fixtures/plain.output.sh");
    expect(runTest().status).toBe(1);
  });

  test("the guide's plugin passes a strict type check", () => {
    const [, code] = /^`guard-cd.mjs`:\n\n```js\n(.*?)^```/ms.exec(readFileSync("docs/plugins.md", "utf8"));
    const check = `mkdir node_modules; ln -s "\${BIN%/bin/*}" node_modules/shmod
      node_modules/shmod/node_modules/.bin/tsc --strict --noEmit --module nodenext --target es2022 guard-cd.mts`;
    expect(inBash(folderWith({ "guard-cd.mts": code }), check)).toMatchObject({ status: 0, stdout: "" });
  });

  const SHOUT = `defineTransform({ name: "shout", run: ({ file, edit }) => findAll(file.tree, "Literal")
    .filter(({ text }) => text === "hi").map((node) => ({ node, level: "safe", reason: "", edits: [edit.replace(node, LOUD)] })) });`;
  const IMPORT = 'import { defineTransform, findAll } from "shmod";';

  test.each([
    ["p.mjs", `${IMPORT} import "shmod/testing"; const LOUD = "HI"; export default ${SHOUT}`],
    ["p.cjs", `const { defineTransform, findAll } = require("shmod"), LOUD = "HI"; module.exports = ${SHOUT}`],
  ])("%s finds shmod where it is not installed", (name, code) => {
    expect(shmod(folderWith({ [name]: code }), ["-w", "-t", name, "-"], { input: "echo hi" }).stdout).toBe("echo HI");
  });

  test("a TypeScript plugin loads with its own compiler, and otherwise the error says what to do", () => {
    const folder = folderWith({
      "p.ts": `${IMPORT} import { LOUD } from "./loud.ts"; export default ${SHOUT}`,
      "loud.ts": 'export const LOUD: string = "HI";',
    });
    const attempt = () => shmod(folder, ["-w", "-t", "p.ts", "-"], { input: "echo hi" });
    if (!process.features.typescript)
      expect(attempt()).toMatchObject({ status: 2, stderr: expect.stringContaining("Install typescript") });
    inBash(folder, 'mkdir node_modules; ln -s "${BIN%/bin/*}/node_modules/typescript" node_modules/');
    expect(attempt().stdout).toBe("echo HI");
  });

  test("a plugin that fails on one file is named, and only that file is left alone", () => {
    const plugin =
      'export default { name: "picky", run({ file }) { if (file.path === "a.sh") throw new Error("no"); return []; } };';
    const folder = folderWith({ "p.mjs": plugin, "a.sh": UNQUOTED, "b.sh": `${UNQUOTED}. ./a.sh\n` });
    expect(shmod(folder, ["-w", "-t", "default,./p.mjs", "."])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("a.sh: transform picky threw: no"),
    });
    expect([read(folder, "a.sh"), read(folder, "b.sh")]).toEqual([UNQUOTED, `${QUOTED}. ./a.sh\n`]);
  });

  test.each([
    ["export const x = 1;", "its default export must be"],
    ["export default { name: 'Bad Name', run() {} };", "needs a `name`"],
    ["export default { name: 'backticks', run() {} };", "is taken"],
    ["syntax error", "plugin ./p.mjs: "],
  ])("%j is refused", (code, text) => {
    expect(shmod(folderWith({ "p.mjs": code }), ["-t", "./p.mjs", "."])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(text),
    });
  });
});
