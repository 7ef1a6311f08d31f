/** The shortcuts that keep large inputs linear must give the answers that small inputs get. Times are in bench/. */
import { describe, expect, test } from "vitest";
import { FilesByName } from "../src/project/files-by-name.js";
import { rewrite } from "../src/index.js";

const lastLine = (source) => rewrite(`#!/bin/bash\n${source}\n`).output.split("\n").at(-2);

describe.each([3, 200])("after a `case` of %i arms", (count) => {
  const afterCase = (before, odd, at, usual = ":") => {
    const arms = Array.from({ length: count }, (_, index) => `a${index}) ${index === at ? odd : usual} ;;`);
    return lastLine(`${before}\ncase $1 in\n${arms.join("\n")}\n*) ${usual} ;;\nesac\ntool $x`);
  };

  describe.each([0, count >> 1, count - 1])("arm %i counts", (at) => {
    test.each([
      ["if it assigns one value", "x=a", "x=b", ":", 'tool "$x"'],
      ["if it empties the variable", "x=a", "x=", ":", 'tool ${x:+"$x"}'],
      ["if it assigns a list", "export x=a", 'x="-b -c"', ":", "tool $x"],
      ["if it calls a function that does", 'export x=a; more() { x="-b -c"; }', "more", ":", "tool $x"],
      ["if it runs unread code", "x=a", '. "$2"', ":", "tool $x"],
      ["if it alone keeps the old value", "x=", ":", "x=b", 'tool ${x:+"$x"}'],
    ])("%s", (_, before, odd, usual, expected) => {
      expect(afterCase(before, odd, at, usual)).toBe(expected);
    });
  });
});

test("of two globals that one function sets, only the one that a caller makes local stays unchanged", () => {
  const source = 'export a=1.0 b=1.0\nboth() { a="-p -q"; b="-p -q"; }\nwrap() { local b; both; }\nwrap\ntool $a $b';
  expect(lastLine(source)).toBe('tool $a "$b"');
});

test.each([3, 2000])("among %i indirect calls, any may run a function that sets a global", (count) => {
  const calls = '"$step"\n'.repeat(count);
  expect(lastLine(`more() { a="-p -q"; }\nstep=more\nexport a=1.0 b=1.0\n${calls}tool $a $b`)).toBe('tool $a "$b"');
});

test.each([
  ["opt_a", "tool $opt_a"],
  ["a1_end", "tool $a1_end"],
  ["exact", "tool $exact"],
  ["exactly", 'tool "${exactly[@]}"'],
  ["op", 'tool "${op[@]}"'],
])("%s is matched against every computed name", (name, expected) => {
  const reads = 'p="opt_$#"; q="a$#_end"; r=exact\necho "${!p}" "${!q}" "${!r}"';
  expect(lastLine(`${reads}\n${name}="-a -b"\ntool $${name}`)).toBe(expected);
});

test.each([
  ["the longest tail wins", "a/bin/run", "/opt/share/lib.sh", "b/share/lib.sh"],
  ["then the nearest", "a/bin/run", "/opt/x/lib.sh", "a/x/lib.sh"],
  ["a tie is no match", "d/bin/run", "/opt/x/lib.sh", undefined],
  ["a name alone must be near", "d/e/f/run", "/opt/y/lib.sh", undefined],
  ["a file is not its own match", "a/x/lib.sh", "/opt/x/lib.sh", "c/x/lib.sh"],
  ["an unknown name", "a/bin/run", "/opt/x/other.sh", undefined],
])("among files of one name: %s", (_, from, wanted, expected) => {
  expect(new FilesByName(["a/x/lib.sh", "b/share/lib.sh", "c/x/lib.sh"]).closest(from, wanted)).toBe(expected);
});
