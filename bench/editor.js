/** npm run bench:editor: the time from a keystroke to its diagnostics, over the server's pipes. */
import { writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { startEditor } from "../test/support/editor.js";
import { printTable, scratch } from "./debian.js";

const WARM_UP = 15,
  KEYSTROKES = 41;

const block = (index) => `archive_${index}() {
  local name=$1 dir=\${2:-/var/backups}
  local opts="-c -z"
  [ -n "$verbose" ] && opts="$opts -v"
  if [ ! -d $dir/$name ]; then
    echo "no $name in $dir" >&2
    return 1
  fi
  for file in "$dir/$name"/*.log; do
    size=$(wc -c <"$file")
    case $size in
      0) rm -f $file ;;
      *) total_${index}=$((total_${index} + size)) ;;
    esac
  done
  tar $opts -f "$dir/$name.tgz" -C "$dir" $name
  printf '%s\\n' "$name: $total_${index} bytes"
}
archive_${index} "$1" "$HOME/${index}"

`;
const blocks = (count, first = 0) => Array.from({ length: count }, (_, index) => block(first + index)).join("");

const PROJECTS = {
  "2,000 lines": { "main.sh": `#!/bin/bash\n${blocks(100)}` },
  "2,000 lines that source 500": {
    "main.sh": `#!/bin/bash\n. ./lib.sh\n${blocks(100)}`,
    "lib.sh": `#!/bin/bash\n${blocks(25, 100)}`,
  },
};

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

async function measure(files) {
  const folder = scratch();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const editor = await startEditor(folder);
  const opening = await timed(() => editor.open("main.sh", files["main.sh"]));
  const place = { line: 1000, character: 0 };
  const times = [];
  for (let count = 0; count < WARM_UP + KEYSTROKES; count++)
    times.push(await timed(() => editor.change("main.sh", " ", { start: place, end: place })));
  const fixAll = await timed(() => editor.actions("main.sh", 0, 0, ["source.fixAll"]));
  const warm = times.slice(WARM_UP).sort((first, second) => first - second);
  const { length } = editor.published.at(-1).diagnostics;
  editor.stop();
  const figures = [opening, warm[KEYSTROKES >> 1], warm[Math.floor(KEYSTROKES * 0.95)], fixAll];
  return [length, ...figures.map((ms) => `${ms.toFixed(0)} ms`)];
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
const rows = [];
for (const [name, files] of Object.entries(PROJECTS)) rows.push([name, ...(await measure(files))]);
printTable("In the editor", [
  ["Script", "Diagnostics", "Opening", "Keystroke, median", "95th percentile", "Fix all"],
  ...rows,
]);
