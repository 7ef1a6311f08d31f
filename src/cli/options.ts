/** The command line. */
import { parseArgs } from "node:util";
import type { Argv } from "yargs";
import type { Dialect } from "../analysis/flow/dialect.js";
import { givenConfig, SHELLS, type GivenConfig } from "../project/config.js";
import { oneOf, suggestion, UsageError } from "../project/usage-error.js";

const FORMATS = ["diff", "text", "json", "sarif", "review"] as const;
export type Format = (typeof FORMATS)[number];

export interface Options {
  targets: string[];
  write: boolean;
  check: boolean;
  interactive: boolean;
  unsafe: boolean;
  proved: boolean;
  forceExclude: boolean;
  asFound: boolean;
  showFiles: boolean;
  embedded: boolean;
  ignoreShellcheck: boolean;
  stats: boolean;
  quiet: boolean;
  usesBaseline: boolean;
  updatesBaseline: boolean;
  config: GivenConfig | undefined;
  lsp: boolean;
  restore: boolean;
  observe: string[];
  verify: string | undefined;
  verifyTimeout: number | undefined;
  list: boolean;
  help: boolean;
  version: boolean;
  transforms: string[];
  excludes: string[];
  shell: Dialect | undefined;
  format: Format | undefined;
  filesFrom: string | undefined;
  stdinFilename: string | undefined;
  explain: string | undefined;
  jobs: number | undefined;
}

const FLAGS = {
  write: { type: "boolean", short: "w", describe: "Edit files in place" },
  check: { type: "boolean", describe: "Exit with status 1 if a fix is pending" },
  interactive: { type: "boolean", short: "i", describe: "Accept or skip each fix, and write those accepted" },
  transform: {
    type: "string",
    short: "t",
    multiple: true,
    describe: "A transform, `default`, or a plugin's path; repeatable or comma-separated",
  },
  unsafe: { type: "boolean", describe: "Apply unsafe fixes too" },
  proved: { type: "boolean", describe: "Apply only the fixes that are proved" },
  "update-baseline": {
    type: "boolean",
    describe: "Record the findings in shmod.baseline.json, so that later runs pass over them",
  },
  "no-baseline": { type: "boolean", describe: "Take the findings in the baseline too" },
  observe: {
    type: "string",
    multiple: true,
    describe: "Run this command with probes in the files, and withhold the fixes that it contradicts; repeatable",
  },
  verify: { type: "string", describe: "With --write: run this command, and back out the fixes that make it fail" },
  "verify-timeout": { type: "string", describe: "Its time limit in seconds (default: from its first run)" },
  restore: { type: "boolean", describe: "Put back the files that a killed --verify or --observe run left changed" },
  "ignore-shellcheck": { type: "boolean", describe: "Also fix what `# shellcheck disable=` silences" },
  embedded: { type: "boolean", describe: "In directories, also take workflows, Dockerfiles, Makefiles and bats files" },
  config: { type: "string", describe: "Use this file instead of the nearest shmod.config.json" },
  shell: { type: "string", describe: "sh or bash, whatever the scripts say" },
  format: { type: "string", describe: "diff (the default), review, text, json or sarif" },
  stats: { type: "boolean", describe: "Count findings by transform, level, reason and file" },
  quiet: { type: "boolean", short: "q", describe: "Print only the report and errors" },
  exclude: { type: "string", multiple: true, describe: "Skip paths that match a .gitignore pattern; repeatable" },
  "force-exclude": { type: "boolean", describe: "Skip named files too, if they are excluded or generated" },
  "as-found": {
    type: "boolean",
    describe: "Take only those named files that a folder run would take, as a hook needs",
  },
  "show-files": { type: "boolean", describe: "List the files that the run would take, and stop" },
  "stdin-filename": { type: "string", describe: "The file that standard input stands for" },
  "files-from": {
    type: "string",
    describe: "Read names from a file, or - for standard input; one a line, or NUL-separated",
  },
  jobs: { type: "string", short: "j", describe: "The number of threads (default: chosen by the size of the run)" },
  lsp: { type: "boolean", describe: "Serve an editor over standard input and output" },
  stdio: { type: "boolean", describe: "No effect; some editors add it to --lsp" },
  list: { type: "boolean", describe: "List the transforms" },
  explain: { type: "string", describe: "Show what a transform does, and when it declines" },
  help: { type: "boolean", short: "h", describe: "Show this help" },
  version: { type: "boolean", describe: "Show the version" },
} as const;

