/** One model of the project: what is known of a file does not depend on how shmod is asked about it. */
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { changedBy, inBash, shmod, UNQUOTED } from "./support/cli.js";
import { startEditor } from "./support/editor.js";
import { folderWith } from "./support/shell.js";

const GIT = "git -c user.name=a -c user.email=a@example.org -c protocol.file.allow=always";
const HOOK = parse(readFileSync(".pre-commit-hooks.yaml", "utf8"))[1].entry.split(" ").slice(1);
const sh = (text) => `#!/bin/sh\n${text}\n`;
const bash = (text) => `#!/bin/bash\n${text}\n`;
const filesOf = (cwd, ...args) =>
  shmod(cwd, ["--show-files", ...args])
    .stdout.split("\n")
    .filter(Boolean);

const ARRAY_OR_NOT = bash('go() {\n  local o="-a -b"\n  args $o\n}\ncd $2');
/** The file, what it holds, and the others. Each has a line that the others keep as it is, and `cd $2`. */
const PROJECTS = {
  "a script that runs it with a list": [
    "tools/x/count.sh",
    sh("wc -l $1\ncd $2"),
    { "ci/deep/main.sh": sh('files="a.txt b.txt"\n./tools/x/count.sh "$files"') },
  ],
  "an excluded script that calls its function": [
    "lib/x/show.sh",
    sh('show() { local file="$1"; cat $file; }\ncd $2'),
    { "vendor/deep/main.sh": sh('. ./lib/x/show.sh\nshow "-a -b"') },
  ],
  "a library of no ending, where it is installed": [
    "src/bin/tool",
    sh(". /usr/share/tool/common\ncat $file\ncd $2"),
    { "share/tool/common": 'load() { :; }\nfile="-a -b"\n' },
  ],
  "a POSIX script far away that loads it by a glob": [
    "share/x/plugins/one.sh",
    ARRAY_OR_NOT,
    { "src/deep/bin/main": sh('for each in "$share"/plugins/*; do . "$each"; done') },
  ],
  "a script that hands it to sh": ["a/b/job.sh", ARRAY_OR_NOT, { "c/d/main.sh": bash('sh "$root/b/job.sh"') }],
};

describe.each(Object.entries(PROJECTS))("every front knows of %s", (_, [path, text, others]) => {
  test.each([
    ["a work tree", { ".git/HEAD": "" }],
    ["the folder of a config", {}],
  ])("in %s", async (_, marker) => {
    const folder = folderWith({ [path]: text, ...others, ...marker, "shmod.config.json": '{"exclude":["vendor/"]}' });
    const linesFixed = (cwd, args) =>
      JSON.parse(shmod(join(folder, cwd), ["--format", "json", ...args], { input: text }).stdout)
        .files.find((file) => join(folder, cwd, file.path) === join(folder, path))
        .findings.flatMap(({ fixed, line }) => (fixed ? line : []));
    const expected = [text.split("\n").length - 1];
    expect(shmod(folderWith({ "a.sh": text }), ["a.sh"]).stdout.match(/^-[^-]/gm).length).toBeGreaterThan(
      path.endsWith("tool") ? 0 : 1,
    );
    const [top, ...rest] = path.split("/");
    expect(linesFixed(".", ["."])).toEqual(expected);
    expect(linesFixed(".", [...HOOK, path])).toEqual(expected);
    expect(linesFixed(top, [rest.join("/")])).toEqual(expected);
    expect(linesFixed(top, ["--stdin-filename", rest.join("/")])).toEqual(expected);
    const editor = await startEditor(join(folder, top));
    onTestFinished(editor.stop);
    const warnings = (await editor.open(rest.join("/"), text)).filter(({ severity }) => severity === 2);
    expect(warnings.map(({ range }) => range.start.line + 1)).toEqual(expected);
  });
});

test("a broken config or script elsewhere in the project does not stop a named file", () => {
  const folder = folderWith({
    ".git/HEAD": "",
    "a.sh": UNQUOTED,
    "x/shmod.config.json": "{",
    "x/b.sh": ". ../a.sh\nfi",
  });
  expect(shmod(folder, ["--check", "a.sh"]).status).toBe(1);
});

