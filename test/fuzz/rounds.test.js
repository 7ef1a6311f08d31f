/** After a round, only some worlds are analysed again. The result must be that of analysing all of them. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFile } from "../../src/analysis/flow/source-file.js";
import { fixFiles } from "../../src/engine/fix.js";
import { RECOMMENDED } from "../../transforms/index.js";
import { program } from "./programs.js";
import { fuzzSettings, NO_TIME_LIMIT } from "./settings.js";

function fix(texts, restsAfterInertFixes, transforms = RECOMMENDED) {
  const files = Object.entries(texts).map(([path, text]) => parseFile(path, text, true, {}));
  const resolve = (_, { path }) => ({ path: path.slice(2), certain: true });
  return fixFiles(files, { transforms, unsafe: false, names: {}, resolve, restsAfterInertFixes });
}

const outputsOf = (fixed) => Object.fromEntries(fixed.map(({ path, output }) => [path, output]));
const placesLeft = (fixed) =>
  fixed.flatMap(({ path, findings }) =>
    findings.flatMap(({ fixed, line, level }) => (fixed ? [] : `${path}:${line} ${level}`)),
  );
const sourcing = (library, script) => script.replace("\n", `\n. ./${library}\n`);

test("a world that no fix disturbs is analysed once, and keeps its findings", () => {
  const asked = [];
  const spy = { name: "spy", run: ({ file }) => (asked.push(file.path), []) };
  const texts = {
    lib: "#!/bin/bash\nf() { :; }\n",
    a: '#!/bin/bash\n. ./lib\no="-a -b"\ntool $o\n',
    b: "#!/bin/bash\n. ./lib\ncd $1\ntool $(mystery)\n",
  };
  const fixed = fix(texts, true, [...RECOMMENDED, spy]);
  expect(asked).toEqual(["lib", "a", "b", "lib", "a"]);
  expect(fixed[2].findings.map(({ line, fixed }) => [line, fixed])).toEqual([
    [3, true],
    [4, false],
  ]);
});

test(
  "scripts that share libraries end as after full rounds, and a full second run changes nothing",
  { timeout: NO_TIME_LIMIT },
  () => {
    fc.assert(
      fc.property(program, program, program, program, (library, first, second, third) => {
        const texts = { library, first: sourcing("library", first), second: sourcing("library", second), third };
        const [partial, full] = [fix(texts, true), fix(texts, false)];
        expect(outputsOf(partial)).toEqual(outputsOf(full));
        expect(placesLeft(partial).sort()).toEqual(placesLeft(full).sort());
        expect(outputsOf(fix(outputsOf(partial), false))).toEqual(outputsOf(partial));
      }),
      fuzzSettings(50),
    );
  },
);
