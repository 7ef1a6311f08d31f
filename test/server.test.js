import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { QUOTED, read, shmod, UNQUOTED } from "./support/cli.js";
import { startEditor } from "./support/editor.js";
import { folderWith } from "./support/shell.js";

async function editorIn(files, options) {
  const folder = folderWith(files);
  const editor = await startEditor(folder, options);
  onTestFinished(editor.stop);
  return { ...editor, folder };
}

const at = (line, character, length = 0) => ({
  start: { line, character },
  end: { line, character: character + length },
});
const lines = (diagnostics) => diagnostics.map(({ range }) => range.start.line);
const titled = (actions, pattern) => actions.find(({ title }) => pattern.test(title));

describe("diagnostics", () => {
  test("follow the unsaved text, count UTF-16 units, and go when the file closes", async () => {
    const editor = await editorIn({ "a.sh": QUOTED });
    expect(await editor.open("a.sh", "#!/bin/sh\r\n: 😀; cd $1\r\n")).toEqual([
      {
        range: at(1, 9, 2),
        severity: 2,
        source: "shmod",
        code: "quote-expansions",
        message: expect.stringContaining("quote `$1`"),
      },
    ]);
    expect(await editor.change("a.sh", '"$1"', at(1, 9, 2))).toEqual([]);
    expect(lines(await editor.change("a.sh", "cd $2\n", at(2, 0)))).toEqual([2]);
    expect(await editor.close("a.sh")).toEqual([]);
    expect(read(editor.folder, "a.sh")).toBe(QUOTED);
  });

  test("show what has a fix or needs a decision, and not deliberate splits", async () => {
    const editor = await editorIn({});
    const text = '#!/bin/sh\ncd $1\ntool $(mystery)\neval "$2"\ntool $CFLAGS\n';
    expect(lines(await editor.open("new/a.sh", text))).toEqual([1, 2, 3]);
  });

  test("know the sourced files, saved or not", async () => {
    const editor = await editorIn({ "lib/set.sh": 'path="-a -b"\n' });
    expect(await editor.open("a.sh", "#!/bin/sh\n. ./lib/set.sh\ncat $path\n")).toEqual([]);
    const next = editor.diagnostics("a.sh");
    await editor.open("lib/set.sh", 'path="$HOME/x"\n');
    expect(lines(await next)).toEqual([2]);
  });

  test("obey the config, as it now stands", async () => {
    const editor = await editorIn({ "shmod.config.json": '{ "exclude": ["vendor/"] }' });
    expect(await editor.open("vendor/a.sh", UNQUOTED)).toEqual([]);
    expect(lines(await editor.open("a.sh", "cat $dir/x\n"))).toEqual([0]);
    writeFileSync(join(editor.folder, "shmod.config.json"), '{ "lists": ["dir"] }');
    expect(await editor.save("a.sh")).toEqual([]);
    writeFileSync(join(editor.folder, "shmod.config.json"), "{");
    expect(await editor.save("a.sh")).toMatchObject([{ message: expect.stringContaining("shmod.config.json") }]);
  });

  test("cover host files and buffers with no file, and no other language", async () => {
    const editor = await editorIn({});
    expect(await editor.open("Makefile", "a:\n\tcd $$dir ${X}\n", "make")).toMatchObject([{ range: at(1, 4, 5) }]);
    expect(lines(await editor.open("untitled:1", UNQUOTED))).toEqual([1]);
    expect(await editor.open("site.yml", "run: cd $1\n", "yaml")).toEqual([]);
    expect(await editor.open("prompt", "cd $1\n", "zsh")).toEqual([]);
  });

  test("half-typed text gets at most one remark, and a burst of keystrokes few answers", async () => {
    const editor = await editorIn({});
    const text =
      '#!/bin/bash\nf() {\n  case "$(a `b`)" in x) cat <<E\n${y:-$((1 + 2))}\nE\n;; esac\n}\n[[ -n $1 ]] && cd $1\n';
    await editor.open("a.sh", "");
    for (let length = 1; length <= text.length; length++) {
      const remarks = (await editor.change("a.sh", text.slice(0, length))).filter(({ code }) => !code);
      expect(remarks.length).toBeLessThanOrEqual(1);
      expect(JSON.stringify(remarks)).not.toContain("internal error");
    }
    editor.published.length = 0;
    const burst = [...text].map((_, index) => editor.change("a.sh", text.slice(0, index + 1)));
    expect(lines(await burst.at(-1))).toContain(7);
    expect(editor.published.length).toBeLessThan(text.length);
    expect(editor.messages).toEqual([]);
  });
});

