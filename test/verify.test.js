/** `--verify`, with commands that look for certain fixes in the files. */
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findCulprits } from "../src/trial/search.js";
import { BIN, read, shmod } from "./support/cli.js";
import { folderWith } from "./support/shell.js";

const script = (...names) => `#!/bin/sh\n${names.map((name) => `cd $${name}\n`).join("")}`;
const FILES = { "a.sh": script("a1", "a2", "a3"), "b.sh": script("b1", "b2", "b3"), "c.sh": script("c1", "c2") };
const has = (name) => `grep -q '"$${name}"' *.sh`;

function project(files = FILES) {
  const [folder, state] = [folderWith(files), folderWith()];
  const env = { ...process.env, XDG_STATE_HOME: state };
  const run = (...args) => shmod(folder, args, { env });
  const texts = () => Object.fromEntries(Object.keys(files).map((name) => [name, read(folder, name)]));
  return {
    folder,
    state,
    run,
    texts,
    verify: (command, ...args) => run("-w", "--verify", command, ...args, "."),
    start: (command, ...args) =>
      spawn(process.execPath, [BIN, "-w", "--verify", command, ...args, "."], { cwd: folder, env, stdio: "ignore" }),
    unquoted: () =>
      Object.values(texts())
        .join("")
        .match(/(?<=cd \$)\w+/g) ?? [],
    journals: () => (existsSync(join(state, "shmod")) ? readdirSync(join(state, "shmod")) : []),
  };
}

function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc") || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, "latin1"));
  } catch {
    return false;
  }
}

test("a command that passes keeps every fix, in two runs", () => {
  const { verify, unquoted, journals } = project();
  const { status, stderr } = verify("true");
  expect([status, unquoted(), journals()]).toEqual([0, [], []]);
  expect(stderr).toMatch(
    /run 1, with the untouched files: passed.*\n.*run 2, with 8 of 8 fixes: passed.*\n.*8 fixed.*\n +0 backed out in 2 runs/,
  );
});

test("a command that fails on the untouched files changes nothing", () => {
  const { verify, texts } = project();
  expect(verify("echo already broken >&2; exit 3")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/\| already broken\n.*exited with status 3 before any fix, so nothing was changed/),
  });
  expect(texts()).toEqual(FILES);
});

test("a culprit is reported with its place, the output, and a comment that keeps it out", () => {
  const { verify, run, unquoted, folder } = project();
  const { status, stderr, stdout } = verify(`seq 30; ! ${has("b2")}`, "--format", "json");
  expect([status, unquoted()]).toEqual([0, ["b2"]]);
  expect(stderr).toMatch(
    /b.sh:3:4: backed out: quote `\$b2`.*\n {2}With it, the command exited with status 1:\n {4}\| 21\n/,
  );
  expect(stderr).toContain("put this above line 3: # shmod-disable-next-line quote-expansions\n");
  expect(stderr).toMatch(/7 fixed in 3 of 3 files .*\n +1 backed out in \d runs/);
  const { verification, files } = JSON.parse(stdout);
  expect(files[1].findings.map(({ fixed }) => fixed)).toEqual([true, false, true]);
  const [{ comment, commentLine }] = verification.backedOut;
  writeFileSync(
    join(folder, "b.sh"),
    read(folder, "b.sh")
      .split("\n")
      .toSpliced(commentLine - 1, 0, comment)
      .join("\n"),
  );
  expect(run("--check", ".").status).toBe(0);
});

test.each([
  ["several culprits", `! ${has("a1")} && ! ${has("b3")} && ! ${has("c2")}`, ["a1", "b3", "c2"]],
  ["a pair that fails only together", `! { ${has("a2")} && ${has("c1")}; }`, ["c1"]],
  ["every fix", "! grep -q '\"' *.sh", ["a1", "a2", "a3", "b1", "b2", "b3", "c1", "c2"]],
])("%s", (_, command, left) => {
  const { verify, unquoted } = project();
  const { status, stderr } = verify(command);
  expect([status, unquoted()]).toEqual([0, left]);
  expect(stderr.match(/run \d+, .*/g).at(-1)).toContain("passed");
});

