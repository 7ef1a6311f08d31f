import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { QUOTED, read, shmod, UNQUOTED } from "./support/cli.js";
import { startEditor } from "./support/editor.js";
import { folderWith } from "./support/shell.js";

const NAME = "shmod.baseline.json";
const OLD = '#!/bin/bash\ncd $1\ncmd="ls -l $2"\n$cmd\neval "$3"\ntool $CFLAGS\ncp $src_file $dir/\n';

const put = (folder, name, text) => writeFileSync(join(folder, name), text);
const recorded = (folder, name = NAME) =>
  Object.entries(JSON.parse(read(folder, name)).files).flatMap(([path, all]) =>
    all.map(({ code }) => `${path} ${code}`),
  );

function adopted(files, args = []) {
  const folder = folderWith({ ".git/HEAD": "", ...files });
  expect(shmod(folder, ["--update-baseline", ...args, "."])).toMatchObject({ status: 0, stdout: "" });
  return folder;
}

function check(folder, args = ["."], options = {}) {
  const { status, stdout } = shmod(folder, ["--check", "--format", "json", ...args], options);
  const { files, summary } = JSON.parse(stdout);
  const shown = files.flatMap(({ path, findings }) => findings.map(({ line }) => `${path}:${line}`));
  return { status, shown, baselined: summary.baselined, stale: summary.stale };
}

describe("a run with a baseline", () => {
  test("passes, still passes when lines move, and fails on one new hazard, showing only that", () => {
    const folder = adopted({ "a.sh": OLD, "lib/b.sh": UNQUOTED });
    const all = check(folder, ["--no-baseline", "."]);
    expect(all).toMatchObject({ status: 1, baselined: 0 });
    expect(check(folder)).toEqual({ status: 0, shown: [], baselined: recorded(folder).length, stale: 0 });
    const moved = OLD.replace("cd $1", "\nif true; then\n  cd $1\nfi").replaceAll("\n", "\r\n");
    put(folder, "a.sh", moved);
    expect(check(folder)).toMatchObject({ status: 0, shown: [], stale: 0 });
    put(folder, "a.sh", `${moved}cat $4\r\n`);
    expect(check(folder)).toMatchObject({ status: 1, shown: ["a.sh:11"], stale: 0 });
    shmod(folder, ["--write", "."]);
    expect(read(folder, "a.sh")).toBe(`${moved}cat "$4"\r\n`);
    expect(read(folder, "lib/b.sh")).toBe(UNQUOTED);
  });

  test("counts identical lines, and knows the new copy by its neighbours", () => {
    const body = "a\ncd $1\nb\ncd $1\nc\n";
    const folder = adopted({ "a.sh": `#!/bin/sh\n${body}` });
    put(folder, "a.sh", `#!/bin/sh\ncd $1\n${body}`);
    expect(check(folder)).toMatchObject({ status: 1, shown: ["a.sh:2"], baselined: 2 });
    put(folder, "a.sh", "#!/bin/sh\ncd $1\n");
    expect(check(folder)).toMatchObject({ status: 0, baselined: 1, stale: 1 });
  });

  test("serves hooks, workers, other folders, host files and a named standard input", () => {
    const folder = adopted({ "a.sh": OLD, "lib/b.sh": UNQUOTED, Makefile: "a:\n\tcd $$dir\n" }, ["--embedded"]);
    const clean = { status: 0, shown: [], stale: 0 };
    expect(check(folder, ["--as-found", "a.sh"])).toMatchObject(clean);
    expect(check(folder, ["-j2", "--embedded", "."])).toMatchObject(clean);
    expect(check(join(folder, "lib"))).toMatchObject({ ...clean, baselined: 1 });
    const input = `${UNQUOTED}cat $2\n`;
    expect(shmod(folder, ["-w", "--stdin-filename", "lib/b.sh"], { input }).stdout).toBe(`${UNQUOTED}cat "$2"\n`);
    expect(shmod(folder, ["-w", "-"], { input: UNQUOTED }).stdout).toBe(QUOTED);
  });

  test("serves the editor, as the file now stands", async () => {
    const folder = adopted({ "a.sh": UNQUOTED });
    const editor = await startEditor(folder);
    onTestFinished(editor.stop);
    expect(await editor.open("a.sh", `${UNQUOTED}cat $2\n`)).toMatchObject([{ range: { start: { line: 2 } } }]);
    const [all] = await editor.actions("a.sh", 0, 0, ["source.fixAll"]);
    expect(editor.applied(all, "a.sh")).toBe(`${UNQUOTED}cat "$2"\n`);
    put(folder, NAME, "{");
    expect(await editor.save("a.sh")).toMatchObject([{ message: expect.stringContaining(NAME) }]);
    rmSync(join(folder, NAME));
    expect(await editor.save("a.sh")).toHaveLength(2);
  });

  test("calls stale, and drops, only what it looked at", () => {
    const folder = adopted({ "a.sh": UNQUOTED, "b.sh": UNQUOTED, "gone.sh": UNQUOTED, "sub/c.sh": UNQUOTED });
    rmSync(join(folder, "gone.sh"));
    put(folder, "a.sh", QUOTED);
    put(folder, "b.sh", `${UNQUOTED}if\n`);
    for (const args of [["sub"], ["-t", "backticks", "a.sh"], ["b.sh"]]) {
      expect(check(folder, args).stale).toBe(0);
      shmod(folder, ["--update-baseline", ...args]);
      expect(recorded(folder)).toHaveLength(4);
    }
    expect(check(folder, ["a.sh"])).toMatchObject({ status: 0, stale: 1 });
    expect(shmod(folder, ["."]).stderr).toContain("2 stale");
    const { status, stderr } = shmod(folder, ["--update-baseline", "."]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`${NAME} holds 2 findings (0 added, 2 dropped)`)]);
    expect(recorded(folder)).toEqual(["b.sh $1", "sub/c.sh $1"]);
  });
});

