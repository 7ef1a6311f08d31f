import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fixFiles } from "../../src/engine/fix.js";
import { hostKindOf } from "../../src/hosts/kind.js";
import { loadHost } from "../../src/hosts/load.js";
import { RECOMMENDED } from "../../transforms/index.js";
import { changedBy, read, shmod } from "../support/cli.js";
import { folderWith } from "../support/shell.js";

const OPTIONS = { transforms: RECOMMENDED, unsafe: false, names: {} };

test.each([
  ["/r/.github/workflows/ci.yaml", "", "github"],
  ["/r/tools/action.yml", "", "github"],
  ["/r/elsewhere.yml", "on: push\njobs:\n", "github"],
  ["/r/.github/dependabot.yml", "version: 2\n", undefined],
  ["/r/.gitlab/ci/test.yml", "", "gitlab"],
  ["/r/.travis.yml", "language: c\nstages:\njobs:\n  script: a\n", undefined],
  ["/r/Containerfile.dev", "", "docker"],
  ["/r/app.Dockerfile", "", "docker"],
  ["/r/Dockerfile.dockerignore", "", undefined],
  ["/r/Dockerfile.gen", "#!/bin/sh\n", undefined],
  ["/r/Dockerfile_dev", "# for tests\nFROM a\n", "docker"],
  ["/r/api-Dockerfile", "# for tests", "docker"],
  ["/r/Dockerfile.go", "ARG GO=1\n", "docker"],
  ["/r/dockerfile.go", "package main\n", undefined],
  ["/r/dockerfile_parser.java", "import a;\n", undefined],
  ["/r/makefile.linux", "CC = gcc\n", "make"],
  ["/r/Makefile_old", "all: a\n", "make"],
  ["/r/makefile.xml", "<project>\n", undefined],
  ["/r/gen-makefile", "#!/bin/sh\na=1\n", undefined],
  ["/r/GNUmakefile", "", "make"],
  ["/r/Makefile.PL", "", undefined],
  ["/r/debian/rules", "#!/usr/bin/make -f\n", "make"],
  ["/r/test/all", "#!/usr/bin/env bats\n", "bats"],
])("%s, starting with %j, is of kind %s", (path, head, kind) => {
  expect(hostKindOf(path, head)).toBe(kind);
});

describe("a host file in the engine", () => {
  const makefile = "all:\n\tcd $$HOME/a; cd $$HOME/b\n";

  test("each fix is offered with edits of the host's text", () => {
    const approve = (_, finding, edits) => finding.column > 10 && edits.every(({ text }) => text === '"');
    const [{ output }] = fixFiles([loadHost("Makefile", makefile, "make")], { ...OPTIONS, approve });
    expect(output).toBe('all:\n\tcd $$HOME/a; cd "$$HOME/b"\n');
  });

  test("silenced findings are counted, and scripts that do not parse are named", () => {
    const text = `# shmod-disable-next-line\n${makefile}b:\n\ttrue; fi\n`;
    const [fixed] = fixFiles([loadHost("Makefile", text, "make")], OPTIONS);
    expect(fixed).toMatchObject({ output: text, findings: [], silenced: 2, unread: [{ line: 5, column: 8 }] });
  });

  test.each([
    [(text) => `${text}X = 1\n`, /changed more than the shell code/],
    [(text) => text.replace("/a", "/c"), /the shell would read differently/],
    [(text) => `${text}endif\n`, /a file that does not parse/],
  ])("damage is caught when the file is read again", (damage, message) => {
    const host = loadHost("Makefile", makefile, "make");
    expect(() => fixFiles([{ ...host, reread: (text) => host.reread(damage(text)) }], OPTIONS)).toThrow(message);
  });

  test("mixed line ends stay as they are, and lone carriage returns are named", () => {
    const mixed = "all:\r\n\tcd $$HOME/a\n\tcd \\\r\n\t$$HOME/b\r\n";
    const [{ output }] = fixFiles([loadHost("Makefile", mixed, "make")], OPTIONS);
    expect(output).toBe(mixed.replace(/\$\$HOME\/\w/g, '"$&"'));
    expect(() => loadHost("Makefile", makefile.replaceAll("\n", "\r"), "make")).toThrow(/lone carriage return/);
  });

  test("a file over the limit is refused", () => {
    expect(() => loadHost("Makefile", "#".repeat(5 << 20), "make")).toThrow(/limit of 4 MB/);
  });
});

