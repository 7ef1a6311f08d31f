/** Time and memory for ten times the input. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { printTable, scratch, SHMOD } from "./debian.js";
import { peakMemory, timeAll } from "./measure.js";

const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("");
const functions = (count) =>
  repeat(count, (index) => `f${index}() {\n  local dir=$1/x\n  cp $dir/a $dir/b\n}\nf${index} "$1"\n`);
const manyFiles = (count, body) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}.sh`, body(index)]));
const oneFile = (body) => (count) => ({ "a.sh": body(count) });

const SHAPES = [
  ["unrelated files", 10_000, (count) => manyFiles(count, () => functions(5))],
  ["functions in one file", 20_000, oneFile(functions)],
  ["definitions and calls of one function", 10_000, oneFile((count) => "f() { cat $1; }\nf $2\n".repeat(count))],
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
  [
    "`case` arms that each set a variable",
    20_000,
    oneFile(
      (count) =>
        `case $1 in\n${repeat(count, (index) => `a${index}) v${index}=$2 ;;\n`)}esac\n${repeat(count, (index) => `cat $v${index}\n`)}`,
    ),
  ],
  [
    "functions with the same locals",
    5000,
    oneFile((count) =>
      repeat(count, (index) => `f${index}() { local -i n=1; local c="ls | wc"; eval $c $n; }\nf${index}\n`),
    ),
  ],
  [
    "changes of `IFS`",
    20_000,
    oneFile((count) => repeat(count, () => "old=$IFS; IFS=:; set -- $1; IFS=$old; cat $2\n")),
  ],
  [
    "scripts that source one library",
    5000,
    (count) => ({
      "lib.sh": "show() { cat $1 $dir; }\n",
      ...manyFiles(
        count,
        (index) => `. ./lib.sh\ndir=/p${index}\nopts="-a -b"\nmain() { show $1; ls $opts; }\nmain "$@"\n`,
      ),
    }),
  ],
  [
    "worlds on one library of 300 functions",
    2000,
    (count) => ({
      "lib.sh": `start() { check; }\n${repeat(300, (index) => `f${index}() { local dir=$1; cp $dir/a $FILE; }\n`)}`,
      ...manyFiles(
        count,
        (index) => `. ./lib.sh\nFILE=/p${index}\ncheck() { cat $FILE; f${index % 300} $1; }\nstart\n`,
      ),
    }),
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
