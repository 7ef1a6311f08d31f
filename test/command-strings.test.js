import { expect, test } from "vitest";
import { rewrite } from "../src/index.js";
import { shmod } from "./support/cli.js";

const messagesOf = (script, transform) =>
  rewrite(script, { transforms: [transform] }).findings.map(({ message }) => message);

test("a string that stays names the line in the way, and the array to write", () => {
  expect(messagesOf('#!/bin/bash\nopts="-a --log $1/log"\nexport opts\ntool $opts\n', "command-arrays")).toEqual([
    "left `opts` a string: exported at line 3; by hand: keep the string for other programs under its own name, " +
      'then write `opts=(-a --log "$1/log")` and use `"${opts[@]}"`',
  ]);
});

test("a pipeline that stays names the line in the way, and the function to write", () => {
  expect(messagesOf('#!/bin/bash\njob="ls | wc"\necho "running $job"\neval "$job"\n', "command-functions")).toEqual([
    "left `job` a string: shown in a message at line 3; by hand: print the message from the function, " +
      "then write `job() { ls | wc; }` and use `job`",
  ]);
});

test.each([
  ["by its name", "prompt.zsh", ""],
  ["by what it asks", "prompt.sh", '[ -n "$ZSH_VERSION" ] && shell=zsh\n'],
])("a file that zsh reads, %s, keeps its evals", (_, path, opening) => {
  const script = `#!/bin/bash\n${opening}key=THEME\neval "echo \\$$key"\nmixer="amixer set"\neval "$mixer" +5\n`;
  expect(shmod(".", ["--write", "--stdin-filename", path, "-"], { input: script }).stdout).toBe(script);
});

test("a local is converted though a function that it never calls has a global of its name", () => {
  const script =
    '#!/bin/bash\npack() { local cmd="tar -c"; $cmd; }\nask() { read -r cmd; echo "${cmd#x}"; }\npack; ask\n';
  expect(rewrite(script).output).toContain('local cmd=(tar -c); "${cmd[@]}"');
});
