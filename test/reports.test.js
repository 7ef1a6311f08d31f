/** How reports tell proved from presumed, and what is meant from what is unclear. A plugin makes the findings. */
import { expect, test } from "vitest";
import { read, shmod } from "./support/cli.js";
import { folderWith } from "./support/shell.js";

const PLUGIN = `import { findAll } from "shmod";
const REPORTS = {
  sure: { level: "safe", basis: "proved" },
  likely: { level: "safe" },
  meant: { level: "manual", deliberate: true },
  hard: { level: "manual" },
  awk: { level: "manual", variable: "AWK" },
  sed: { level: "unsafe", variable: "SED" },
};
export default { name: "words", run: ({ file, edit }) => findAll(file.tree, "Literal").filter(({ text }) => REPORTS[text])
  .map((node) => ({ node, reason: node.text, edits: [edit.replace(node, node.text.toUpperCase())], ...REPORTS[node.text] })) };`;

const project = () =>
  folderWith({ "p.mjs": PLUGIN, "a.sh": "sure likely likely\nmeant sed awk hard\n", "b.sh": "awk awk\n" });
const run = (folder, ...args) => shmod(folder, ["-t", "./p.mjs", ".", ...args]);

test("the summary gives both bases, sets deliberate splits apart, and names the unclear variables", () => {
  expect(run(project()).stderr).toBe(
    `shmod: 3 to be fixed in 1 of 2 files (1 proved, 2 presumed)
       1 more with --unsafe
       4 left for a person
       1 split on purpose
2 unclear variables: AWK (3), SED (1)
  in shmod.config.json: "singles": ["AWK"] or "lists": ["AWK"]
Next: check the assumptions with --format review, then apply with --write.
`,
  );
});

test("what the summary says is left is the same before, while and after it writes", () => {
  const folder = project();
  const [before, ...later] = [[], ["-w"], []].map((args) => run(folder, ...args).stderr.split("\n"));
  for (const lines of later) expect(lines.slice(1, -2)).toEqual(before.slice(1, -2));
  expect(later.map((lines) => [lines[0], lines.at(-2)])).toEqual([
    [expect.stringContaining("3 fixed"), "Next: run your tests, then see what is left with --format text."],
    ["shmod: nothing to fix in 2 files", "Next: see what is left with --format text."],
  ]);
});

test("--proved applies only those, and says how many wait", () => {
  const folder = project();
  expect(run(folder, "--proved", "-w").stderr).toBe(
    `shmod: 1 fixed in 1 of 2 files (1 proved, 0 presumed)
       2 or so presumed, waiting for a run without --proved
Next: run your tests, then try --format review without --proved.
`,
  );
  expect(read(folder, "a.sh")).toMatch(/^SURE likely likely\n/);
  expect([run(folder, "--proved", "--check").status, run(folder, "--check").status]).toEqual([0, 1]);
});

test("text shows the basis, lists deliberate splits apart, and reports an unclear variable once", () => {
  const lines = run(project(), "--format", "text").stdout.split("\n");
  expect(lines.filter((line) => /^\S/.test(line))).toEqual([
    "a.sh:1:1: safe: sure (proved) [words]",
    "a.sh:1:6: safe: likely (presumed) [words]",
    "a.sh:1:13: safe: likely (presumed) [words]",
    "a.sh:2:15: manual: hard [words]",
    "Split on purpose, with nothing to decide",
    "a.sh:2:1: manual: meant [words]",
    "Unclear variables",
    "a.sh:2:11: manual: awk [words]",
    expect.stringMatching(/^`\$AWK` is unclear in 3 places in 2 files.*"singles": \["AWK"\].*"lists": \["AWK"\]/),
    "a.sh:2:7: unsafe: sed [words]",
    expect.stringMatching(/^`\$SED` is unclear in 1 place in 1 file/),
  ]);
});

test("JSON keeps every finding, and `manual` still counts the deliberate ones", () => {
  const { files, summary } = JSON.parse(run(project(), "--format", "json").stdout);
  expect(summary).toMatchObject({ fixed: 3, proved: 1, presumed: 2, unsafe: 1, manual: 5, deliberate: 1 });
  const marks = ["proved", "presumed", "presumed", true, "SED", "AWK", undefined];
  expect(files[0].findings.map(({ basis, deliberate, variable }) => basis ?? deliberate ?? variable)).toEqual(marks);
});

const sarif = (folder) => JSON.parse(run(folder, "--format", "sarif").stdout).runs[0];

test("SARIF leaves out what is deliberate, and its help says how to silence the rest", () => {
  const { results, tool } = sarif(project());
  expect(results.map(({ message }) => message.text).join(" ")).toBe("sure likely likely sed awk hard awk awk");
  expect(results.slice(0, 2).map(({ properties }) => properties.basis)).toEqual(["proved", "presumed"]);
  expect(tool.driver.rules[0].help.markdown).toContain("`# shmod-disable-next-line words`");
});

test("SARIF's fingerprints tell copies apart, and outlast moved lines and CRLF", () => {
  const fingerprints = (text) =>
    sarif(folderWith({ "p.mjs": PLUGIN, "a.sh": text })).results.map((each) => each.partialFingerprints["shmod/v1"]);
  const before = fingerprints("sure\nsure\nhard\n");
  expect(new Set(before).size).toBe(3);
  expect(fingerprints("# new\r\n  sure\r\n\r\nsure\r\nhard\r\n")).toEqual(before);
});
