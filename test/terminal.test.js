/** The command in a real terminal, which tmux provides. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { BIN, read, shmod, UNQUOTED } from "./support/cli.js";
import { folderWith, isInstalled } from "./support/shell.js";

const ESCAPE = "\x1b";

function inTerminal(folder, args, environment = "") {
  const tmux = (...words) =>
    execFileSync("tmux", ["-S", join(folder, "socket"), "-f", "/dev/null", ...words], { encoding: "utf8" });
  const command = `trap : INT; env -u NO_COLOR ${environment} '${process.execPath}' '${BIN}' ${args}; echo "status $?"; exec sleep 600`;
  tmux("new-session", "-d", "-x", "200", "-y", "200", "-c", folder, "sh", "-c", command);
  onTestFinished(() => void tmux("kill-server"));
  const screen = (...flags) => tmux("capture-pane", "-p", ...flags);
  return {
    screen,
    press: (key) => tmux("send-keys", key),
    until: (pattern) => expect.poll(screen, { timeout: 60_000 }).toMatch(pattern),
    async answer(question, key) {
      await this.until(new RegExp(`${question}(?:(?!Apply)[^])*Apply this \\w+ fix \\S+\\s*$`));
      tmux("send-keys", key, "Enter");
    },
  };
}

describe.skipIf(!isInstalled("tmux") && !process.env.CI)("in a terminal", () => {
  test("the diff is coloured, marks the changed characters, and shows control characters by name", async () => {
    const terminal = inTerminal(folderWith({ "a.sh": `cd $1 # ${ESCAPE}[2J\n` }), ".");
    await terminal.until("status 0");
    expect(terminal.screen()).toContain('+cd "$1" # ^[[2J');
    expect(terminal.screen("-e")).toContain(`${ESCAPE}[32m+cd ${ESCAPE}[7m"`);
  });

  test("NO_COLOR turns colour off", async () => {
    const terminal = inTerminal(folderWith({ "a.sh": UNQUOTED }), ".", "NO_COLOR=1");
    await terminal.until("status 0");
    expect(terminal.screen("-e")).toContain('\n+cd "$1"\n');
    expect(terminal.screen("-e")).not.toContain(ESCAPE);
  });

  test("a review asks once for a conversion, offers unsafe fixes, and keeps what was accepted on quitting", async () => {
    const folder = folderWith({
      "a.sh": '#!/bin/bash\no="-a -b"\ntool $o\ncd $1\ntool $(mystery)\ncd $2\n',
      "b.sh": UNQUOTED,
    });
    const terminal = inTerminal(folder, "-i .");
    await terminal.answer("make `o` an array", "?");
    await terminal.answer("q - quit", "y");
    await terminal.answer("quote `\\$1`", "n");
    await terminal.answer("unsafe: quote `\\$\\(mystery", "y");
    await terminal.answer("quote `\\$2`", "q");
    await terminal.until(/2 fixed in 1 of 1 file \(.*1 unsafe\)\n +2 skipped\n +1 file not looked at\n[^]*status 0/);
    expect([read(folder, "a.sh"), read(folder, "b.sh")]).toEqual([
      '#!/bin/bash\no=(-a -b)\ntool "${o[@]}"\ncd $1\ntool "$(mystery)"\ncd $2\n',
      UNQUOTED,
    ]);
  });

  test("Ctrl-C in a review keeps what was accepted, and says so", async () => {
    const folder = folderWith({ "a.sh": "cd $1\ncd $2\n", "b.sh": UNQUOTED });
    const terminal = inTerminal(folder, "-i .");
    await terminal.answer("quote `\\$1`", "y");
    await terminal.until(/quote `\$2`[^]*Apply this/);
    terminal.press("C-c");
    await terminal.until(/interrupted; the fixes accepted so far are kept\n.*1 fixed[^]*status 130/);
    expect([read(folder, "a.sh"), read(folder, "b.sh")]).toEqual(['cd "$1"\ncd $2\n', UNQUOTED]);
  });

  test("a long run shows progress, and clears it", async () => {
    // The plugin holds each later file until the test has seen the progress line.
    const plugin = `import fs from "node:fs";
      const nap = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
      export default { name: "slow", run({ file }) { nap(500); while (file.path !== "a.sh" && !fs.existsSync("go")) nap(20); return []; } };`;
    const folder = folderWith({ "a.sh": UNQUOTED, "b.sh": UNQUOTED, "p.mjs": plugin });
    const terminal = inTerminal(folder, "-t ./p.mjs .");
    await terminal.until("shmod: checked 1/2 files");
    execFileSync("touch", [join(folder, "go")]);
    await terminal.until("status 0");
    expect(terminal.screen()).not.toContain("checked");
  });
});

test("in a review, `a` takes a file's safe fixes, `d` skips a file, and the end of input quits", () => {
  const script = "cd $1\ncd $2\n";
  const folder = folderWith({ "a.sh": script, "b.sh": script, "c.sh": script });
  shmod(folder, ["-i", "."], { input: "a\nd\ny\n" });
  expect(["a.sh", "b.sh", "c.sh"].map((name) => read(folder, name))).toEqual([
    'cd "$1"\ncd "$2"\n',
    script,
    'cd "$1"\ncd $2\n',
  ]);
});
