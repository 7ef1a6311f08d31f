/** Time and memory for ten times the size of a host file. Run it with `node bench/hosts.js`, after a build. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { printTable, scratch, SHMOD } from "./debian.js";
import { peakMemory, timeAll } from "./measure.js";

const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("");
const step = (index) =>
  `      - name: step ${index}\n        run: |\n          cp $DIR_${index}/a $GITHUB_WORKSPACE/b\n          echo "V${index}=\${{ github.head_ref }}" >> $GITHUB_ENV\n`;

export const HOST_SHAPES = [
  [
    "recipes in a Makefile",
    10_000,
    "Makefile",
    (count) =>
      repeat(
        count,
        (index) => `F${index} = a b\nt${index}:\n\tfor f in $(F${index}); do \\\n\t  cp $$f $(OUT)/$$f; \\\n\tdone\n`,
      ),
  ],
  [
    "continued lines in one recipe",
    10_000,
    "Makefile",
    (count) => `all:\n${repeat(count, () => "\tcp $$HOME/a $$(dirname $(OUT)); \\\n")}\ttrue\n`,
  ],
  [
    "steps in a workflow",
    2000,
    ".github/workflows/ci.yml",
    (count) =>
      `on: push\nenv:\n${repeat(count, (index) => `  DIR_${index}: /d${index}\n`)}jobs:\n  a:\n    runs-on: ubuntu-latest\n    steps:\n${repeat(count, step)}`,
  ],
  [
    "GitLab jobs that share an anchor",
    2000,
    ".gitlab-ci.yml",
    (count) =>
      `.setup: &setup\n  - cd $CI_PROJECT_DIR\n${repeat(count, (index) => `j${index}:\n  variables: {DIR: d${index}}\n  script:\n    - *setup\n    - ls $DIR/a\n`)}`,
  ],
  [
    "instructions in a Dockerfile",
    5000,
    "Dockerfile",
    (count) =>
      `FROM a\n${repeat(count / 2, (index) => `# ${index}\nENV D=$D/${index}\nRUN cd $D/a \\\n  && ls $HOME/b\n`)}`,
  ],
  [
    "tests in a bats file",
    5000,
    "a.bats",
    (count) => repeat(count, (index) => `@test "t${index}" {\n  run cat $BATS_TMPDIR/${index}\n  [ $output = a ]\n}\n`),
  ],
];

function commandFor(name, text) {
  const path = join(scratch(), name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return [...SHMOD, path];
}

export function measureHosts() {
  const rows = HOST_SHAPES.map(([shape, count, name, textOf]) => {
    const commands = [count / 10, count].map((size) => commandFor(name, textOf(size)));
    const [small, large] = timeAll(commands, ".", 3);
    return [
      `${count} ${shape}`,
      `${small.toFixed(2)} s → ${large.toFixed(2)} s`,
      `${(large / small).toFixed(1)}×`,
      commands.map((command) => `${peakMemory(command)} MB`).join(" → "),
    ];
  });
  printTable("From a tenth of a host file to all of it", [["Input", "Time", "Ratio", "Peak memory"], ...rows]);
}

if (process.argv[1] === new URL(import.meta.url).pathname) measureHosts();
