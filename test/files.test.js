import {
  chmodSync,
  chownSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inBash, QUOTED, read, shmod, UNQUOTED } from "./support/cli.js";
import { folderWith, isInstalled } from "./support/shell.js";

const latin1 = (text) => Buffer.from(text, "latin1");
const isRoot = process.getuid() === 0;

/** A name, and a function that saves a script's text in that way. */
const SAVED = [
  ["plain.sh", (text) => Buffer.from(text)],
  ["with space.sh", (text) => Buffer.from(`${text}# é 世界\n`)],
  ["café.sh", (text) => Buffer.from(`\uFEFF${text}`)],
  ['quote"tab\t.sh', (text) => latin1(`${text}# caf\xe9\n`)],
  ["mark-and-latin1.sh", (text) => latin1(`\xef\xbb\xbf${text}# \xff\n`)],
  ["crlf.sh", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["mixed.sh", (text) => Buffer.from(text.replace("$1\n", "$1\r\n").replace('$1"\n', '$1"\r\n'))],
  ["unended.sh", (text) => Buffer.from(text.trimEnd())],
  ["payload.sh", (text) => latin1(`${text}exit\n\0\x1f\x8b $1 '\r\n\xff\0`)],
];
const BEFORE = "#!/bin/bash\ncd $1\nk=a\neval v=\\$x_$k\ncat $2\n";
const AFTER = '#!/bin/bash\ncd "$1"\nk=a\nref_x="x_$k"\nv=${!ref_x}\ncat "$2"\n';

describe("bytes outside an edit survive", () => {
  test.each([
    ["--write", "shmod -w .", "bash"],
    ["git apply", "git init -q . && shmod . | git apply --whitespace=nowarn", "git"],
    ["patch -p1", "shmod . | patch -p1", "patch"],
  ])("%s", (_, script, tool) => {
    if (!isInstalled(tool)) return void expect(process.env.CI, `${tool} is needed`).toBeFalsy();
    const folder = folderWith(Object.fromEntries(SAVED.map(([name, save]) => [name, save(BEFORE)])));
    expect(inBash(folder, `set -o pipefail; ${script}`)).toMatchObject({ status: 0 });
    for (const [name, save] of SAVED)
      expect(readFileSync(join(folder, name), "latin1"), name).toBe(save(AFTER).toString("latin1"));
    expect(shmod(folder, ["--check", "."]).status).toBe(0);
  });

  test("through standard input", () => {
    expect(shmod(".", ["-w", "-"], { input: latin1("cd $1/\xe9\n") }).bytes).toEqual(latin1('cd "$1/\xe9"\n'));
  });

  test.each(["shmod -w .", "git init -q . && shmod . | git apply"])(
    "an installer over the size limit: %s",
    (script) => {
      const payload = Buffer.alloc(17 << 20, "\0\xff $1 '\n", "latin1");
      const folder = folderWith({ "a.sh": Buffer.concat([Buffer.from(`${UNQUOTED}exit 0\n`), payload]) });
      expect(inBash(folder, script).status).toBe(0);
      expect(
        readFileSync(join(folder, "a.sh")).equals(Buffer.concat([Buffer.from(`${QUOTED}exit 0\n`), payload])),
      ).toBe(true);
    },
  );

  test("a diff of files above the working folder applies at the repository's root, and says so", () => {
    const folder = folderWith({ "x.sh": UNQUOTED, "sub/deep/y.sh": UNQUOTED });
    const { status, stderr } = inBash(folder, "git init -q . && cd sub && shmod ../x.sh deep | git -C .. apply");
    expect([status, read(folder, "x.sh"), read(folder, "sub/deep/y.sh")]).toEqual([0, QUOTED, QUOTED]);
    expect(stderr).toContain("the diff's paths start from .., so apply it there");
  });

  test("a diff with many hunks, and lines added and removed, applies", () => {
    const block = (index) =>
      `f${index}() {\n  v="\\$$1"\n  eval "echo $v"\n}\n${": pad\n".repeat(index % 9)}eval w=\\$x_$k\n${": pad\n".repeat(index % 7)}`;
    const script = `#!/bin/bash\n${Array.from({ length: 30 }, (_, index) => block(index).replace('v="', 'local v="')).join("")}`;
    const folder = folderWith({ "a.sh": script, "b.sh": script });
    expect(inBash(folder, "git init -q . && shmod a.sh | git apply && shmod -w b.sh").status).toBe(0);
    expect(read(folder, "a.sh")).toBe(read(folder, "b.sh"));
    expect(read(folder, "a.sh")).not.toContain("eval");
  });
});

describe.runIf(process.platform === "linux")("names in Latin-1", () => {
  const SET_UP = `d=$'d\\xe9' f=$'caf\\xe9.sh'; mkdir "$d"; mv a.sh "$d/$f"; git init -q .`;

  test.each([
    "shmod -w .",
    'shmod -w "$d/$f"',
    'cd "$d"; shmod -w .; cd ..',
    "shmod -w '**/*.sh'",
    "shmod . | git apply",
    "git ls-files -o | shmod -w --files-from -",
    "find . -name '*.sh' -print0 | shmod -w --files-from -",
  ])("%s", (command) => {
    const result = inBash(folderWith({ "a.sh": UNQUOTED }), `${SET_UP}; ${command}; cat "$d/$f"; rm -r "$d"`);
    expect(result.stdout).toBe(QUOTED);
  });

  test("reports spell their bytes out", () => {
    const script = `${SET_UP}; for format in text json sarif; do shmod --format $format .; done; rm -r "$d"`;
    const { stdout } = inBash(folderWith({ "a.sh": UNQUOTED }), script);
    for (const name of ["d\\xE9/caf\\xE9.sh:2:4", '"d\\udce9/caf\\udce9.sh"', '"d%E9/caf%E9.sh"'])
      expect(stdout).toContain(name);
  });
});

describe("refusals", () => {
  test.each([
    ["is UTF-16", Buffer.from(`\uFEFF${UNQUOTED}`, "utf16le")],
    ["is UTF-16", Buffer.from(UNQUOTED, "utf16le").swap16()],
    ["has CR line ends", Buffer.from(UNQUOTED.replaceAll("\n", "\r"))],
    ["is a binary file", latin1("\x7fELF\x02\x01\x01\0\0")],
    ["larger than the limit of 16 MB", Buffer.alloc(17 << 20, ": a\n")],
  ])("%s", (message, bytes) => {
    const folder = folderWith({ "a.sh": bytes });
    expect(shmod(folder, ["-w", "."])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`a.sh: ${message}`),
    });
    expect(readFileSync(join(folder, "a.sh")).equals(bytes)).toBe(true);
  });

  test("a 2 MB script is ordinary", () => {
    const folder = folderWith({
      "a.sh": "if test -f $ac_dir/x; then ac_found=yes; echo checking >&5; fi\n".repeat(34_000),
    });
    expect(shmod(folder, ["-w", "."]).stderr).toContain("34000 fixed");
  });
});

