import { spawnSync } from "node:child_process";

function median(numbers) {
  return numbers.toSorted((first, second) => first - second)[numbers.length >> 1];
}

// Extra certificates add a fixed cost to every start of Node, which would flatter the start-up ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

function seconds([command, ...args], cwd) {
  const start = performance.now();
  const { error } = spawnSync(command, args, { cwd, env, stdio: "ignore" });
  if (error) throw error;
  return (performance.now() - start) / 1000;
}

/** The median of `measure` for each rival. They take turns, so that a busy moment hits them all. */
export function takeTurns(rivals, rounds, measure) {
  const samples = Array.from({ length: rounds }, () => rivals.map((rival) => measure(rival)));
  return rivals.map((_, index) => median(samples.map((round) => round[index])));
}

/** The median wall time of each command. */
export function timeAll(commands, cwd, rounds) {
  return takeTurns(commands, rounds, (command) => seconds(command, cwd));
}

/** The peak resident memory of a Node command, in MB. */
export function peakMemory([node, ...args], cwd) {
  const report =
    'import { writeSync } from "node:fs"; process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));';
  const { output } = spawnSync(node, ["--import", `data:text/javascript,${encodeURIComponent(report)}`, ...args], {
    cwd,
    env,
    stdio: ["ignore", "ignore", "ignore", "pipe"],
  });
  return Math.round(Number(output[3]) / 1024);
}
