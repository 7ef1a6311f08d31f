/** Time and memory for ten times the input. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { printTable, scratch, SHMOD } from "./debian.js";
import { peakMemory, timeAll } from "./measure.js";

const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("");
const functions = (count) =>
  repeat(count, (index) => `f${index}() {\n  local dir=$1/x\n  cp $dir/a $dir/b\n}\nf${index} "$1"\n`);
const oneFile = (body) => (count) => ({ "a.sh": body(count) });

const SHAPES = [
  [
    "unrelated files",
    10_000,
    (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}.sh`, functions(5)])),
  ],
  ["functions in one file", 20_000, oneFile(functions)],
  ["uses of one variable", 20_000, oneFile((count) => `x=$1\n${repeat(count, () => "tool $x\n")}`)],
  [
    "conditional assignments and uses of one variable",
    20_000,
    oneFile((count) => repeat(count, (index) => `[ -f a ] && x=/p/${index}\ncat $x\n`)),
  ],
  ["words on one line", 20_000, oneFile((count) => `d=/p\ncp ${repeat(count, (index) => `$d/${index} `)}.\n`)],
  ["commands on one line", 20_000, oneFile((count) => `${repeat(count, () => "cd $1; ")}\n`)],
  [
    "command strings and evals",
    5000,
    oneFile((count) => repeat(count, (index) => `c${index}="ls -l $1"\n$c${index}\neval v=\\$x_$1\n`)),
  ],
];

export function measureScaling() {
  const rows = SHAPES.map(([name, count, files]) => {
    const commands = [count / 10, count].map((size) => {
      const folder = scratch();
      for (const [file, text] of Object.entries(files(size))) writeFileSync(join(folder, file), `#!/bin/bash\n${text}`);
      return [...SHMOD, folder];
    });
    const [small, large] = timeAll(commands, ".", 3);
    return [
      `${count} ${name}`,
      `${small.toFixed(2)} s → ${large.toFixed(2)} s`,
      `${(large / small).toFixed(1)}×`,
      commands.map((command) => `${peakMemory(command)} MB`).join(" → "),
    ];
  });
  printTable("From a tenth of the input to all of it", [["Input", "Time", "Ratio", "Peak memory"], ...rows]);
}
