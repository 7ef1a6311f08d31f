/** The answers to `--interactive`, given through a pipe. */
import { expect, test } from "vitest";
import { read, shmod } from "./support/cli.js";
import { folderWith } from "./support/shell.js";

function answer(files, keys) {
  const folder = folderWith(files);
  const { stderr } = shmod(folder, ["-i", "--embedded", "."], { input: [...keys].map((key) => `${key}\n`).join("") });
  return { folder, stderr, texts: Object.keys(files).map((name) => read(folder, name)) };
}

const TWO = "cd $1\ncd $2\n";
const SHARED = {
  "a.sh": ". ./lib.sh\ngit checkout $branch\ncd $2\ngit merge $branch\n",
  "b.sh": ". ./lib.sh\ngit merge $branch\n",
  "c.sh": "branch=$1\ngit merge $branch\n",
  "lib.sh": "branch=$1\n",
};

test("`e` and `s` answer for an assumption in every file, and for no other variable of that name", () => {
  const quoted = (keys) => answer(SHARED, keys).texts.map((text) => text.match(/"\$branch"/g)?.length ?? 0);
  expect(quoted("enn")).toEqual([2, 1, 0, 0]);
  expect(quoted("syy")).toEqual([0, 0, 1, 0]);
  expect(answer(SHARED, "q").stderr).toContain("e and s answer for $branch from lib.sh:1: 2 more fixes");
});

test("questions go file by file, from top to bottom, with a counter", () => {
  const script = '#!/bin/bash\n. ./lib.sh\ncd $1\no="-a -b"\ntool $o\n';
  const { stderr } = answer({ "a.sh": script, "b.sh": script, "lib.sh": ":\n" }, "yyyy");
  expect([...stderr.matchAll(/^(File .*)\n(\S+:\d+):\d/gm)].map(([, counter, place]) => `${counter} ${place}`)).toEqual(
    [
      "File 1 of 3, fix 1 of 2 a.sh:3",
      "File 1 of 3, fix 2 of 2 a.sh:4",
      "File 2 of 3, fix 1 of 2 b.sh:3",
      "File 2 of 3, fix 2 of 2 b.sh:4",
    ],
  );
});

test("`u` takes back an answer of any reach, even in the file before", () => {
  const files = { "a.sh": TWO, "b.sh": TWO };
  expect(answer(files, "yunyq").texts).toEqual(['cd $1\ncd "$2"\n', TWO]);
  expect(answer(files, "aurunya").texts).toEqual(['cd $1\ncd "$2"\n', 'cd "$1"\ncd "$2"\n']);
  expect(answer(files, "auq").texts).toEqual([TWO, TWO]);
});

test("`u` says so when the earlier files are written", () => {
  const { stderr, texts } = answer({ "a.sh": TWO, "b.sh": TWO }, "ayuuq");
  expect(stderr).toContain("Nothing to undo");
  expect(texts).toEqual(['cd "$1"\ncd "$2"\n', TWO]);
});

test("`a` takes the unsafe fix that it is given to, and still asks about the next", () => {
  expect(answer({ "a.sh": "tool $(one)\ncd $1\ntool $(two)\n" }, "an").texts).toEqual([
    'tool "$(one)"\ncd "$1"\ntool $(two)\n',
  ]);
});

test("a fix that a skipped conversion would have covered is asked about", () => {
  const files = { "a.sh": '#!/bin/bash\nfor f in $(ls $1/*.c); do cat "$f"; done\n' };
  expect(answer(files, "yy").texts[0]).toContain('for f in "$1"/*.c');
  expect(answer(files, "ny").texts[0]).toContain('for f in $(ls "$1"/*.c)');
});

test.each([
  [
    "a.sh",
    "cd $1\nif x; then\n  cd $2\nfi\n",
    'cd "$1"\nif x; then\n  # shmod-disable-next-line quote-expansions\n  cd $2\nfi\n',
  ],
  [
    "b.sh",
    "cd $1\ncat <<E\n$(cd $2)\nE\n",
    'cd "$1"\n# shmod-disable-next-line quote-expansions\ncat <<E\n$(cd $2)\nE\n',
  ],
  [
    "Dockerfile",
    "FROM x\nRUN cd $A\nRUN cd $B\n",
    'FROM x\nRUN cd "$A"\n# shmod-disable-next-line quote-expansions\nRUN cd $B\n',
  ],
])("`r` keeps a fix out of later runs, in %s", (name, before, after) => {
  const { folder, texts } = answer({ [name]: before }, "yr");
  expect(texts).toEqual([after]);
  expect(shmod(folder, ["--check", "--embedded", "."]).status).toBe(0);
});