describe("--write", () => {
  const PAIR = {
    "main.sh": "#!/bin/bash\n. ./sub/lib.sh\nargs $o\n",
    "sub/lib.sh": `#!/bin/bash\no="-a -b"\n${"# pad\n".repeat(400)}`,
  };
  const expectUntouched = (folder, files) => {
    for (const [name, text] of Object.entries(files)) expect(read(folder, name)).toBe(text);
    expect(readdirSync(folder, { recursive: true }).filter((name) => name.includes("shmod-"))).toEqual([]);
  };
  /** Runs shmod after a module that interferes with `fs`. */
  const withFault = (folder, code) => {
    const preload = `import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module"; ${code}; syncBuiltinESMExports();`;
    return shmod(folder, ["-w", "."], {
      env: { ...process.env, NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(preload)}` },
    });
  };
  const onRename = (count, action) =>
    `const rename = fs.renameSync; let calls = 0; fs.renameSync = (...args) => { if (++calls === ${count}) ${action}; rename(...args); }`;

  test("keeps mode, owner and links, and leaves clean files alone", () => {
    const folder = folderWith({
      "mode.sh": UNQUOTED,
      "real/target": UNQUOTED,
      "hard.sh": UNQUOTED,
      "clean.sh": QUOTED,
    });
    const at = (name) => join(folder, name);
    if (isRoot) chownSync(at("mode.sh"), 1234, 1234);
    chmodSync(at("mode.sh"), 0o2750);
    const { mode, uid, gid } = statSync(at("mode.sh"));
    symlinkSync("real/target", at("soft.sh"));
    linkSync(at("hard.sh"), at("twin.sh"));
    utimesSync(at("clean.sh"), 1, 1);
    expect(shmod(folder, ["-w", "mode.sh", "soft.sh", "hard.sh", "twin.sh", "clean.sh"]).status).toBe(0);
    for (const name of ["mode.sh", "real/target", "twin.sh"]) expect(read(folder, name)).toBe(QUOTED);
    expect(statSync(at("mode.sh"))).toMatchObject({ mode, uid, gid });
    expect(lstatSync(at("soft.sh")).isSymbolicLink()).toBe(true);
    expect(statSync(at("hard.sh")).nlink).toBe(2);
    expect(statSync(at("clean.sh")).mtimeMs).toBe(1000);
  });

  test("a hard-linked file can get shorter", () => {
    const folder = folderWith({ "a.sh": "eval a=b\n" });
    linkSync(join(folder, "a.sh"), join(folder, "twin"));
    shmod(folder, ["-w", "a.sh"]);
    expect(read(folder, "twin")).toBe("a=b\n");
  });

  test("refuses a file that changed after it was read", () => {
    const plugin =
      'import fs from "node:fs"; export default { name: "meddle", run() { fs.writeFileSync("a.sh", "newer\\n"); return []; } };';
    const folder = folderWith({ "a.sh": UNQUOTED, "p.mjs": plugin });
    expect(shmod(folder, ["-w", "-t", "default,./p.mjs", "."])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("a.sh: changed after it was read"),
    });
    expectUntouched(folder, { "a.sh": "newer\n" });
  });

  test("when there is no room for one file of a conversion, all stay old", () => {
    const folder = folderWith(PAIR);
    expect(inBash(folder, "trap '' XFSZ; ulimit -f 1; shmod -w .")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/sub\/lib.sh: cannot write: .*main.sh must change with it, and stayed as before/),
    });
    expectUntouched(folder, PAIR);
  });

  test("when one folder is read-only, all stay old", () => {
    const folder = folderWith(PAIR);
    for (const name of isRoot ? ["", "main.sh"] : []) chownSync(join(folder, name), 1234, 1234);
    chmodSync(join(folder, "sub"), 0o555);
    // Permissions do not bind root, so the run gives that up once it has loaded.
    const result = withFault(
      folder,
      isRoot
        ? 'const open = fs.openSync; fs.openSync = (...args) => { if (args[1] === "wx" && !process.getuid()) { process.setgid(1234); process.setuid(1234); } return open(...args); }'
        : "",
    );
    chmodSync(join(folder, "sub"), 0o755);
    expect(result).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("sub/lib.sh: cannot write: permission denied"),
    });
    expectUntouched(folder, PAIR);
  });

  test("when the second rename fails, the first is undone", () => {
    const folder = folderWith(PAIR);
    expect(withFault(folder, onRename(2, 'throw new Error("gone")')).status).toBe(2);
    expectUntouched(folder, PAIR);
  });

  test("an interrupt between two files waits for the second", () => {
    const folder = folderWith(PAIR);
    expect(withFault(folder, onRename(2, 'process.kill(process.pid, "SIGINT")')).status).toBe(null);
    expect([read(folder, "main.sh"), read(folder, "sub/lib.sh")]).toEqual([
      expect.stringContaining("${o[@]}"),
      expect.stringContaining("o=(-a -b)"),
    ]);
  });

  test("after a kill between two files, each is whole, and the next run says what happened", () => {
    const folder = folderWith(PAIR);
    withFault(folder, onRename(2, 'process.kill(process.pid, "SIGKILL")'));
    expect([read(folder, "main.sh"), read(folder, "sub/lib.sh")]).toEqual([
      PAIR["main.sh"].replace("$o", '"${o[@]}"'),
      PAIR["sub/lib.sh"],
    ]);
    expect(shmod(folder, ["-w", "."])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("the new text of sub/lib.sh is in sub/.lib.sh.shmod-pending"),
    });
  });
});
