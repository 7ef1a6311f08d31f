import { describe, expect, test } from "vitest";
import { rewrite } from "../../src/index.js";
import { expectRewrite, findingsIn } from "./marked.js";

const PATH = ".gitlab-ci.yml";

describe("a GitLab CI file", () => {
  test.each([
    [
      "before_script and script share a shell, and after_script has its own",
      `default:
  before_script:
    - file="a b c"; for x in $file; do true; done
job:
  script:
    - cat $file
    - if true; then
    - cd «"»$HOME/a«"»
    - fi
  after_script: cat «"»$file«"»
`,
    ],
    [
      "variables at each level",
      `variables:
  A_FILE: a.txt b.txt
  B_FILE: {value: a, options: [a, a.txt b.txt]}
  C_FILE: $A_FILE
.base:
  variables: {D_FILE: a.txt b.txt}
job:
  extends: .base
  parallel:
    matrix:
      - E_FILE: [a, a.txt b.txt]
  rules:
    - variables: {F_FILE: a.txt b.txt}
  script: cat $A_FILE $B_FILE $C_FILE $D_FILE $E_FILE $F_FILE «"»$G_FILE«"»
`,
    ],
    [
      "a variable of one rule may be missing",
      `job:
  rules:
    - variables: {TAG_NAME: a}
  script: tool ‹$TAG_NAME›«\${TAG_NAME:+"$TAG_NAME"}»
`,
    ],
    [
      "an anchor that is a list in one job",
      `.lines: &lines
  - cat $FILE «"»$HOME/a«"»
one:
  script: [*lines]
two:
  variables: {FILE: a.txt b.txt}
  script: [*lines]
`,
    ],
    [
      "a reference that is a list in one job",
      `.setup:
  lines:
    - cat $file «"»$HOME/a«"»
one:
  script:
    - !reference [.setup, lines]
two:
  script:
    - file="a b"; for x in $file; do true; done
    - !reference [.setup, lines]
    - !reference [.elsewhere, script]
`,
    ],
    [
      "merge keys and templates for other files",
      `.used: &used
  script: cd «"»$HOME/a«"»
job:
  <<: *used
.unused:
  before_script: cd «"»$HOME/b«"»
`,
    ],
    [
      "an anchor that is also data",
      `variables:
  COMMAND: &command cd $HOME/a
job:
  script: *command
`,
    ],
    [
      "lines that a Windows job runs",
      `.lines: &lines [cd $HOME/a]
unix:
  script: [*lines, cd «"»$HOME/b«"»]
other:
  tags: [saas-windows-medium-amd64]
  script: *lines
`,
    ],
    [
      "a merge key replaces the keys above it",
      `.one: &one {A_FILE: a, B_FILE: a, C_FILE: a}
.two: &two {A_FILE: a.txt b.txt, B_FILE: a.txt b.txt}
job:
  variables: {<<: *one, <<: *two, B_FILE: b}
  script: cat $A_FILE «"»$B_FILE«"»
other:
  variables: {<<: [*one, *two]}
  script: cat «"»$A_FILE«"»
`,
    ],
    ["a second document", 'job:\n  script: cd «"»$HOME/a«"»\n---\nnotes:\n  script: cd $HOME/a\n'],
    [
      "brackets and quotes that go on at the margin",
      `job:
  tags: [ # it's ]
a, "]"
]
  variables: {
    A_FILE: "a.txt
b.txt"
}
  script:
    - cat $A_FILE «"»$HOME/a«"»
    - "cd
«\\"»$HOME/a«\\"»"
`,
    ],
    ["a script that prints a template's tags", `job:\n  script: echo '{% raw %}' «"»$HOME/a«"» '{% endraw %}'\n`],
    [
      "inputs of a component",
      `spec:
  inputs:
    name:
---
job:
  script:
    - cd «"»$HOME«"»/$[[ inputs.name ]]
`,
    ],
  ])("%s", (_, marked) => expectRewrite(PATH, marked));

  test("a shared line has one finding, which is never proved by a variable", () => {
    const text = "variables: {APP_DIR: /a}\n.t: &t\n  script: [tool $APP_DIR]\na: *t\nb: *t\n";
    expect(findingsIn(PATH, text)).toMatchObject([{ line: 3, fixed: true, basis: "presumed" }]);
  });

  test("aliases that multiply are refused", () => {
    const levels = Array.from({ length: 9 }, (_, at) => `.l${at + 1}: &l${at + 1} [${`*l${at}, `.repeat(10)}]\n`);
    expect(() => rewrite(`.l0: &l0 a\n${levels.join("")}job:\n  script: *l9\n`, { path: PATH })).toThrow(
      /limit of 8 MB/,
    );
  });

  test.each([
    ["a:\n  extends: b\nb:\n  extends: a\n", /circle/],
    ["a:\n  script: !reference [a, script]\n", /circle/],
    ["a: &a\n  script: *a\n", /^2:11: invalid YAML: no anchor `a`/],
    ["a:\n  script: [b\n", /invalid YAML/],
    ["a:\n\f\n  script: b\n", /^2:1: remove a form feed/],
    ["a:\n  stage: a\r  script: b\n", /remove a lone carriage return/],
    ['a:\n  script: b "{% raw %}${{ c }}{% endraw %}"\n', /template \(`\{%` at line 2\)/],
    ["a:\n  script: {{ command }}\n", /template \(`\{\{` at line 2\)/],
  ])("%j is refused", (text, message) => {
    expect(() => rewrite(text, { path: PATH })).toThrow(message);
  });
});

describe("a YAML scalar", () => {
  test.each([
    [
      "plain over several lines",
      `    - cd «"»$HOME/a«"»
      «"»$HOME/b«"»

      cd «"»$HOME/c«"» # comment
`,
    ],
    ["plain that would start with a quote", '    - «\'"»$HOME/tool«"» «"»$HOME/a«"»«\'» # comment\n'],
    ["plain that would start with a quote, and holds quotes", "    - «|-\n      \"»$HOME/tool«\"» 'a b'\n"],
    ["plain in a flow list", '    [cd «"»$HOME/a«"», «\'»x=; true && x=-f; rm ‹$x›«${x:+"$x"}» a«\'»]\n'],
    ["single-quoted", "    - 'echo ''a'' «\"»$HOME/a«\"»\n      «\"»$HOME/b«\"»'\n"],
    ["double-quoted", '    - "echo \\"\\u00e9\\\\n\\" «\\"»$HOME/a«\\"»\\n\\\n      cd «\\"»$HOME/b«\\"»"\n'],
    [
      "literal with indicators and a comment",
      `    - |+2 # comment
        cd «"»$HOME/a«"»
      «"»$HOME/tool«"»

    - true
`,
    ],
    [
      "folded with indented lines",
      `    - >
      cd
      «"»$HOME/a«"»

      ls
        «"»$HOME/tool«"»
      «"»$HOME/tool«"»
`,
    ],
    ["with an anchor and a tag", '    - &a !!str cd «"»$HOME/a«"»\n'],
  ])("%s", (_, marked) => expectRewrite(PATH, `job:\n  script:\n${marked}`));
});
