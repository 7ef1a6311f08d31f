/** Which program a command ends up running, past those that pass their words on as they are. */
import { flatParts, isExpansion, literalValue, soleExpansion, spreadOf, type Facts, type Word } from "../../src/api.js";
import { startOf } from "../shared/words.js";

interface Launcher {
  /** Letters of the short options that take a value. */
  valued?: string;
  /** Long options that take the next word. */
  valuedWords?: RegExp;
  /** How many operands come before the command. */
  operands?: number;
  /** Options with which a shell, or something like one, reads the words again. */
  rereads?: RegExp;
  /** The launcher proper is one of these subcommands. */
  subcommands?: readonly string[];
}

const CONTAINER: Launcher = {
  valued: "ceflmnpuvwH",
  valuedWords: /^--(?!(rm|tty|interactive|detach|privileged|init|read-only|stdin|quiet|no-[\w-]+)$)/,
  operands: 1,
  subcommands: ["exec", "run"],
};

const TABLE: Record<string, Launcher> = {
  // `sudo -i` and `-s` escape every special character but `$`, and hand the words to a shell.
  sudo: { valued: "CDghpRrTtUu", valuedWords: /^--(user|group|chdir|prompt)$/, rereads: /^-\w*[is]|^--(login|shell)$/ },
  doas: { valued: "Cu" },
  env: { valued: "Cu", valuedWords: /^--(unset|chdir)$/, rereads: /^-\w*S|^--split/ },
  timeout: { valued: "ks", valuedWords: /^--(signal|kill-after)$/, operands: 1 },
  chroot: { valued: "gGu", valuedWords: /^--(userspec|groups)$/, operands: 1 },
  flock: { valued: "Ew", operands: 1 },
  "nice ionice": { valued: "cn" },
  stdbuf: { valued: "eio" },
  exec: { valued: "a" },
  nsenter: { valued: "t" },
  "command builtin nohup setsid time unshare fakeroot busybox": {},
  xargs: { valued: "adEIJLnPs", valuedWords: /^--(arg-file|delimiter|max-(args|procs|chars))$/ },
  "docker podman nerdctl docker-compose kubectl buildah": CONTAINER,
};

const LAUNCHERS = new Map(
  Object.entries(TABLE).flatMap(([names, launcher]) => names.split(" ").map((name) => [name, launcher] as const)),
);

export interface Launch {
  /** Undefined if it is not known, or if the last launcher has no command. */
  program: string | undefined;
  /** The word that names the program, and its arguments. */
  words: readonly Word[];
  /** The launchers on the way, outermost first. */
  through: readonly string[];
  /** What `find` or `xargs` replaces with each item. */
  placeholder?: string | undefined;
  /** `xargs` adds arguments at the end. */
  appends?: boolean;
  isReread?: boolean;
}

function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** `sh`, `/bin/sh`, `$root/bin/sh`, and a variable that holds such a word or is named after it, as `$SUDO` is. */
export function programNamed(facts: Facts, word: Word | undefined): string | undefined {
  if (!word) return undefined;
  const text = literalValue(word);
  if (text !== undefined) return facts.isFunction(text) ? undefined : baseName(text);
  const last = flatParts(word).at(-1);
  if (last?.type === "Literal" && last.value.includes("/")) return baseName(last.value);
  const variable = soleExpansion(word);
  if (variable?.type !== "Parameter") return undefined;
  const { texts } = facts.valueOf(variable);
  if (!texts) return /^(sudo|bash|find|xargs|docker)(_?(bin|binary|cmd))?$/.exec(variable.name.toLowerCase())?.[1];
  const names = new Set(texts.filter(Boolean).map((each) => baseName(each.replace(/(?<=sudo)( -[EHn]+)+$/, ""))));
  return names.size === 1 && !texts.some((each) => /\s[^-]/.test(each)) ? [...names][0] : undefined;
}

export function isLauncher(program: string | undefined): boolean {
  return LAUNCHERS.has(program ?? "");
}

