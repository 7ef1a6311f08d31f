/** What `sed`, `cut`, `head` and the like make of their input. Each lists the forms that it knows, and gives up on others. */

/** Stands for an expansion in an argument. */
export const HOLE = "\0";

export interface Filter {
  /** How many lines it prints: no more than it reads, at most one, or several for each. */
  lines: "same" | "one" | "more";
  /** What a line becomes: a part of itself, a part that may start or end in blanks, one word, or several words. */
  words: "same" | "cut" | "one" | "more";
  /** Text of its own that it puts in. */
  adds?: string;
}

/** A filter's arguments after quote removal. */
export interface FilterArguments {
  /** The letters of its short options. */
  flags: string;
  /** Its options with their values, joined by blanks. */
  options: string;
  /** Its scripts or patterns, or the sets of `tr`. */
  scripts: string[];
  /** How many files it reads in place of its input; Infinity if that is not known. */
  files: number;
}

const KEEPS: Filter = { lines: "same", words: "same" };
const SPLITS: Filter = { lines: "more", words: "more" };

function only(letters: string, { flags, options }: FilterArguments): boolean {
  return !options.includes("--") && [...flags].every((letter) => letters.includes(letter));
}

function keepsWith(letters: string): (args: FilterArguments) => Filter | undefined {
  return (args) => (only(letters, args) ? KEEPS : undefined);
}

function headOrTail(args: FilterArguments): Filter | undefined {
  // Of several files, each gives its own lines.
  if (args.files > 1) return SPLITS;
  if (/^(-n ?1|-1|--lines=1)$/.test(args.options)) return { lines: "one", words: "same" };
  return only("0123456789n", args) ? KEEPS : only("c", args) ? { lines: "same", words: "cut" } : undefined;
}

function grep(args: FilterArguments): Filter | undefined {
  const { flags, options, files } = args;
  if (/[lL]/.test(flags) || options.includes("--files-with")) return SPLITS;
  if (!only("acEeFfGhIimoPqsvwx", args)) return undefined;
  if (flags.includes("c")) return files > 1 ? SPLITS : { lines: "one", words: "one" };
  // -m counts lines, and -o prints each match of a line.
  if (flags.includes("o")) return { lines: "more", words: "same" };
  return files <= 1 && /-\w*m ?1( |$)/.test(options) ? { lines: "one", words: "same" } : KEEPS;
}

function cut(args: FilterArguments): Filter | undefined {
  const { options } = args;
  if (!only("bcdfs", args)) return undefined;
  if (/^(-d {1,2}-f|-d {2,3}-f) ?\d+$|^-f ?\d+ -d {1,2}$/.test(options)) return { lines: "same", words: "one" };
  // The part after the colon of `key: value` starts with a blank.
  const leavesBlanks = /-d ?:/.test(options) && /-f ?2-?( |$)/.test(options);
  return { lines: "same", words: leavesBlanks ? "cut" : "same" };
}

const BLANK_IN_SET = /\s|\\[nt]|\\0?(40|1[12])|\[:(space|blank):\]/;
const PLAIN_SET = /^(\[?([a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d)+\]?|\[:(upper|lower):\]|[\w./:,+=@%|]|-$|^-)+$/;

function tr(args: FilterArguments): Filter | undefined {
  const { flags, scripts } = args;
  const [from = "", to] = scripts;
  if (!only("Ccds", args)) return undefined;
  if (to === undefined)
    return flags === "d" && /^( |\[:space:\])$/.test(from) ? { lines: "same", words: "one" } : KEEPS;
  if (BLANK_IN_SET.test(to)) return SPLITS;
  return PLAIN_SET.test(to) ? KEEPS : undefined;
}

const ADDRESS = String.raw`(?:\d+|\$|/(?:\\.|[^\\/])*/I?)`;
const REPLACEMENT = String.raw`[sy](?<mark>[^\w\s\\\0])(?:\\.|(?!\k<mark>)[^\\])*\k<mark>(?<text>(?:\\.|(?!\k<mark>)[^\\])*)\k<mark>(?<flags>[gIip\d]*)`;
const SED_COMMAND = new RegExp(
  String.raw`[\s;]*(?:${ADDRESS}(?:,${ADDRESS})?)? *!? *(?:${REPLACEMENT}|(?<plain>[dpq]))[ \t]*(?:[;\n]|$)`,
  "gsy",
);

function sed(args: FilterArguments): Filter | undefined {
  const script = args.scripts.join("\n").trim();
  const commands = [...script.matchAll(SED_COMMAND)];
  if (!only("Eenr", args) || commands.reduce((length, [text]) => length + text.length, 0) !== script.length)
    return undefined;
  const adds = commands.map(({ groups }) => groups?.text ?? "").join("");
  if (BLANK_IN_SET.test(adds)) return { ...SPLITS, adds };
  if (/\\[cdox]/.test(adds)) return undefined;
  const prints = commands.filter(({ groups }) => (groups?.plain ?? groups?.flags)?.includes("p")).length;
  const isQuiet = args.flags.includes("n");
  if (prints > (isQuiet ? 1 : 0)) return { lines: "more", words: "same", adds };
  const picksOneLine = isQuiet
    ? /^(\d+|\$) *p$/.test(script)
    : /(^|[;\n])\s*1?q$/.test(script) && !script.includes("d;");
  return { lines: picksOneLine ? "one" : "same", words: "same", adds };
}

const PRINTS_FIELD =
  /^\s*(?<pattern>[^{};]*)\{\s*print\s*\(?\s*\$(?<field>[1-9]\d*|NF)\s*\)?\s*(?<exit>;\s*exit\s*)?;?\s*\}\s*$/;

function awk(args: FilterArguments): Filter | undefined {
  const [script = ""] = args.scripts;
  const { pattern = "", field, exit } = PRINTS_FIELD.exec(script)?.groups ?? {};
  if (/sub\([^)]*"[^"]*(\s|\\[nt])[^"]*"|\bprint [^;}()"]*,/.test(script)) return SPLITS;
  if (!field || !only("Fv", args) || /[OF]S\b|sub\(|getline/.test(pattern + args.options)) return undefined;
  const lines = exit || /^(END|NR ?== ?\d+)\s*$/.test(pattern) ? "one" : "same";
  if (!args.flags.includes("F")) return { lines, words: "one" };
  return { lines, words: /-F ?:/.test(args.options) && field === "2" ? "cut" : "same" };
}

const FILTERS: Record<string, (args: FilterArguments) => Filter | undefined> = {
  "cat tac rev": keepsWith(""),
  tee: keepsWith("a"),
  sort: keepsWith("bdfghknrstuV"),
  uniq: (args) => (args.flags.includes("c") ? SPLITS : keepsWith("diu")(args)),
  "head tail": headOrTail,
  "grep egrep fgrep": grep,
  "awk gawk mawk nawk": awk,
  cut,
  tr,
  sed,
};

const BY_NAME = new Map(
  Object.entries(FILTERS).flatMap(([names, read]) => names.split(" ").map((name) => [name, read] as const)),
);

/** Undefined for a program that is no filter. The function gives undefined for a form that is not known. */
export function filterNamed(name: string): ((args: FilterArguments) => Filter | undefined) | undefined {
  return BY_NAME.get(name);
}
