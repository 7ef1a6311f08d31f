/** `--observe`, from the command line. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BIN, read, shmod } from "./support/cli.js";
import { folderWith } from "./support/shell.js";

const script = (...lines) => `#!/bin/bash\n${lines.join("\n")}\n`;
const SHOW = "#!/bin/sh\nprintf '<%s>' \"$@\"\necho\n";

function project(main, others = {}) {
  const [folder, state, tools] = [folderWith({ "main.sh": main, ...others }), folderWith(), folderWith({ show: SHOW })];
  const env = { ...process.env, XDG_STATE_HOME: state, TMPDIR: state, PATH: `${tools}:${process.env.PATH}` };
  const run = (...args) => shmod(folder, args, { env });
  return {
    folder,
    run,
    main: () => read(folder, "main.sh"),
    observe: (command, ...args) => run("--observe", command, ...args, "."),
    start: (command) =>
      spawn(process.execPath, [BIN, "--observe", command, "."], { cwd: folder, env, stdio: "ignore" }),
    litter: () => readdirSync(state, { recursive: true }).filter((name) => name !== "shmod"),
  };
}

function fixed(main, command, ...args) {
  const tree = project(main);
  expect(tree.observe(command, "--write", ...args).status).toBe(0);
  expect(tree.litter()).toEqual([]);
  return tree.main();
}

const FOUR = script(
  "show $one_file/x",
  "show $two_file/x",
  'if [ -n "$NEVER" ]; then show $three_file/x; fi',
  "ls -d $(show a >&2; pwd)",
);
const RUN = "one_file=a two_file='b c' ./main.sh";

test("a fix that a run contradicts is withheld, and the rest are made", () => {
  expect(fixed(FOUR, RUN)).toBe(FOUR.replace(/\$(one|three)_file\/x|\$\(.*\)/g, '"$&"'));
});

test("a diff holds nothing else, the files stay as they were, and the notes say what is left to read", () => {
  const { observe, main, litter } = project(FOUR);
  const { status, stdout, stderr } = observe(RUN, "--check");
  expect([status, main(), litter()]).toEqual([1, FOUR, []]);
  expect(stdout).toMatch(/^(diff|---) /);
  expect(stderr).toContain("<a/x>\n<b><c/x>\n<a>\n");
  expect(stderr).toContain("main.sh:3:6: withheld, since a run saw `$two_file` split");
  expect(stderr).toContain("main.sh: fixes to read (never reached): line 4\n");
  expect(stderr).toMatch(/2 of them seen to be right\n +1 of them never reached\n +1 more withheld/);
});

test("every format gives the verdicts", () => {
  const { observe } = project(FOUR);
  const expected = [
    { verdict: "agreed", shapes: ["whole"] },
    { verdict: "contradicted", shapes: ["split"] },
    { verdict: "unreached", shapes: [] },
    { verdict: "agreed", shapes: ["whole"] },
  ];
  const { files, observation } = JSON.parse(observe(RUN, "--format", "json").stdout);
  expect(files[0].findings.map(({ observed }) => observed)).toEqual(expected);
  expect(observation).toMatchObject({ runs: [{ command: RUN, passed: true }], agreed: 2, unreached: 1, withheld: 1 });
  const { results } = JSON.parse(observe(RUN, "--format", "sarif").stdout).runs[0];
  expect(results.map(({ properties }) => properties.observed)).toEqual(expected);
  expect(observe(RUN, "--format", "text").stdout).toMatch(/agreed\)[^]*contradicted\)[^]*unreached\)/);
});

test("each command runs once, and one that fails still counts", () => {
  const { observe, main, folder } = project(script("echo >>runs", "show $one_file/x $two_file/x"));
  const { status, stderr } = observe("one_file='a b' ./main.sh; exit 3", "--observe", "two_file='a b' ./main.sh", "-w");
  expect([status, main(), read(folder, "runs")]).toEqual([0, expect.not.stringContaining('"'), "\n\n"]);
  expect(stderr).toContain("the command exited with status 3");
});

test("a value that only vanished stays optional, where it can", () => {
  const main = script("cp $src_file a b", "cp $(printenv src_file) a b");
  expect(fixed(main, "./main.sh", "--unsafe")).toBe(main.replace("$src_file", '${src_file:+"$src_file"}'));
});

test("a difference that cannot matter, or repairs an error, withholds nothing", () => {
  const main = script('echo "Reading" $in_file', "[ -f $in_file ] && cat $in_file");
  expect(fixed(main, ": >'a b'; in_file='a b' ./main.sh")).toBe(main.replaceAll("$in_file", '"$&"'));
});

test("--unsafe takes only the fixes that a run agreed with", () => {
  const main = script("show $(printenv A)", "show $(printenv B)", '[ -z "$NEVER" ] || show $(printenv C)');
  const command = "A=a B='b c' ./main.sh";
  expect(fixed(main, command)).toBe(main);
  expect(fixed(main, command, "--unsafe")).toBe(main.replace("$(printenv A)", '"$&"'));
  expect(fixed(main, command, "--unsafe", "--verify", "true")).toBe(main.replace("$(printenv A)", '"$&"'));
});

test.each([
  ["an array", script('opts="-a --exclude $1"', "show $opts"), 'opts=(-a --exclude "$1")'],
  ["a function", script('cmd="show $1/x | cat"', 'eval "$cmd"'), "cmd() {"],
  ["an argument of sh -c", script('sh -c "cat $1/x"'), 'sh "$1"'],
])("%s is withheld if a value that it would keep whole was split", (_, main, converted) => {
  expect(fixed(main, "./main.sh a")).toContain(converted);
  expect(fixed(main, "./main.sh 'a b'")).not.toContain(converted);
});

test("a conversion is judged in all its files, on any thread", () => {
  const others = { "lib.sh": script('opts="-a --exclude $1"'), "other.sh": script("show $one_file/x") };
  const { observe, folder } = project(script(". ./lib.sh", "show $opts"), others);
  observe("./main.sh 'a b'; one_file='a b' ./other.sh", "-w", "--unsafe", "-j", "2");
  expect([read(folder, "lib.sh"), read(folder, "other.sh")]).toEqual(Object.values(others));
});

test("the command can be a shell to work in", () => {
  const { folder } = project(FOUR);
  const input = `show() { :; }; export -f show; env -i ${RUN}\nexit\n`;
  const { stderr } = shmod(folder, ["--observe", "bash", "."], {
    input,
    env: { ...process.env, XDG_STATE_HOME: folderWith() },
  });
  expect(stderr).toContain("1 more withheld");
});

describe("nothing is lost", () => {
  test("of an edit during the run, even on a line with a probe", () => {
    const { observe, main, litter } = project(FOUR);
    const { status, stderr } = observe("sed 's/^show/echo/' main.sh >new; cat new >main.sh; rm new", "-w");
    expect([status, main(), litter()]).toEqual([0, FOUR.replace(/^show/gm, "echo"), []]);
    expect(stderr).toContain("main.sh: skipped, since it changed while the command ran");
  });

  test("of a copy, which --restore frees of its probes", () => {
    const { observe, run, folder } = project(FOUR);
    observe("cp main.sh copy");
    expect(read(folder, "copy")).not.toBe(FOUR);
    expect([run("--restore", "copy").status, read(folder, "copy")]).toEqual([0, FOUR]);
  });

  test("if the log goes, and no fix rests on it", () => {
    const { observe, main } = project(FOUR);
    const { status, stderr } = observe('rm -r "$TMPDIR"/shmod-probes-*', "-w");
    expect([status, main(), stderr]).toEqual([2, FOUR, expect.stringContaining("may be incomplete")]);
  });

  async function stopped(signal) {
    const tree = project(FOUR);
    const child = tree.start("echo $$ >next; mv next pid; exec sleep 900");
    await expect.poll(() => existsSync(join(tree.folder, "pid")), { timeout: 60_000 }).toBe(true);
    child.kill(signal);
    expect((await once(child, "exit"))[1]).toBe(signal);
    if (signal === "SIGKILL") process.kill(Number(read(tree.folder, "pid")));
    return tree;
  }

  test.each(["SIGINT", "SIGTERM"])("by %s", async (signal) => {
    const { main, litter } = await stopped(signal);
    expect([main(), litter()]).toEqual([FOUR, []]);
  });

  test("by a kill, even if the file is edited afterwards", async () => {
    const { main, run, folder } = await stopped("SIGKILL");
    writeFileSync(join(folder, "main.sh"), `${main()}# mine\n`);
    expect(run(".")).toMatchObject({ status: 2, stderr: expect.stringContaining("--observe run left probes") });
    expect([run("--restore").status, main()]).toEqual([0, `${FOUR}# mine\n`]);
  });
});

test.each([
  [["--observe", " ", "."], "needs a command"],
  [["--observe", "true", "-"], "cannot be used with -"],
])("%j is a usage error", (args, text) => {
  expect(project(FOUR).run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(text) });
});
