/** What other files and jobs set is read, or counts as unknown. */
import { describe, test } from "vitest";
import { expectRewriteAmong } from "./marked.js";

const WORKFLOW = ".github/workflows/ci.yml";
const job = (steps, settings = "") =>
  `on: push\njobs:\n  a:\n    runs-on: ubuntu-latest\n${settings}    steps:\n${steps}`;
const action = (steps, inputs = "dir:") => `inputs:\n  ${inputs}\nruns:\n  using: composite\n  steps:\n${steps}`;

describe("a workflow", () => {
  test.each([
    [
      "the container's variables, which the job's replace",
      {
        [WORKFLOW]: job(
          '    - run: cat $A_FILE «"»$B_FILE«"»\n',
          "    container: {image: a, env: {A_FILE: a.txt b.txt, B_FILE: a.txt b.txt}}\n    env: {B_FILE: b}\n",
        ),
      },
    ],
    [
      "an env that is computed",
      { [WORKFLOW]: job('    - run: cat $A_FILE «"»$HOME«"»\n', "    env: ${{ fromJSON(vars.ALL) }}\n") },
    ],
    [
      "the outputs of jobs, near and far",
      {
        [WORKFLOW]: `on: push
jobs:
  show:
    runs-on: ubuntu-latest
    env:
      A_FILE: \${{ needs.relay.outputs.file }}
      B: \${{ needs.pick.outputs.one }}
      C_FILE: \${{ needs.reused.outputs.file }}
      D_FILE: \${{ needs.pick.outputs.hidden-file }}
    steps:
      - run: cat $A_FILE «"»$B«"» $C_FILE $D_FILE
  relay:
    outputs: {file: "\${{ needs.pick.outputs.file }}"}
  reused:
    uses: a/b/.github/workflows/c.yml@v1
  pick:
    outputs:
      file: \${{ steps.look.outputs.file }}
      one: \${{ steps.look.outputs.one }}
      hidden-file: \${{ steps.script.outputs.file }}
    steps:
      - id: look
        run: both="a.txt b.txt"; printf 'file=%s\\none=a\\n' "$both" >> "$GITHUB_OUTPUT"
      - id: script
        run: ./pick.sh
`,
      },
    ],
    [
      "outputs in a circle",
      {
        [WORKFLOW]: job(
          '    - run: cat «"»$A_FILE/a«"»\n',
          '    env: {A_FILE: "${{ needs.a.outputs.file }}"}\n    outputs: {file: "${{ env.A_FILE }}"}\n',
        ),
      },
    ],
    [
      "a file that is added to the environment",
      { [WORKFLOW]: job('    - run: cat «"»$A_FILE«"»; cat settings >> "$GITHUB_ENV"\n    - run: cat $A_FILE\n') },
    ],
    [
      "what the repository's own action sets",
      {
        [WORKFLOW]: job('    - uses: ./setup\n    - run: cat $A_FILE «"»$B_FILE«"»\n'),
        "setup/action.yml": action('    - run: echo "A_FILE=a.txt b.txt" >> "$GITHUB_ENV"\n'),
      },
    ],
    [
      "a path for the shell to expand, handed on by another action",
      {
        "tools/inner/action.yml": action("    - shell: bash\n      run: ls ${{ inputs.dir }}/bin\n"),
        "tools/outer/action.yml": action(
          '    - uses: ./tools/inner\n      with: {dir: "${{ inputs.top }}/a"}\n',
          "top:",
        ),
        [WORKFLOW]: job('    - uses: ./tools/outer\n      with: {top: "${{ env.TOP }}"}\n', "    env: {TOP: $HOME}\n"),
      },
    ],
  ])("%s", (_, files) => expectRewriteAmong(files));
});

