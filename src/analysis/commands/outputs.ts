/**
 * What programs print. A row must match all of a command's arguments, so an option that it does not list gives no answer.
 * The arguments are joined by blanks; a blank inside one is written `␣`, and an expansion `_`.
 */
import { cached } from "../../collections.js";

export interface Output {
  /** A `word` has no blanks, a `path` is one thing that may have them, and `paths` is a list of those. */
  shape: "nothing" | "word" | "path" | "line" | "list" | "paths";
  /** Printing nothing is one of its answers. */
  mayBeSilent?: true;
  /** With blanks in front or in runs, on some systems at least. */
  padded?: true;
  /** Quoted for `eval`. */
  code?: true;
  /** It is made from the operand, and is a list or a pattern if that is. */
  copiesOperand?: true;
}

type Row = [arguments: string, output: Output];

const NOTHING: Output = { shape: "nothing" };
const WORD: Output = { shape: "word" };
const FOUND_WORD: Output = { shape: "word", mayBeSilent: true };
const PATH: Output = { shape: "path" };
const FOUND_PATH: Output = { shape: "path", mayBeSilent: true };
const LINE: Output = { shape: "line" };
const PADDED_LINE: Output = { shape: "line", padded: true };
const LIST: Output = { shape: "list" };

const ANY = ".*";
const OPERAND = "(-- )?[^- ][^ ]*";
const SEVERAL: Row = [`(.* )?${OPERAND} ${OPERAND}`, LIST];
/** One revision: no range, and none of the suffixes that stand for all parents. */
const REVISION = String.raw`(?![^ ]*(\.\.|\^[@!-]))${OPERAND}`;
const DATE_OPTIONS = "((-u|--utc|-[dr] ?[^ ]+|--(date|reference)=[^ ]+) )*";
/** The conversions that never give a blank. `%e`, `%k`, `%l` and the `_` flag pad with one. */
const DATE_FORMAT = String.raw`\+([A-Za-z\d.:/+@,=-]|(?<!%)_|%[-0]?\d?[CdDFgGHIjmMNRsSTuUVwWyYz])+`;

const GIT: Row[] = [
  ["rev-parse --(show-toplevel|(absolute-)?git-dir|git-common-dir|git-path [^ ]+)", PATH],
  ["rev-parse --show-(cdup|prefix)", FOUND_PATH],
  [`rev-parse ((--verify|--short(=[^ ]+)?|--abbrev-ref) )*${REVISION}`, WORD],
  [`rev-parse ((--verify|--short(=[^ ]+)?|--abbrev-ref|--symbolic-full-name|-q|--quiet) )*${REVISION}`, FOUND_WORD],
  ["rev-parse .*--(all|branches|tags|remotes|glob|local-env-vars|parseopt|sq|revs-only|no-revs|flags).*", LIST],
  [`symbolic-ref ((--short|-q|--quiet) )*${OPERAND}|branch --show-current`, FOUND_WORD],
  [
    `describe( --(tags|always|long|all|exact-match|contains|dirty(=[^ ␣]+)?|abbrev=[^ ]+|match[= ][^ ]+))*( ${OPERAND})?`,
    FOUND_WORD,
  ],
  [`merge-base ${OPERAND} ${OPERAND}`, FOUND_WORD],
  [`write-tree|commit-tree .*|hash-object (-w )?(-t \\w+ )?(--stdin|${OPERAND})`, WORD],
  [`rev-list( --(all|first-parent|no-merges)| ${OPERAND})* --count( ${OPERAND})*`, WORD],
  [`rev-list( --(all|tags|first-parent|no-merges)| ${OPERAND})* (--max-count=1|-n ?1|-1)( ${OPERAND})*`, FOUND_WORD],
  [`config (--(get|global|local|bool|int|file [^ ]+) )*${OPERAND}`, { shape: "line", mayBeSilent: true }],
  [
    "(ls-files|ls-tree|rev-list|for-each-ref|diff|tag|branch)( .*)?|remote|config .*--(get-all|get-regexp|list).*",
    LIST,
  ],
];