type Values = Record<string, unknown>;

async function commandLine(args: string[]): Promise<Argv> {
  const { default: yargs } = await import("yargs");
  const parser = yargs(args)
    .scriptName("shmod")
    .usage(
      "$0 [options] <files, directories, globs, or - for standard input>\n\nRewrites unsafe shell scripts. With no mode flag it prints a diff and changes nothing.",
    )
    .parserConfiguration({
      "parse-positional-numbers": false,
      "camel-case-expansion": false,
      "dot-notation": false,
      "greedy-arrays": false,
    })
    .help(false)
    .version(false)
    .locale("en")
    .exitProcess(false)
    .fail((message: string) => {
      throw new UsageError(message);
    })
    .example("$0 src/", "Review the diff")
    .example("$0 -w -t quote-expansions src/", "Apply one transform")
    .epilogue("Exit status: 0 done, 1 --check found work, 2 an error.")
    .wrap(Math.min(110, process.stdout.columns || 110));
  for (const [name, flag] of Object.entries(FLAGS)) {
    parser.option(name, {
      type: flag.type,
      describe: flag.describe,
      requiresArg: flag.type === "string",
      array: "multiple" in flag,
      alias: "short" in flag ? flag.short : [],
    });
  }
  return parser;
}

export async function helpText(): Promise<string> {
  return `${await (await commandLine([])).getHelp()}\n`;
}

/** Loading yargs takes longer than a small run, so Node's own parser reads a plain command line first. */
async function readFlags(args: string[]): Promise<{ values: Values; positionals: string[] }> {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch {
    const { _: positionals, baseline, ...values } = (await commandLine(args)).parseSync();
    // yargs reads `--no-baseline` as the negation of an option that does not exist.
    if (baseline === false) values["no-baseline"] = true;
    else if (baseline !== undefined) values.baseline = baseline;
    const known = Object.entries(FLAGS).flatMap(([name, flag]) => ("short" in flag ? [name, flag.short] : [name]));
    const unknown = Object.keys(values).find((name) => name !== "$0" && !known.includes(name));
    if (unknown === undefined) return { values, positionals: positionals.map(String) };
    const written = args.find((arg) => arg.startsWith("-") && arg.includes(unknown))?.split("=")[0] ?? unknown;
    throw new UsageError(
      `unknown option ${written}${suggestion(written.replace(/^-+/, ""), Object.keys(FLAGS), "--") || "; see shmod --help"}`,
    );
  }
}