/** Whether a word is always exactly one argument. */
export function isOneArgument(word: Word): boolean {
  return (
    word.parts.every(
      (part) => !isExpansion(part) && (part.type !== "Literal" || !/[*?[]|\{.*(,|\.\.)/.test(part.text)),
    ) && flatParts(word).every((part) => part.type !== "Parameter" || spreadOf(part) !== "@")
  );
}

/** Whether a word is an expansion that stands for any number of words, as `$options` does. */
export function isWordList(facts: Facts, word: Word): boolean {
  const node = soleExpansion(word);
  if (!node || isOneArgument(word)) return false;
  if (node.type === "Parameter" && (spreadOf(node) || node.operator.endsWith("+"))) return true;
  return facts.valueOf(node).mayBe("list", "option");
}

/** In a cluster such as `-xf`, only the last letter can take the next word. */
export function takesValue(option: Word, valued = ""): boolean {
  const text = literalValue(option) ?? "";
  return /^-\w+$/.test(text) && [...text].findIndex((letter) => valued.includes(letter)) === text.length - 1;
}

/** Splits what follows a launcher into its own words and the command. */
function commandAfter(facts: Facts, launcher: Launcher, words: readonly Word[]): { own: Word[]; rest: Word[] } {
  let operands = launcher.operands ?? 0;
  let at = 1;
  for (let word = words[at]; word; word = words[++at]) {
    const text = startOf(word);
    if (text.startsWith("-")) {
      const isLongValued = /^--[\w-]+$/.test(text) && launcher.valuedWords?.test(text);
      if (isLongValued || takesValue(word, launcher.valued)) at++;
    } else if (
      /^\w+=/.test(text) ||
      launcher.subcommands?.includes(text) ||
      (launcher.subcommands && text === "compose")
    )
      continue;
    else if (operands > 0) operands -= isWordList(facts, word) ? 0 : 1;
    else break;
  }
  return { own: words.slice(1, at), rest: words.slice(at) };
}

/** The string of `-I`, `-i` or `--replace`; empty if there is one that is not known. */
function placeholderOf(options: readonly Word[]): string | undefined {
  for (const [index, word] of options.entries()) {
    const match = /^(?:-[0oprtx]*([Ii])|--replace=?)(.*)$/s.exec(startOf(word));
    if (!match) continue;
    if (literalValue(word) === undefined) return "";
    return match[2] || (match[1] === "I" ? (literalValue(options[index + 1]) ?? "") : "{}");
  }
  return undefined;
}

/** Follows launchers up to the first program that is none, or is `stopAt`. */
export function launchOf(facts: Facts, words: readonly Word[], stopAt?: string): Launch {
  let launch: Launch = { program: programNamed(facts, words[0]), words, through: [] };
  for (;;) {
    const { program = "" } = launch;
    const launcher = LAUNCHERS.get(program);
    if (!launcher || program === stopAt) return launch;
    const { own, rest } = commandAfter(facts, launcher, launch.words);
    if (launcher.subcommands && !own.some((word) => launcher.subcommands?.includes(startOf(word)))) return launch;
    launch = { ...launch, program: programNamed(facts, rest[0]), words: rest, through: [...launch.through, program] };
    launch.isReread ||= own.some((word) => launcher.rereads?.test(startOf(word)));
    if (program === "xargs") {
      launch.placeholder = placeholderOf(own);
      launch.appends = launch.placeholder === undefined;
    }
  }
}

/** A command's launch, or for `find` that of each `-exec`. */
export function launchesOf(facts: Facts, words: readonly Word[]): Launch[] {
  const outer = launchOf(facts, words);
  if (outer.program !== "find") return [outer];
  const texts = outer.words.map(literalValue);
  const launches: Launch[] = [];
  for (let at = 1; at < texts.length; at++) {
    if (!/^-(exec|ok)(dir)?$/.test(texts[at] ?? "")) continue;
    const first = at + 1;
    while (at < texts.length && texts[at] !== ";" && !(texts[at] === "+" && texts[at - 1] === "{}")) at++;
    const appends = texts[at] === "+";
    const inner = launchOf(facts, outer.words.slice(first, appends ? at - 1 : at));
    launches.push({
      ...inner,
      through: [...outer.through, "find", ...inner.through],
      placeholder: appends ? undefined : "{}",
      appends,
      isReread: Boolean(outer.isReread || inner.isReread || outer.placeholder !== undefined),
    });
  }
  return launches;
}