test("--unsafe becomes practical, and a conversion across files goes out whole", () => {
  const files = {
    "main.sh": '#!/bin/bash\n. ./lib.sh\nopts="$opts -c"\ngo\nshow $(words) $(word)\n',
    "lib.sh": '#!/bin/bash\nopts="-a -b"\ngo() { show $opts; }\n',
    "bin/words": "#!/bin/sh\necho x y\n",
    "bin/show": '#!/bin/sh\nprintf "<%s>" "$@"\n',
    "bin/word": "#!/bin/sh\necho z\n",
  };
  const { verify, texts } = project(files);
  const command = `[ "$(PATH=bin:$PATH ./main.sh)" = '<-a><-b><-c><x><y><z>' ] && ! grep -q 'opts=(' lib.sh`;
  expect(verify(command, "--unsafe").stderr).toContain("2 backed out");
  expect(texts()).toEqual({ ...files, "main.sh": files["main.sh"].replace("$(word)", '"$(word)"') });
});

test("it works with --embedded", () => {
  const { verify, folder } = project({ Makefile: "all:\n\tcd $$a\n\ttrue && \\\n\tcd $$b\n" });
  expect(verify(`! grep -q '"$$b"' Makefile`, "--embedded").stderr).toMatch(
    /Makefile:4:5: backed out[^]*above line 3:/,
  );
  expect(read(folder, "Makefile")).toBe('all:\n\tcd "$$a"\n\ttrue && \\\n\tcd $$b\n');
});

test("a hang counts as a failure, by a limit from the first run or from the option", () => {
  for (const args of [[], ["--verify-timeout", "3"]]) {
    const { verify, unquoted, folder } = project({ "a.sh": script("a1") });
    const { stderr } = verify(`if ${has("a1")}; then timeout 900 sh -c 'echo $$ >pid; exec sleep 900'; fi`, ...args);
    expect([stderr, unquoted()]).toEqual([expect.stringContaining("the command timed out after"), ["a1"]]);
    expect(isAlive(Number(read(folder, "pid")))).toBe(false);
  }
});

test("a command that fails whatever the files hold is found out, and all is restored", () => {
  const { verify, texts, journals } = project();
  expect(verify("mkdir once")).toMatchObject({ status: 2, stderr: expect.stringContaining("cannot judge the fixes") });
  expect([texts(), journals()]).toEqual([FILES, []]);
});

test("a failure by chance blames no fix", () => {
  const { verify, unquoted } = project();
  const { status, stderr } = verify('echo >>runs; [ "$(wc -l <runs)" -ne 2 ]');
  expect([status, unquoted(), stderr]).toEqual([0, [], expect.stringContaining("0 backed out")]);
});

test("a command that rejects every one of many fixes is given up on", () => {
  const files = { "a.sh": script(...Array.from({ length: 40 }, (_, index) => `a${index}`)) };
  const { verify, texts, journals } = project(files);
  const { status, stderr } = verify("! grep -q '\"' a.sh");
  expect([status, texts(), journals()]).toEqual([2, files, []]);
  expect(Number(/gave up after (\d+) runs/.exec(stderr)[1])).toBeLessThan(30);
});

const SANDBOX = ["--unshare-all", "--die-with-parent", "--ro-bind", "/", "/", "--dev", "/dev", "--proc", "/proc"];

describe.runIf(spawnSync("bwrap", [...SANDBOX, "true"]).status === 0)("as an ordinary user", () => {
  function inSandbox({ folder, state }, mounts, code) {
    const own = ["--uid", "1000", "--bind", folder, folder, "--bind", state, state, "--chdir", folder];
    const env = { ...process.env, XDG_STATE_HOME: state, TMPDIR: state, NODE: process.execPath, BIN };
    const shell = ["sh", "-c", `shmod() { "$NODE" "$BIN" "$@"; }; ${code}`];
    return spawnSync("bwrap", [...SANDBOX, ...own, ...mounts, ...shell], { env, encoding: "utf8" });
  }

  test.each(["--verify", "--observe"])("a disk that fills up under %s loses nothing", (option) => {
    const tree = project({ "a.sh": script("a1"), "small/.keep": "" });
    const fills = "cmp -s a.sh ../a.sh || { cat /dev/zero >log; exit 1; }";
    const { stdout, stderr } = inSandbox(
      tree,
      ["--size", "131072", "--tmpfs", join(tree.folder, "small")],
      `cd small; cp ../a.sh .; shmod -w ${option} '${fills}' .; echo $?; rm log; shmod --restore; echo $?; cat a.sh`,
    );
    expect([stdout, tree.journals()]).toEqual([`2\n0\n${script("a1")}`, []]);
    expect(stderr).toContain("a.sh: not restored, since cannot write: no space left on device");
  });

  test.each(["--verify", "--observe"])("a folder that cannot be written does not stop %s", (option) => {
    const tree = project({ "a.sh": script("a1"), "locked/b.sh": script("b1") });
    chmodSync(join(tree.folder, "locked"), 0o555);
    const { status, stderr } = inSandbox(tree, [], `shmod -w ${option} true .`);
    chmodSync(join(tree.folder, "locked"), 0o755);
    expect([status, tree.unquoted(), tree.journals()]).toEqual([2, ["b1"], []]);
    expect(stderr).toContain("locked/b.sh: cannot write: permission denied");
  });
});

