import { describe, expect, test } from "vitest";
import { read, shmod } from "./support/cli.js";
import { execute, folderWith } from "./support/shell.js";

const bash = (text) => `#!/bin/bash\n${text}\n`;
const LIBRARY = bash('opts="-a -b"\ngo() { args $opts; }');

function rewritten(files, ...args) {
  const folder = folderWith(files);
  expect(shmod(folder, ["-w", ...(args.length > 0 ? args : ["."])]).status).toBe(0);
  return Object.fromEntries(Object.keys(files).map((name) => [name, read(folder, name)]));
}

describe("a sourced file's values are known", () => {
  test.each([
    ". ./lib/set.sh",
    'source "$(dirname "$0")/lib/set.sh"',
    '. "${BASH_SOURCE%/*}/lib/set.sh"',
    'here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)\nlib=$here/lib/set.sh\n. "$lib"',
    '# shellcheck source=lib/set.sh\n. "$1"',
  ])("through %j, even if it is not in the run", (line) => {
    const files = { "main.sh": bash(`${line}\nargs $one $many`), "lib/set.sh": 'one=a many="-b -c"\n' };
    expect(rewritten(files, "main.sh")).toEqual({ ...files, "main.sh": bash(`${line}\nargs "$one" $many`) });
  });

  test.each(["one=a\n. ./missing.conf\nargs $one", 'one=a\n. "$1"\nargs $one', "ONE=a\n. ./missing.sh\nargs $ONE"])(
    "but unread settings may set anything, and an unread library what is public: %j",
    (code) => {
      const files = { "main.sh": bash(code) };
      expect(rewritten(files)).toEqual(files);
    },
  );

  test("an unread library minds its own business", () => {
    expect(rewritten({ "main.sh": bash("one=a\n. ./missing.sh\nargs $one") })["main.sh"]).toContain('args "$one"');
  });

  test("in a cycle", () => {
    const files = {
      "a.sh": bash("one=a\n. ./b.sh\nargs $many"),
      "b.sh": bash('many="-b -c"\n[ -n "$done" ] || . ./a.sh\nargs $one'),
    };
    expect(rewritten(files, "-t", "quote-expansions", ".")).toMatchObject({ "a.sh": files["a.sh"] });
  });

  test("and so are the arguments that sourcing files pass to its functions", () => {
    const files = {
      "main.sh": bash('. ./lib.sh\nlist "-a -b"\none "$1"'),
      "lib.sh": bash("list() { args $1; }\none() { args $1 end; }"),
    };
    expect(rewritten(files)["lib.sh"]).toBe(bash('list() { args $1; }\none() { args ${1:+"$1"} end; }'));
  });

  test("a library named by where it is installed is matched by its path", () => {
    const files = {
      "bin/tool": bash('. /opt/tool/share/lib.sh\nshow "-a -b"'),
      "share/lib.sh": bash("show() { local file=$1; args $file; }"),
    };
    expect(rewritten(files)).toEqual(files);
  });
});

describe("a shared variable", () => {
  const main = bash('. "$(dirname "$0")/lib.sh"\nopts="$opts --in $1"\ngo');

  test("is converted in all files together", () => {
    const files = { "main.sh": main, "lib.sh": LIBRARY };
    const after = rewritten(files);
    expect(after["lib.sh"]).toBe(bash('opts=(-a -b)\ngo() { args "${opts[@]}"; }'));
    expect(execute(after, "run x", "bash")).toEqual(execute(files, "run x", "bash"));
    expect(execute(after, "run 'x y'", "bash").stdout).toBe("<-a><-b><--in><x y>\n");
  });

  test.each([
    ["the library is not in the run", {}, ["main.sh"]],
    ["the library is alone in the run", {}, ["lib.sh"]],
    ["a script beside them uses it", { "other.sh": bash(". ./lib.sh\nargs $opts") }, ["main.sh", "lib.sh"]],
    ["another script uses it as text", { "other.sh": bash('. ./lib.sh\necho "${opts#-}"') }, ["."]],
    ["a POSIX script uses it", { "other.sh": "#!/bin/sh\n. ./lib.sh\nargs $opts\n" }, ["."]],
  ])("stays a string if %s", (_, more, args) => {
    const files = { "main.sh": main, "lib.sh": LIBRARY, ...more };
    expect(rewritten(files, ...args)).toEqual(files);
  });

  test("stays a string if a script that may use it does not parse", () => {
    const files = { "main.sh": main, "lib.sh": LIBRARY, "other.sh": bash(". ./lib.sh\nargs $opts\nfi") };
    const folder = folderWith(files);
    expect(shmod(folder, ["-w", "."]).status).toBe(2);
    expect(read(folder, "lib.sh")).toBe(LIBRARY);
  });

  test("of a library is converted on request", () => {
    expect(rewritten({ "lib.sh": LIBRARY }, "--unsafe", ".")["lib.sh"]).toContain("opts=(-a -b)");
  });

  test("is not shared between scripts that only have a library in common", () => {
    const files = {
      "a.sh": bash('. ./lib.sh\no="-a -b"\nargs $o'),
      "b.sh": bash('. ./lib.sh\nexport o="-c -d"\nargs $o'),
      "lib.sh": bash("f() { :; }"),
    };
    expect(rewritten(files)).toEqual({ ...files, "a.sh": bash('. ./lib.sh\no=(-a -b)\nargs "${o[@]}"') });
  });
});