const TABLE: Record<string, Row[]> = {
  dirname: [[OPERAND, { ...PATH, copiesOperand: true }], SEVERAL],
  basename: [[`${OPERAND}( [^ ]+)?|-s [^ ]+ ${OPERAND}`, { ...PATH, copiesOperand: true }], SEVERAL],
  // Without -f or -m, readlink prints nothing for a file that is no link, or is missing.
  readlink: [[`-n?[fm]n? ${OPERAND}`, PATH], [`(-[en]+ )?${OPERAND}`, FOUND_PATH], SEVERAL],
  realpath: [
    [`(-[msLP]+ |--relative-(to|base)[= ][^ ]+ )*${OPERAND}`, PATH],
    [`(-[emqsLP]+ )*${OPERAND}`, FOUND_PATH],
    SEVERAL,
  ],
  cygpath: [[`(-[ampuw]+ |--(path|unix|windows|mixed|absolute) )*${OPERAND}`, PATH]],
  "mktemp tempfile": [["(?!.*--(help|version)).*", PATH]],
  pwd: [["(-[LP])?", PATH]],
  // It may say "not a tty".
  tty: [["", LINE]],
  which: [
    [OPERAND, FOUND_PATH],
    [ANY, LIST],
  ],
  "command type": [
    [`-[vpP] ${OPERAND}`, FOUND_PATH],
    [`-[vpP] ${OPERAND} .*|-\\w*a.*`, LIST],
  ],
  git: GIT.map(([pattern, output]) => [
    `((-[Cc] [^ ]+|--no-pager|--(git-dir|work-tree)[= ][^ ]+) )*(${pattern})`,
    output,
  ]),
  date: [
    [`${DATE_OPTIONS}${DATE_FORMAT}( -u| -[dr] [^ ]+| --date=[^ ]+)*`, WORD],
    [String.raw`.*%(\d*[ekl]|_|[1-9]\d*[A-MO-Za-z]).*`, PADDED_LINE],
    [".*(%[nt]|-f |--file).*", LIST],
    // The default format and `%c` pad the day: `Jan  2`.
    [String.raw`(?!.*(\+|-R|-I|--iso|--rfc)).*|.*%[c+].*`, PADDED_LINE],
    [ANY, LINE],
  ],
  stat: [
    [`(-L )?(-c ?|--format[= ])([@:.-]?%[aAdghisuUGXYZ])+ ${OPERAND}`, WORD],
    ["(-L )?(-c ?|--format[= ])([^ ]*␣[^ ]* .*|[^ ]+ [^ ]+ .+)", LIST],
  ],
  id: [
    [`(-[nr] )?-[nr]?[ug][nr]?( -n)?( ${OPERAND})?`, WORD],
    [".*(-\\w*G|--groups).*", LIST],
  ],
  uname: [
    ["(-[mnprs])?", WORD],
    ["-\\w\\w+|-a|-\\w -.*", LIST],
  ],
  hostname: [
    ["(-[sf]|--short|--fqdn)?", WORD],
    ["-d", FOUND_WORD],
    ["-[AIi]", LIST],
  ],
  "nproc arch uuidgen whoami logname umask": [["", WORD]],
  getconf: [
    ["_?NPROCESSORS_\\w+|PAGE_?SIZE|LONG_BIT|CLK_TCK|\\w+_MAX", WORD],
    ["\\w*(FLAGS|LIBS)", LIST],
  ],
  dpkg: [["--print-architecture", WORD]],
  lsb_release: [["-(s[cir]|[cir]s|s -[cir]|[cir] -s)", WORD]],
  expr: [
    ["[^ ]+( [-+*/%] [^ ]+)+|length [^ ]+", WORD],
    [ANY, { shape: "line", mayBeSilent: true }],
  ],
  // BSD's wc pads its count.
  wc: [
    ["-[cLlmw]", { shape: "word", padded: true }],
    [ANY, { shape: "list", padded: true }],
  ],
  ls: [
    [`-(ld|dl|l?d[lnL]+|[lnL]+d) ${OPERAND}`, PADDED_LINE],
    ["(?!(.* )?-\\w*[gilnos]).*", { shape: "paths" }],
    [ANY, LIST],
  ],
  find: [
    ["(?!.*-(printf|exec|ls)).*", { shape: "paths" }],
    [ANY, LIST],
  ],
  getopt: [[ANY, { shape: "list", code: true }]],
  "seq pgrep pidof jobs groups pkg-config compgen locate lsof md5sum sha1sum sha256sum sha512sum cksum": [[ANY, LIST]],
  "cp mv ln install rm rmdir unlink shred umount mkdir mkfifo touch chmod chown chgrp": [
    ["(?!(.* )?(-\\w*[vc]|--verbose|--changes)).*", NOTHING],
  ],
  // `cd -` prints the folder. So do pushd and popd, always.
  cd: [["(?!-$).*", NOTHING]],
  // Alone or with -p, these list what is set.
  "local export readonly trap": [["(?!-p).+", NOTHING]],
  ": true false [ test unset wait read sleep exit return shift break continue": [[ANY, NOTHING]],
};

/** `pcre-config --cflags`, and the like. */
const PRINTS_FLAGS = /--(\w*flags|libs|includes)/;

const ROWS = new Map(
  Object.entries(TABLE).flatMap(([names, rows]) => names.split(" ").map((name) => [name, rows] as const)),
);
const compiled = new Map<string, RegExp>();

/** Undefined where the table does not say. */
export function outputOfProgram(name: string, args: () => string): Output | undefined {
  const rows = ROWS.get(name);
  if (!rows) return name.endsWith("config") && PRINTS_FLAGS.test(args()) ? LIST : undefined;
  const line = args();
  return rows.find(([pattern]) => cached(compiled, pattern, () => new RegExp(`^(?:${pattern})$`, "s")).test(line))?.[1];
}
