/** npm run bench [-- [--skip-shellcheck] [FOLDER]] */
import { statSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { corpus, printTable, scratch, scriptsIn, SHMOD, tool } from "./debian.js";
import { measureHosts } from "./hosts.js";
import { peakMemory, timeAll } from "./measure.js";
import { compareParsers } from "./parsers.js";
import { measureNamedScripts } from "./project.js";
import { measureScaling } from "./scaling.js";

const { values, positionals } = parseArgs({
  options: { "skip-shellcheck": { type: "boolean" } },
  allowPositionals: true,
});
const root = corpus(positionals[0]);
const paths = scriptsIn(root);
const sizeOf = (path) => statSync(join(root, path)).size;
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);

function compare(title, commands, rounds) {
  const times = timeAll(Object.values(commands), root, rounds);
  printTable(title, [
    ["Command", "Time", "Ratio"],
    ...Object.keys(commands).map((name, index) => [
      `\`${name}\``,
      `${times[index].toFixed(3)} s`,
      `${(times[index] / times[0]).toFixed(1)}×`,
    ]),
  ]);
}

const megabytes = (files) => (files.reduce((sum, path) => sum + sizeOf(path), 0) / 1e6).toFixed(1);
compare(
  `${paths.length} scripts, ${megabytes(paths)} MB`,
  {
    "shfmt -l": [tool("shfmt"), "-l", ...paths],
    shmod: [...SHMOD, "."],
    "shmod --jobs 2": [...SHMOD, "--jobs", "2", "."],
  },
  5,
);
console.log(`\nPeak memory of shmod: ${peakMemory([...SHMOD, "."], root)} MB`);

if (!values["skip-shellcheck"]) {
  // ShellCheck needs minutes and gigabytes for each of the largest scripts.
  const small = paths.filter((path) => sizeOf(path) <= 60_000);
  compare(
    `The ${small.length} scripts of up to 60 kB, ${megabytes(small)} MB`,
    { shmod: [...SHMOD, ...small], "shellcheck -f diff": [tool("shellcheck"), "--norc", "-f", "diff", ...small] },
    1,
  );
}

const single = join(scratch(), "small.sh");
writeFileSync(
  single,
  `#!/bin/bash\n${'dir=$1\nopts="-a -v"\nfor f in $dir/*.log; do\n  cp $opts $f $dir/old\ndone\n'.repeat(8)}`,
);
compare("One script of 40 lines", { "node -e 0": [process.execPath, "-e", "0"], shmod: [...SHMOD, single] }, 31);

measureNamedScripts(root, paths);
await compareParsers(paths.map((path) => join(root, path)));
measureScaling();
measureHosts();