describe("a library takes the weakest dialect of the scripts that source it", () => {
  const library = bash('go() {\n  local o="-a -b"\n  args $o\n}');
  const usesArrays = (files, ...args) =>
    rewritten({ "lib/plug-one.sh": library, ...files }, ...args)["lib/plug-one.sh"].includes("o=(");

  test.each([
    ". ./lib/plug-one.sh",
    'for p in "${0%/*}"/lib/plug-*.sh; do . "$p"; done',
    'for p in /usr/share/tool/lib/*; do . "$p"; done',
    'for p in $(ls "$root"/lib/*.sh); do . $p; done',
    'for p in one two; do . "$root/plug-$p.sh"; done',
    '. "$(dirname "$0")/lib/$1.sh"',
    '. "$somewhere/$1.sh"',
    'load() { . "$1"; }; load ./lib/plug-one.sh',
    'p=/opt/plug-one.sh; [ -f $p ] || p=$other; . "$p"',
    ". plug-one.sh",
    ". ./between.sh",
  ])("through %j", (line) => {
    const between = { "between.sh": bash(line.includes("between") ? ". ./lib/plug-one.sh" : ":") };
    expect(usesArrays({ ...between, "main.sh": `#!/bin/sh\n${line}\n` })).toBe(false);
    expect(usesArrays({ ...between, "main.sh": bash(line) })).toBe(true);
  });

  test("when several files have the name", () => {
    expect(usesArrays({ "main.sh": '#!/bin/sh\n. "$dir/plug-one.sh"\n', "old/plug-one.sh": ":\n" })).toBe(false);
  });

  test("when the script is not in the run", () => {
    const files = { "bin/tool": '#!/bin/sh\n. "${0%/*}/../lib/plug-one.sh"\n' };
    expect([usesArrays(files, "lib"), usesArrays(files, "lib/plug-one.sh")]).toEqual([false, false]);
    expect(usesArrays(files, "--shell", "bash", ".")).toBe(true);
  });

  test("but not through a glob that misses it, or a plain file that only bash sources", () => {
    expect(usesArrays({ "main.sh": '#!/bin/sh\nfor p in ./conf.d/*.sh; do . "$p"; done\n' })).toBe(true);
    expect(usesArrays({ "main.sh": bash(". ./plain.sh"), "plain.sh": ". ./lib/plug-one.sh\n" })).toBe(true);
  });

  test("nor through a path of which nothing is known, from another part of the project", () => {
    expect(usesArrays({ "other/tool/bin/main": '#!/bin/sh\ndir=\n. "$dir/$1"\n' })).toBe(true);
  });

  test("or of the shell that a script hands it to", () => {
    for (const line of ['sh -e "$(dirname "$0")/lib/plug-one.sh" x', "true && /bin/dash ./lib/plug-one.sh"])
      expect(usesArrays({ "main.sh": bash(line) }), line).toBe(false);
    for (const line of ["bash lib/plug-one.sh", "# not: sh lib/plug-one.sh", "./run.sh lib/plug-one.sh"])
      expect(usesArrays({ "main.sh": bash(line) }), line).toBe(true);
    const files = { "main.sh": bash("zsh /opt/z.sh"), "z.sh": "files=(a b)\ncat $files\n" };
    expect(rewritten(files)).toEqual(files);
  });

  test("zsh among them", () => {
    const files = { main: "#!/bin/zsh\n. ./lib/plug-one.sh\n. ./own.sh\n", "own.sh": "files=(a b)\ncat $files\n" };
    expect(usesArrays(files)).toBe(false);
    expect(rewritten(files)).toEqual(files);
  });
});
