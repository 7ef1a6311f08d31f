/** What one file, or a form of a command, says about a value. */
import { describe, expect, test } from "vitest";
import { rewrite } from "../src/index.js";
import { read, shmod } from "./support/cli.js";
import { folderWith } from "./support/shell.js";

const inBash = (code) => `#!/bin/bash\n${code}\n`;
const lastLine = (code) => rewrite(inBash(code)).output.trimEnd().split("\n").at(-1);

function rewritten(files) {
  const folder = folderWith(Object.fromEntries(Object.entries(files).map(([name, code]) => [name, inBash(code)])));
  expect(shmod(folder, ["--write", "."]).status).toBe(0);
  return (name) => read(folder, name).trimEnd().split("\n").slice(1);
}

describe("across files", () => {
  const library = '. "$(dirname "$0")/lib.sh"';

  test("each entry script is a world of its own, and a library's line must suit them all", () => {
    const linesOf = rewritten({
      "lib.sh": "start() { check; }\nshow() { cat $FILE; }",
      "one.sh": `${library}\nFILE="$1/a.txt"\ncheck() { cat $FILE; }\nstart; show`,
      "two.sh": `${library}\nFILE='/etc/*.conf'\ncheck() { cat $FILE; }\nstart; show`,
    });
    expect(linesOf("one.sh")[2]).toBe('check() { cat "$FILE"; }');
    expect(linesOf("two.sh")[2]).toBe("check() { cat $FILE; }");
    expect(linesOf("lib.sh")[1]).toBe("show() { cat $FILE; }");
  });

  test.each(['"$(dirname "$0")/check.sh" "$1" "$(ls)"', 'bash ./check.sh "$1" "-a -b"', 'check.sh "$1" "$CFLAGS"'])(
    "a list that another script packs into an argument stays split: %s",
    (call) => {
      expect(rewritten({ "main.sh": call, "check.sh": "cat $1\ncat $2" })("check.sh")).toEqual(['cat "$1"', "cat $2"]);
    },
  );

  test("a comment in a sourced file marks a list", () => {
    const linesOf = rewritten({
      "lib.sh": '# ALERT_USER is a space separated list.\nALERT_USER="root"',
      "main.sh": `${library}\n. "$1"\nmail $ALERT_USER`,
    });
    expect(linesOf("main.sh")[2]).toBe("mail $ALERT_USER");
  });

  test("a name outweighs the callers that can be seen", () => {
    const linesOf = rewritten({
      "lib.sh": 'purge() {\npkgs="$1"\napt remove $pkgs\n}',
      "main.sh": `${library}\npurge nano`,
    });
    expect(linesOf("lib.sh")[2]).toBe("apt remove $pkgs");
  });
});

describe("what a command prints", () => {
  test.each([
    "git rev-parse --short HEAD",
    "date +%Y-%m-%d",
    "date -d yesterday +%F",
    "stat -c %s file",
    "id -un",
    "basename a/b .c",
    "echo a.b | cut -d. -f1",
    "echo a | tr a-z A-Z",
    "echo a.b | sed -e 's/\\./_/g; s/^v//'",
    "head -n 1 file | awk '{print $2}'",
    "grep -c x file",
  ])("one value: %s", (command) => {
    expect(lastLine(`x=$(${command})\ntool $x`)).toMatch(/"\$x"/);
  });

  test.each([
    "git rev-parse --tags",
    "git rev-parse a..b",
    "git rev-parse 'HEAD^@'",
    "git merge-base --all a b",
    "git config --get-all key",
    "git describe a b",
    "date +%k",
    "date +%_d",
    "date -R",
    "date '+%F %T'",
    "stat -c '%s %n' file",
    "stat -c %s a b",
    "uname -sr",
    "realpath a b",
    "basename -a a b",
    "echo a | tr a '\\012'",
    "echo a | tr -c a-z ' '",
    "echo a | sed G",
    "echo a | sed 'a more'",
    "echo a | sed -f script",
    'echo a | sed "$1"',
    "echo a | sed 's/a/\\x20/'",
    "echo a | awk '{print $1, $1}'",
    "echo a | awk -v OFS=x -f program",
    "echo a | grep -A1 a",
    "grep -c x a b | head -n 2",
    "grep -m1 x a b | awk '{print $1}'",
    "tail -n 1 a b",
    "echo a | cat -n",
    "echo a,b | cut -d, -f1,2 --output-delimiter=' '",
    "printf '%5s' a",
    "popd",
  ])("not known to be one word: %s", (command) => {
    expect(lastLine(`x=$(${command})\ntool $x`)).toBe("tool $x");
  });
});

test("echo goes on squeezing the padded day of a date", () => {
  expect(lastLine("echo started $(date)")).toBe("echo started $(date)");
});

describe("whether a word may be left out", () => {
  test.each([
    ["ln -s $1 $2", 'ln -s "$1" ${2:+"$2"}'],
    ["find $1 -type f", 'find ${1:+"$1"} -type f'],
    ["echo a | sort $1", 'echo a | sort ${1:+"$1"}'],
    ["make $1 install", 'make ${1:+"$1"} install'],
    ["docker tag $IMAGE_NAME latest", 'docker tag "$IMAGE_NAME" latest'],
    ["image=$1; tool tag $image latest", 'image=$1; tool tag "$image" latest'],
    ["tool add $3 file", 'tool add ${3:+"$3"} file'],
    ["tool --config $SERVER_CONF_DIR serve", 'tool --config "$SERVER_CONF_DIR" serve'],
    ["cat $1/x; tool $1", 'cat "$1/x"; tool "$1"'],
    ["[ -f a ] && top=$(pwd); cd $top", '[ -f a ] && top=$(pwd); cd ${top:+"$top"}'],
    ["x=$(which tool); $x --all", 'x=$(which tool); "$x" --all'],
    ["x=$(which doas); $x make", 'x=$(which doas); ${x:+"$x"} make'],
    ["x=; [ -f a ] && x=a.o; rm -f b $x", 'x=; [ -f a ] && x=a.o; rm -f b ${x:+"$x"}'],
  ])("%s", (code, fixed) => {
    expect(lastLine(code)).toBe(fixed);
  });
});

test('`eval "$(ssh-agent)"` is no finding', () => {
  expect(rewrite(inBash('eval "$(ssh-agent -s)"')).findings).toEqual([]);
});