describe("code actions", () => {
  const TEXT = "#!/bin/sh\ncd $1; cd $2\nif a; then\n  tool \\\n    $(mystery)\nfi\n";

  test("this fix, with unsafe ones marked", async () => {
    const editor = await editorIn({});
    await editor.open("a.sh", TEXT);
    const [fix, ...others] = await editor.actions("a.sh", 1, 11, ["quickfix"]);
    expect([fix.isPreferred, editor.applied(fix, "a.sh")]).toEqual([true, TEXT.replace("$2", '"$2"')]);
    expect(others.map(({ title }) => title)).toEqual(["Silence quote-expansions on this line"]);
    const [unsafe] = await editor.actions("a.sh", 4, 0);
    expect(unsafe).toMatchObject({ title: expect.stringMatching(/^Unsafe fix: quote/), isPreferred: false });
    expect(editor.applied(unsafe, "a.sh")).toContain('"$(mystery)"');
  });

  const WORKFLOW = ".github/workflows/ci.yml";
  const STEPS = "on: push\njobs:\n  a:\n    runs-on: ubuntu-latest\n    steps:\n";
  const BLOCK = `${STEPS}    - run: |\n        cd $2\n`;
  const COMMENT = "# shmod-disable-next-line quote-expansions";
  test.each([
    ["a.sh", TEXT, 4, TEXT.replace("  tool", `  ${COMMENT}\n  tool`)],
    ["a.sh", ":\r\ncat <<E\r\n$(cd $1)\r\nE\r\n", 2, `:\r\n${COMMENT}\r\ncat <<E\r\n$(cd $1)\r\nE\r\n`],
    ["a.sh", ':\ncp "a\nb" $1/x\n', 2, `:\n${COMMENT}\ncp "a\nb" $1/x\n`],
    ["a.sh", ":\ntrue &&\\\n  cd $1\n", 2, `:\n${COMMENT}\ntrue &&\\\n  cd $1\n`],
    ["Makefile", "a:\n\ttrue; \\\n\tcd $$d\n", 2, `a:\n${COMMENT}\n\ttrue; \\\n\tcd $$d\n`],
    ["Dockerfile", "FROM x\nRUN true \\\n && cd $d\n", 2, `FROM x\n${COMMENT}\nRUN true \\\n && cd $d\n`],
    [WORKFLOW, `${STEPS}    - run: cd $1\n`, 5, `${STEPS}    ${COMMENT}\n    - run: cd $1\n`],
    [WORKFLOW, `${BLOCK}        cd $1\n`, 7, `${BLOCK}        ${COMMENT}\n        cd $1\n`],
  ])("silencing a line of %s: %j", async (name, text, line, silenced) => {
    const editor = await editorIn({});
    await editor.open(name, text);
    expect(editor.applied(titled(await editor.actions(name, line, 0), /^Silence/), name)).toBe(silenced);
    expect(lines(await editor.change(name, silenced))).not.toContain(line + 1);
  });

  test("source.fixAll.shmod does what --write does, at once or when it is chosen", async () => {
    const capabilities = { textDocument: { codeAction: { resolveSupport: { properties: ["edit"] } } } };
    const editor = await editorIn({}, { capabilities });
    const text = `${TEXT}eval cd $3/x\n`;
    const written = shmod(".", ["-w", "-"], { input: text }).stdout;
    await editor.open("a.sh", text);
    const actions = await editor.actions("a.sh", 0, 0, ["source.fixAll"]);
    expect(actions.map((action) => [action.kind, editor.applied(action, "a.sh")])).toEqual([
      ["source.fixAll.shmod", written],
    ]);
    const [offer] = await editor.actions("a.sh", 0, 0);
    expect(offer.edit).toBeUndefined();
    expect(editor.applied(await editor.connection.sendRequest("codeAction/resolve", offer), "a.sh")).toBe(written);
    await editor.change("a.sh", written);
    expect(await editor.actions("a.sh", 0, 0, ["source.fixAll"])).toEqual([]);
  });

  test("a conversion across files is one workspace edit, offered in each, and no part of fixing all", async () => {
    const main = '#!/bin/bash\n. ./lib/lib.sh\nopts="$opts -c"\ngo\ncd $1\n';
    const library = '#!/bin/bash\nopts="-a -b"\ngo() { args $opts; }\n';
    const capabilities = { workspace: { workspaceEdit: { documentChanges: true } } };
    const editor = await editorIn({ "main.sh": main, "lib/lib.sh": library }, { capabilities });
    await editor.open("lib/lib.sh", library);
    await editor.open("main.sh", main);
    const offers = [await editor.actions("lib/lib.sh", 1, 0), await editor.actions("main.sh", 2, 0)];
    const [all] = await editor.actions("main.sh", 0, 0, ["source"]);
    expect(all.edit.documentChanges).toHaveLength(1);
    expect(editor.applied(all, "main.sh")).toBe(main.replace("$1", '"$1"'));
    expect(await editor.actions("lib/lib.sh", 0, 0, ["source"])).toEqual([]);
    await editor.close("main.sh");
    offers.push(await editor.actions("lib/lib.sh", 1, 0));
    for (const action of offers.map((actions) => titled(actions, /^Fix: .*array/))) {
      expect(editor.applied(action, "lib/lib.sh")).toBe('#!/bin/bash\nopts=(-a -b)\ngo() { args "${opts[@]}"; }\n');
      expect(editor.applied(action, "main.sh", main)).toBe(main.replace('opts="$opts -c"', "opts+=(-c)"));
    }
  });
});

