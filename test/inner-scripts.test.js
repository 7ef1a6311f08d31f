import { describe, expect, test } from "vitest";
import { commandName, defineTransform, findAll, rewrite } from "../src/index.js";

/** Hands over the last word, or the here-document, of each `inner` command. */
const handOver = (extra = () => ({})) =>
  defineTransform({
    name: "hand-over",
    run: () => [],
    innerScripts: (context) =>
      findAll(context.file.tree, "SimpleCommand")
        .filter((command) => commandName(command) === "inner")
        .map((command) => ({
          code: command.redirects[0]?.heredoc ?? command.words.at(-1),
          dialect: "sh",
          ...extra(context),
        })),
  });

const run = (source, extra, options) => rewrite(source, { transforms: ["default", handOver(extra)], ...options });

describe("a script inside a script", () => {
  test.each([
    ["single quotes", `inner 'cat $1/x'`, `inner 'cat "$1/x"'`],
    ["double quotes", `inner "cat \\$1/x"`, `inner "cat \\"\\$1/x\\""`],
    ["escaped quotes", `inner 'echo '\\''a'\\''; cd $1'`, `inner 'echo '\\''a'\\''; cd "$1"'`],
    ["a quoted here-document", `inner <<'E'\ncd $1\nE\n`, `inner <<'E'\ncd "$1"\nE\n`],
    ["a here-document with tabs", `inner <<-\\E\n\tcd $1\n\tE\n`, `inner <<-\\E\n\tcd "$1"\n\tE\n`],
    ["an unquoted here-document", `inner <<E\ncd \\$1; ls $x\nE\n`, `inner <<E\ncd "\\$1"; ls $x\nE\n`],
    ["two levels", `inner 'inner "cd \\$1"'`, `inner 'inner "cd \\"\\$1\\""'`],
    ["CRLF", `inner <<'E'\r\ncd $1\r\nE\r\n`, `inner <<'E'\r\ncd "$1"\r\nE\r\n`],
  ])("is fixed in %s", (_, source, expected) => {
    expect(run(source).output).toBe(expected);
    expect(run(expected).output).toBe(expected);
  });

  test("has its findings at the outer file's places", () => {
    const source = `true\ninner 'true\n  cd $1'\n`;
    const [finding] = run(source).findings;
    expect(finding).toMatchObject({ line: 3, column: 6, fixed: true });
    expect(source.slice(finding.start, finding.end)).toBe("$1");
  });

  test("keeps its own dialect", () => {
    const { output } = run(`#!/bin/bash\ninner 'opts="-l $1/x"; ls $opts'\n`);
    expect(output).not.toContain("[@]");
  });

  test("never has an outer expansion put in quotes", () => {
    expect(run(`inner 'cd $1/'"$rest"`).output).not.toContain(`"$rest"'"'`);
    expect(run(`inner 'cd $1/'"$rest"`).output).toMatch(/\/"?'"\$rest"$/);
  });

  test("takes evidence from the text around it, which is never edited or reported", () => {
    const before = () => ({ before: ['file="a b c"; for x in $file; do :; done; cd $elsewhere\n'] });
    expect(run(`inner 'cat $file'`).output).toBe(`inner 'cat "$file"'`);
    const { output, findings } = run(`inner 'cat $file'`, before);
    expect(output).toBe(`inner 'cat $file'`);
    expect(findings).toHaveLength(1);
  });

  test("can have the whole outer script around it, and names that script's lines", () => {
    const around = ({ file }) => ({ before: ["later() {\n"], after: ["\n}\n", file.tree] });
    const { output, findings } = run(`true\nopts="-r -f"\nwork=$1/x\ninner 'rm $opts $work'\n`, around);
    expect(output).toContain(`inner 'rm $opts "$work"'`);
    expect(findings[0].message).toContain("line 2");
  });

  test.each([
    `# shmod-disable-next-line\ninner 'true\ncd $1'\n`,
    `# shmod-disable-next-line\ninner <<'E'\ncd $1\nE\n`,
    `inner '# shmod-disable-next-line\ncd $1'\n`,
    `inner '# shellcheck disable=SC2086\ntrue\ncd $1'\n`,
  ])("is silenced in %j", (source) => {
    expect(run(source, () => ({ before: ["true\n"] }))).toEqual({ output: source, findings: [] });
  });

  test("is left alone if it does not parse", () => {
    expect(run(`inner 'cd $1; if'`)).toEqual({ output: `inner 'cd $1; if'`, findings: [] });
  });

  test("must still parse after a fix", () => {
    const breaks = defineTransform({
      name: "breaks",
      run: ({ file, edit }) =>
        findAll(file.tree, "Parameter").map((node) => ({
          node,
          level: "safe",
          reason: "r",
          edits: [edit.replace(node, "(")],
        })),
    });
    expect(() => rewrite(`inner 'cd $1'`, { transforms: [breaks, handOver()] })).toThrow(
      /breaks produced code that does not parse/,
    );
  });
});