export async function parseOptions(args: string[]): Promise<Options> {
  const { values, positionals } = await readFlags(args);
  const strings = (name: string): string[] => [values[name] ?? []].flat().map(String);
  const last = (name: string): string | undefined => strings(name).at(-1);
  const isOn = (name: string): boolean => values[name] === true;
  const jobs = last("jobs");
  if (jobs !== undefined && !/^[1-9]\d{0,2}$/.test(jobs))
    throw new UsageError(`--jobs must be a number from 1 to 999, not "${jobs}"`);
  const timeout = last("verify-timeout");
  if (timeout !== undefined && !(/^[\d.]+s?$/.test(timeout) && Number(timeout.replace("s", "")) > 0))
    throw new UsageError(`--verify-timeout must be a number of seconds above 0, not "${timeout}"`);
  if (strings("verify").length > 1) throw new UsageError("give --verify once, and join the commands with &&");
  const config = last("config");
  if (config === "") throw new UsageError("--config needs the name of a file");
  const options: Options = {
    targets: positionals.length === 0 && last("stdin-filename") !== undefined ? ["-"] : positionals,
    write: isOn("write"),
    check: isOn("check"),
    interactive: isOn("interactive"),
    unsafe: isOn("unsafe"),
    proved: isOn("proved"),
    embedded: isOn("embedded"),
    asFound: isOn("as-found"),
    showFiles: isOn("show-files"),
    forceExclude: isOn("force-exclude"),
    ignoreShellcheck: isOn("ignore-shellcheck"),
    stats: isOn("stats"),
    quiet: isOn("quiet"),
    // Standard input without a name is no file of the project.
    usesBaseline: !isOn("no-baseline") && !(positionals.includes("-") && last("stdin-filename") === undefined),
    updatesBaseline: isOn("update-baseline"),
    config: config === undefined ? undefined : givenConfig(config),
    lsp: isOn("lsp"),
    restore: isOn("restore"),
    observe: strings("observe"),
    verify: last("verify"),
    verifyTimeout: timeout === undefined ? undefined : parseFloat(timeout),
    list: isOn("list"),
    help: isOn("help"),
    version: isOn("version"),
    transforms: strings("transform")
      .flatMap((names) => names.split(","))
      .map((name) => name.trim()),
    excludes: strings("exclude"),
    shell: oneOf("--shell", last("shell"), SHELLS),
    format: oneOf("--format", last("format"), FORMATS),
    filesFrom: last("files-from"),
    stdinFilename: last("stdin-filename"),
    explain: last("explain"),
    jobs: jobs === undefined ? undefined : Number(jobs),
  };
  const conflict = conflictIn(options);
  if (conflict) throw new UsageError(conflict);
  return options;
}

/** Whether the run does nothing but update the baseline. */
export function onlyRecords({ updatesBaseline, write, interactive, observe }: Options): boolean {
  return updatesBaseline && !write && !interactive && observe.length === 0;
}

function conflictIn(options: Options): string | undefined {
  const { targets, check, write, interactive, filesFrom, stdinFilename, verify } = options;
  const readsScript = targets.includes("-");
  const rules: [boolean, string][] = [
    [check && (write || interactive), "--check changes nothing, so it cannot be used with --write or --interactive"],
    [options.proved && options.unsafe, "--proved applies only proved fixes, so it cannot be used with --unsafe"],
    [
      readsScript && (targets.length > 1 || filesFrom !== undefined),
      "- reads one script from standard input, and cannot be used with other files",
    ],
    [readsScript && interactive, "--interactive needs files, since it reads its answers from standard input"],
    [stdinFilename !== undefined && !readsScript, "--stdin-filename names standard input, so give - and no files"],
    [
      options.showFiles && (readsScript || write || check || interactive || options.lsp || options.restore),
      "--show-files only lists files, and takes no other mode and no standard input",
    ],
    [
      options.updatesBaseline && (readsScript || check || options.showFiles || options.lsp || options.restore),
      "--update-baseline cannot be used with -, --check, --show-files, --lsp or --restore",
    ],
    [
      onlyRecords(options) && (options.format !== undefined || options.stats),
      "--update-baseline alone prints no report, so it takes no --format or --stats",
    ],
    [stdinFilename === "", "--stdin-filename needs a name"],
    [verify !== undefined && !write, "--verify runs its command on the rewritten files, so it needs --write"],
    [verify !== undefined && (readsScript || interactive), "--verify cannot be used with - or --interactive"],
    [verify?.trim() === "", "--verify needs a command"],
    [options.observe.some((command) => command.trim() === ""), "--observe needs a command"],
    [
      options.observe.length > 0 && (readsScript || options.lsp || options.restore),
      "--observe puts probes in files, so it cannot be used with -, --lsp or --restore",
    ],
    [options.verifyTimeout !== undefined && verify === undefined, "--verify-timeout needs --verify"],
    [
      options.lsp &&
        (targets.length > 0 || filesFrom !== undefined || write || check || interactive || options.restore),
      "--lsp gets its files from the editor, and takes no others and no mode",
    ],
    [options.restore && (check || verify !== undefined), "--restore only restores, and takes no other mode"],
  ];
  return rules.find(([isBroken]) => isBroken)?.[1];
}
