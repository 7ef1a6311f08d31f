/** Names and sizes that must do no harm to the run, or to what reads its output. */
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inBash, QUOTED, read, shmod, UNQUOTED } from "./support/cli.js";
import { folderWith } from "./support/shell.js";

describe("no name or line gives a command to a CI service", () => {
  const NAMES = [
    "::error::x",
    " ::warning::x",
    "a\n::error::x",
    "--- x",
    "a##[error]",
    "##vso[task.x]",
    "##teamcity[x]",
  ];
  const COMMAND = /^\s*::|^--- x|##(vso|teamcity)?\[/m;
  const scripts = (text) => Object.fromEntries(NAMES.map((name) => [`${name}.sh`, text]));

  test.each(["diff", "text", "json", "sarif"])("in --format %s, or on standard error", (format) => {
    const code = format === "diff" ? UNQUOTED : "cd $1 # ##vso[task.x]\ntool $CFLAGS\n";
    for (const text of [code, "fi\n"]) {
      const { stdout, stderr } = shmod(folderWith(scripts(text)), ["--stats", "--format", format, "."]);
      expect(stdout + stderr).toContain("teamcity");
      expect(stdout + stderr).not.toMatch(COMMAND);
    }
  });

  test("and the diff and the JSON still name the files", () => {
    const folder = folderWith(scripts(UNQUOTED));
    const { files } = JSON.parse(shmod(folder, ["--format", "json", "."]).stdout);
    expect(files.map(({ path }) => path)).toEqual(Object.keys(scripts()).sort());
    inBash(folder, "shmod . | git apply");
    for (const name of NAMES) expect(read(folder, `${name}.sh`)).toBe(QUOTED);
  });
});

test("SARIF paths start from the repository's root, wherever the run starts", () => {
  const folder = folderWith({ ".git/HEAD": "", "sub/a b.sh": UNQUOTED, "c.sh": "fi\n" });
  const { stdout } = shmod(join(folder, "sub"), ["--format", "sarif", ".", "../c.sh"]);
  expect(new Set(stdout.match(/(?<="uri":")[^"]*/g))).toEqual(new Set(["sub/a%20b.sh", "c.sh"]));
});

test.each(["", "f() { exit; }\n"])("an oversized script that starts with %j is never parsed into memory", (start) => {
  const folder = folderWith({
    "big.sh": `#!/bin/bash\n${start}${"cat >$1\n".repeat(2_200_000)}`,
    "a.sh": "go() { cd $1; }\n",
  });
  const options = { env: { ...process.env, NODE_OPTIONS: "--max-old-space-size=40" } };
  expect(shmod(folder, ["big.sh"], options)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("big.sh: larger than the limit of 16 MB"),
  });
  expect(shmod(folder, ["--check", "a.sh"], options).status).toBe(1);
});