test("a journal of format 1 still restores", () => {
  const written = FILES["a.sh"].replace("$a1", '"$a1"');
  const { folder, state, run, texts, journals } = project({ ...FILES, "a.sh": written });
  const journal = join(state, "shmod/verify-abc123");
  const files = [{ path: join(folder, "a.sh"), versions: [createHash("sha256").update(written).digest("hex")] }];
  mkdirSync(journal, { recursive: true });
  writeFileSync(join(journal, "0.original"), FILES["a.sh"]);
  writeFileSync(join(journal, "journal.json"), JSON.stringify({ pid: spawnSync("true").pid, started: "1", files }));
  expect([run("--restore").status, texts(), journals()]).toEqual([0, FILES, []]);
});

describe("a run that is stopped", () => {
  const HANG = `if ${has("a1")}; then sleep 900 & echo $! >next; mv next pid; wait; fi`;

  async function stopped(signal, tree = project(), ...args) {
    const child = tree.start(HANG, ...args);
    await expect.poll(() => existsSync(join(tree.folder, "pid")), { timeout: 60_000 }).toBe(true);
    child.kill(signal);
    expect((await once(child, "exit"))[1]).toBe(signal);
    await expect.poll(() => isAlive(Number(read(tree.folder, "pid"))), { timeout: 60_000 }).toBe(false);
    return tree;
  }

  test.each(["SIGINT", "SIGTERM"])("by %s restores the files and ends the command", async (signal) => {
    const { texts, journals } = await stopped(signal);
    expect([texts(), journals()]).toEqual([FILES, []]);
  });

  test("by a kill is undone by --restore, except where somebody has worked since", async () => {
    const { texts, run, folder } = await stopped("SIGKILL");
    writeFileSync(join(folder, "c.sh"), "# mine\n");
    expect(run("--check", ".")).toMatchObject({ status: 2, stderr: expect.stringContaining("shmod --restore") });
    const { status, stderr } = run("--restore");
    expect([status, texts()]).toEqual([2, { ...FILES, "c.sh": "# mine\n" }]);
    expect(readFileSync(/c.sh: not restored.*its original is (.*)/.exec(stderr)[1], "utf8")).toBe(FILES["c.sh"]);
    expect(run("--restore")).toMatchObject({ status: 0, stderr: "shmod: nothing to restore\n" });
  });

  test("by a kill is remembered while a file with a clashing edit still holds a fix", async () => {
    const { texts, run, folder, journals } = await stopped("SIGKILL");
    const written = read(folder, "c.sh");
    writeFileSync(join(folder, "c.sh"), written.replace("cd", "pushd"));
    expect([run("--restore").status, run("--restore").status]).toEqual([2, 2]);
    writeFileSync(join(folder, "c.sh"), written);
    expect([run("--restore").status, texts(), journals()]).toEqual([0, FILES, []]);
  });

  test("by a kill is undone only in the files that are named", async () => {
    const { run, unquoted, texts } = await stopped("SIGKILL");
    expect(run("--restore", "b.sh").stderr).toContain("also changed 2 files not named here");
    expect(unquoted()).toEqual(["b1", "b2", "b3"]);
    expect([run("--restore").status, texts()]).toEqual([0, FILES]);
  });

  test("by a kill is not undone in half of a conversion", async () => {
    const files = { "a.sh": '#!/bin/bash\nopts="-a -b"\ncd $a1\n. ./b.sh\n', "b.sh": "#!/bin/bash\nls $opts\n" };
    const { run, texts } = await stopped("SIGKILL", project(files), "--unsafe");
    const converted = texts();
    expect(converted["a.sh"]).toContain("opts=(");
    expect([run("--restore", "b.sh").status, texts()]).toEqual([2, converted]);
    expect([run("--restore").status, texts()]).toEqual([0, files]);
  });

  test("by a kill is forgotten once its fixes are committed", async () => {
    const { run, folder, unquoted, journals } = await stopped("SIGKILL");
    const author = ["-c", "user.name=test", "-c", "user.email=test@example.org"];
    for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "keep"]])
      execFileSync("git", args, { cwd: folder, stdio: "ignore" });
    expect(run("--restore")).toMatchObject({ status: 0, stderr: "shmod: nothing to restore\n" });
    expect([unquoted(), journals()]).toEqual([[], []]);
  });

  test("by a kill is undone by the next run that writes", async () => {
    const { verify, unquoted, journals } = await stopped("SIGKILL");
    expect(verify(`! ${has("a1")}`)).toMatchObject({ status: 0, stderr: expect.stringContaining("restored 3 files") });
    expect([unquoted(), journals()]).toEqual([["a1"], []]);
  });
});

