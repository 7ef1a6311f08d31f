import { describe, expect, test } from "vitest";
import { expectRewrite, findingsIn } from "./marked.js";

const PATH = ".github/workflows/ci.yml";
const indent = (text) => text.replace(/(?<=^|\n)(?=.)/g, "    ");
const JOB = "jobs:\n  job:\n    runs-on: ubuntu-latest\n    steps:\n";
const INPUTS = `on:
  workflow_dispatch:
    inputs:
      tag: { required: true }
      level: { type: choice, options: [low, high] }
      note: { default: "" }
      source-file: { default: a.txt b.txt }
      prefix: { default: $HOME/x }
      more: { description: Extra flags for make }
`;

describe("a workflow", () => {
  test.each([
    [
      "shells that are named",
      `defaults: {run: {shell: pwsh}}
jobs:
  a:
    runs-on: windows-latest
    steps:
      - run: cd $HOME/a
      - {shell: bash, run: cd «"»$HOME/a«"»}
      - {shell: "bash -l {0}", run: cd «"»$HOME/a«"»}
      - {shell: cmd, run: cd $HOME/a}
  b:
    runs-on: ubuntu-latest
    defaults: {run: {shell: sh}}
    steps:
      - run: o="-n 1"; head $o «"»$HOME/a«"»
      - {shell: python, run: cd $HOME/a}
      - shell: \${{ inputs.shell }}
        run: cd $HOME/a
`,
    ],
    [
      "a matrix that has Windows",
      `jobs:
  a:
    runs-on: \${{ matrix.os }}
    strategy:
      matrix:
        os: [ubuntu-latest]
        include: [{os: windows-latest}]
    steps:
      - run: cd $HOME/a
      - if: runner.os != 'Windows'
        run: cd «"»$HOME/a«"»
      - if: \${{ always() && startsWith(matrix.os, 'ubuntu') }}
        run: cd «"»$HOME/a«"»
      - if: runner.os == 'Linux' || always()
        run: cd $HOME/a
`,
    ],
    [
      "a matrix without Windows, and one that is unknown",
      `jobs:
  a:
    runs-on: \${{ matrix.on.os }}-latest
    strategy:
      matrix:
        on: [{os: ubuntu}, {os: macos}]
    steps:
      - run: cd «"»$HOME/a«"»
  b:
    runs-on: \${{ matrix.os }}
    strategy:
      matrix: \${{ fromJSON(needs.a.outputs.matrix) }}
    steps:
      - run: cd $HOME/a
`,
    ],
    [
      "runners of one's own",
      `jobs:
  a:
    runs-on: self-hosted
    steps:
      - run: cd $HOME/a
  b:
    runs-on: {group: big, labels: [self-hosted, linux]}
    steps:
      - run: cd «"»$HOME/a«"»
  c:
    runs-on: self-hosted
    steps:
      - run: export A=1
      - run: cd «"»$HOME/a«"»
`,
    ],
    [
      "a container has sh",
      `jobs:
  a:
    runs-on: self-hosted
    container: alpine
    steps:
      - run: o="-n 1"; head $o «"»$HOME/a«"»
`,
    ],
    [
      "env and the matrix are evidence",
      `env: {A_FILE: a.txt b.txt, B_FILE: a.txt b.txt}
jobs:
  a:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        file: [a, a.txt b.txt]
        one: [a, b]
    env:
      B_FILE: b
      C_FILE: \${{ matrix.file }}
      D: \${{ matrix.one }}
      E_FILE: \${{ github.ref == 'x' && 'a.txt b.txt' || 'c' }}
    steps:
      - run: cat $A_FILE «"»$B_FILE«"» $C_FILE «"»$D«"» $E_FILE
      - run: file="\${{ matrix.file }}"; cat $file
`,
    ],
    [
      "what earlier steps write is evidence",
      `jobs:
  a:
    runs-on: ubuntu-latest
    steps:
      - id: first
        run: |
          found=$(find . -name '*.c')
          echo "A_FILE=$found" >> "$GITHUB_ENV"
          { echo B_FILE=a.txt b.txt; printf 'C_FILE=%s\\n' "a.txt b.txt"; } | tee -a "$GITHUB_ENV"
          cat >> "$GITHUB_ENV" <<EOF
          D=one
          E_FILE=a.txt b.txt
          EOF
          echo "file=a.txt b.txt" >> "$GITHUB_OUTPUT"
      - run: cat $A_FILE $B_FILE $C_FILE «"»$D«"» $E_FILE $F_FILE
        env:
          F_FILE: \${{ steps.first.outputs.file }}
`,
    ],
    [
      "what is written only sometimes stays optional",
      `jobs:
  a:
    runs-on: ubuntu-latest
    steps:
      - if: github.ref == 'x'
        run: echo A=-a >> "$GITHUB_ENV"
      - run: |
          if true; then b=-b; echo C=-c >> "$GITHUB_ENV"; else echo C=-d >> "$GITHUB_ENV"; fi
          echo "B=$b" >> "$GITHUB_ENV"
      - run: tool ‹$A $B $C›«\${A:+"$A"} \${B:+"$B"} "$C"»
`,
    ],
    [
      "null and a row without the key are empty",
      `jobs:
  a:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        a: [x, ~]
        b: [x, y]
        c: [x]
        include: [{c: y, d: x}, {b: x, c: x, d: y}]
    env: {A_DIR: "\${{ matrix.a }}", B_DIR: "\${{ matrix.b }}", C_DIR: "\${{ matrix.c }}", D_DIR: null}
    steps:
      - run: tool ‹$A_DIR $B_DIR $C_DIR $D_DIR›«\${A_DIR:+"$A_DIR"} \${B_DIR:+"$B_DIR"} "$C_DIR" \${D_DIR:+"$D_DIR"}» end
`,
    ],
    [
      "steps that an anchor shares",
      `jobs:
  a:
    runs-on: ubuntu-latest
    steps:
      - &both
        run: cat $FILE «"»$HOME/a«"»
      - &windows
        run: cd $HOME/a
  b:
    runs-on: ubuntu-latest
    env: {FILE: a.txt b.txt}
    steps: [*both]
  c:
    runs-on: windows-latest
    steps: [*windows]
`,
    ],
    [
      "silencing comments",
      `jobs:
  a:
    runs-on: ubuntu-latest
    steps:
      # shmod-disable-next-line
      - name: whole step
        run: cd $HOME/a
      - run: |
          # shmod-disable-next-line
          if cd $HOME/a; then
            cd «"»$HOME/b«"»
          fi
      - run: |
          # shellcheck disable=SC2086
          true
          cd $GITHUB_WORKSPACE/a
`,
    ],
  ])("%s", (_, marked) => expectRewrite(PATH, `on: push\n${marked}`));

  test("a composite action", () => {
    const action = `inputs:
  source-file: { default: a.txt b.txt }
runs:
  using: composite
  steps:
    - shell: bash
      env:
        FILE: \${{ inputs.source-file }}
      run: cat $FILE «"»$GITHUB_ACTION_PATH/a«"»
`;
    expectRewrite("action.yml", action);
  });

  test("a variable of the job proves nothing, since an action may replace it", () => {
    const text = `on: push\nenv: {APP: /a}\n${JOB}    - run: tool $APP\n`;
    expect(findingsIn(PATH, text)).toMatchObject([{ fixed: true, basis: "presumed", line: 7, column: 17 }]);
  });
});