describe("--update-baseline", () => {
  test("writes the same text wherever the lines are, and keeps CRLF", () => {
    const folder = adopted({ "b.sh": UNQUOTED, "a.sh": "#!/bin/sh\n\ncd $2\n\ncd $1\n\n" });
    const text = read(folder, NAME).replaceAll("\n", "\r\n");
    expect(recorded(folder)).toEqual(["a.sh $1", "a.sh $2", "b.sh $1"]);
    put(folder, NAME, text);
    put(folder, "a.sh", "#!/bin/sh\nls\n\ncd $1\n\ncd $2\n\n");
    shmod(folder, ["--update-baseline", "b.sh", "a.sh"]);
    expect(read(folder, NAME)).toBe(text);
  });

  test("writes beside the config, at the root of the work tree, or in the named folder", () => {
    const files = { "x/a.sh": UNQUOTED, "y/shmod.config.json": "{}", "y/z/b.sh": UNQUOTED };
    const repository = folderWith({ ".git/HEAD": "", ...files });
    shmod(join(repository, "x"), ["--update-baseline", "a.sh", "../y/z"]);
    expect([recorded(repository), recorded(repository, `y/${NAME}`)]).toEqual([["x/a.sh $1"], ["z/b.sh $1"]]);
    const loose = folderWith(files);
    shmod(loose, ["--update-baseline", "x"]);
    expect(recorded(loose, `x/${NAME}`)).toEqual(["a.sh $1"]);
  });

  const WORK = '#!/bin/sh\ncd $1\ndir=$2\nprintf "%s\\n" $1/a $dir/b\n';
  const KEPT = '#!/bin/sh\ncd "$1"\ndir=$2\nprintf "%s\\n" "$1/a" $dir/b\n';
  const COMMAND = "test $(sh a.sh . 'x y' | wc -l) = 3";

  test.each([
    [["--observe", COMMAND], WORK],
    [["--write", "--observe", COMMAND], KEPT],
    [["--write", "--verify", COMMAND], KEPT],
  ])("with %j records what was withheld, so that a later --write leaves it", (args, after) => {
    const folder = folderWith({ "a.sh": WORK });
    expect(shmod(folder, ["--update-baseline", ...args, "."]).status).toBe(0);
    expect([read(folder, "a.sh"), recorded(folder)]).toEqual([after, ["a.sh $dir"]]);
    shmod(folder, ["--write", "."]);
    expect(read(folder, "a.sh")).toBe(KEPT);
    expect(check(folder)).toEqual({ status: 0, shown: [], baselined: 1, stale: 0 });
  });

  test.each([["--check", "."], ["-"], ["--format", "json", "."]])("is refused with %s", (...args) => {
    const folder = folderWith({ "a.sh": UNQUOTED });
    expect(shmod(folder, ["--update-baseline", ...args])).toMatchObject({ status: 2, stdout: "" });
    expect(existsSync(join(folder, NAME))).toBe(false);
  });
});

describe("the file", () => {
  const FORMAT_1 = `{
  "version": 1,
  "files": {
    "a.sh": [
      { "transform": "quote-expansions", "code": "$1", "fingerprint": "c1550cc1c1880120", "context": "3af7e3b0" }
    ]
  }
}
`;

  test("opens in format 1, also with a byte-order mark", () => {
    const folder = folderWith({ "a.sh": UNQUOTED, [NAME]: `\uFEFF${FORMAT_1}` });
    expect(check(folder)).toEqual({ status: 0, shown: [], baselined: 1, stale: 0 });
    expect(read(adopted({ "a.sh": UNQUOTED }), NAME)).toBe(FORMAT_1);
  });

  test.each([
    [FORMAT_1.slice(0, 34), `${NAME}:4:4: cannot read`],
    ["", "it is empty"],
    [
      FORMAT_1.replace("      {", "<<<<<<< HEAD\n      {"),
      `${NAME}:5:1: cannot read: it has an unresolved merge conflict`,
    ],
    ['{ "version": 2, "other": [] }', "it has format 2, and this shmod reads format 1; upgrade shmod"],
    ['{ "files": {} }', '"version" must be 1'],
    ['{ "version": 1, "files": [] }', '"files" must be an object'],
    [FORMAT_1.replace("fingerprint", "print"), 'entry 1 of "a.sh" needs the strings'],
  ])("stops the run when it is damaged or newer (%#)", (text, message) => {
    const folder = folderWith({ "a.sh": UNQUOTED, [NAME]: text });
    const { status, stderr } = shmod(folder, ["--write", "--update-baseline", "."]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect([read(folder, "a.sh"), read(folder, NAME)]).toEqual([UNQUOTED, text]);
  });

  test("does not empty an editor's buffer when it is damaged, and --no-baseline does not read it", () => {
    const folder = folderWith({ "a.sh": UNQUOTED, [NAME]: "{" });
    const filtered = shmod(folder, ["-w", "--stdin-filename", "a.sh"], { input: UNQUOTED });
    expect(filtered).toMatchObject({ status: 2, stdout: UNQUOTED });
    expect(check(folder, ["--no-baseline", "--check=true", "."]).shown).toEqual(["a.sh:2"]);
  });
});