describe("a file that changes meanwhile is not overwritten", () => {
  test("in the first run", () => {
    const { verify, texts, unquoted } = project();
    expect(verify("echo '# more' >>c.sh").stderr).toContain("c.sh: skipped, since it changed while the command ran");
    expect([texts()["c.sh"], unquoted()]).toEqual([`${FILES["c.sh"]}# more\n# more\n`, ["c1", "c2"]]);
  });

  test("and keeps the edit, without the fixes that were rejected", () => {
    const { verify, texts, journals } = project();
    const edit = `{ sed 2q c.sh; echo '# mine'; sed 1,2d c.sh; } >new; mv new c.sh`;
    expect(verify(`if ${has("a1")}; then ${edit}; false; fi`).status).toBe(2);
    expect([texts(), journals()]).toEqual([{ ...FILES, "c.sh": FILES["c.sh"].replace("c1\n", "c1\n# mine\n") }, []]);
  });

  test("during the search, which then stops", () => {
    const { verify, texts } = project();
    expect(verify(`if ${has("a1")}; then echo '# mine' >c.sh; false; fi`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("c.sh: changed while the command ran"),
    });
    expect(texts()).toEqual({ ...FILES, "c.sh": "# mine\n" });
  });
});

test("the command may run shmod itself, to check but not to write", () => {
  const { verify } = project();
  const own = `'${process.execPath}' '${BIN}'`;
  expect(verify(`${own} . && if ${has("a1")}; then ! ${own} -w .; fi`).stderr).toContain("0 backed out in 2 runs");
});

test.each([
  [["--verify", "true", "."], {}, "it needs --write"],
  [["-w", "--verify", "true", "-"], {}, "cannot be used with -"],
  [["-w", "--verify", " ", "."], {}, "needs a command"],
  [["-w", "--verify", "true", "--verify-timeout", "soon", "."], {}, "must be a number of seconds"],
  [["-w", "."], { "shmod.config.json": '{ "verify": "touch ran" }' }, 'unknown key "verify"'],
])("%j is a usage error", (args, more, text) => {
  expect(project({ ...FILES, ...more }).run(...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(text),
  });
});

describe("the search", () => {
  // 400 proved, 500 presumed and 100 unsafe fixes, in files of ten.
  const fixes = Array.from({ length: 1000 }, (_, index) => ({
    path: `${Math.floor(index / 10)}.sh`,
    subject: `$v${index % 5}`,
    suspicion: index < 400 ? 0 : index < 900 ? 1 : 2,
  }));

  async function search(fails) {
    let runs = 0;
    const trial = async (chosen) => (runs++, { passed: !fails((index) => chosen.has(fixes[index])) });
    const culprits = [...(await findCulprits(fixes, trial, trial)).keys()].map((fix) => fixes.indexOf(fix));
    return { culprits, runs };
  }

  test.each([
    [[950], 11],
    [[3], 14],
    [[450, 902, 977], 36],
    [Array.from({ length: 20 }, (_, index) => 901 + 4 * index), 110],
  ])("finds %j in at most %i runs", async (guilty, most) => {
    const { culprits, runs } = await search((isIn) => guilty.some(isIn));
    expect(culprits).toEqual(guilty);
    expect(runs).toBeLessThanOrEqual(most);
  });

  test("goes on where the command rejects all the fixes of one file only", async () => {
    const guilty = Array.from({ length: 10 }, (_, index) => index);
    expect((await search((isIn) => guilty.some(isIn))).culprits).toEqual(guilty);
  });

  test("blames the more suspect of a pair", async () => {
    expect((await search((isIn) => isIn(5) && isIn(905))).culprits).toEqual([905]);
  });

  test("keeps fixes that pass only together", async () => {
    expect((await search((isIn) => isIn(410) !== isIn(600) || isIn(950))).culprits).toEqual([950]);
    const others = [910, 921, 932, 943];
    expect((await search((isIn) => isIn(410) !== isIn(415) || others.some(isIn))).culprits).toEqual(others);
  });
});
