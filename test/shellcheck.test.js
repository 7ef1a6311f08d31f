/** ShellCheck's directives and `.shellcheckrc`, and what the summary says of silencing. */
import { describe, expect, test } from "vitest";
import { changedBy, read, shmod, UNQUOTED } from "./support/cli.js";
import { folderWith } from "./support/shell.js";

describe(".shellcheckrc", () => {
  test("the nearest one disables codes, unless --ignore-shellcheck is given", () => {
    const folder = folderWith({
      ".shellcheckrc": "\uFEFF# Ours.\r\ndisable=SC2034\r\n  disable=SC2046,SC2086 # on purpose\r\n",
      "src/a.sh": UNQUOTED,
      "strict/shellcheckrc": "# disable=SC2086\n",
      "strict/b.sh": UNQUOTED,
    });
    expect(changedBy(folder, ["."])).toEqual(["strict/b.sh"]);
    expect(changedBy(folder, ["--ignore-shellcheck", "."])).toEqual(["src/a.sh", "strict/b.sh"]);
  });

  test.each([".shellcheckrc", ".config/shellcheckrc"])("~/%s applies where there is no other", (name) => {
    const HOME = folderWith({ [name]: "disable=all\n" });
    expect(changedBy(folderWith({ "a.sh": UNQUOTED }), ["."], { env: { HOME } })).toEqual([]);
  });

  test.each([
    ["shell=bash", "", true],
    ["shell=bash", "#!/bin/sh\n", false],
    ["shell=sh", "#!/bin/bash\n", false],
    ["shell=sh", "# shellcheck shell=bash\n", true],
  ])("with %j, a script that starts with %j gets arrays: %s", (line, head, isBash) => {
    const folder = folderWith({ ".shellcheckrc": line, "a.sh": `${head}f() {\n  local o="-a -b"\n  tool $o\n}\n` });
    expect(shmod(folder, ["."]).stdout.includes("o=(-a -b)")).toBe(isBash);
  });
});

test.each([
  ["", "# shellcheck source-path=SCRIPTDIR/../share/x\n:\n. set.sh"],
  ["", ':\n# shellcheck source-path="share/x"\n. /set.sh'],
  ["", '# shellcheck source-path=share\n:\n# shellcheck source=x/set.sh\n. "$1"'],
  ["source-path=share/x", ". set.sh"],
])("source-path finds a library: %j, %j", (rc, lines) => {
  const folder = folderWith({
    ".shellcheckrc": rc,
    "bin/main.sh": `#!/bin/bash\n${lines}\nargs $one $path\n`,
    "share/x/set.sh": 'one=a path="-b -c"\n',
  });
  shmod(folder, ["-w", "bin/main.sh"]);
  expect(read(folder, "bin/main.sh")).toContain('args "$one" $path\n');
});

test("the summary counts what was silenced", () => {
  const folder = folderWith({
    "a.sh": "# shellcheck disable=SC2086\ncd $1\ncd $2\n# shmod-disable-next-line\ncd $(a)\n",
  });
  const { stdout, stderr } = shmod(folder, ["--format", "json", "."]);
  expect(stderr).toContain("3 silenced by directives");
  expect(JSON.parse(stdout).summary).toMatchObject({ silenced: 3, fixed: 0, manual: 0 });
});

test.each([
  ["a.sh", "next-line quote-expansion", 'unknown transform "quote-expansion" in a shmod-disable comment; did you mean'],
  ["a.sh", "file SC2086", "a ShellCheck code goes in"],
  ["a.sh", "line", "this comment silences nothing"],
  ["Makefile", "next-line nope", 'unknown transform "nope"'],
])("in %s, shmod-disable-%s gets a warning", (name, rest, warning) => {
  const folder = folderWith({ [name]: `# shmod-disable-file backticks -- fine\n# shmod-disable-${rest}\n` });
  const { status, stderr } = shmod(folder, [name]);
  expect(status).toBe(0);
  expect(stderr.match(/.*warning.*/g)).toEqual([expect.stringMatching(`${name}:2:1: warning: .*${warning}`)]);
});
