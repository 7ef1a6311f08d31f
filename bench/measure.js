import { spawnSync } from "node:child_process";

export function median(numbers) {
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

/** The median wall time of each command. They take turns, so that a busy moment hits them all. */
export function timeAll(commands, cwd, rounds) {
  const samples = Array.from({ length: rounds }, () => commands.map((command) => seconds(command, cwd)));
  return commands.map((_, index) => median(samples.map((round) => round[index])));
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
