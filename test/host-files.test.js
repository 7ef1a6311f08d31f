/** Which host files a run takes. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { changedBy, inBash, read, shmod, UNQUOTED } from "./support/cli.js";
import { folderWith } from "./support/shell.js";

const MAKEFILE = "clean:\n\tcd $$dir && rm -rf ${OUT}/*\n";
const FILES = { Makefile: MAKEFILE, "a.sh": UNQUOTED, "sub/rules.mk": MAKEFILE, "sub/Makefile.in": MAKEFILE };

test("a named host file is taken", () => {
  const folder = folderWith(FILES);
  expect(shmod(folder, ["-w", "Makefile", "sub/Makefile.in"])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("sub/Makefile.in: skipped, since it is a template"),
  });
  expect(read(folder, "Makefile")).toBe('clean:\n\tcd "$$dir" && rm -rf ${OUT}/*\n');
});

test("steps that may run on Windows are counted in a warning", () => {
  const workflow = "on: push\njobs:\n  a:\n    runs-on: windows-latest\n    steps: [run: cd $a, run: cd $b]\n";
  expect(shmod(folderWith({ "ci.yml": workflow }), ["ci.yml"])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("ci.yml:5:18: warning: 2 steps were left alone, since on Windows the default"),
  });
});

test("in a folder they are counted, and taken with --embedded or the config's word", () => {
  const all = ["Makefile", "a.sh", "sub/rules.mk"];
  expect(changedBy(folderWith(FILES), ["."])).toEqual(["a.sh"]);
  expect(shmod(folderWith(FILES), ["."]).stderr).toContain("2 files with embedded shell passed over");
  expect(changedBy(folderWith(FILES), ["--embedded", "."])).toEqual(all);
  expect(changedBy(folderWith(FILES), ["--embedded", "--jobs", "2", "."])).toEqual(all);
  const configured = folderWith({ ...FILES, "shmod.config.json": '{ "embedded": true }' });
  expect(changedBy(configured, ["."])).toEqual(all);
  expect(shmod(configured, ["."]).stderr).not.toContain("passed over");
});

test("a run with no host file loads no library for one, nor for the server", () => {
  const folder = folderWith({
    ...FILES,
    Dockerfile: "FROM x\nRUN cd $1\n",
    ".github/workflows/ci.yml": "on: push\njobs: {}\n",
    "spy.cjs": 'process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")));',
  });
  const loaded = (...args) =>
    shmod(folder, args, { env: { NODE_OPTIONS: "--require ./spy.cjs" } }).stdout.match(
      /(?<=node_modules\/)(yaml|dockerfile-ast|vscode-languageserver)(?=\/)/g,
    ) ?? [];
  expect(loaded(".")).toEqual([]);
  expect(loaded("Makefile")).toEqual([]);
  expect(loaded("--embedded", ".")).toEqual(expect.arrayContaining(["yaml", "dockerfile-ast"]));
});

test("the pre-commit hooks check and fix the files that they are given, and obey the config's excludes", () => {
  const hooks = Object.fromEntries(
    parse(readFileSync(".pre-commit-hooks.yaml", "utf8")).map((hook) => [hook.id, hook]),
  );
  for (const [id, name] of [
    ["shmod", "a.sh"],
    ["shmod-embedded", "Makefile"],
  ]) {
    const folder = folderWith({
      ...FILES,
      [`vendor/${name}`]: FILES[name],
      "shmod.config.json": '{"exclude":["vendor/"]}',
    });
    const status = (hook) => inBash(folder, `${hooks[hook].entry} ${name} vendor/${name}`).status;
    expect([`${id}-check`, id, `${id}-check`].map(status)).toEqual([1, 0, 0]);
    expect(read(folder, `vendor/${name}`)).toBe(FILES[name]);
  }
});

test("--stdin-filename gives standard input its host, config, dialect and neighbours", () => {
  const folder = folderWith({
    "sub/shmod.config.json": '{ "lists": ["dir"], "exclude": ["theirs.sh"] }',
    "sub/set.sh": 'path="-a -b"\n',
    "main.sh": "#!/bin/sh\n. ./lib.bash\n",
  });
  const filter = (name, input) => shmod(folder, ["-w", "--stdin-filename", name, "-"], { input }).stdout;
  const list = 'f() {\n  local o="-a -b"\n  tool $o\n}\n';
  expect(filter("new/Makefile", MAKEFILE)).toContain('"$$dir"');
  expect(filter("sub/a.sh", "cat $dir/x; cd $1")).toBe('cat $dir/x; cd "$1"');
  expect(filter("new.bash", list)).toContain("o=(-a -b)");
  expect(filter("lib.bash", list)).toBe(list);
  expect(filter("sub/a.sh", '. "${0%/*}/set.sh"; cat $path')).toBe('. "${0%/*}/set.sh"; cat $path');
  const filtered = ["sub/theirs.sh", "README.md", "a.sh"].map((name) => filter(name, "cd $1"));
  expect(filtered).toEqual(["cd $1", "cd $1", 'cd "$1"']);
  expect(shmod(folder, ["--stdin-filename", "sub/a.sh"], { input: UNQUOTED }).stdout).toContain("--- a/sub/a.sh");
  expect(read(folder, "sub/set.sh")).toBe('path="-a -b"\n');
});

test("a named workflow in another place is known by its keys, behind a byte-order mark too", () => {
  const workflow = (code) =>
    `\uFEFFon: push\njobs:\n  a:\n    runs-on: ubuntu-latest\n    steps:\n      - run: ${code}\n`;
  const folder = folderWith({ "ci.yml": workflow("ls $HOME/a") });
  expect(shmod(folder, ["-w", "ci.yml"]).status).toBe(0);
  expect(read(folder, "ci.yml")).toBe(workflow('ls "$HOME/a"'));
});