test("in a project past the limit, the scripts nearby are still known, and the run says so", () => {
  const folder = folderWith({ ".git/HEAD": "", "count.sh": sh("wc -l $1"), "main.sh": sh('./count.sh "-a -b"') });
  inBash(folder, "mkdir data && cd data && for n in 1 2 3; do echo '#!/bin/sh' >$n.sh; truncate -s 15M $n.sh; done");
  expect(shmod(folder, ["--check", "count.sh"])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("too large to read as one project"),
  });
});

test("a folder run stops at submodules, clones and work trees, and says so; naming one takes it", () => {
  const folder = folderWith({ "lib/a.sh": UNQUOTED, "top/a.sh": UNQUOTED, "top/x/clone/a.sh": UNQUOTED });
  inBash(
    folder,
    `for each in lib top/x/clone; do (cd $each; git init -q; git add -A; ${GIT} commit -qm i); done
    cd top; git init -q; ${GIT} submodule add -q ../lib sub; git add a.sh; ${GIT} commit -qm i; git worktree add -q tree`,
  );
  const top = join(folder, "top");
  symlinkSync("sub/a.sh", join(top, "link.sh"));
  for (const args of [["."], ["**/a.sh"], ["--as-found", "a.sh", "sub", "tree", "x"]]) {
    const { stdout, stderr } = shmod(top, ["--show-files", ...args]);
    expect(stdout).toBe("a.sh\n");
    expect(stderr.match(/\S+(?=: skipped, since it is a git repository)/g)).toEqual(["sub", "tree", "x/clone"]);
  }
  expect(filesOf(top, "sub", "tree/*.sh", "x/clone/a.sh")).toEqual(["sub/a.sh", "tree/a.sh", "x/clone/a.sh"]);
});

test("the hooks take the scripts that a folder run takes", () => {
  const library = "go() { cd $1; }\n";
  const taken = {
    echo: `#!/bin/echo source me\n${library}`,
    emacs: `# -*- mode: sh; tab-width: 4 -*-\n${library}`,
    false: `#!/usr/bin/env false\n${library}`,
    locals: `${library}# Local Variables:\n# mode: shell-script\n# End:\n`,
    main: sh(". ./sourced"),
    sourced: library,
    vim: `${library.repeat(1000)}# vim: set ts=4 filetype=sh:\n`,
  };
  const left = {
    configure: sh("# Generated by GNU Autoconf 2.71.\ncd $1"),
    "node_modules/a.sh": UNQUOTED,
    "module.py": "#!/bin/false\nimport os\n",
    "README.md": "# vim: ft=sh\n",
    Makefile: "a:\n\tcd $$d\n",
    middle: `${library.repeat(20)}# vim: ft=sh\n${library.repeat(20)}`,
    zsh: `# vim: ft=zsh\n${library}`,
    "shmod.config.json": "{}",
  };
  const folder = folderWith({ ...taken, ...left });
  expect(filesOf(folder, ".")).toEqual(Object.keys(taken));
  expect(filesOf(folder, HOOK[1], ...Object.keys({ ...taken, ...left }))).toEqual(Object.keys(taken));
  expect(changedBy(folder, [HOOK[1], "sourced", "echo", "false"])).toEqual(["sourced", "echo", "false"]);
  expect(filesOf(folder, "--force-exclude", "configure", "middle")).toEqual(["middle"]);
});

test("--files-from finds git's names from a subfolder, and does not guess between two readings", () => {
  const folder = folderWith({ ".git/HEAD": "", "sub/a.sh": UNQUOTED, "sub/b.sh": UNQUOTED, "b.sh": UNQUOTED });
  const run = (input) => shmod(join(folder, "sub"), ["--show-files", "--files-from", "-"], { input });
  expect(run("sub/a.sh\nb.sh\n").stdout).toBe(`a.sh\n${join(folder, "b.sh")}\n`);
  expect(run("a.sh\nb.sh\n").stdout).toBe("a.sh\nb.sh\n");
  expect(run("./b.sh\n").stdout).toBe("b.sh\n");
  expect(run("b.sh\n")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("both from here and from the root"),
  });
});

test("a library in a folder that git ignores still knows the scripts beside it", () => {
  const folder = folderWith({
    ".git/HEAD": "",
    ".gitignore": "build/\n",
    "build/lib.sh": sh('show() { local file="$1"; cat $file; }'),
    "build/main.sh": sh('. ./lib.sh\nshow "-a -b"'),
  });
  expect(changedBy(folder, ["build/lib.sh"])).toEqual([]);
});
