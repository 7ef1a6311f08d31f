/** `--format review`. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rewrite } from "../src/index.js";
import { REASONS } from "../src/report/risk.js";
import { shmod } from "./support/cli.js";
import { folderWith } from "./support/shell.js";

const SCRIPT = `#!/bin/bash
branch=$1
git checkout $branch
git merge $branch
opts="-a -b"
tool $opts
dir=$2
ls $dir/a $dir/b
out=$(cat f)
[ -f $out ] && echo yes
`;

const review = (folder, ...args) => shmod(folder, [".", "--format", "review", ...args]).stdout;
const repeated = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");

test("each assumption is one entry, riskiest first, and the measured kinds are a count", () => {
  expect(review(folderWith({ "a.sh": SCRIPT }))).toMatchInlineSnapshot(`
    "To overrule: "lists" goes in shmod.config.json, a # comment above the line.

    Conversions, and results changed on purpose: 2 fixes on 2 assumptions
    words kept in a string (# shmod-disable-next-line command-arrays)
      make \`opts\` an array: 1 fix
        a.sh:5: opts="-a -b"
    a test takes one word here; an empty or blank value can now change its answer
    (# shmod-disable-next-line quote-expansions)
      $out from line 9: 1 fix
        a.sh:10: [ -f $out ] && echo yes

    Weak evidence for one value: 2 fixes on 1 assumption
    an argument of the script
      $branch from line 2: 2 fixes ("lists": ["branch"])
        a.sh:3: git checkout $branch

    Kinds that were never measured wrong: 2 fixes on 1 assumption
      joined to a path (2)

    "
  `);
});

test("each overruling line that the report gives keeps its fixes out", () => {
  const folder = folderWith({ "a.sh": SCRIPT });
  const report = review(folder);
  writeFileSync(join(folder, "shmod.config.json"), `{${/\(("lists": .*)\)/.exec(report)[1]}}`);
  const lines = SCRIPT.split("\n");
  const comments = [...report.matchAll(/\((# shmod-.*)\)\n.*\n +a\.sh:(\d+)/g)];
  for (const [, comment, line] of comments) lines[line - 1] = `${comment}\n${lines[line - 1]}`;
  writeFileSync(join(folder, "a.sh"), lines.join("\n"));
  expect(review(folder).match(/^.*on \d+ assumptions?$/gm)).toEqual([expect.stringContaining("never measured wrong")]);
});

test("a variable is one assumption wherever its value is used, and another where it is set anew", () => {
  const folder = folderWith({
    "lib.sh": "branch=$1\n",
    "a.sh": ". ./lib.sh\ngit checkout $branch\n",
    "b.sh": ". ./lib.sh\ngit merge $branch\n",
    "c.sh": "branch=$2\ngit merge $branch\n",
  });
  expect(review(folder).match(/\$branch from.*(?= \()/g)).toEqual([
    "$branch from lib.sh:1: 2 fixes in 2 files",
    "$branch from line 1: 1 fix",
  ]);
});

test("an entry says what a run saw", () => {
  const folder = folderWith({
    "a.sh": "#!/bin/bash\nname=$1\ntool() { :; }\nenv true $name\n[ $# = 1 ] || env true $name\n",
  });
  expect(review(folder, "--observe", "bash a.sh x")).toContain("2 fixes, 1 seen right, 1 never reached");
});

test("unsafe fixes that were asked for come first", () => {
  expect(review(folderWith({ "a.sh": `${SCRIPT}tool $(mystery)\n` }), "--unsafe").split("\n")[2]).toBe(
    "Unsafe, made despite a doubt: 1 fix on 1 assumption",
  );
});

test("a long report keeps every risky entry within 80 columns, and counts every fix", () => {
  const risky = repeated(20, (index) => `b${index}=$1\ngit checkout $b${index} # ${"remark ".repeat(20)}`);
  const sound = repeated(280, (index) => `v${index}=$(cat f)\n[ $v${index} = a ]`);
  const { stdout, stderr } = shmod(folderWith({ "a.sh": `#!/bin/sh\n${risky}${sound}` }), [".", "--format", "review"]);
  const lines = stdout.split("\n");
  expect(lines.length).toBeLessThan(72);
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
  expect(stdout.match(/"lists": \["b\d+"\]/g)).toHaveLength(20);
  expect(stdout).toContain("280 fixes on 280 assumptions (--format text shows each)");
  expect(stderr).toContain("300 presumed");
});

test("where the risky entries alone are too long, variables of one name share an entry", () => {
  const files = Object.fromEntries(
    Array.from({ length: 40 }, (_, index) => [`${index}.sh`, "b=$1\ngit checkout $b\n"]),
  );
  expect(review(folderWith(files))).toContain('$b from line 1, and 39 more of that name: 40 fixes ("lists": ["b"])');
});

test("a script cannot give orders to the terminal through an entry", () => {
  const report = review(folderWith({ "a\x1b.sh": "b=$1\ngit checkout $b # \x1b[2J\n" }));
  expect(report).toContain("a^[.sh:2: git checkout $b # ^[[2J");
});

test("the JSON names the variable of a presumed fix, and no public result has the internal fields", () => {
  const { findings } = JSON.parse(shmod(folderWith({ "a.sh": SCRIPT }), [".", "--format", "json"]).stdout).files[0];
  expect(findings[0]).toMatchObject({ basis: "presumed", variable: "branch" });
  for (const finding of [findings[0], rewrite(SCRIPT).findings[0]])
    expect(Object.keys(finding).filter((key) => key === "source" || key === "evidence")).toEqual([]);
});

test("the table of risks names only reasons that the analysis gives", () => {
  const folder = "src/analysis/intent";
  const source = readdirSync(folder)
    .map((name) => readFileSync(join(folder, name), "utf8"))
    .join("");
  expect(
    Object.values(REASONS)
      .flat()
      .filter((reason) => !source.includes(`"${reason}"`)),
  ).toEqual([]);
});
