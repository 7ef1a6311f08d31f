/** What users wrote for 0.1.0, which must keep working. Do not bring these inputs up to date. */
import { expect, test } from "vitest";
import { inBash, read, shmod } from "./support/cli.js";
import { folderWith } from "./support/shell.js";

const PLUGIN = `import { commandName, defineTransform, findAll, soleExpansion } from "shmod";
import type { Context, Edit, Facts, Intent, PossibleValue, Report, SourceFile, TransformContext, Variable } from "shmod";

export type Used = [Context, Facts, Intent, PossibleValue, SourceFile, Variable];

export default defineTransform({
  name: "guard-cd",
  summary: "Stop when cd fails",
  *run({ file, facts, edit }: TransformContext): Iterable<Report> {
    for (const command of facts.commandsNamed("cd", file)) {
      if (command.parent?.type !== "List" || facts.hasOption("errexit", command)) continue;
      const edits: Edit[] = [edit.insertAfter(command, " || exit")];
      yield { node: command, level: "safe", reason: "cd can fail", edits, codes: [2164] };
    }
    for (const command of findAll(file.tree, "SimpleCommand")) {
      const [, word] = command.words;
      if (commandName(command) !== "probe" || !word || !soleExpansion(word)) continue;
      const seen = [file.dialect, edit.textOf(word), facts.isFunction("probe"), facts.fileOf(word).path];
      yield { node: word, level: "manual", reason: "probed", message: seen.join(" ") };
    }
  },
});
`;

test("a plugin compiles, runs and passes its fixtures, and its fixes are presumed", () => {
  const [input, output] = ["#!/bin/bash\ncd a\n# shellcheck disable=SC2164\ncd b\nprobe $x\n", "cd a || exit\n"];
  const folder = folderWith({
    "p.mts": PLUGIN,
    "a.sh": input,
    "cases/a.input.sh": "cd a\n",
    "cases/a.output.sh": output,
    "use.mjs": `import { rewrite } from "shmod"; import { fixtures } from "shmod/testing"; import plugin from "./p.mjs";
      for (const { check } of fixtures("cases", { transforms: [plugin] })) check();
      const options = { transforms: ["default", plugin], unsafe: true, shell: "sh", lists: ["a"], singles: ["b"] };
      process.stdout.write(rewrite("cd $b", options).output);`,
  });
  const build = `mkdir node_modules; ln -s "\${BIN%/bin/*}" node_modules/shmod
    node_modules/shmod/node_modules/.bin/tsc --strict --module nodenext --target es2022 p.mts && "$NODE" use.mjs`;
  expect(inBash(folder, build)).toMatchObject({ status: 0, stdout: 'cd "$b" || exit' });
  const { files } = JSON.parse(shmod(folder, ["-w", "--format", "json", "-t", "./p.mjs", "a.sh"]).stdout);
  expect(files[0].findings).toMatchObject([{ fixed: true, basis: "presumed" }, { message: "bash $x false a.sh" }]);
  expect(read(folder, "a.sh")).toBe(input.replace("cd a\n", output));
});

test("a config", () => {
  const config = `{ "transforms": ["default", "backticks"], "exclude": ["vendor/", "*.generated.sh"], "shell": "bash",
    "lists": ["TARGET", "*_EXTRA"], "singles": ["SERIES"] }`;
  const text = 'f() {\n  local o="-a -b" x=`a`\n  tool $o $TARGET $MY_EXTRA/x $SERIES/x\n}\n';
  const folder = folderWith({ "shmod.config.json": config, "a.sh": text, "vendor/b.sh": text, "c.generated.sh": text });
  expect(shmod(folder, ["-w", "."]).status).toBe(0);
  expect(["a.sh", "vendor/b.sh", "c.generated.sh"].map((name) => read(folder, name))).toEqual([
    'f() {\n  local o=(-a -b) x=$(a)\n  tool "${o[@]}" $TARGET $MY_EXTRA/x "$SERIES/x"\n}\n',
    text,
    text,
  ]);
});

test("every transform's name, in --transform and in comments, which draw no warning", () => {
  const names =
    "bad-substitution,eval-indirection,eval-assignment,command-functions,command-arrays,redundant-eval,quote-eval,guard-rm,quote-expansions,backticks,echo-to-printf,printf-format";
  const input = `:\n# shmod-disable-file backticks -- a remark\n# shmod-disable-next-line ${names}\ncd $1\n#shmod-disable-next-line\ncd $2\n# shellcheck disable=2086\ncd $3\nx=\`a\`; cd $4\n`;
  expect(shmod(".", ["-w", "-t", names, "-"], { input })).toMatchObject({
    status: 0,
    stdout: input.replace("$4", '"$4"'),
    stderr: expect.not.stringContaining("warning"),
  });
});

test("a reader of the JSON, which checks the counts and applies the edits", () => {
  const text = '#!/bin/sh\ncd $1\ntool $(mystery) $CFLAGS\neval "$2"\n';
  const { status, stdout } = shmod(folderWith({ "a.sh": text, "bad.sh": "fi" }), ["--format", "json", "."]);
  const { version, files, errors, summary } = JSON.parse(stdout);
  const [{ path, changed, findings }] = files;
  expect([status, version, path, changed]).toEqual([2, 1, "a.sh", true]);
  expect(errors).toEqual([{ path: "bad.sh", message: expect.any(String), line: 1, column: 1 }]);
  const left = (level) => findings.filter((finding) => finding.level === level && !finding.fixed).length;
  expect([left("unsafe"), left("manual")]).toEqual([1, 2]);
  expect(summary).toMatchObject({ files: 1, changedFiles: 1, fixed: 1, unsafe: 1, manual: 2, errors: 1 });
  for (const finding of findings)
    expect(Object.keys(finding)).toEqual(
      expect.arrayContaining("transform level reason message fixed line column endLine endColumn edits".split(" ")),
    );
  const lines = text.split("\n");
  for (const edit of findings.flatMap(({ fixed, edits }) => (fixed ? edits : [])).reverse()) {
    const line = lines[edit.line - 1];
    lines[edit.line - 1] = line.slice(0, edit.column - 1) + edit.text + line.slice(edit.endColumn - 1);
  }
  expect(lines.join("\n")).toBe(text.replace("$1", '"$1"'));
});