test("a plugin runs, and what it prints stays out of the protocol", async () => {
  const plugin = `console.log("loaded"); export default { name: "all", run({ file }) {
    console.log("ran"); return [{ node: file.tree, level: "manual", reason: "hello" }]; } };`;
  const editor = await editorIn({}, { args: ["--stdio", "-t", join(folderWith({ "p.mjs": plugin }), "p.mjs")] });
  expect(await editor.open("a.sh", "a b\nc\n")).toMatchObject([{ message: "hello", range: at(0, 0, 3) }]);
});

test("the server ends when told to, and when its input does", async () => {
  const [first, second] = [await editorIn({}), await editorIn({})];
  await first.connection.sendRequest("shutdown");
  await first.connection.sendNotification("exit");
  expect((await once(first.server, "exit"))[0]).toBe(0);
  second.server.stdin.end();
  expect((await once(second.server, "exit"))[0]).toBe(1);
});

describe("a carriage return inside a line", () => {
  const TEXT = '#!/bin/bash\ncd $2\ntr -d "\r" <in >out\nsort out >$1\nrm -rf /tmp/old\n';
  const places = ({ edit }) => Object.values(edit.changes).flatMap((edits) => edits.map(({ range }) => range.start));

  test("is a character to an editor that keeps it", async () => {
    const editor = await editorIn({}, { name: "Neovim" });
    expect(lines(await editor.open("a.sh", TEXT))).toEqual([1, 3]);
    const [all] = await editor.actions("a.sh", 0, 0, ["source.fixAll"]);
    expect(places(all).slice(2)).toEqual([at(3, 10).start, at(3, 12).start]);
    expect(lines(await editor.change("a.sh", '"$1"', at(3, 10, 2)))).toEqual([1]);
  });

  test("keeps edits below it from an editor that may count it as a line", async () => {
    const editor = await editorIn({});
    await editor.open("a.sh", TEXT);
    expect(await editor.actions("a.sh", 3, 10)).toEqual([]);
    expect(places(titled(await editor.actions("a.sh", 1, 3), /^Fix/))).toEqual([at(1, 3).start, at(1, 5).start]);
  });
});

test("every form of a file's URI finds its config, and no odd one harms another file", async () => {
  const editor = await editorIn({ "shmod.config.json": '{ "exclude": ["z*"] }' });
  const { folder } = editor;
  for (const start of ["file:", "file://", "file://localhost", "FILE://"])
    for (const name of ["z.sh", "z%E9.sh", "z100%.sh", "z#1?.sh", "%7A%20.sh"])
      expect(await editor.open(`${start}${folder}/${name}`, UNQUOTED), start + name).toEqual([]);
  for (const uri of [
    `file://${folder}/a%00.sh`,
    `file://${folder}/%E9/a.sh`,
    "file://host/a.sh",
    "git:/a.sh?1",
    "a.sh",
  ])
    expect(await editor.open(uri, UNQUOTED), uri).toMatchObject([{ code: "quote-expansions" }]);
});

test("a request before `initialize` or after `shutdown` is an error", async () => {
  const codeOf = (connection, method) => connection.sendRequest(method, {}).catch(({ code }) => code);
  const codes = [];
  const beforeStart = async (connection) => codes.push(await codeOf(connection, "textDocument/codeAction"));
  const { connection } = await editorIn({}, { beforeStart });
  codes.push(await codeOf(connection, "initialize"));
  await connection.sendRequest("shutdown");
  codes.push(await codeOf(connection, "textDocument/codeAction"), await codeOf(connection, "shutdown"));
  expect(codes).toEqual([-32002, -32600, -32600, -32600]);
});