describe("workflow-expressions", () => {
  test.each([
    [
      "in each kind of quotes",
      `- run: |
    echo "‹\${{ github.event.issue.title }}›«\${ISSUE_TITLE}»s" «"»‹\${{ github.event.issue.title }}›«$ISSUE_TITLE»«"»
    echo ‹'›«"»a ‹\${{ github.event.issue.title }}'›«$ISSUE_TITLE"» '$a ‹\${{ github.event.issue.title }}'›«'"$ISSUE_TITLE"»
    echo '\${{ github.sha }} ‹\${{ github.event.issue.title }}›«'"$ISSUE_TITLE"'» b'«
  env:
    ISSUE_TITLE: \${{ github.event.issue.title }}»

- run: true
`,
    ],
    [
      "in here-documents",
      `- run: |
    cat <<‹'EOF'›«EOF»
    ‹\${{ github.event.issue.body }}›«$ISSUE_BODY»
    EOF
    cat <<'EOF'
    $5 \${{ github.event.issue.body }}
    EOF«
  env:
    ISSUE_BODY: \${{ github.event.issue.body }}»
`,
    ],
    [
      "into an env that is there, under a free name",
      `- env:
    ISSUE_TITLE: other
    BODY: \${{ github.event.issue.body }} # comment«
    ISSUE_TITLE_2: \${{ github.event.issue.title }}»
  run: echo "‹\${{ github.event.issue.title }}›«$ISSUE_TITLE_2» ‹\${{github.event.issue.body}}›«$BODY»"
`,
    ],
    [
      "in flow style",
      `- {run: 'echo "‹\${{ github.head_ref }}›«$HEAD_REF»"'«, env: { HEAD_REF: "\${{ github.head_ref }}" }»}
- run: echo "‹\${{ github.head_ref }}›«$HEAD_REF»"
  env: {A: b«, HEAD_REF: "\${{ github.head_ref }}"»}
`,
    ],
    [
      "through the env context",
      `- env:
    TITLE: \${{ github.event.issue.title }}
    FIXED: a
  run: echo "‹\${{ env.TITLE }}›«$TITLE» \${{ env.FIXED }}"
`,
    ],
    [
      "a value that may be missing",
      `- run: tool ‹\${{ github.head_ref }}›«\${HEAD_REF:+"$HEAD_REF"}» \${{ github.event.pull_request.number }}«
  env:
    HEAD_REF: \${{ github.head_ref }}»
`,
    ],
    [
      "an expression over several lines, with a colon",
      `- run: >-
    echo "‹\${{ github.event.issue.title
    || 'no: }} title' }}›«$ISSUE_TITLE»"«
  env:
    ISSUE_TITLE: "\${{ github.event.issue.title || 'no: }} title' }}"»
`,
    ],
    [
      "JSON in single quotes",
      `- run: echo ‹'\${{ toJSON(github.event.issue) }}'›«"$EVENT_ISSUE_JSON"» "\${{ toJSON(github.event.issue) }}"«
  env:
    EVENT_ISSUE_JSON: \${{ toJSON(github.event.issue) }}»
`,
    ],
    [
      "conditions and trusted values stay",
      "- run: tool ${{ github.sha }} ${{ github.event.issue.title == 'a' }} ${{ github.event.issue.title && '-a' || '' }}\n",
    ],
    [
      "an env that cannot be added to",
      `- env: &shared {A: b}
  run: echo "\${{ github.head_ref }}"
- env: *shared
  run: echo "\${{ github.head_ref }}"
- env: \${{ fromJSON(vars.ALL) }}
  run: echo "\${{ github.head_ref }}"
`,
    ],
    [
      "one that is silenced",
      `- run: |
    # shmod-disable-next-line workflow-expressions
    echo "\${{ github.event.issue.title }}"
    echo "‹\${{ github.head_ref }}›«$HEAD_REF»"«
  env:
    HEAD_REF: \${{ github.head_ref }}»
`,
    ],
  ])("%s", (_, marked) => expectRewrite(PATH, `on: issues\n${JOB}${indent(marked)}`));

  test.each([
    [
      "inputs that are one value",
      `- run: tool ‹\${{ inputs.tag }}›«"$INPUT_TAG"» --level=‹\${{ inputs.level }}›«"$INPUT_LEVEL"» ‹out/\${{ inputs.note }}.txt›«"out/$INPUT_NOTE.txt"»«
  env:
    INPUT_TAG: \${{ inputs.tag }}
    INPUT_LEVEL: \${{ inputs.level }}
    INPUT_NOTE: \${{ inputs.note }}»
`,
    ],
    [
      "an input that is a list stays split",
      `- run: cat ‹\${{ inputs.source-file }}›«$INPUT_SOURCE_FILE»«
  env:
    INPUT_SOURCE_FILE: \${{ inputs.source-file }}»
`,
    ],
    [
      "inputs that are code or flags",
      `- run: |
    \${{ inputs.tag }}
    make \${{ inputs.more }} \${{ inputs.build-args }} \${{ inputs.prefix }}
    bash -c "\${{ inputs.command }}"
    echo $((\${{ inputs.tag }} + 1))
`,
    ],
  ])("%s", (_, marked) => expectRewrite(PATH, `${INPUTS}${JOB}${indent(marked)}`));

  test("what it leaves is reported at the expression", () => {
    const text = `${INPUTS}${JOB}    - run: make \${{ inputs.more }}\n`;
    const [finding] = findingsIn(PATH, text);
    expect(finding).toMatchObject({ level: "manual", deliberate: true, line: 14, column: 17 });
    expect(text.slice(finding.start, finding.end)).toBe("${{ inputs.more }}");
  });

  test("a step with more expressions than there are rounds is one fix", () => {
    const fields = Array.from({ length: 60 }, (_, at) => `\${{ github.event.a.f${at} }}`);
    expect(findingsIn(PATH, `on: push\n${JOB}    - run: echo "${fields.join(" ")}"\n`)).toMatchObject([
      { fixed: true },
    ]);
  });
});