test.each([
  ["t/a.bats", 'load helper\n@test "a" {\n  cat $DATA_FILE $HOME/a\n}\n', "t/helper.bash", 'DATA_FILE="a.txt b.txt"\n'],
  ["Makefile", "include x.mk\na:\n\tcat $$DATA_FILE $$HOME/a\n", "x.mk", "export DATA_FILE = a.txt b.txt\n"],
])("%s takes evidence from the file that it loads", (name, text, other, otherText) => {
  const folder = folderWith({ [name]: text, [other]: otherText });
  shmod(folder, ["--write", name]);
  expect(read(folder, name)).toMatch(/\$DATA_FILE "\$+HOME\/a"/);
  expect(read(folder, other)).toBe(otherText);
});

test("an action takes evidence from the workflows that call it", () => {
  const script = "./configure $CONFIG $OTHER_CONFIG/a; cd ${{ inputs.dir }}";
  const folder = folderWith({
    ".github/actions/b/action.yml": `inputs:\n  dir:\nruns:\n  using: composite\n  steps:\n    - shell: bash\n      run: ${script}\n`,
    ".github/workflows/ci.yml":
      "on: push\njobs:\n  a:\n    env: {CONFIG: --with-a --with-b}\n    steps:\n      - uses: ./.github/actions/b\n        with: {dir: ~/x}\n",
  });
  shmod(folder, ["--write", ".github/actions/b/action.yml"]);
  expect(read(folder, ".github/actions/b/action.yml")).toContain(script.replace("$OTHER_CONFIG/a", '"$&"'));
});

describe("a Docker action's entry script", () => {
  const files = {
    "action.yml":
      "runs:\n  using: docker\n  image: Dockerfile\n  args:\n    - ${{ inputs.switches }}\n    - ${{ inputs.report-file }}\n",
    Dockerfile: 'FROM a\nCOPY src/start.sh /entry\nENTRYPOINT ["/entry"]\n',
    "src/start.sh": "#!/bin/sh\ntool $*\ncat $1 $2\n",
    "src/other.sh": "#!/bin/sh\ntool $*\n",
  };

  test("keeps splitting the arguments that hold inputs", () => {
    const folder = folderWith(files);
    expect(shmod(folder, ["--format", "json", "."]).stdout).toContain("at action.yml:5");
    shmod(folder, ["--write", "."]);
    expect(read(folder, "src/start.sh")).toMatch(/^tool \$\*\ncat \$1 .*"\$2"/m);
    expect(read(folder, "src/other.sh")).toContain('tool "$@"');
  });

  test("is an ordinary script if the action does not parse", () => {
    expect(changedBy(folderWith({ ...files, "action.yml": "docker args: [" }), ["src/start.sh"])).toHaveLength(1);
  });
});

test.each([
  ["a.sh", "cd $1\n", []],
  ["Makefile", "a:\n\tcd $$1\n", []],
  ["Dockerfile", "FROM a\nRUN cd $1\n", ["dockerfile-ast"]],
  [".gitlab-ci.yml", "a:\n  script: cd $1\n", ["yaml"]],
])("a run on %s loads only the library that it needs", (name, text, libraries) => {
  const spy = 'process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));';
  const folder = folderWith({ [name]: text, "spy.cjs": spy });
  const env = { ...process.env, NODE_OPTIONS: `--require ${join(folder, "spy.cjs")}` };
  const { stdout, stderr } = shmod(folder, [name], { env });
  expect(stdout).toContain('cd "$');
  expect(["dockerfile-ast", "yaml"].filter((each) => stderr.includes(`/node_modules/${each}/`))).toEqual(libraries);
});