describe("a GitLab file", () => {
  const script = 'show:\n  script: cat $A_FILE «"»$B_FILE«"»\n';
  const list = "variables: {A_FILE: a.txt b.txt}\n";
  const tool = "before_script: [tool='ls -l']";
  test.each([
    [
      "an include of an include",
      {
        ".gitlab-ci.yml": `include: ci/a.yml\n${script}`,
        "ci/a.yml": "include: [local: /ci/b.yml]\n",
        "ci/b.yml": list,
      },
    ],
    [
      "includes by a wildcard, in a circle",
      { ".gitlab-ci.yml": `include: ci/*.yml\n${script}`, "ci/a.yml": `include: .gitlab-ci.yml\n${list}` },
    ],
    [
      "the file that includes it",
      { ".gitlab/ci/a.yml": script, ".gitlab-ci.yml": `include: .gitlab/ci/a.yml\n${list}` },
    ],
    [
      "the job that starts it",
      { ".gitlab/ci/a.yml": script, ".gitlab-ci.yml": `start:\n  trigger: {include: .gitlab/ci/a.yml}\n  ${list}` },
    ],
    ["a job that another file adds to", { ".gitlab-ci.yml": `include: a.yml\n${script}`, "a.yml": `show:\n  ${list}` }],
    [
      "a template of another file",
      { ".gitlab-ci.yml": `include: a.yml\n${script}  extends: .base\n`, "a.yml": `.base:\n  ${list}` },
    ],
    [
      "an include that cannot be read",
      {
        ".gitlab-ci.yml":
          'include: [{project: a/b, file: c.yml}]\nshow:\n  script: cat $A_FILE «"»$A_DIR/a«"» «"»$CI_PROJECT_DIR«"»\n',
      },
    ],
    [
      "a dotenv report",
      {
        ".gitlab-ci.yml": `${script}pick:\n  script: echo "A_FILE=a.txt b.txt" > a.env\n  artifacts: {reports: {dotenv: a.env}}\n`,
      },
    ],
    [
      "a command that only its own job runs",
      { ".gitlab-ci.yml": `a:\n  before_script: |\n    ‹tool='ls -l'›«tool() { ls -l "$@"; }»\n  script: ‹$›tool a\n` },
    ],
    [
      "a command that an included job runs",
      {
        ".gitlab-ci.yml": `include: a.yml\ndefault:\n  ${tool}\na:\n  script: $tool a\n`,
        "a.yml": "b:\n  script: $tool b\n",
      },
    ],
    [
      "a command that an unread job may run",
      { ".gitlab-ci.yml": `include: [remote: a]\ndefault:\n  ${tool}\na:\n  script: $tool a\n` },
    ],
    ["a command of a template", { ".gitlab-ci.yml": `.a:\n  ${tool}\n  script: $tool a\n` }],
  ])("%s", (_, files) => expectRewriteAmong(files));
});

describe("a makefile", () => {
  const recipe = 'show:\n\tcat $$A_FILE «"»$$B_FILE«"»\n';
  test.each([
    [
      "the makefile that includes it",
      { "Makefile.show": recipe, Makefile: "export A_FILE = a.txt b.txt\ninclude $(TOP)/Makefile.show\n" },
    ],
    [
      "what the makefile above exports",
      {
        "sub/Makefile": recipe,
        Makefile: "A_FILE = a.txt b.txt\nB_FILE = a b\nexport A_FILE\nall:\n\t$(MAKE) -C sub\n",
      },
    ],
    [
      "what the makefile above passes",
      { "sub/Makefile": recipe, Makefile: "all:\n\tB_FILE='a b'; make -C sub 'A_FILE=a.txt b.txt'\n" },
    ],
    ["a fragment, which any makefile may include", { "mk/show.mk": 'show:\n\tcat $$A_FILE «"»$$A_DIR/a«"»\n' }],
    ["an include that cannot be read", { Makefile: "include $(TOP)/settings\nshow:\n\tcat $$A_FILE\n" }],
    [
      "the shell of the makefile that includes it",
      { "mk/show.mk": "show:\n\tcd $$HOME/a\n", Makefile: "SHELL = pwsh\ninclude mk/*.mk\n" },
    ],
    [
      "another file's use of a canned recipe",
      { "a.mk": "define show\nls $$HOME/a\nendef\na:\n\t$(show)\n", Makefile: 'include a.mk\nb:\n\techo "$(show)"\n' },
    ],
  ])("%s", (_, files) => expectRewriteAmong(files));
});

describe("a bats file", () => {
  const body = '@test "a" {\n  cat $A_FILE «"»$B_FILE«"»\n}\n';
  const list = 'A_FILE="a.txt b.txt"\n';
  test.each([
    [
      "a helper's helper, in a circle",
      { "a.bats": `load lib/a\n${body}`, "lib/a.bash": "load lib/b\n", "lib/b.bash": `${list}false && . lib/a\n` },
    ],
    [
      "a file beside a helper",
      { "a.bats": `load lib/a\n${body}`, "lib/a.bash": 'source "${BASH_SOURCE%/*}/b.sh"\n', "lib/b.sh": list },
    ],
    ["the suite's setup", { "a.bats": body, "setup_suite.bash": `setup_suite() { export ${list} }\n` }],
    ["a helper that is not there", { "a.bats": 'load a\n@test "a" {\n  cat $A_FILE «"»$A_DIR/a«"»\n}\n' }],
    ["a library of assertions", { "a.bats": 'load lib/bats-assert/load\n@test "a" {\n  cat «"»$A_FILE«"»\n}\n' }],
  ])("%s", (_, files) => expectRewriteAmong(files));
});
